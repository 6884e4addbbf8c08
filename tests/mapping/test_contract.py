"""What publication, the portal and the OAI-PMH provider rely on, for any record."""

import re
from pathlib import Path

import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, serialize

from ordito.exports.dumbdown import dumb_down
from ordito.ingest.readers import ReadOptions, read_path
from ordito.ontology.keys import key_for
from ordito.ontology.namespaces import DC, PREFIXES
from ordito.ontology.profile import profile
from ordito.ontology.record import Record, Value
from ordito.store.settings.harvest import HarvestSettings
from tests.mapping.graphs import BASE, mapper, select, store_of

GUIDE = (Path(__file__).parents[2] / "docs" / "graph.md").read_text(encoding="utf-8")
PATTERNS = {
    facet: pattern.replace("\\|", "|")
    for facet, pattern in re.findall(r"^\| `(\w+)` \| `(\?record .*)` \|$", GUIDE, re.MULTILINE)
}
PIECES = [
    *(
        "name=",
        "value=",
        "URL=",
        "start=",
        "north=",
        "east=",
        "City=",
        "code=",
        "AUTN=",
        "DTSI=",
        "LDCN=",
        "PVCC=",
    ),
    *(
        ";",
        " ",
        "\n",
        "\\",
        '"',
        "<",
        ">",
        "%",
        "#",
        "\x01",
        "\x00",
        "\ufffe",
        "è",
        "http://a.example/",
        ".jpg",
    ),
    *("Firenze", "1550", "nan", "500007713", "11H(ROCH)", "attr. ", "fotografie", "Text", "ita", "mailto:"),
]
TEXTS = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), max_size=6).map("".join)
VALUES = st.builds(
    Value,
    st.sampled_from(
        [*(DC + name for name in ("creator", "subject", "coverage", "type")), "http://a.example/é"]
    )
    | st.sampled_from(sorted(profile().properties))
    | TEXTS,
    TEXTS,
    st.sampled_from(["", "IT", "en_GB", "not a tag"]),
    st.sampled_from(
        ["", "ULAN", "ISTAT", "Anchor", "URI", "ICONCLASS", "role", "oa:LDC", "Point", "ISO3166"]
    ),
    st.just("") | TEXTS,
)


def check(descriptions, vocabularies):
    store = store_of(descriptions)
    nodes = {node for found in descriptions for node in found.nodes}
    lines = [line for found in descriptions for line in found.quads]
    lines += (line for node in nodes for line in node.split("\n")[:-1])
    # So no line comes twice, and no triple is in two graphs.
    assert len({quad.triple for quad in store}) == len(lines)
    assert len({node.partition(" ")[0] for node in nodes}) == len(nodes)
    simple = {
        (quad.predicate.value[len(DC) :], quad.object.value, quad.object.language or "")
        for quad in store
        if profile().element(quad.predicate.value) == quad.predicate.value
    }
    assert simple == {one for found in descriptions for one in dumb_down(found.entry.values)}
    only_iris = (
        "dcterms:creator|dcterms:contributor|dcterms:publisher|dcterms:subject|dcterms:type|dcterms:medium"
    )
    only_iris += "|dcterms:spatial|dcterms:language|pico:author|pico:commissioner|pico:editor"
    assert select(store, f"SELECT * {{ ?r {only_iris} ?o FILTER isLiteral(?o) }}") == []
    check_facets(descriptions, store_of(descriptions, vocabularies))
    return store


def check_facets(descriptions, store):
    assert set(PATTERNS) == {"who", "what", "where", "types", "languages", "themes", "image"}
    for facet, pattern in PATTERNS.items():
        rows = store.query(
            f"SELECT DISTINCT ?record ?value {{ {pattern} }}",
            prefixes=PREFIXES,
            use_default_graph_as_union=True,
        )
        things = (getattr(found.entry, facet) for found in descriptions)
        expected = [
            thing for some in things for thing in ([some] if isinstance(some, str) else some) if thing
        ]
        assert sorted(row["value"].value.removeprefix(BASE) for row in rows) == sorted(expected), facet


@settings(max_examples=300)
@given(st.lists(VALUES, max_size=6), TEXTS)
def test_any_record_keeps_the_contract(vocabularies, values, identifier):
    found = mapper(vocabularies).describe("k", identifier, tuple(values))
    assert found == mapper(vocabularies).describe("k", identifier, tuple(values))
    store = check([found], vocabularies)
    written = serialize((quad.triple for quad in store), format=RdfFormat.RDF_XML)
    assert len(rdflib.Graph().parse(data=written, format="xml")) == len(store)


def real(data, tmp_path, vocabularies, name):
    arrivals = read_path(data / "records" / name, name, ReadOptions(HarvestSettings(), tmp_path))
    records = {one.identifier: one.values for one in arrivals if isinstance(one, Record) and not one.deleted}
    describe = mapper(vocabularies).describe
    return [describe(key_for(identifier), identifier, values) for identifier, values in records.items()]


@pytest.mark.parametrize(
    "name", ["pico", "qdc/combine-padigital.xml", "static/olac-gial-library.xml", "michael"]
)
def test_real_records_keep_the_contract(data, tmp_path, vocabularies, name):
    descriptions = real(data, tmp_path, vocabularies, name)
    assert descriptions
    check(descriptions, vocabularies)


def test_sirbec_is_readable_and_linked_however_it_is_indented(data, tmp_path, vocabularies):
    descriptions = real(data, tmp_path, vocabularies, "pico/sirbec-AFRLSUP-page1.xml")
    again = real(data, tmp_path, vocabularies, "pico/sirbec-AFRLSUP-page1-reindented.xml")
    assert [set(found.quads) for found in again] == [set(found.quads) for found in descriptions]
    store = store_of(descriptions, vocabularies)
    pattern = """?r dc:title [] ; pico:author/skos:prefLabel [] ;
        dcterms:subject/skos:prefLabel "Fotografie"@it ;
        ordito:yearFrom [] ; ordito:page [] ; foaf:depiction [] ; ordito:keptIn/skos:notation "015077" """
    assert select(store, f"SELECT (COUNT(DISTINCT ?r) AS ?n) {{ {pattern} }}") == [("100",)]
    assert select(store, 'SELECT ?o { ?r ?p ?o FILTER(isLiteral(?o) && CONTAINS(?o, "=")) }') == []
