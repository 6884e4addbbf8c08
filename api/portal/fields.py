"""A record's values as labelled fields, in the provider's words, with the links that were made from them."""

import re
from collections.abc import Mapping
from itertools import islice
from typing import NamedTuple

from pyoxigraph import Literal, NamedNode

from ...exports.dumbdown import language_of
from ...ontology.decoding import Decoded, decode
from ...ontology.namespaces import DC, DCTERMS, GEO, ORDITO, RDF, SKOS, compact, split
from ...ontology.profile import profile
from ...ontology.quads import safe_iri, source_graph
from ...store.search.documents import Published
from ...store.search.schema import WORDS
from .labels import Labeller, PageLink, is_web_address

MOST_VALUES = 60
_ORDER = (
    *("title", "creator", "contributor", "date", "type", "format", "coverage", "subject", "description", ""),
    *("publisher", "language", "source", "relation", "identifier", "rights"),
)
_KINDS = {"creator": "agent", "contributor": "agent", "publisher": "agent", "coverage": "place"}
_LIFE_DATES = re.compile(r" \([^()]*\d[^()]*\)$")
# Those that the profile does not name.
_PROPERTIES = {
    SKOS + "prefLabel": "Preferred name",
    SKOS + "altLabel": "Other names",
    SKOS + "notation": "Code",
    SKOS + "scopeNote": "Scope note",
    SKOS + "definition": "Definition",
    SKOS + "related": "See also",
    SKOS + "exactMatch": "Same as",
    SKOS + "closeMatch": "Close to",
    SKOS + "inScheme": "In the vocabulary",
    GEO + "lat": "Latitude",
    GEO + "long": "Longitude",
    RDF + "type": "Type",
}
_METHODS = {
    "identifier": "The provider gave the identifier",
    "identifier-other-version": "The provider gave the identifier, from another version of the vocabulary",
    "replaced-identifier": "The provider gave an identifier that this one has replaced",
    "mapping": "The vocabulary declares it equivalent to the provider's term",
    "notation": "The provider gave the notation",
    "decision": "A curator decided it",
    "label": "The text is one of its labels",
    "inflected-label": "The text is a form of one of its labels",
    "heading": "The main part of the heading is one of its labels",
    "part": "A part of the text is one of its labels",
    "description": "The text matches its description",
    "name": "The name is the same",
    "name-variant": "The name is a variant of one of its names",
    "name+dates": "The name is the same, and the life dates agree",
    "name-variant+dates": "The name is a variant, and the life dates agree",
    "gazetteer": "The name is in the gazetteer",
    "istat-code": "The provider gave the ISTAT code",
    "country-code": "The provider gave the country code",
}


class Evidence(NamedTuple):
    text: str
    concept: PageLink
    reason: str
    score: str


class ShownField(NamedTuple):
    label: str
    # Each value, with the further things that it was linked to.
    values: list[tuple[PageLink, list[PageLink]]]
    left_out: int

    @property
    def has_many_short_values(self) -> bool:
        """Many short values read better run on than one to a line."""
        return len(self.values) > 8 and all(len(link.label) < 60 for link, _ in self.values)


class Fields:
    def __init__(self, labeller: Labeller, record: Published, targets: dict[str, list[str]]) -> None:
        """`targets` has the things that the record's triples lead to, by property."""
        self._labeller, self._record, self._targets = labeller, record, targets
        self._graph = NamedNode(labeller.snapshot.iri(source_graph(record.source)))
        local = (
            one
            for one in (*record.entry.who, *record.entry.where)
            if one.startswith(("/id/agent/", "/id/place/"))
        )
        self._local = {one: _name_words(labeller.label(one)[0]) for one in islice(local, MOST_VALUES * 2)}
        self._relations = {
            property
            for property, things in targets.items()
            if any(one.startswith("/id/record/") for one in things)
        }
        self.evidence: list[Evidence] = []

    def listed(self, shown_elsewhere: Mapping[str, str]) -> list[ShownField]:
        """`shown_elsewhere` has the text that the page has already given for an element."""
        grouped = self._by_property(shown_elsewhere)
        # Properties with the same label, such as dc:title and dcterms:title, share a field.
        fields: dict[str, ShownField] = {}
        for property in sorted(grouped, key=lambda property: _ORDER.index(_element(property))):
            label = property_label(self._labeller, property)
            given = list(grouped[property].values())
            earlier = fields.get(label, ShownField(label, [], 0))
            values = earlier.values + [
                self._value(property, decoded, lang) for decoded, lang in given[:MOST_VALUES]
            ]
            unique = {link.label: (link, others) for link, others in values}
            left_out = earlier.left_out + len(given[MOST_VALUES:])
            fields[label] = ShownField(label, list(unique.values()), left_out)
        return list(fields.values())

    def _by_property(self, shown_elsewhere: Mapping[str, str]) -> dict[str, dict[str, tuple[Decoded, str]]]:
        """Each text once, with its language. The provider's page and image are shown apart."""
        entry = self._record.entry
        grouped: dict[str, dict[str, tuple[Decoded, str]]] = {}
        for value in entry.values:
            decoded = decode(value)
            already_shown = shown_elsewhere.get(_element(value.property), "")
            if decoded.text.split() == already_shown.split() or decoded.text in (entry.page, entry.image):
                continue
            if self._is_resolved(value.property, decoded):
                continue
            texts = grouped.setdefault(value.property, {})
            texts.setdefault(decoded.text, (decoded, language_of(value, decoded)))
        return grouped

    def _is_resolved(self, property: str, decoded: Decoded) -> bool:
        """Whether it is only the code of a record that the page presents as related."""
        if _element(property) not in ("relation", "source") or " " in decoded.text:
            return False
        resolved = not self._relations.isdisjoint((property, DCTERMS + split(property)[1]))
        return "/id/record/" in decoded.text or (resolved and not is_web_address(decoded.text))

    def _value(self, property: str, decoded: Decoded, lang: str) -> tuple[PageLink, list[PageLink]]:
        """The value as it is shown, and any further things that it was linked to."""
        element = _element(property)
        text = decoded.text
        if term := self._coded_term(element, decoded):
            label, _ = self._labeller.label(term)
            return PageLink(label), []
        links = self._linked(property, text) or self._local_node(element, text)
        address = safe_iri(text) if is_web_address(text) and " " not in text else None
        if address and links:
            return links[0], links[1:]
        if address:
            return PageLink(decoded.caption or text.removeprefix("mailto:"), address), []
        href = links[0].href if links else ""
        return PageLink(text, href, self._labeller.foreign(lang)), links[1:]

    def _coded_term(self, element: str, decoded: Decoded) -> str:
        """The class, term or language that the value is only a code for, or ""."""
        entry, text = self._record.entry, decoded.text
        if element == "type":
            for iri in entry.types:
                if text in (iri, split(iri)[1]):
                    return iri
        if decoded.code and profile().labels(decoded.code):
            return decoded.code
        # When every language was recognised, the two lists are in the same order.
        if element == "language" and len(text) < 4 and len(entry.languages) == len(entry.text["language"]):
            return entry.languages[entry.text["language"].index(text)]
        return ""

    def _linked(self, field: str, text: str) -> list[PageLink]:
        """The concepts that this text was linked to. The reasons are added to `evidence`."""
        labeller = self._labeller
        found: dict[str, PageLink] = {}
        for node in self._link_nodes(text):
            property, concept, method, score = (
                labeller.objects(node, ORDITO + name)[0]
                for name in ("property", "concept", "method", "score")
            )
            is_ours = _kind(property) == _kind(field) and concept in self._targets.get(property, ())
            if not is_ours or concept in found:
                continue
            found[concept] = labeller.link(concept)
            reason = labeller.translate(_METHODS[method]) if method in _METHODS else method
            evidence = Evidence(text, found[concept], reason, f"{float(score):.0%}")
            if evidence not in self.evidence:
                self.evidence.append(evidence)
        return list(found.values())

    def _link_nodes(self, text: str) -> list[str]:
        """The nodes that record a link from this text, in any record of the source."""
        store = self._labeller.snapshot.store
        quads = store.quads_for_pattern(None, NamedNode(ORDITO + "value"), Literal(text), self._graph)
        return sorted(quad.subject.value for quad in islice(quads, 50) if isinstance(quad.subject, NamedNode))

    def _local_node(self, element: str, text: str) -> list[PageLink]:
        """The record's own agent or place that the text names, if only one fits best."""
        if element not in _KINDS:
            return []
        words = set(WORDS.analyze(text))
        # Namesakes share their words, and the dates in the label tell them apart.
        differences = {}
        for path, name_words in self._local.items():
            if path.startswith(f"/id/{_KINDS[element]}/") and name_words and name_words <= words:
                label, _ = self._labeller.label(path)
                differences[path] = len(words ^ set(WORDS.analyze(label)))
        fewest = min(differences.values(), default=0)
        best = [path for path, difference in differences.items() if difference == fewest]
        return [self._labeller.link(best[0])] if len(best) == 1 else []


def property_label(labeller: Labeller, property: str) -> str:
    if property in _PROPERTIES:
        return labeller.translate(_PROPERTIES[property])
    return (
        labeller.translator.choose(profile().labels(property))[0]
        or compact(property).rpartition("/")[2]
        or property
    )


def _element(property: str) -> str:
    return profile().element(property).removeprefix(DC)


def _kind(property: str) -> str:
    """A title may read the same as a subject, but a link belongs to the field that it was made from."""
    element = _element(DCTERMS + "temporal" if property == ORDITO + "period" else property)
    return _KINDS.get(element, element)


def _name_words(label: str) -> set[str]:
    """Without the life dates, which a provider may give apart from the name."""
    return set(WORDS.analyze(_LIFE_DATES.sub("", label)))
