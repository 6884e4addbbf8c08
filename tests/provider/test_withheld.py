"""A withheld value is planted, and looked for wherever the site speaks."""

import gzip
import re
from urllib.parse import quote

from fastapi.routing import iter_route_contexts

from ordito.exports.export import NAMES, Export, export
from ordito.exports.metadata import FORMATS
from ordito.ontology.keys import key_for
from tests.confidential.markers.searching import parquet_as_text
from tests.provider.oai import served
from tests.sites import SmallSite, indexed, record

# Requests hold only the stem, since pages repeat what they were asked.
STEM = "zqx"
PLANTED = {f"{STEM}{case}" for case in ("field", "name", "place", "record", "embargo")}
RULES = {
    "fields": ["dc:description", "dc:contributor", "dcterms:spatial"],
    "records": {"dcterms:accessRights": ["closed"]},
    "embargo_field": "dcterms:available",
}
EDM = {"rights": "http://rightsstatements.org/vocab/CNE/1.0/", "type": "IMAGE", "own_page": True}
USUAL = (
    ("dc:subject", "gatti"),
    ("dc:date", "1950"),
    ("dc:type", "https://w3id.org/ordito#DigitalCollection"),
)
RECORDS = [
    record(
        "open",
        ("dc:title", "Aperto"),
        ("dc:description", "zqxfield"),
        ("dc:contributor", "Zqxname, Anna"),
        ("dcterms:spatial", "Zqxplace"),
        ("dcterms:hasPart", "closed"),
        *USUAL,
    ),
    record("closed", ("dc:title", "zqxrecord"), ("dcterms:accessRights", "closed"), *USUAL),
    record("later", ("dc:title", "zqxembargo"), ("dcterms:available", "2999-01-01"), *USUAL),
]
PATHS = [f"record/s/{key_for(name)}" for name in ("open", "closed", "later")]
THINGS = [*PATHS, "source/s", f"agent/s/{key_for('Zqxname, Anna')}", f"place/s/{key_for('Zqxplace')}"]
SUFFIXES = ("html", "ttl", "jsonld", "rdf", "nt")
CATS = quote("http://terms.example/cats", safe="")
EVERYTHING = quote("SELECT * { ?s ?p ?o }")
# What to put in each route's blanks. A new route with blanks fails the test until it is here.
BLANKS = {
    "/doc/{name:path}": [f"{thing}.{suffix}" for thing in THINGS for suffix in SUFFIXES],
    "/id/{name:path}": PATHS,
    "/ns.{suffix}": ["nt"],
    "/queries/{name}": ["unlinked-names", "oldest-things"],
    "/gateway/{path:path}": ["journal.example/oai.xml"],
    "/dumps/{name:path}": [
        f"{g}.{f}.gz" for g in ("all", "source/s", "shared", "vocab/terms") for f in ("nq", "nt")
    ]
    + ["all.parquet", "records.parquet"],
    "/feed/{span}": ["1-250", "1-50000"],
    "/sitemap-{name}.xml": ["0", "home"],
    "/search/{facet}": ["who", "what", "where", "provider"],
    "/sources/{name}/{year}": [("s", "1950")],
    "/pages/{name}": ["about"],
    "/media/{name}": ["a.png"],
    "/static/{name}": ["portal.js"],
    "/export.{suffix}": ["csv", "ris", "bib", "json"],
    "/reconcile/{vocab}": ["terms"],
    "/sparql/editor/{name}": ["yasgui.min.js"],
}
QUERIES = {
    "/oai": [
        "verb=Identify",
        "verb=ListSets",
        "verb=ListIdentifiers&metadataPrefix=oai_dc",
        *(f"verb=ListRecords&metadataPrefix={prefix}&from=2000-01-01" for prefix in FORMATS),
        *(
            f"verb=GetRecord&metadataPrefix={prefix}&identifier=oai:localhost.localdomain:{path[7:]}"
            for prefix in FORMATS
            for path in PATHS
        ),
    ],
    "/sparql": [f"query={EVERYTHING}"],
    "/resource": [f"uri={CATS}&format={suffix}" for suffix in SUFFIXES],
    "/related": [f"of=/id/{path}&by=dcterms:hasPart" for path in PATHS],
}
ANY_ROUTE = ["", f"q={STEM}&prefix={STEM}&id={CATS}", f"q={STEM}*", "q=gatti"]


def addresses(app):
    for route in iter_route_contexts(app.routes):
        template = route.path
        fillings = [()]
        if "{" in template:
            family = "/reconcile/{vocab}" if template.startswith("/reconcile/{vocab}") else template
            if template.startswith("/rest/v1/{vocid}"):
                family = "/reconcile/{vocab}"
            fillings = [(one,) if isinstance(one, str) else one for one in BLANKS[family]]
        for filling in fillings:
            path = re.sub(r"\{.*?\}", "{}", template).format(*filling)
            is_file = template.startswith(("/doc/", "/id/", "/dumps/", "/feed"))
            for query in QUERIES.get(template.rstrip("/"), [""] if is_file else ANY_ROUTE):
                yield template, "GET" if "GET" in route.methods else "POST", f"{path}?{query}"


def planted_in(content):
    content = parquet_as_text(content)
    text = (gzip.decompress(content) if content.startswith(b"\x1f\x8b") else content).lower()
    return {word for word in PLANTED if word.encode() in text}


def sightings(site, client, folder):
    """The planted words that each route, export and file shows."""
    seen = {}

    def look(where, content, asked=""):
        if words := planted_in(content) - planted_in(asked.encode()):
            seen.setdefault(where, set()).update(words)

    for template, method, address in addresses(client.app):
        response = client.session.request(method, client.url + address, allow_redirects=False, timeout=120)
        assert response.status_code < 500, address
        look(template, response.content, address)
        look(template, str(response.headers).encode(), address)
        if template.startswith("/doc/") and planted_in(address.encode()) and response.ok:
            seen.setdefault("a local node", set()).update(planted_in(response.content))
    snapshot = site.snapshot()
    for name in NAMES:
        export(snapshot, Export(name, prefixes=list(FORMATS) if name == "static" else []), folder / "export")
        look(f"export {name}", (folder / "export").read_bytes())
    # The files are compressed in places, so they are also read through their libraries.
    look("index", repr(indexed(site.path)).encode())
    look("store", repr(site.graph()).encode())
    for file in site.folder.snapshots.rglob("*"):
        if file.is_file() and file.suffix != ".lock":
            look("files", file.read_bytes())
    return seen


def test_a_withheld_value_is_nowhere(tmp_path):
    site = SmallSite(tmp_path)
    site.load("terms", [("cats", "gatti", None)])
    site.folder.set_source("s", location="s.xml", edm=EDM, withhold=RULES)
    site.harvest("s", RECORDS)
    with served(site.path, lifespan="on") as client:
        # A visitor who has saved all three records.
        client.session.cookies["list"] = "1.2.3"
        assert sightings(site, client, tmp_path) == {}

        site.folder.set_source("s", withhold=None)
        site.publish()
        public = sightings(site, client, tmp_path)
        everywhere = ("/oai", "/sparql", "/dumps/{name:path}", "/doc/{name:path}", "index", "store")
        for where in (*everywhere, *(f"export {name}" for name in NAMES)):
            assert public[where] == PLANTED, where
        assert public.keys() >= {
            "/search",
            "/api/search",
            "/rss.xml",
            "/list",
            "/export.{suffix}",
            "files",
            "a local node",
        }

        site.folder.set_source("s", withhold=RULES)
        site.publish()
        assert sightings(site, client, tmp_path) == {}
