"""/rest/v1/ on a real server that has only its snapshot, asked by skosmos-client and by another site."""

import json
import shutil

import pytest
import rdflib
import requests
from skosmos_client import SkosmosClient

from ordito.api.skosmos.hierarchy import MOST_LISTED
from ordito.ontology.namespaces import SKOS, ULAN
from ordito.sdk import Site
from ordito.store.site import SiteFolder
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.remote import skosmos
from tests.serving import serving
from tests.vocabularies.samples import CRAFTS, EX, HEADER, lines
from tests.vocabularies.test_mappings_and_years import ARTISTS

FILES = {
    "crafts": CRAFTS
    + """
        :glass a skos:Concept ; skos:prefLabel "glass"@en ; skos:broader :craft ; skos:related :pottery .
        :fired a skos:Collection ; skos:prefLabel "fired"@en ; skos:member :glass .
    """,
    "ulan": ARTISTS + 'ulan:500026846-agent schema:description "English painter" .',
    "iconclass": 'iconclass:25F a skos:Concept ; skos:prefLabel "animals"@en ; dc:subject "bestia"@it .',
    "wide": "<urn:wide:0> a skos:Concept ."
    + "".join(
        f'<urn:wide:{n}> skos:prefLabel "w{n}" ; skos:broader <urn:wide:0> .' for n in range(MOST_LISTED + 2)
    ),
}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    for name, turtle in FILES.items():
        (folder / f"{name}.ttl").write_text(HEADER + turtle, encoding="utf-8")
    site = Site(folder / "site")
    assert site.load_vocabularies({name: folder / f"{name}.ttl" for name in FILES}).failures == {}
    editions = shutil.move(SiteFolder(site.path).vocabularies, folder / "editions")
    for ledger in site.path.glob("ledger*"):
        ledger.unlink()
    with serving(site.path) as address:
        yield address + "/rest/v1/", editions


@pytest.fixture
def api(served):
    return served[0]


@pytest.fixture
def client(api):
    return SkosmosClient(api)


def names(entries):
    return [entry["uri"].removeprefix(EX) for entry in entries]


def test_a_vocabulary_as_a_whole(client):
    assert [vocabulary["id"] for vocabulary in client.vocabularies("en")] == list(FILES)
    about = client.get_vocabulary("crafts")
    assert (about["title"], about["languages"], names(about["conceptschemes"])) == (
        "Crafts",
        ["en", "it"],
        [""],
    )
    assert client.top_concepts("crafts", "it") == [
        {"uri": EX + "craft", "label": "mestieri", "topConceptOf": EX, "hasChildren": True}
    ]
    assert client.groups("crafts") == [{"uri": EX + "fired", "prefLabel": "fired", "hasMembers": True}]
    assert client.types("en")[0]["uri"] == client.types("en", "crafts")[0]["uri"] == SKOS + "Concept"
    with pytest.raises(ValueError, match="There are: crafts"):
        client.get_vocabulary("tgn")


def test_a_concept_and_its_neighbours(client):
    pottery, craft = (client.get_concept("crafts", EX + name) for name in ("pottery", "craft"))
    assert (pottery.label(), pottery.label("it")) == ("pottery", "ceramica")
    assert names(pottery.broader() + pottery.narrower() + pottery.related()) == ["craft", "maiolica", "glass"]
    assert pottery.broaderTransitive()[EX + "pottery"]["broader"] == [EX + "craft"]
    assert names(craft.narrowerTransitive().values()) == ["craft", "glass", "pottery", "maiolica"]
    assert len(craft.narrowerTransitive(limit=2)) == 2


@pytest.mark.parametrize(
    ("query", "options", "found"),
    [
        ("POTTERY", {}, ["pottery"]),
        ("pott", {}, []),
        ("faience e*", {}, ["maiolica"]),
        ("emaillee*", {}, []),
        ("*ica", {"unique": True}, ["maiolica", "pottery"]),
        ("*ÉMAIL*", {}, ["maiolica"]),
        ("ceram*", {"lang": "en"}, []),
        ("*ica", {"parent": EX + "pottery", "unique": True}, ["maiolica"]),
        ("*", {"group": EX + "fired", "vocabs": "crafts"}, ["glass"]),
        ("fired", {"type_": "skos:Collection"}, ["fired"]),
        ("*ica", {"unique": True, "offset": 1, "maxhits": 1}, ["pottery"]),
        ("turn*", {"vocabs": ["crafts", "ulan"]}, [ULAN + "500026846"]),
        ('" OR %', {}, []),
    ],
)
def test_search(client, query, options, found):
    assert names(client.search(query, **options)) == found


def test_lookup(client):
    (found,) = client.lookup("crafts", "Majolica")
    assert (found["prefLabel"], found["hiddenLabel"]) == ("maiolica", "majolica")
    with pytest.raises(ValueError, match="no concept with the label"):
        client.lookup("crafts", "ceramica", "en")


@pytest.mark.parametrize("route", ["data", "crafts/data"])
def test_a_concept_as_rdf(api, route):
    # As the client's data() asks. That method then parses the answer as Turtle, whatever the server.
    response = requests.get(api + route, {"uri": EX + "pottery", "format": "application/rdf+xml"})
    graph = rdflib.Graph().parse(data=response.content, format="xml")
    assert graph.value(rdflib.URIRef(EX + "pottery"), rdflib.SKOS.narrower) == rdflib.URIRef(EX + "maiolica")
    assert rdflib.Literal("ceramica", "it") in graph.objects()


def test_answers_have_what_skosmos_specifies(api, data):
    specification = json.loads((data / "vocabularies/skosmos/swagger.json").read_bytes())

    def check(value, schema):
        if "$ref" in schema:
            schema = specification["definitions"][schema["$ref"].rpartition("/")[2]]
        assert set(schema.get("required", ())) <= set(value if isinstance(value, dict) else ())
        for key, part in schema.get("properties", {}).items():
            if key in value:
                check(value[key], part)
        for item in value if "items" in schema else ():
            check(item, schema["items"])

    asked = {"uri": EX + "pottery", "query": "pot*", "label": "pottery"}
    for route in (
        "",
        "topConcepts",
        "groups",
        "search",
        "lookup",
        "label",
        "narrower",
        "vocabularyStatistics",
    ):
        schema = specification["paths"]["/{vocid}/" + route]["get"]["responses"]["200"]["schema"]
        check(requests.get(f"{api}crafts/{route}", asked).json(), schema)


@pytest.mark.parametrize(
    ("route", "status", "cause"),
    [
        ("wide/narrower?uri=urn:wide:0", 400, "/rest/v1/wide/data"),
        ("search?query=a&maxhits=1001", 400, "maxhits"),
        ("search?query=" + "a" * 501, 400, "query"),
        ("crafts/broader?uri=not an IRI", 404, "no concept"),
        ("crafts/data?format=text/csv", 406, "text/turtle"),
    ],
    ids=["children", "hits", "query", "concept", "format"],
)
def test_refusals(api, route, status, cause):
    response = requests.get(api + route)
    assert response.status_code == status
    assert cause in response.text


@pytest.mark.parametrize(
    ("name", "by_dump"), [("crafts", True), ("ulan", True), ("iconclass", True), ("crafts", False)]
)
def test_one_site_loads_from_another_and_gets_the_same_concepts(
    served, librarian, monkeypatch, name, by_dump
):
    api, editions = served
    if not by_dump:
        monkeypatch.setattr(skosmos, "_DUMP_FORMATS", ())
    copy = Vocabularies([librarian.install(name, api + name).path])
    original = Vocabularies(list(editions.glob(f"{name}-*")))
    assert list(copy.concepts(name)) == list(original.concepts(name))
    assert sorted(lines(copy, name)) == sorted(lines(original, name))
    labels = "SELECT * FROM labels"
    assert list(copy.edition(name).db.execute(labels)) == list(original.edition(name).db.execute(labels))
    assert librarian.heard.warnings == []
