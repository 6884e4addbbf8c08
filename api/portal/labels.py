"""What things are called, and how they stand to one another, for one request."""

from itertools import islice
from typing import NamedTuple
from urllib.parse import unquote

from pyoxigraph import Literal, NamedNode
from starlette.requests import Request

from ...ontology.minerva import BY_SLUG
from ...ontology.namespaces import SKOS, compact
from ...ontology.profile import profile
from ...store.search.documents import source_of
from ...store.search.facets import FACETS, FacetKind
from ...store.snapshot.content import EDITORIAL
from ...vocabularies.known import label_of
from ...vocabularies.model import Concept
from ..web.context import href, page_path, snapshot_of
from ..web.language import Translator, language_of

# From the widest: name, and what its places' paths start with.
LEVELS = {
    "Country": "/id/geo/",
    "Region": "/id/geo/it-region-",
    "Province": "/id/geo/it-province-",
    "Comune": "/id/geo/it-comune-",
    "State or region": "/id/geo/subdivision-",
    "Town": "/id/geo/town-",
    "Other place": "/id/place/",
}


class PageLink(NamedTuple):
    label: str
    href: str = ""
    # The label's language, if it is not the page's.
    lang: str = ""
    note: str = ""
    records: int | None = None


class Labeller:
    """A thing is given by its IRI, or by its path if it is ours."""

    def __init__(self, request: Request) -> None:
        self.request = request
        self.snapshot = snapshot_of(request)
        self.search = self.snapshot.search
        self.lang = language_of(request)
        self.translator = Translator(self.lang)

    def translate(self, message: str, **values: object) -> str:
        return self.translator(message, **values)

    def heading(self, facet: str) -> str:
        return FACETS[facet].heading.in_language(self.lang)

    def href(self, path: str) -> str:
        return href(self.request, path)

    def page(self, thing: str) -> str:
        return self.href(page_path(self.snapshot, thing))

    def link(self, thing: str, records: int | None = None, to: str = "") -> PageLink:
        label, lang = self.label(thing)
        # Vocabularies differ in their capitals, and their terms stand side by side.
        if lang and label.partition(" ")[0].islower() and not thing.startswith("/"):
            label = label[0].upper() + label[1:]
        return PageLink(label, to or self.page(thing), self.foreign(lang), self.note(thing), records)

    def value(self, facet: str, value: str, records: int | None = None, to: str = "") -> PageLink:
        """A facet's value, labelled according to its kind."""
        row = FACETS[facet]
        if row.kind is FacetKind.SOURCE:
            return self.source(value, records, to)
        if value in row.choices:
            return PageLink(row.choices[value].in_language(self.lang), to, records=records)
        if row.kind in (FacetKind.CHOICE, FacetKind.TEXT):
            return PageLink(value, to, records=records)
        if row.kind is FacetKind.ENTITY and value in BY_SLUG:
            return self.link(BY_SLUG[value].iri, records, to)
        return self.link(value, records, to)

    def source(self, name: str, records: int | None = None, to: str = "") -> PageLink:
        settings = self.snapshot.manifest.settings
        title = settings.sources[name].title if name in settings.sources else ""
        if (name, title) == (EDITORIAL, settings.name):
            title = self.translate("Editorial office")
        return PageLink(title or name, to or self.href(f"/doc/source/{name}"), records=records)

    def label(self, thing: str) -> tuple[str, str]:
        """(text, language). Any label in the reader's language beats a preferred one in another."""
        node = self.node(thing)
        labels = self.snapshot.describer.labels(node) if node else {}
        text, lang = self.translator.choose(labels or profile().labels(thing))
        if self.foreign(lang):
            text, lang = self._variant_in_our_language(thing) or (text, lang)
        return text or self._words_of_iri(thing), lang

    def _variant_in_our_language(self, thing: str) -> tuple[str, str] | None:
        concept = self.concept(thing)
        if concept and concept.kind != "person":
            for text, lang in concept.variants:
                if lang == self.lang:
                    return text, lang
        return None

    def _words_of_iri(self, thing: str) -> str:
        """For a thing with no label, as when its vocabulary is not loaded."""
        fragment = unquote(thing.partition("#")[2])
        return fragment.replace("_", " ").strip() or compact(self.snapshot.iri(thing))

    def all_labels(self, thing: str) -> list[str]:
        if concept := self.concept(thing):
            return [*concept.labels.values(), *(text for text, _ in concept.variants)]
        node = self.node(thing)
        return list(self.snapshot.describer.labels(node).values()) if node else []

    def note(self, thing: str) -> str:
        """What tells it from a namesake."""
        if concept := self.concept(thing):
            return self.translator.years(concept.born, concept.died) or label_of(concept.vocabulary)
        if thing.startswith(("/id/place/", LEVELS["Comune"], LEVELS["Town"])):
            return next((self.label(parent)[0] for parent in self.parents(thing)), "")
        # An agent that belongs to one source has that source in its path.
        if thing.startswith("/id/agent/") and "/" in thing.removeprefix("/id/agent/"):
            return self.source(source_of(thing)).label
        return ""

    def foreign(self, lang: str) -> str:
        return "" if lang.partition("-")[0] == self.lang else lang

    def concept(self, thing: str) -> Concept | None:
        return None if thing.startswith("/") else self.snapshot.vocabularies.concept(thing)

    def is_linkable(self, thing: str) -> bool:
        """False for a vocabulary's headings, which only group other concepts."""
        concept = self.concept(thing)
        return not concept or concept.linkable

    def node(self, thing: str) -> NamedNode | None:
        try:
            return NamedNode(self.snapshot.iri(thing))
        except ValueError:
            return None

    def objects(self, thing: str, property: str, limit: int | None = None) -> list[str]:
        """Things, or the text of literals."""
        node = self.node(thing)
        quads = self.snapshot.store.quads_for_pattern(node, NamedNode(property), None) if node else ()
        terms = (quad.object for quad in islice(quads, limit))
        return [self.snapshot.path(term.value) for term in terms if isinstance(term, NamedNode | Literal)]

    def subjects(self, property: str, thing: str, limit: int | None = None) -> list[str]:
        node = self.node(thing)
        quads = self.snapshot.store.quads_for_pattern(None, NamedNode(property), node) if node else ()
        terms = (quad.subject for quad in islice(quads, limit))
        return [self.snapshot.path(term.value) for term in terms if isinstance(term, NamedNode)]

    def parents(self, thing: str) -> list[str]:
        return sorted(self.objects(thing, SKOS + "broader"))

    def ancestors(self, thing: str) -> list[str]:
        found = self.parents(thing)
        for one in found:
            found += [parent for parent in self.parents(one) if parent not in found]
        return found

    def lineage(self, thing: str) -> list[str]:
        """One way down to it from the top, without it."""
        line = [thing]
        while above := [parent for parent in self.parents(line[-1]) if parent not in line]:
            line.append(above[0])
        return list(reversed(line[1:]))


def level_of(place: str) -> str:
    return next((level for level in reversed(LEVELS) if place.startswith(LEVELS[level])), "Other place")


def is_web_address(text: str) -> bool:
    """Whether it may become a link."""
    return text.lower().startswith(("http://", "https://", "mailto:"))


def dotted(*parts: str) -> str:
    """Those that are not empty, as in "Record · 1599"."""
    return " · ".join(part for part in parts if part)
