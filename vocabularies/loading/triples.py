"""The SKOS that is published, as N-Triples."""

from ...ontology.namespaces import DCTERMS, FOAF, GVP, ORDITO, OWL, RDF, SKOS
from ...ontology.quads import literal, safe_iri, typed
from ..edition_format import ALTERNATIVE, PREFERRED
from .about import About
from .dialects import EUVOC
from .facts import Fact
from .subjects import GUIDES, MAPPINGS, Subject

_TYPE = f"<{RDF}type>"
_CONCEPT = f"<{SKOS}Concept>"
_CLASSES = {
    "concept": [_CONCEPT],
    "person": [_CONCEPT],
    "organisation": [_CONCEPT],
    "collection": [f"<{SKOS}Collection>"],
    "scheme": [f"<{SKOS}ConceptScheme>"],
    **{guide: [_CONCEPT, f"<{GVP}{guide}>"] for guide in GUIDES},
}
_AGENTS = {"person": f"<{FOAF}Person>", "organisation": f"<{FOAF}Organization>"}
_LABELS = {PREFERRED: f"<{SKOS}prefLabel>", ALTERNATIVE: f"<{SKOS}altLabel>"}
_NOTES: dict[int, str] = {Fact.SCOPE_NOTE: f"<{SKOS}scopeNote>", Fact.DEFINITION: f"<{SKOS}definition>"}
_MAPPINGS: dict[int, str] = {fact: f"<{SKOS}{name}>" for fact, name in MAPPINGS.items()}
_LINKS: dict[int, str] = {
    Fact.RELATED: f"<{SKOS}related>",
    Fact.IN_SCHEME: f"<{SKOS}inScheme>",
    Fact.TOP_OF: f"<{SKOS}topConceptOf>",
    Fact.MEMBER: f"<{SKOS}member>",
    Fact.DOMAIN: f"<{EUVOC}domain>",
    Fact.FOCUS: f"<{FOAF}focus>",
    **_MAPPINGS,
}
_SUCCESSORS: dict[int, str] = {Fact.REPLACED_BY: f"<{DCTERMS}isReplacedBy>"}


def described(subject: Subject, about: About | None = None) -> list[tuple[str, str]]:
    """Each IRI that `subject` brings with it, and its lines. `about` is for the main scheme."""
    if subject.role == "obsolete":
        pairs = _links(subject, _SUCCESSORS) or _labels(subject)
        pairs.append(f"<{OWL}deprecated> {typed('true', 'boolean')}")
    elif subject.role in _CLASSES:
        pairs = _skos(subject)
    else:
        pairs = _links(subject, _MAPPINGS)
    if about:
        pairs += _terms_of_use(about)
    descriptions = [(subject.uri, _lines(subject.uri, pairs))]
    # Only Getty's own agents: any other focus belongs to someone else, and may be shared.
    agent = subject.uri + "-agent"
    if subject.role in _AGENTS and agent in subject.values(Fact.FOCUS):
        descriptions.append((agent, _lines(agent, _agent(subject))))
    return descriptions


def _lines(uri: str, pairs: list[str]) -> str:
    """A pair is a written predicate and object."""
    return "".join([f"<{uri}> {pair} .\n" for pair in dict.fromkeys(pairs)])


def _skos(subject: Subject) -> list[str]:
    pairs = [f"{_TYPE} {name}" for name in _CLASSES[subject.role]]
    pairs += _labels(subject)
    pairs += [f"<{SKOS}notation> {literal(notation)}" for notation in subject.values(Fact.NOTATION)]
    pairs += [f"<{SKOS}broader> <{parent}>" for parent in subject.parents]
    for fact, predicate in _NOTES.items():
        pairs += [f"{predicate} {literal(*note)}" for note in subject.facts.get(fact, ())]
    return pairs + _links(subject, _LINKS)


def _labels(subject: Subject) -> list[str]:
    return [
        f"{_LABELS[kind]} {literal(text, lang)}" for text, lang, kind in subject.labels if kind in _LABELS
    ]


def _links(subject: Subject, predicates: dict[int, str]) -> list[str]:
    return [
        f"{predicates[fact]} <{target}>"
        for fact, targets in subject.facts.items()
        if fact in predicates
        for target, _ in targets
    ]


def _agent(subject: Subject) -> list[str]:
    pairs = [f"{_TYPE} {_AGENTS[subject.role]}"]
    pairs += [f"{_LABELS[PREFERRED]} {literal(text, lang)}" for text, lang, _ in subject.labels[:1]]
    for name, year in zip(("yearFrom", "yearTo"), subject.life, strict=True):
        if year is not None:
            pairs.append(f"<{ORDITO}{name}> {typed(year, 'integer')}")
    return pairs


def _terms_of_use(about: About) -> list[str]:
    pairs = [f"<{DCTERMS}title> {literal(about.title)}", f"<{OWL}versionInfo> {literal(about.version)}"]
    if about.licence.startswith("http") and safe_iri(about.licence) == about.licence:
        pairs.append(f"<{DCTERMS}license> <{about.licence}>")
    elif about.licence:
        pairs.append(f"<{DCTERMS}license> {literal(about.licence)}")
    if about.attribution:
        pairs.append(f"<{DCTERMS}rights> {literal(about.attribution)}")
    return pairs
