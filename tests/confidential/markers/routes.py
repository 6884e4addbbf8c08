"""Asking every route of the application. One that takes a parameter in its path must be listed here."""

import json
from urllib.parse import quote

from fastapi.routing import iter_route_contexts

from tests.confidential.markers.searching import START, in_bytes, in_plain

_EVERYTHING = quote("SELECT * { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }")
_BY_WORD = quote(f'SELECT * {{ ?r text:query "{START}*" ; ?p ?o }}')
_FORMATS = ("oai_dc", "oai_qdc", "pico", "edm", "rslp")
_CONCEPT = "http://terms.example/olio"
_CANDIDATES = quote(json.dumps({"q": {"query": START}}))
_SKOSMOS = "/rest/v1/"
_HTML = {"Accept": "text/html"}

# By route, what is asked of it. <record> is the end of a record's path, and <source> a source's name.
REQUESTS = {
    "/doc/{name:path}": [
        "/doc/record/<record>",
        "/doc/record/<record>.jsonld",
        "/doc/record/<record>?_profile=edm",
        "/doc/record/<record>?_profile=schema",
        "/doc/source/<source>",
        "/doc/editorial/nota",
    ],
    "/id/{name:path}": ["/id/record/<record>"],
    "/resource": [f"/resource?uri={_CONCEPT}"],
    "/ns.{suffix}": ["/ns.ttl"],
    "/sparql": ["/sparql", f"/sparql?query={_EVERYTHING}", f"/sparql?query={_BY_WORD}", "/sparql?query=ASK"],
    "/sparql/complete": [f"/sparql/complete?q={START}", "/sparql/complete?q=&kind=property"],
    "/queries/{name}": ["/queries/attributions"],
    "/oai": [
        "/oai?verb=Identify",
        "/oai?verb=ListSets",
        "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&from=2000-01-01",
        *(f"/oai?verb=ListRecords&metadataPrefix={prefix}" for prefix in _FORMATS),
    ],
    "/gateway/{path:path}": ["/gateway/nowhere"],
    "/dumps/{name:path}": [
        "/dumps/all.nq.gz",
        "/dumps/source/<source>.nt.gz",
        "/dumps/records.parquet",
        "/dumps/none",
    ],
    "/feed/{span}": ["/feed/1-250", "/feed/1-50000"],
    "/sitemap-{name}.xml": ["/sitemap-0.xml"],
    "/reconcile/{vocab}": [f"/reconcile/terms?queries={_CANDIDATES}"],
    "/reconcile/{vocab}/": ["/reconcile/terms/"],
    "/reconcile/{vocab}/suggest/entity": [f"/reconcile/terms/suggest/entity?prefix={START}"],
    "/reconcile/{vocab}/suggest/type": ["/reconcile/terms/suggest/type"],
    "/reconcile/{vocab}/suggest/property": ["/reconcile/terms/suggest/property"],
    "/reconcile/{vocab}/preview": [f"/reconcile/terms/preview?id={_CONCEPT}"],
    "/reconcile/{vocab}/view": [f"/reconcile/terms/view?id={_CONCEPT}"],
    "/api/search": ["/api/search?size=100", f"/api/search?size=100&q={START}*"],
    "/api/suggest": [f"/api/suggest?q={START}"],
    "/search": [f"/search?q={START}*", "/search?page=x"],
    "/search/{facet}": ["/search/who", "/search/what"],
    "/related": ["/related?of=/id/record/<record>&by=dcterms:hasPart"],
    "/sources/{name}/{year}": ["/sources/<source>/1950"],
    "/pages/{name}": ["/pages/about"],
    "/media/{name}": ["/media/none.png"],
    "/export.{suffix}": ["/export.csv", "/export.bib", "/export.ris?record=/id/record/<record>"],
    "/static/{name}": ["/static/icon.svg"],
}
# The list of a visitor who saved every record while it was public.
_COOKIE = {"Cookie": "list=" + ".".join(map(str, range(1, 100)))}


def route_table(app):
    return {(route.path, "GET" in route.methods) for route in iter_route_contexts(app.routes)}


def answers(client, records, source):
    """Each route, address, status and the markers in the answer, apart from those in the question."""
    for route, takes_get in sorted(route_table(client.app)):
        for address in _addresses(route, records, source):
            assert "{" not in address, f"Add {route} to REQUESTS."
            for accept in _accepts(route):
                method = "GET" if takes_get else "POST"
                response = client.request(method, address, headers=accept | _COOKIE, follow_redirects=False)
                found = in_bytes(response.content) | in_plain(str(response.headers.raw).encode())
                yield route, address, response.status_code, found - in_plain(address.encode())


def _addresses(route, records, source):
    patterns = REQUESTS.get(route, [route])
    if route.startswith(_SKOSMOS):
        patterns = [route.replace("{vocid}", "terms") + f"?uri={_CONCEPT}&query={START}*&label=olio"]
    filled = (one.replace("<record>", record) for one in patterns for record in records)
    return dict.fromkeys(one.replace("<source>", source) for one in filled)


def _accepts(route):
    if route in ("/doc/{name:path}", "/resource", "/sparql"):
        return [_HTML, {"Accept": "*/*"}]
    return [{"Accept": "*/*"}]
