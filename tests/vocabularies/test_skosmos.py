import json
import socket
from urllib.parse import parse_qs, urlsplit

import pytest
from pyoxigraph import NamedNode, RdfFormat, parse, serialize

from ordito.base.errors import InputError
from ordito.vocabularies.editions import Vocabularies
from tests.vocabularies.samples import CRAFTS, EX, build, written

LOOSE = ':loose a skos:Concept ; skos:prefLabel "loose"@en .'
WHOLE = CRAFTS + LOOSE
FOREIGN = 'aat:300010666 a skos:Concept ; skos:prefLabel "pottery"@en .'


class SkosmosServer:
    def __init__(self, *, dump=False, index=True, flaky=False):
        self.dump, self.flaky, self.requests = dump, flaky, []
        self.routes = {
            "vocabularies": {"vocabularies": [{"uri": "cr", "id": "cr", "title": "Crafts"}]},
            "cr/": {"id": "cr", "title": "Crafts", "defaultLanguage": "en", "conceptschemes": [{"uri": EX}]},
            "cr/topConcepts": {"topconcepts": [{"uri": EX + "craft", "hasChildren": True}]},
            "cr/groups": {"groups": []},
            "cr/vocabularyStatistics": {"concepts": {"count": 4}},
        }
        if index:
            self.routes["cr/index/"] = {"indexLetters": ["L"]}
            self.routes["cr/index/L"] = {"indexConcepts": [{"uri": EX + "loose"}]}

    def __call__(self, request):
        url = urlsplit(request.path)
        route, query = url.path.removeprefix("/rest/v1/"), parse_qs(url.query)
        self.requests.append((route, query))
        if self.flaky and len(self.requests) % 2:
            return 502, {}, b""
        if route in self.routes:
            return 200, {}, json.dumps(self.routes[route]).encode()
        if route == "cr/data" and "uri" in query:
            return 200, {}, self.describe(NamedNode(query["uri"][0]))
        if route == "cr/data" and self.dump:
            return 302, {"Location": "/dump.ttl"}, b""
        return (200, {}, written(WHOLE)) if route == "/dump.ttl" else (404, {}, b"404 Not Found")

    def describe(self, node):
        """Its statements, those that point to it, and the types and labels of what it points to."""
        quads = list(parse(written(WHOLE + FOREIGN), RdfFormat.TURTLE))
        own = [quad for quad in quads if node in (quad.subject, quad.object)]
        near = {quad.object for quad in own}
        names = [q for q in quads if q.subject in near and q.predicate.value.endswith(("#type", "prefLabel"))]
        return serialize(own + names, format=RdfFormat.TURTLE)


@pytest.mark.parametrize("path", ["/rest/v1/cr", "/rest/v1/cr/?lang=en", "/rest/v1/"])
@pytest.mark.parametrize("options", [{"dump": True}, {}, {"flaky": True}])
def test_a_server_gives_the_same_edition_as_the_file(librarian, serve, tmp_path, path, options):
    server = SkosmosServer(**options)
    edition = librarian.install("crafts", serve(server) + path)
    assert edition.path.name == build(tmp_path, "crafts", WHOLE).name
    assert any("uri" in query for _, query in server.requests) != server.dump


def test_concepts_that_cannot_be_reached_are_reported(librarian, serve):
    assert librarian.install("crafts", serve(SkosmosServer(index=False)) + "/rest/v1/cr").concept_count == 3
    assert "counts 4 concepts, but its API leads to only 3" in librarian.heard.warnings[0]


def test_an_unknown_id_lists_the_servers_own(librarian, serve):
    with pytest.raises(InputError, match=r"no vocabulary 'arts'.*: cr\."):
        librarian.install("crafts", serve(SkosmosServer()) + "/rest/v1/arts")


@pytest.mark.parametrize("body", [b"<html>", b"[]"])
def test_something_else_at_the_address(librarian, serve, body):
    with pytest.raises(InputError, match="does not answer as Skosmos"):
        librarian.install("crafts", serve(lambda _: (200, {}, body)) + "/rest/v1/cr")


def test_every_request_is_in_the_api_specification(librarian, serve, data):
    paths = json.loads((data / "vocabularies/skosmos/swagger.json").read_bytes())["paths"]
    server = SkosmosServer()
    librarian.install("crafts", serve(server) + "/rest/v1/")
    assert len({route for route, _ in server.requests}) == 8
    for route, query in server.requests:
        operation = paths["/" + route.replace("cr/", "{vocid}/").replace("/L", "/{letter}")]["get"]
        assert set(query) <= {parameter["name"] for parameter in operation["parameters"]}


def test_recorded_responses(librarian, serve, data):
    folder = data / "vocabularies/skosmos"
    concept = "https://www.w3id.org/archlink/terms/conservationthesaurus/C3A182"

    def answer(request):
        if request.path.endswith("/agrovoc/"):
            return 200, {}, (folder / "agrovoc-artefact.json").read_bytes()
        if "topConcepts" in request.path:
            return 200, {}, json.dumps({"topconcepts": [{"uri": concept}]}).encode()
        if "C3A182" in request.path:
            return 200, {}, (folder / "concept-data.json").read_bytes()
        return 404, {}, b""

    edition = librarian.install("agrovoc", serve(answer) + "/rest/v1/agrovoc")
    found = Vocabularies([edition.path]).concept(concept)
    assert edition.title == "AGROVOC Multilingual Thesaurus"
    assert found.labels == {"de": "Nachbildung für wissenschaftliche Zwecke"}
    assert found.variants == (("Kopieren", "de"), ("Nachbilden", "de"))


def redirecting(server, locations):
    """As Skosmos does, it redirects for the formats that it has a dump in, and refuses the others."""

    def answer(request):
        url = urlsplit(request.path)
        query = parse_qs(url.query)
        if url.path.endswith("/data") and "uri" not in query:
            location = locations.get(query["format"][0])
            return (302, {"Location": location}, b"") if location else (406, {}, b"")
        files = {"/page": b"<html>Downloads", "/note": b"Moved.", "/xml": written(WHOLE, RdfFormat.RDF_XML)}
        return (200, {}, files[url.path]) if url.path in files else server(request)

    return answer


@pytest.mark.parametrize("location", ["/page", "/note", "dead"])
def test_a_dump_that_leads_nowhere_means_a_crawl(librarian, serve, tmp_path, location):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        if location == "dead":
            location = f"http://127.0.0.1:{deaf.getsockname()[1]}/dump.ttl"
        address = serve(redirecting(SkosmosServer(), {"text/turtle": location}))
        edition = librarian.install("crafts", address + "/rest/v1/cr")
    assert edition.path.name == build(tmp_path, "crafts", WHOLE).name
    assert "no usable dump" in librarian.heard.warnings[-1]


def test_a_dump_in_rdf_xml_alone_is_used(librarian, serve):
    server = SkosmosServer()
    address = serve(redirecting(server, {"application/rdf+xml": "/xml"}))
    assert librarian.install("crafts", address + "/rest/v1/cr").concept_count == 4
    assert not any("uri" in query for _, query in server.requests)
