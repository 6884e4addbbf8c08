"""URIs, over real HTTP."""

import shutil
import subprocess
import threading

import pytest
import rdflib
import requests
from rdflib.compare import isomorphic
from rdflib.namespace import DC, DCTERMS, FOAF, RDFS, SKOS

from ordito.api.resources.routes import MOST_INCOMING
from ordito.ontology.keys import key_for
from ordito.sdk import pipeline
from ordito.store.snapshot.current import Snapshots
from tests.serving import free_port, serving
from tests.sites import SmallSite, record

AWKWARD = "oai:museo:città <1> & #2?/../%.ttl"
TITLE = "Ritratto <script>di</script> \"dama\" & 'levriere' \\ ]]> 𝄞"
SYNTAXES = {
    "text/turtle": "ttl",
    "application/ld+json": "jsonld",
    "application/rdf+xml": "rdf",
    "application/n-triples": "nt",
}
FRESCO = ('dc:subject xml:lang="it"', "affresco")
RECORDS = [
    record(
        AWKWARD,
        ('dc:title xml:lang="it"', TITLE),
        ("dc:creator", "Lotto, Lorenzo"),
        FRESCO,
        ("dc:date", "1530"),
    ),
    *(record(f"oai:museo:{n}", ("dc:title", f"Scena {n}"), FRESCO) for n in range(MOST_INCOMING + 5)),
]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    port = free_port()
    site = SmallSite(tmp_path_factory.mktemp("uris"), f"http://127.0.0.1:{port}")
    site.load("terms", [("fresco", "affresco", None)])
    site.harvest("museo", [*RECORDS, record("oai:museo:gone", ("dc:title", "Perduto"))])
    site.harvest("museo", RECORDS)
    site.thing = f"{site.base_url}/id/record/museo/{key_for(AWKWARD)}"
    site.document = site.thing.replace("/id/", "/doc/")
    with serving(site.path, port=port):
        yield site


def get(url, accept="text/turtle", method="GET", **headers):
    return requests.request(
        method, url, headers={"Accept": accept, **headers}, allow_redirects=False, timeout=30
    )


def test_a_thing_leads_to_its_document(site):
    response = get(site.thing)
    assert (response.status_code, response.headers["Location"]) == (303, site.document)
    assert get(site.thing + ".nt").headers["Location"] == site.document + ".nt"


def test_rdflib_reads_the_record_with_its_labels(site):
    graph, thing = rdflib.Graph().parse(site.thing), rdflib.URIRef(site.thing)
    assert graph.value(thing, DC.title) == rdflib.Literal(TITLE, lang="it")
    assert str(graph.value(graph.value(thing, DCTERMS.subject), SKOS.prefLabel)) == "affresco"
    assert str(graph.value(graph.value(thing, DCTERMS.creator), SKOS.prefLabel)) == "Lotto, Lorenzo"
    assert graph.value(rdflib.URIRef(site.document), FOAF.primaryTopic) == thing
    assert str(graph.value(rdflib.URIRef(site.document), DCTERMS.identifier)) == AWKWARD


@pytest.mark.parametrize(
    "route", ["document", "/id/source/museo", "/ns", "/resource?uri=http://terms.example/fresco"]
)
def test_the_four_syntaxes_give_one_graph(site, route):
    url = site.document if route == "document" else site.base_url + route.replace("/id/", "/doc/")
    graphs = []
    for media_type, suffix in SYNTAXES.items():
        response = get(url, media_type)
        assert response.headers["Content-Type"].startswith(media_type)
        assert "Accept" in response.headers["Vary"]
        assert response.headers["Content-Location"].endswith(suffix)
        assert get(response.headers["Content-Location"], "text/html").content == response.content
        graphs.append(rdflib.Graph().parse(data=response.content, format=media_type))
    assert len(graphs[0]) > 3
    assert all(isomorphic(graphs[0], other) for other in graphs[1:])


def test_a_browser_gets_a_page_in_which_text_stays_text(site):
    response = get(site.document, "text/html,application/xml;q=0.9,*/*;q=0.8")
    assert response.headers["Content-Type"] == "text/html; charset=utf-8"
    assert "Ritratto &lt;script&gt;di" in response.text
    assert "<script>di" not in response.text


def test_every_alternate_link_works(site):
    links = requests.utils.parse_header_links(get(site.document).headers["Link"])
    links = [link for link in links if link["rel"] == "alternate"]
    assert {link["type"] for link in links} == {"text/html", *SYNTAXES} - {"text/turtle"}
    assert all(get(link["url"], "*/*").headers["Content-Type"].startswith(link["type"]) for link in links)


def test_etag_head_and_cors(site):
    full, head = get(site.document), get(site.document, method="HEAD")
    assert (head.content, head.headers["Content-Length"]) == (b"", str(len(full.content)))
    assert (
        head.headers["ETag"]
        == full.headers["ETag"]
        != get(site.document, "application/rdf+xml").headers["ETag"]
    )
    cached = get(site.document, **{"If-None-Match": f'"other", W/{full.headers["ETag"]}'})
    assert (cached.status_code, cached.content, cached.headers["Vary"]) == (
        304,
        b"",
        "Accept, Accept-Profile",
    )
    preflight = get(site.document, method="OPTIONS", Origin="https://portal.example")
    assert {one.headers["Access-Control-Allow-Origin"] for one in (full, cached, preflight)} == {"*"}


@pytest.mark.parametrize(
    ("route", "status"),
    [
        (f"/id/record/museo/{key_for('oai:museo:gone')}", 410),
        (f"/doc/record/museo/{key_for('oai:museo:gone')}.ttl", 410),
        ("/id/record/museo/never", 404),
        ("/doc/record/museo/%3C%20%00%FF", 404),
        ("/id/", 404),
        ("/nowhere", 404),
        ("/ns.exe", 404),
        ("/resource?uri=http://terms.example/nothing", 404),
        ("/resource?uri=not%20an%20iri", 400),
        ("/resource", 400),
    ],
)
@pytest.mark.parametrize("accept", ["text/turtle", "text/html"])
def test_what_is_not_there(site, route, status, accept):
    assert get(site.base_url + route, accept).status_code == status


def test_an_impossible_format_is_refused_with_the_possible_ones(site):
    for url in (site.thing, site.document):
        response = get(url, "image/png")
        assert (response.status_code, "text/turtle" in response.text) == (406, True)


def test_a_long_list_of_incoming_links_says_where_the_rest_is(site):
    graph = rdflib.Graph().parse(site.base_url + "/resource?uri=http://terms.example/fresco")
    assert len(list(graph.subjects(None, rdflib.URIRef("http://terms.example/fresco")))) == MOST_INCOMING
    rest = rdflib.Graph().parse(str(next(graph.objects(None, RDFS.seeAlso))))
    assert len(list(rest.subjects(DCTERMS.subject))) == len(RECORDS)


@pytest.mark.skipif(not shutil.which("curl"), reason="curl is not installed")
def test_curl(site):
    assert (
        b"Lotto, Lorenzo"
        in subprocess.run(["curl", "-fsSL", site.thing], capture_output=True, check=True).stdout
    )


def test_a_harvest_shows_up_whole_with_no_restart(site):
    query = {"query": "SELECT (COUNT(?t) AS ?n) { GRAPH </graph/source/new> { ?r dc:title ?t } }"}

    def titles():
        return requests.get(
            site.base_url + "/sparql", query, headers={"Accept": "text/csv"}, timeout=30
        ).text.split()[1]

    records = [record(f"oai:new:{n}", ("dc:title", f"Nuovo {n}")) for n in range(1500)]
    harvest = threading.Thread(target=site.harvest, args=("new", records))
    seen = {titles()}
    harvest.start()
    while harvest.is_alive():
        seen.add(titles())
        harvest.join(0.05)
    assert titles() == "1500"
    assert seen <= {"0", "1500"}


def test_a_local_name_leads_to_the_authority_once_it_is_linked(site, tmp_path):
    site.harvest(
        "late", [record("oai:late:1", ("dc:title", "Rivolta"), ("dc:creator", "Cerquozzi, Michelangelo"))]
    )
    thing = rdflib.URIRef(f"{site.base_url}/id/record/late/{key_for('oai:late:1')}")
    local = str(rdflib.Graph().parse(thing).value(thing, DCTERMS.creator))
    assert local.startswith(site.base_url + "/id/agent/late/")
    ulan = tmp_path / "ulan.ttl"
    ulan.write_text(
        f"<http://vocab.getty.edu/ulan/500007713> a <{SKOS.Concept}> ; "
        f'<{SKOS.prefLabel}> "Cerquozzi, Michelangelo" .'
    )
    pipeline.load_vocabulary(site.folder, "ulan", [str(ulan)])
    response = get(local)
    assert response.status_code == 303
    assert response.headers["Location"].endswith("ulan%2F500007713")
    assert "Cerquozzi" in get(response.headers["Location"]).text


def test_a_copied_snapshot_is_a_replica(site, tmp_path):
    replica = shutil.copytree(Snapshots(site.path).current(), tmp_path / "replica")
    with serving(replica) as url:
        path = site.thing.removeprefix(site.base_url)
        assert requests.get(url + path, timeout=30).content == get(site.document).content
        assert requests.get(url + "/sparql", {"query": "ASK { ?s dc:title ?t }"}, timeout=30).json()[
            "boolean"
        ]
