"""The application profile, read from the Turtle files beside this one. They are its only table."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from pyoxigraph import Literal, NamedNode, RdfFormat, parse

from .namespaces import DC, DCTERMS, OWL, PICO, RDF, RDFS, SKOS, split

ONTOLOGY_FILES = tuple(sorted(Path(__file__).parent.glob("*.ttl")))
_PROPERTY_CLASSES = (RDF + "Property", OWL + "ObjectProperty", OWL + "DatatypeProperty")


class Profile:
    def __init__(self, files: Iterable[Path]) -> None:
        self._objects: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._subjects: dict[tuple[str, str], list[str]] = defaultdict(list)
        self._labels: dict[str, dict[str, str]] = defaultdict(dict)
        for file in files:
            self._read(file)
        declared = {term for kind in _PROPERTY_CLASSES for term in self.subjects(RDF + "type", kind)}
        refining = {term for term, predicate in self._objects if predicate == RDFS + "subPropertyOf"}
        self.properties = frozenset(declared | refining)
        self._elements = {term: self._nearest_element(term) for term in self.properties}
        self._spellings = {_spelling(term): term for term in sorted(self.properties)}

    def _read(self, file: Path) -> None:
        for quad in parse(path=file, format=RdfFormat.TURTLE, rename_blank_nodes=True):
            subject, thing = quad.subject, quad.object
            if isinstance(subject, NamedNode) and isinstance(thing, NamedNode | Literal):
                self._add(subject.value, quad.predicate.value, thing)

    def _add(self, subject: str, predicate: str, thing: NamedNode | Literal) -> None:
        self._objects[subject, predicate].append(thing.value)
        self._subjects[predicate, thing.value].append(subject)
        if isinstance(thing, Literal) and predicate in (RDFS + "label", SKOS + "prefLabel"):
            self._labels[subject][thing.language or ""] = thing.value

    def objects(self, subject: str, predicate: str) -> list[str]:
        """IRIs, or the text of literals, in the order of the files."""
        return list(self._objects.get((subject, predicate), ()))

    def subjects(self, predicate: str, thing: str) -> list[str]:
        return list(self._subjects.get((predicate, thing), ()))

    def predicates(self, subject: str) -> list[str]:
        return [predicate for found, predicate in self._objects if found == subject]

    def labels(self, iri: str) -> dict[str, str]:
        """Label by language; empty for a term that the profile does not know."""
        return dict(self._labels.get(iri, ()))

    def element(self, property: str) -> str:
        """The dc: element that the property dumbs down to (itself, for an element), or ""."""
        return self._elements.get(property, "")

    def inverse(self, property: str) -> str:
        found = self.objects(property, OWL + "inverseOf") or self.subjects(OWL + "inverseOf", property)
        return found[0] if found else ""

    def lineage(self, term: str) -> list[str]:
        """The property or class, then all that it refines, nearest first."""
        line = [term]
        for step in line:
            parents = self.objects(step, RDFS + "subPropertyOf") + self.objects(step, RDFS + "subClassOf")
            line += [parent for parent in parents if parent not in line]
        return line

    def range(self, property: str) -> str:
        """The property's own range, or the nearest that it inherits, or ""."""
        ranges = (found for step in self.lineage(property) for found in self.objects(step, RDFS + "range"))
        return next(ranges, "")

    def canonical(self, property: str) -> str:
        """The term that a provider meant by `dc:Title`, `dc:alternative` or `pico:isDigitizedBy`."""
        if property in self.properties:
            return property
        namespace, name = split(property)
        candidates = (namespace, DC, DCTERMS) if namespace in (DC, DCTERMS, PICO) else (namespace,)
        # "date.issued" is how DSpace and HTML name a refinement.
        for local in dict.fromkeys((name, name.rpartition(".")[2], name.partition(".")[0])):
            for candidate in candidates:
                if found := self._spellings.get(_spelling(candidate + local)):
                    return found
        return property

    def _nearest_element(self, property: str) -> str:
        return next((step for step in self.lineage(property) if step.startswith(DC)), "")


def _spelling(term: str) -> str:
    return term.lower().replace("digitiz", "digitis").replace("licence", "license").removesuffix("s")


@cache
def profile() -> Profile:
    return Profile(ONTOLOGY_FILES)
