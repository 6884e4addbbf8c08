import csv
import gzip
import json
import threading
import time
import zlib
from collections import Counter

import pytest
import requests
from lxml import etree
from pyoxigraph import NamedNode, QueryResultsFormat, RdfFormat, Store, parse

from ordito.api.dumps import routes as dumps
from ordito.base.errors import OrditoError, UsageError
from ordito.exports import export as exporting
from ordito.exports import static_repository
from ordito.exports.dumps import Blocks, write_graphs
from ordito.exports.export import Export, export
from ordito.ontology.namespaces import PREFIXES
from ordito.ontology.syntaxes import N_QUADS, N_TRIPLES
from ordito.store.snapshot.current import Snapshots
from tests.provider.oai import configure
from tests.serving import ordito
from tests.sites import record


@pytest.fixture(scope="module")
def snapshot(example_site):
    return Snapshots(example_site).open()


def loaded(response, format):
    response.raise_for_status()
    store = Store()
    store.load(
        gzip.decompress(response.content) if response.url.endswith(".gz") else response.content, format
    )
    return store


@pytest.mark.parametrize("format", [RdfFormat.N_QUADS, RdfFormat.N_TRIPLES])
def test_a_dump_answers_as_the_endpoint_does(example_url, format):
    bare = loaded(requests.get(f"{example_url}/dumps/all.{format.file_extension}.gz", timeout=120), format)
    queries = [
        "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p",
        "SELECT ?r ?name { ?r dcterms:creator/skos:prefLabel ?name ; ordito:yearFrom ?y FILTER(?y < 1600) }",
        "SELECT DISTINCT ?r ?c { ?r dcterms:subject/skos:broader+ ?c }",
    ]
    if format == RdfFormat.N_QUADS:
        queries.append("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g")
    for query in queries:
        own = bare.query(query, prefixes=PREFIXES, use_default_graph_as_union=format == RdfFormat.N_QUADS)
        served = requests.get(example_url + "/sparql", {"query": query, "format": "json"}, timeout=120).json()
        rows = [
            Counter(json.dumps(row, sort_keys=True) for row in answer["results"]["bindings"])
            for answer in (served, json.loads(own.serialize(format=QueryResultsFormat.JSON)))
        ]
        assert rows[0] == rows[1] != Counter()


def test_void_counts_what_its_dumps_hold(example, snapshot):
    void = loaded(example.get("/.well-known/void"), RdfFormat.TURTLE)

    def select(store, query, **bound):
        query = query.format(**bound)
        rows = store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
        return {tuple(term.value for term in row) for row in rows}

    datasets = select(
        void, "SELECT ?d ?n ?f {{ ?d void:triples ?n ; void:dataDump ?f FILTER contains(str(?f), '.nq') }}"
    )
    assert len(datasets) == len(snapshot.statistics.graphs) + 1
    linksets = 0
    for dataset, triples, file in datasets:
        dump = loaded(example.get(snapshot.path(file)), RdfFormat.N_QUADS)
        assert len(dump) == int(triples)
        for stated, counted in (
            ("void:propertyPartition [ void:property ?t ; void:triples ?n ]", "?s ?t ?o"),
            ("void:classPartition [ void:class ?t ; void:entities ?n ]", "?s a ?t"),
        ):
            assert select(void, "SELECT ?t ?n {{ <{d}> {p} }}", d=dataset, p=stated) == select(
                dump, "SELECT ?t (COUNT(*) AS ?n) {{ {p} }} GROUP BY ?t", p=counted
            )
        links = """SELECT ?p ?n (GROUP_CONCAT(?space) AS ?spaces)
            {{ ?l void:subjectsTarget <{d}> ; void:triples ?n ;
            void:linkPredicate ?p ; void:objectsTarget/void:uriSpace ?space }} GROUP BY ?l ?p ?n"""
        for predicate, count, spaces in select(void, links, d=dataset):
            quads = dump.quads_for_pattern(None, NamedNode(predicate), None)
            assert sum(quad.object.value.startswith(tuple(spaces.split())) for quad in quads) == int(count)
            linksets += 1
    assert linksets > 20
    credits = """SELECT ?l ?r {{ ?d dcterms:license ?l ; dcterms:rights ?r ;
        void:uriSpace 'http://vocab.getty.edu/aat/' }}"""
    aat = snapshot.vocabularies.editions["aat"]
    assert select(void, credits) == {(aat.licence, aat.attribution)}


@pytest.fixture
def endless(site, monkeypatch):
    """Dumps that go on until they are stopped, or fail when told to."""
    state = Counter()
    fail = threading.Event()

    def write(snapshot, graphs, format, output):
        state["started"] += 1
        try:
            deadline = time.monotonic() + 60
            while not fail.wait(0.01) and time.monotonic() < deadline:
                output.write(b"<a:a> <a:b> <a:c> .\n" * 20_000)
                state["blocks"] += 1
            raise OSError("the disk failed")
        finally:
            state["ended"] += 1

    monkeypatch.setattr("ordito.api.dumps.files.write_graphs", write)
    configure(site.folder, provider={"dumps_at_once": 1})
    with site.serve() as client:
        yield client, state, fail
        fail.set()


def eventually(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_dumps_are_limited_and_stop_when_the_client_leaves(endless):
    client, state, _ = endless
    url = client.url + "/dumps/all.nt.gz"
    etag = requests.head(url, timeout=30).headers["ETag"]
    assert client.get("/dumps/all.nt.gz", headers={"If-None-Match": etag}).status_code == 304
    assert client.get("/dumps/source/none.nt.gz").status_code == 404
    assert not state
    with requests.get(url, stream=True, timeout=30):
        refused = client.get("/dumps/all.nq.gz")
        assert (refused.status_code, refused.headers["Retry-After"]) == (503, "60")
    eventually(lambda: state["ended"] == 1 and not client.app.state.dumps)


@pytest.mark.parametrize(
    ("graphs", "format"), [([], N_QUADS), ([], N_TRIPLES), (["/graph/source/catalogo"], N_QUADS)]
)
def test_oxigraph_stops_at_the_first_block_that_is_refused(snapshot, graphs, format):
    blocks = []

    def deliver(block):
        blocks.append(block)
        raise dumps._ClientGone

    with pytest.raises(dumps._ClientGone):
        write_graphs(snapshot, graphs, format, Blocks(deliver, compressed=False))
    assert len(blocks) == 1
    assert len(blocks[0]) < 300_000


def test_a_dump_that_fails_does_not_look_whole(endless):
    client, state, fail = endless
    received = []
    with requests.get(client.url + "/dumps/all.nt.gz", stream=True, timeout=30) as response:
        eventually(lambda: state["blocks"] > 2)
        fail.set()
        with pytest.raises(requests.exceptions.ChunkedEncodingError):
            received.extend(response.iter_content(None))
    with pytest.raises(zlib.error):
        zlib.decompress(b"".join(received), 31)


@pytest.mark.parametrize("suffix", ["nq", "nt", "ttl", "trig", "jsonld", "rdf"])
def test_export_writes_every_syntax(snapshot, tmp_path, suffix):
    export(snapshot, Export(), tmp_path / f"all.{suffix}.GZ")
    quads = set(
        parse(gzip.decompress((tmp_path / f"all.{suffix}.GZ").read_bytes()), RdfFormat.from_extension(suffix))
    )
    assert {quad.triple for quad in quads} == {quad.triple for quad in snapshot.store}
    assert (quads == set(snapshot.store)) == (suffix in ("nq", "trig"))


def test_a_failed_export_leaves_the_earlier_file(snapshot, tmp_path, monkeypatch):
    def write(snapshot, graphs, format, output):
        output.write(b"x" * 1_000_000)
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(exporting, "write_graphs", write)
    file = tmp_path / "all.nt"
    file.write_bytes(b"earlier")
    with pytest.raises(OrditoError, match="No space"):
        export(snapshot, Export(), file)
    assert [found.read_bytes() for found in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.parametrize(
    ("asked", "name", "words"),
    [
        (Export(sources=["nessuno"]), "a.nt", "catalogo"),
        (Export(), "a.doc", "--format"),
        (Export("static"), "a", "one source"),
        (Export("static", ["survey"], ["marc"]), "a", "oai_dc"),
        (Export("static", ["survey"], url="www.example.org/a.xml"), "a", "--url"),
        (Export("Turtle", url="http://example.org/a"), "a", "for --format static"),
        (Export(), "missing/a.nt", "folder"),
    ],
)
def test_export_explains_wrong_usage(snapshot, tmp_path, asked, name, words):
    with pytest.raises(UsageError, match=words):
        export(snapshot, asked, tmp_path / name)


def test_csv_is_text_to_a_spreadsheet(site, tmp_path):
    titles = {"=1+1": "'=1+1", "-2": "'-2", "@a": "'@a", "a;=1+1": "a; =1+1", 'Città, "a-b"': 'Città, "a-b"'}
    site.harvest(
        "s", [record(f"+{n}", ("dc:title", one), ("dc:date", "550 a.C.")) for n, one in enumerate(titles)]
    )
    export(site.snapshot(), Export(), tmp_path / "a.csv")
    with (tmp_path / "a.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["dc:title"] for row in rows] == list(titles.values())
    assert (rows[0]["provider_identifier"], rows[0]["year_from"]) == ("'+0", "-550")


def test_a_static_repository_is_valid_and_warns_past_the_guideline(snapshot, schemas, tmp_path, monkeypatch):
    asked, file = Export(sources=["survey"], url="https://journal.example/oai.xml"), tmp_path / "oai.xml"
    assert export(snapshot, asked, file).warnings == []
    schemas.static.assertValid(etree.parse(file))
    assert len(etree.parse(file).findall(".//{*}record")) == snapshot.manifest.records["survey"]
    for limit in ("MOST_RECORDS", "MOST_BYTES"):
        with monkeypatch.context() as patch:
            patch.setattr(static_repository, limit, 10)
            assert "guideline" in export(snapshot, asked, file).warnings[0]


def test_the_command(example_site, snapshot, tmp_path):
    printed = ordito("export", "survey", "--format", "n-triples", site=example_site).stdout
    graph = NamedNode(snapshot.iri("/graph/source/survey"))
    assert printed.count("\n") == len(list(snapshot.store.quads_for_pattern(None, None, None, graph)))
    done = ordito(
        "export", "survey", "-o", tmp_path / "a.xml", "--prefix", "rslp", "--json", site=example_site
    )
    assert json.loads(done.stdout)["records"] == snapshot.manifest.records["survey"]
    assert "cannot be written as rslp" in done.stderr
