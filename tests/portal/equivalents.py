"""The SPARQL that says the same as a search by facets. The patterns are those of docs/graph.md."""

from ordito.ontology.namespaces import expand

_NAMES = (
    "dcterms:creator|dcterms:contributor|dcterms:publisher"
    "|pico:commissioner|ordito:attributedTo|ordito:associatedArtist"
)
PATTERNS = {
    "who": f"?record {_NAMES} ?value",
    "what": "?record (dcterms:subject|dcterms:type|dcterms:medium)/skos:broader* ?value "
    "FILTER NOT EXISTS { ?record a ?value }",
    "where": "?record dcterms:spatial/skos:broader* ?value",
    "types": "?record a ordito:Resource, ?value FILTER(?value != ordito:Resource)",
    "languages": "?record dcterms:language ?value",
    "themes": "?record ordito:theme ?value",
    "provider": "[] foaf:primaryTopic ?record ; void:inDataset ?value",
}
_YEARS = "OPTIONAL { ?record ordito:yearFrom ?from } OPTIONAL { ?record ordito:yearTo ?to }"


def selected(parameters, base_url):
    """A pattern that binds ?record once for each record found."""
    parts = ["?record a ordito:Resource ."]
    for name, value in parameters:
        if name in PATTERNS:
            iri = f"{base_url}/id/source/{value}" if name == "provider" else expand(value)
            parts.insert(0, "{ " + PATTERNS[name].replace("?value", f"<{iri}>") + " }")
        elif name == "image":
            parts.append("?record foaf:depiction [] .")
    given = dict(parameters)
    tests = {"from": "COALESCE(?to, ?from) >=", "to": "COALESCE(?from, ?to) <="}
    if years := [f"FILTER({test} {given[name]})" for name, test in tests.items() if name in given]:
        parts += (_YEARS, *years)
    return f"{{ SELECT DISTINCT ?record {{ {' '.join(parts)} }} }}"


def total(parameters, base_url):
    return f"SELECT (COUNT(*) AS ?n) {{ {selected(parameters, base_url)} }}"


def counts(facet, parameters, base_url, limit):
    return (
        f"SELECT ?value (COUNT(DISTINCT ?record) AS ?n) {{ {selected(parameters, base_url)} "
        f"{{ {PATTERNS[facet]} }} }} GROUP BY ?value ORDER BY DESC(?n) LIMIT {limit}"
    )


def spans(parameters, base_url):
    """What a histogram is made from."""
    records = selected(parameters, base_url)
    return f"SELECT ?from ?to (COUNT(*) AS ?n) {{ {records} {_YEARS} }} GROUP BY ?from ?to"
