"""Content Negotiation by Profile, read with rdflib."""

import pytest
import rdflib
import requests
from rdflib.compare import isomorphic
from rdflib.namespace import DCTERMS, RDF, SDO

from ordito.ontology.keys import key_for
from tests.provider.oai import served
from tests.serving import free_port
from tests.sites import SmallSite, record

EDM = rdflib.Namespace("http://www.europeana.eu/schemas/edm/")
OWN = "https://w3id.org/ordito"
SYNTAXES = ("text/turtle", "application/ld+json", "application/rdf+xml", "application/n-triples")
TITLE = 'Ritratto <script>di</script> "dama"'
PAGE = "http://museum.example/1"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    port = free_port()
    site = SmallSite(tmp_path_factory.mktemp("profiles"), f"http://127.0.0.1:{port}")
    fields = [
        ("dc:title", TITLE),
        ("dc:subject", "x"),
        ("dc:creator", "Lotto, Lorenzo"),
        ("dc:identifier", PAGE),
    ]
    site.harvest("s", [record("full", *fields), record("bare", ("dc:title", "Nudo"))])
    site.folder.set_source("s", edm={"rights": "http://rightsstatements.org/vocab/InC/1.0/", "type": "IMAGE"})
    site.publish()
    site.full, site.bare = (f"{site.base_url}/id/record/s/{key_for(name)}" for name in ("full", "bare"))
    with served(site.path, port):
        yield site


def get(url, profile=None, accept="*/*", follow=True, **headers):
    headers = {"Accept": accept, "Accept-Profile": profile, **headers}
    return requests.get(url, headers=headers, allow_redirects=follow, timeout=60)


def links(response, relation):
    found = requests.utils.parse_header_links(response.headers["Link"])
    return [link for link in found if link["rel"] == relation]


def profile_of(response):
    (link,) = links(response, "profile")
    assert response.headers["Content-Profile"] == f"<{link['url']}>"
    assert "Accept-Profile" in response.headers["Vary"]
    return link["url"]


def graph_of(response):
    return rdflib.Graph().parse(data=response.content, format=response.headers["Content-Type"].split(";")[0])


@pytest.mark.parametrize("token", ["edm", "schema"])
def test_every_syntax_gives_the_same_graph_in_the_profile(site, token):
    first, *others = (graph_of(get(f"{site.full}?_profile={token}", accept=one)) for one in SYNTAXES)
    assert all(isomorphic(first, other) for other in others)
    thing = rdflib.URIRef(site.full)
    if token == "edm":
        assert first.value(thing, RDF.type) == EDM.ProvidedCHO
        assert str(first.value(first.value(None, EDM.aggregatedCHO, thing), EDM.isShownAt)) == PAGE
    else:
        assert str(first.value(thing, SDO.name)) == TITLE
        assert first.value(thing, SDO.url) == rdflib.URIRef(PAGE)
        assert str(first.value(first.value(thing, SDO.creator), SDO.name)) == "Lotto, Lorenzo"


@pytest.mark.parametrize(
    ("header", "query", "chosen"),
    [
        (None, "", OWN),
        (f"<{EDM}>", "", EDM),
        ("<http://schema.org>", "", SDO),
        (f"<{EDM}>;q=0.5, <{SDO}>;q=0.9", "", SDO),
        (f"<urn:a,b>, <{EDM}>, <{SDO}>", "", EDM),
        (f"<{EDM}>;q=0", "", OWN),
        ("<urn:unknown>", "", OWN),
        (f"<{EDM}>", "?_profile=schema", SDO),
        (None, f"?_profile=other,<{EDM}>", EDM),
    ],
)
def test_the_choice_survives_the_redirect(site, header, query, chosen):
    redirect = get(site.full + query, header, follow=False)
    assert (redirect.status_code, profile_of(redirect)) == (303, str(chosen))
    assert profile_of(get(redirect.headers["Location"])) == str(chosen)
    assert profile_of(get(site.full.replace("/id/", "/doc/") + query, header)) == str(chosen)


def test_links_and_the_list_name_only_what_the_record_has(site):
    for thing, tokens in ((site.full, {"ordito", "edm", "schema"}), (site.bare, {"ordito", "schema"})):
        response = get(thing, f"<{OWN}>", "text/html")
        assert {link["token"] for link in links(response, "type")} == tokens
        for link in links(response, "alternate") + links(response, "canonical"):
            found = get(link["url"])
            assert profile_of(found) == link.get("formats", OWN)
            assert found.headers["Content-Type"].startswith(link["type"])
        listed = list(graph_of(get(thing + "?_profile=alt")).subject_objects(DCTERMS.conformsTo))
        assert len({profile for _, profile in listed}) == len(tokens)
        assert all(profile_of(get(address)) == str(profile) for address, profile in listed)
    assert {link["token"] for link in links(get(site.full), "type")} == {"ordito", "edm", "schema"}
    assert get(site.bare + "?_profile=marc").status_code == 406
    assert profile_of(get(site.bare + "?_profile=edm")) == OWN
    assert profile_of(get(site.bare, f"<{EDM}>")) == OWN


def test_the_profile_counts_before_the_format(site):
    assert get(site.full, f"<{EDM}>", "text/html").headers["Content-Type"] == "application/rdf+xml"
    named = get(site.full + "?_profile=edm&_mediatype=application/ld+json", accept="text/turtle")
    assert (named.headers["Content-Type"], profile_of(named)) == ("application/ld+json", str(EDM))


def test_a_tag_holds_for_one_profile(site):
    document = site.full.replace("/id/", "/doc/") + ".ttl"
    tag = {"If-None-Match": get(document, f"<{EDM}>").headers["ETag"]}
    statuses = [get(document, profile, **tag).status_code for profile in (f"<{EDM}>", f"<{SDO}>", None)]
    assert statuses == [304, 200, 200]
