"""Estimates a record's tiers in Europeana's Publishing Framework. Its search hides a record of tier 0.

Europeana fetches each file to measure it, and we do not: a full image is taken to be large, and a
thumbnail to be too small to count.
"""

import re
from typing import NamedTuple

from ..ontology.namespaces import DC, DCTERMS, ORDITO
from .edm_requirements import IN_A_LANGUAGE, Assessment, Links

METADATA_TIERS = "0ABC"
# For tiers A, B and C.
_TAGGED_SHARES = (0.25, 0.5, 0.75)
_ELEMENTS_AND_GROUPS = ((1, 1), (3, 2), (4, 2))
# Europeana's "enabling elements", by the kind of browsing that they allow. dc:subject counts only as a link.
_GROUP_OF_ELEMENT = {
    DCTERMS + "issued": "time",
    DCTERMS + "created": "time",
    DCTERMS + "temporal": "time",
    DC + "format": "topic",
    DC + "type": "topic",
    DCTERMS + "medium": "topic",
    DC + "creator": "agent",
    DC + "contributor": "agent",
    DC + "publisher": "agent",
    DCTERMS + "spatial": "place",
}
# Our links, with the element that each is written as.
_CONCEPT_LINKS = {
    DCTERMS + "subject": DC + "subject",
    DCTERMS + "type": DC + "type",
    DCTERMS + "medium": DCTERMS + "medium",
}
_AGENT_LINKS = (DCTERMS + "creator", DCTERMS + "contributor", DCTERMS + "publisher")
_LIFE_DATES = re.compile(r"\d{4} ?[-–/]")
_FREE_REUSE = re.compile(r"/publicdomain/|/licenses/by(?:-sa)?/")
_LIMITED_REUSE = re.compile(r"/licenses/|/NoC-NC/|/NoC-OKLR/|/InC-EDU/")


class Tiers(NamedTuple):
    # From 0 to 4.
    content: int
    # One of METADATA_TIERS.
    metadata: str
    # What would raise each of them; empty at the top.
    content_advice: str
    metadata_advice: str


def estimate_tiers(edm: Assessment, links: Links) -> Tiers:
    content, content_advice = _content_tier(edm)
    # The weakest of three criteria decides.
    level, advice = min(_language(edm, links), _enabling_elements(edm, links), _entities(edm, links))
    if level == len(METADATA_TIERS) - 1:
        advice = ""
    return Tiers(content, METADATA_TIERS[level], content_advice, advice)


def _content_tier(edm: Assessment) -> tuple[int, str]:
    if not edm.shown_by or (edm.shown_by == edm.preview and not edm.has_full_image):
        if edm.type != "IMAGE" and edm.shown_at:
            return 1, "Give the address of the file itself, and not only of its page."
        return 0, "Give the address of the full image or file."
    if _FREE_REUSE.search(edm.rights):
        return 4, ""
    if _LIMITED_REUSE.search(edm.rights):
        return 3, "Allow free reuse: CC BY, CC BY-SA, CC0 or the Public Domain Mark."
    return 2, "Give a rights statement that allows reuse."


def _language(edm: Assessment, links: Links) -> tuple[int, str]:
    used = {property for property, _, _ in edm.texts if property in IN_A_LANGUAGE}
    tagged = {property for property, _, lang in edm.texts if lang} & used
    # A concept or a known place brings its labels, which have languages.
    tagged |= {element for link, element in _CONCEPT_LINKS.items() if links.get(link)}
    if _has_known_place(links):
        tagged.add(DCTERMS + "spatial")
    share = len(tagged) / max(len(used | tagged), 1)
    level = sum(share >= needed for needed in _TAGGED_SHARES)
    return level, "Say which language the text is in: set the source's language, or tag the values."


def _enabling_elements(edm: Assessment, links: Links) -> tuple[int, str]:
    groups = {name: _GROUP_OF_ELEMENT[name] for name, _, _ in edm.texts if name in _GROUP_OF_ELEMENT}
    if links.get(DCTERMS + "subject"):
        groups[DC + "subject"] = "topic"
    if links.get(DCTERMS + "spatial"):
        groups[DCTERMS + "spatial"] = "place"
    elements, kinds = len(groups), len(set(groups.values()))
    level = sum(elements >= least and kinds >= least_kinds for least, least_kinds in _ELEMENTS_AND_GROUPS)
    return level, "Give more of these: maker, date of making, type, material, place."


def _entities(edm: Assessment, links: Links) -> tuple[int, str]:
    kinds = [_has_described_agent(edm, links), _has_concept(links), _has_known_place(links)]
    # Tier A needs none.
    level = min(1 + sum(kinds), len(METADATA_TIERS) - 1)
    return level, "Link more: load vocabularies, and give makers their life dates and places their country."


def _has_described_agent(edm: Assessment, links: Links) -> bool:
    if any("/id/agent/" not in agent for link in _AGENT_LINKS for agent in links.get(link, ())):
        return True
    names = (text for property, text, _ in edm.texts if _GROUP_OF_ELEMENT.get(property) == "agent")
    return any(map(_LIFE_DATES.search, names))


def _has_concept(links: Links) -> bool:
    """A DCMI type has no parent, so it does not count."""
    targets = (target for link in (*_CONCEPT_LINKS, ORDITO + "period") for target in links.get(link, ()))
    return any(not target.startswith("http://purl.org/") for target in targets)


def _has_known_place(links: Links) -> bool:
    return any("/id/place/" not in place for place in links.get(DCTERMS + "spatial", ()))
