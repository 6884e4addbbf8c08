"""Descriptions, loaded into a real store."""

from pyoxigraph import Literal, RdfFormat, Store

from ordito.ingest.mapping import Mapper
from ordito.ontology.namespaces import PREFIXES, compact, expand
from ordito.ontology.quads import HOME
from ordito.ontology.record import Value
from ordito.store.settings import SourceSettings

BASE = "http://localhost:8000"
RECORD = f"{BASE}/id/record/museo/k"


def value(property, text, lang="", scheme="", code="", origin=""):
    return Value(expand(property), text, lang, expand(scheme), expand(code), origin)


def mapper(loaded, source="museo", **settings):
    return Mapper(source, SourceSettings(location="", **settings), loaded, {})


def store_of(descriptions, vocabularies=None):
    text = "".join(line + "\n" for found in descriptions for line in found.quads)
    text += "".join({node for found in descriptions for node in found.nodes})
    store = Store()
    store.load(text.replace(HOME, BASE), RdfFormat.N_QUADS)
    for name in vocabularies.editions if vocabularies else ():
        store.load(b"".join(vocabularies.triples(name)), RdfFormat.N_TRIPLES)
    return store


def select(store, query):
    rows = store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
    return [tuple(map(shown, row)) for row in rows]


def shown(term):
    if isinstance(term, Literal):
        return term.value + (f"@{term.language}" if term.language else "")
    return term and f"<{compact(term.value).removeprefix(BASE)}>"


class Mapped:
    """`found["dc:title"]` is what that property path gives for the record."""

    def __init__(self, mapper, values):
        self.description = mapper.describe("k", "oai:museo.example:42", tuple(values))
        if self.description:
            self.entry = self.description.entry
            self.store = store_of([self.description])
            # Every value that the matcher saw has a "match", which is for review and not for the report.
            reported = [found for found in self.description.findings if found.kind != "match"]
            self.findings = [(found.kind, found.value) for found in reported]

    def __getitem__(self, path):
        return sorted(thing for (thing,) in select(self.store, f"SELECT ?o {{ <{RECORD}> {path} ?o }}"))
