"""The W3C's protocol tests, over HTTP, as their manifest describes them."""

import rdflib
import requests
from pyoxigraph import (
    NamedNode,
    QueryBoolean,
    QueryResultsFormat,
    RdfFormat,
    Store,
    parse,
    parse_query_results,
)
from rdflib import RDFS, Namespace

from ordito.store.snapshot.reading import GRAPH
from tests.serving import serving
from tests.sites import SmallSite

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = Namespace("http://www.w3.org/2011/http#")
CNT = Namespace("http://www.w3.org/2011/content#")
UT = Namespace("http://www.w3.org/2009/sparql/tests/test-update#")


def site_with_graphs(folder, manifest):
    site = SmallSite(folder)
    snapshot = site.snapshot()
    store = Store(str(snapshot.folder / GRAPH))
    for name, file in {(manifest.value(node, RDFS.label), file) for node, file in manifest[: UT.graph :]}:
        lines = rdflib.Graph().parse(file).serialize(format="nt", encoding="utf-8")
        store.load(lines, RdfFormat.N_TRIPLES, to_graph=NamedNode(str(name)))
        snapshot.statistics.count(str(name), lines, 1)
    store.flush()
    snapshot.manifest.write(snapshot.folder)
    return site.path


def send(url, manifest, request):
    headers = {
        str(manifest.value(header, HT.fieldName)): str(manifest.value(header, HT.fieldValue))
        for header in manifest.items(manifest.value(request, HT.headers) or rdflib.RDF.nil)
    }
    body = manifest.value(request, HT.body)
    content = body and manifest.value(body, CNT.chars).encode(manifest.value(body, CNT.characterEncoding))
    path = manifest.value(request, HT.absolutePath).replace("/sparql/", "/sparql", 1)
    method = str(manifest.value(request, HT.methodName))
    return requests.request(method, url + path, data=content, headers=headers, timeout=60)


def check(response, manifest, expected):
    statuses = [
        status.rpartition("StatusCode")[2] for status in manifest.objects(expected, MF.expectedStatus)
    ]
    assert f"{response.status_code // 100}xx" in statuses
    kind, media_type = manifest.value(expected, MF.expectedFormat), response.headers["Content-Type"]
    if str(kind) == "RDF":
        list(parse(response.content, RdfFormat.from_media_type(media_type)))
    elif kind:
        results = parse_query_results(response.content, QueryResultsFormat.from_media_type(media_type))
        assert isinstance(results, QueryBoolean) == (str(kind) == "boolean")
        if (truth := manifest.value(expected, MF.expectedBoolean)) is not None:
            assert bool(results) == truth.value


def test_the_query_tests_pass_and_every_update_is_refused(data, tmp_path, subtests):
    manifest = rdflib.Graph().parse(data / "w3c/sparql11/protocol/manifest.ttl")
    (entries,) = manifest.objects(None, MF.entries)
    queries = 0
    with serving(site_with_graphs(tmp_path, manifest)) as url:
        for entry in manifest.items(entries):
            steps = list(manifest.items(manifest.value(manifest.value(entry, MF.action), HT.requests)))
            with subtests.test(entry.fragment):
                if "update" in entry.fragment:
                    assert 400 <= send(url, manifest, steps[0]).status_code < 500
                    continue
                queries += 1
                for request in steps:
                    check(send(url, manifest, request), manifest, manifest.value(request, HT.resp))
    assert queries == 20
