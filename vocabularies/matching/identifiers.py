"""The many spellings of a concept's identifier, brought to the one that its publisher uses."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from ...ontology.namespaces import AAT, EUROVOC, ULAN, UNESCO


class Identifier(NamedTuple):
    vocabulary: str
    uri: str


_END = r"(?:-agent)?/?(?:\.(?:json|jsonld|rdf|ttl|nt|n3|html))?(?:[?#&].*)?"
_EUROVOC_ID = r"(\d{1,6}|c_[0-9a-f]{8})"
# For each vocabulary: its namespace, a bare id, and the addresses that hold an id.
_SPELLINGS = {
    "ulan": (
        ULAN,
        r"(500\d{6})",
        r"vocab\.getty\.edu/(?:page/)?ulan/|getty\.edu/vow/ULANFullDisplay\?.*subjectid=",
    ),
    "aat": (
        AAT,
        r"(300\d{6})",
        r"vocab\.getty\.edu/(?:page/)?aat/|getty\.edu/vow/AAT(?:FullDisplay|Hierarchy)\?.*subjectid=",
    ),
    "unesco": (
        UNESCO,
        r"(concept\d+)",
        r"vocabularies\.unesco\.org/(?:browser/)?(?:thesaurus|unesco)/(?:\w\w/page/)?",
    ),
    "eurovoc": (
        EUROVOC,
        _EUROVOC_ID,
        r"eurovoc\.europa\.eu/|publications\.europa\.eu/resource/authority/eurovoc/",
    ),
}
_BARE = {name: re.compile(code, re.I) for name, (_, code, _) in _SPELLINGS.items()}
_WRITTEN = {
    name: re.compile(
        rf"(?:(?:https?://)?(?:www\.)?(?:{addresses})|\(?(?:getty ?)?{name}(?: id)?[ :/)_-]*){code}{_END}",
        re.I,
    )
    for name, (_, code, addresses) in _SPELLINGS.items()
}
_HINT = re.compile("ulan|aat|unesco|eurovoc", re.I)
_PAGE_OF = re.compile(r"https?://[^?]+\?(?:.*&)?uri=([^&]+).*")
_PICO = re.compile(r"https?://(?:www\.)?culturaitalia\.it/pico/thesaurus/(\d+\.\d+)[\d.]*/?#(\S+)", re.I)


def find_identifier(text: str, scheme: str = "") -> Identifier | None:
    """The id of ULAN, AAT, UNESCO or EuroVoc that `text` is. A bare id needs its `scheme`."""
    if scheme in _BARE:
        bare = _BARE[scheme].fullmatch("concept" + text if scheme == "unesco" and text.isdigit() else text)
        if bare:
            return Identifier(scheme, _SPELLINGS[scheme][0] + bare[1].lower())
    if not _HINT.search(text):
        return None
    if page := _PAGE_OF.fullmatch(text):
        text = unquote(page[1])
    for name, pattern in _WRITTEN.items():
        if found := pattern.fullmatch(text):
            return Identifier(name, _SPELLINGS[name][0] + found[1].lower())
    return None


def pico_parts(uri: str) -> tuple[str, str] | None:
    """The version and the slug of a PICO thesaurus URI."""
    found = _PICO.fullmatch(uri)
    return (found[1], unquote(found[2])) if found else None
