import re
from pathlib import Path

import pytest
import rdflib

from ordito.ontology.keys import key_for
from ordito.ontology.namespaces import DC, ORDITO, PICO, SKOS, expand
from ordito.ontology.profile import ONTOLOGY_FILES, profile

PAIRS = {
    "promotes": "isPromotedBy",
    "manages": "isManagedBy",
    "isOwnerOf": "isOwnedBy",
    "produces": "isProducedBy",
    "performs": "isPerformedBy",
    "isResponsibleFor": "hasAsResponsible",
    "contributesTo": "hasAsContributor",
    "digitises": "isDigitisedBy",
}
PAPER = {
    "creator": ["author", "commissioner"],
    "description": ["information", "contact", "services"],
    "publisher": ["distributor", "printer"],
    "contributor": ["editor", "performer", "producer", "responsible", "translator"],
    "format": ["materialAndTechnique"],
    "relation": ["preview", *PAIRS, *PAIRS.values()],
    "coverage": ["dateOfBirth", "dateOfDeath", "placeOfBirth", "placeOfDeath"],
}


def test_the_34_refinements_have_their_parents_and_inverses():
    parents = {PICO + name: DC + element for element, names in PAPER.items() for name in names}
    assert len(parents) == 34
    assert {term: profile().element(term) for term in parents} == parents
    for one, other in PAIRS.items():
        assert profile().inverse(PICO + one) == PICO + other
        assert profile().inverse(PICO + other) == PICO + one
    assert profile().inverse(PICO + "author") == profile().element("http://example.org/p") == ""


def test_every_property_and_theme_has_both_labels():
    themes = profile().subjects(SKOS + "inScheme", ORDITO + "themes")
    assert len(themes) == 16
    assert [
        term for term in (*profile().properties, *themes) if set(profile().labels(term)) != {"en", "it"}
    ] == []


def test_rdflib_reads_the_files_and_they_have_no_blank_nodes():
    graph = rdflib.Graph()
    for file in ONTOLOGY_FILES:
        graph.parse(file)
    assert len(graph) > 1000
    assert not any(isinstance(term, rdflib.BNode) for term in graph.all_nodes())


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        ("dc:Title", "dc:title"),
        ("dc:alternative", "dcterms:alternative"),
        ("dc:date.issued", "dcterms:issued"),
        ("dc:contributor.advisor", "dc:contributor"),
        ("pico:service", "pico:services"),
        ("pico:isDigitizedBy", "pico:isDigitisedBy"),
        ("dc:price", "dc:price"),
    ],
)
def test_misspelt_elements(given, meant):
    assert profile().canonical(expand(given)) == expand(meant)


def test_the_documented_key_vectors():
    guide = (Path(__file__).parents[2] / "docs" / "graph.md").read_text(encoding="utf-8")
    vectors = dict(re.findall(r"^\| `(.+)` \| `([a-z0-9-]*[0-9a-f]{12})` \|$", guide, re.MULTILINE))
    assert len(vectors) >= 5
    assert {identifier: key_for(identifier) for identifier in vectors} == vectors
