"""The many spellings of a concept's identifier, brought to the one that its publisher uses."""

import re
from typing import NamedTuple
from urllib.parse import unquote

from ..known import KNOWN_VOCABULARIES, KnownVocabulary


class Identifier(NamedTuple):
    vocabulary: str
    uri: str


_END = r"(?:-agent)?/?(?:\.(?:json|jsonld|rdf|ttl|nt|n3|html))?(?:[?#&].*)?"
_WITH_IDS = {name: known for name, known in KNOWN_VOCABULARIES.items() if known.id_pattern}


def _written_id(known: KnownVocabulary) -> re.Pattern[str]:
    """An id after one of the publisher's addresses, or after the vocabulary's name: "(ULAN) 500007713"."""
    openings = [rf"\(?(?:getty ?)?{known.name}(?: id)?[ :/)_-]*"]
    if known.address_pattern:
        openings.append(rf"(?:https?://)?(?:www\.)?(?:{known.address_pattern})")
    return re.compile(rf"(?:{'|'.join(openings)})({known.id_pattern}){_END}", re.I)


_BARE = {name: re.compile(known.id_pattern, re.I) for name, known in _WITH_IDS.items()}
_WRITTEN = {name: _written_id(known) for name, known in _WITH_IDS.items()}
# Rules out most values quickly. Every known address has its vocabulary's name in it.
_HINT = re.compile("|".join(_WITH_IDS), re.I)
_PAGE_OF = re.compile(r"https?://[^?]+\?(?:.*&)?uri=([^&]+).*")
_PICO = re.compile(r"https?://(?:www\.)?culturaitalia\.it/pico/thesaurus/(\d+\.\d+)[\d.]*/?#(\S+)", re.I)


def find_identifier(text: str, scheme: str = "") -> Identifier | None:
    """The id of a known vocabulary that `text` is. A bare id needs its `scheme`."""
    if scheme in _BARE:
        code = _WITH_IDS[scheme].id_prefix + text if text.isdigit() else text
        if _BARE[scheme].fullmatch(code):
            return _identifier(scheme, code)
    if not _HINT.search(text):
        return None
    if page := _PAGE_OF.fullmatch(text):
        text = unquote(page[1])
    for name, pattern in _WRITTEN.items():
        if found := pattern.fullmatch(text):
            return _identifier(name, found[1])
    return None


def _identifier(name: str, code: str) -> Identifier:
    return Identifier(name, _WITH_IDS[name].namespaces[0] + code.lower())


def pico_parts(uri: str) -> tuple[str, str] | None:
    """The version and the slug of a PICO thesaurus URI."""
    found = _PICO.fullmatch(uri)
    return (found[1], unquote(found[2])) if found else None
