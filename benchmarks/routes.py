"""Fuzzes the routes of the example site, on loopback. Needs `pip install schemathesis`.

    python -m benchmarks.routes [EXAMPLES]

No answer may be a 5xx, and JSON must follow its schema. OpenAPI leaves out the pages and the standard
protocols, so they are added here, with valid values beside random text to get past the first check.
"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import requests

from ordito.ontology.keys import key_for
from ordito.sdk.pipeline import build_example
from ordito.store.site import SiteFolder
from tests.serving import free_port, serving

_KEY = key_for("oai:example.org:vocazione-di-san-matteo")
_YEARS = {"from": ["1500", "-550"], "to": ["1600"]}
_SEARCH = _YEARS | {
    "q": ["madonna", '"ultima cena"', "cara* OR (roma NON"],
    "who": ["ulan:500115312"],
    "where": ["/id/geo/it"],
    "kind": ["place"],
    "sort": ["oldest"],
    "page": ["2"],
    "lang": ["it"],
}
# Route to its parameters, each with some valid values.
_MORE = {
    "/search": _SEARCH,
    "/search/advanced": _SEARCH,
    "/search/{facet}": _SEARCH | {"facet": ["who", "where"], "level": ["region"]},
    "/who": {"name": ["cara"], "page": ["2"]},
    "/related": {"of": ["/id/record/catalogo/" + _KEY], "by": ["dcterms:isReferencedBy"], "page": ["1"]},
    "/sources/{name}/{year}": {"name": ["catalogo"], "year": ["1599", "undated"], "page": ["1"]},
    "/editorial": {"kind": ["news"], "page": ["1"]},
    "/pages/{name}": {"name": ["about"]},
    "/media/{name}": {"name": ["logo.svg"]},
    "/static/{name}": {"name": ["portal.css"], "v": ["1"]},
    "/export.{suffix}": {"suffix": ["csv", "bib", "ris"], "record": ["1"]},
    "/rss.xml": {"source": ["catalogo"]},
    "/feed/{span}": {"span": ["1-250", "1-50000"]},
    "/dumps/{name}": {"name": ["shared.nq.gz"]},
    "/sitemap-{name}.xml": {"name": ["0", "home"]},
    "/reconcile/ulan/preview": {"id": ["500115312"]},
    "/reconcile/iconclass/view": {"id": ["73D24", "11H(ROCH)"]},
    "/id/record/catalogo/{key}": {"key": [_KEY]},
    "/doc/record/catalogo/{key}": {"key": [_KEY], "page": ["2"]},
    "/doc/{kind}/{key}": {"kind": ["geo", "source"], "key": ["it", "catalogo"], "page": ["2"]},
    "/resource": {"uri": ["http://vocab.getty.edu/ulan/500115312"], "format": ["ttl", "rdf", "html"]},
    "/sparql": {
        "query": ["ASK {}", "SELECT * { ?s ?p ?o } LIMIT 3", "DESCRIBE ulan:500115312"],
        "format": ["csv", "rdf"],
        "default-graph-uri": ["urn:x"],
        "named-graph-uri": ["urn:x"],
        "download": ["1"],
    },
    "/queries/{name}": _YEARS | {"name": ["made-between"], "format": ["csv"]},
    "/queries/works-of-an-artist": {"artist": ["ulan:500115312"]},
    "/oai": {
        "verb": ["ListRecords", "ListIdentifiers", "GetRecord", "ListSets", "ListMetadataFormats"],
        "metadataPrefix": ["oai_dc", "pico", "edm"],
        "set": ["source:catalogo"],
        "from": ["2020-01-01"],
        "until": ["2100-01-01"],
        "identifier": ["oai:x"],
        "resumptionToken": ["x"],
    },
}
_TEXT = {"anyOf": [{"enum": ["Merisi Michelangelo", "olio su tela", "11H(ROCH)"]}, {"type": "string"}]}
_PROPERTY = {"pid": {"enum": ["dates", "born", "died", "made", "lang", "id"]}, "v": {}}
_QUERY = {
    "query": _TEXT,
    "limit": {"type": "integer"},
    "type": {"enum": ["agent", "subject", "material"]},
    "properties": {
        "type": "array",
        "items": {"type": "object", "properties": _PROPERTY, "required": [*_PROPERTY]},
    },
}
_BATCH = {
    "type": "object",
    "additionalProperties": {"type": "object", "properties": _QUERY, "required": ["query"]},
}


def _parameter(route: str, name: str, valid: list[str]) -> dict:
    in_path = "{" + name + "}" in route
    schema = {"anyOf": [{"enum": valid}, {"type": "string"}, {"type": "integer"}]}
    return {"name": name, "in": "path" if in_path else "query", "required": in_path, "schema": schema}


def widened(description: dict) -> dict:
    for route, item in description["paths"].items():
        for operation in item.values():
            operation["parameters"] = [
                _parameter(route, "vocab", ["ulan", "aat", "iconclass"]) if one["name"] == "vocab" else one
                for one in operation.get("parameters", [])
            ]
    added = {route: [_parameter(route, *one) for one in given.items()] for route, given in _MORE.items()}
    batch = {
        "name": "queries",
        "in": "query",
        "required": True,
        "content": {"application/json": {"schema": _BATCH}},
    }
    added |= {f"/reconcile/{name}": [batch] for name in ("ulan", "aat", "iconclass")}
    for route, listed in added.items():
        description["paths"][route] = {
            "get": {"parameters": listed, "responses": {"200": {"description": ""}}}
        }
    return description


def main(examples: str = "200") -> int:
    with tempfile.TemporaryDirectory() as folder:
        site, file, port = SiteFolder(Path(folder, "site")), Path(folder, "openapi.json"), free_port()
        build_example(site, f"http://127.0.0.1:{port}")
        with serving(site.path, port=port) as url:
            file.write_text(json.dumps(widened(requests.get(url + "/openapi.json", timeout=60).json())))
            command = [sys.executable, "-m", "schemathesis.cli", "run", file, "--url", url, "--seed", "1"]
            command += ["--max-examples", examples, "--max-redirects", "0", "--phases", "coverage,fuzzing"]
            command += ["--checks", "not_a_server_error,response_schema_conformance"]
            return subprocess.run(command, cwd=folder, check=False).returncode


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
