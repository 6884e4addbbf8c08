"""The starter slices say nothing that the publishers' own data contradicts."""

import lzma
from collections import defaultdict
from importlib.resources import files

import pytest
from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import RDF, SKOS

FULL = {
    "aat": "aat/aat-en.DERIVED.ttl.xz",
    "eurovoc": "eurovoc/eurovoc-2021-en-it-fr.DERIVED.ttl.xz",
    "iconclass": "iconclass/iconclass-en-it.DERIVED.ttl.xz",
    "pico": "pico/thesaurus_4.3.0.skos.xml",
    "ulan": "ulan/ulan-standin.DERIVED.ttl.xz",
    "unesco": "unesco/unesco-thesaurus-2021-04.ttl.xz",
}
KEPT = {RDF + "type": "type", SKOS + "prefLabel": "label", SKOS + "broader": "parent"}


def read(content, syntax=RdfFormat.TURTLE):
    facts = defaultdict(list)
    for triple in parse(content, syntax, lenient=True):
        if kind := KEPT.get(triple.predicate.value):
            facts[triple.subject.value, kind].append(triple.object)
    return facts


def starter(name):
    facts = read((files("ordito.ingest") / "example" / "vocabularies" / f"{name}.ttl").read_bytes())
    concepts = [
        subject
        for (subject, kind), objects in facts.items()
        if kind == "type" and SKOS + "Concept" in [node.value for node in objects]
    ]
    assert len(concepts) >= 10
    return facts, concepts


def ancestors(facts, concept):
    parents = [parent.value for parent in facts[concept, "parent"]]
    return {*parents, *(further for parent in parents for further in ancestors(facts, parent))}


@pytest.mark.parametrize("name", FULL)
def test_every_concept_has_a_label_and_its_parents_are_in_the_slice(name):
    ours, concepts = starter(name)
    for concept in concepts:
        assert ours[concept, "label"]
        assert ancestors(ours, concept) <= set(concepts)


@pytest.mark.parametrize("name", FULL)
def test_ids_preferred_labels_and_parents_are_the_publishers(name, data):
    path = data / "vocabularies" / FULL[name]
    content = path.read_bytes()
    theirs = read(lzma.decompress(content)) if path.suffix == ".xz" else read(content, RdfFormat.RDF_XML)
    ours, concepts = starter(name)
    for concept in concepts:
        assert theirs[concept, "type"], concept
        assert ancestors(ours, concept) <= ancestors(theirs, concept), concept
        for label in ours[concept, "label"]:
            (real,) = (given.value for given in theirs[concept, "label"] if given.language == label.language)
            # ICONCLASS's labels are descriptions, and the slice gives the opening words of the long ones.
            assert label.value == (real[: len(label.value)] if name == "iconclass" else real), concept
