"""Other authorities' ids for a concept, however they are spelt."""

import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from ...ontology.namespaces import SKOS
from ..editions import Edition, Vocabularies
from .identifiers import Identifier, find_identifier

# For each authority: how its addresses are written, and the beginnings under which files list its ids.
_AUTHORITIES = (
    (r"viaf\.org/(?:\w\w/)?viaf/(\d+)", ("viaf.org/viaf/",)),
    (r"wikidata\.org/(?:entity|wiki)/(Q\d+)", ("www.wikidata.org/entity/", "www.wikidata.org/wiki/")),
    (r"d-nb\.info/gnd/([\dX-]+)", ("d-nb.info/gnd/",)),
    (r"isni\.org/(?:isni/)?(\d{15}[\dX])", ("isni.org/isni/", "www.isni.org/isni/")),
    (
        r"id\.loc\.gov/(?:authorities/names|rwo/agents)/(n[a-z]?\d+)",
        ("id.loc.gov/authorities/names/", "id.loc.gov/rwo/agents/"),
    ),
)
_ADDRESSES = [
    (re.compile(rf"https?://(?:www\.)?{pattern}/?(?:\.html)?(?:#.*)?"), beginnings)
    for pattern, beginnings in _AUTHORITIES
]
_EXACT_MATCH = re.compile(rf"^<([^>]+)> <{re.escape(SKOS)}exactMatch> <([^>]+)>", re.M)


def authority_spellings(uri: str) -> list[str]:
    """The addresses of one id of VIAF, Wikidata, GND, ISNI or LoC. Any other URI has only itself."""
    for pattern, beginnings in _ADDRESSES:
        if found := pattern.fullmatch(uri):
            return [f"{scheme}://{start}{found[1]}" for start in beginnings for scheme in ("http", "https")]
    return [uri]


class Alignments:
    """What is said by files of nothing but mappings, loaded under names of their own."""

    def __init__(self, vocabularies: Vocabularies) -> None:
        self._files = [edition for edition in vocabularies.editions.values() if not edition.concept_count]

    def equivalents(self, uri: str) -> set[Identifier]:
        """The concepts of known vocabularies that are exactly the same as `uri`."""
        return self._by_uri.get(authority_spellings(uri)[0], set())

    @cached_property
    def _by_uri(self) -> dict[str, set[Identifier]]:
        """An edition has tables only for its own concepts, so this is read from its triples."""
        found = defaultdict(set)
        for edition in self._files:
            for one, other in _exact_matches(edition):
                for own, foreign in ((one, other), (other, one)):
                    if identifier := find_identifier(own):
                        found[authority_spellings(foreign)[0]].add(identifier)
        return found


def _exact_matches(edition: Edition) -> Iterator[tuple[str, str]]:
    for (deflated,) in edition.db.execute("SELECT triples FROM chunks"):
        yield from _EXACT_MATCH.findall(zlib.decompress(deflated).decode())
