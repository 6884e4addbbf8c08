"""What someone may have meant by a property, a class or an IRI."""

import re
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from urllib.parse import quote, unquote

from ...ontology.namespaces import ICONCLASS, expand, split

# Terms that are used for the same job. In each line, those that a site is likeliest to have come first.
_ALIKE = [
    "skos:prefLabel dc:title rdfs:label foaf:name schema:name dcterms:title",
    "dc:description skos:scopeNote skos:definition rdfs:comment schema:description",
    "dcterms:creator dc:creator schema:author foaf:maker",
    "ordito:yearFrom dc:date dcterms:date dcterms:created schema:dateCreated edm:year ordito:year",
    "dcterms:subject dc:subject schema:about foaf:topic foaf:depicts",
    "dcterms:spatial dc:coverage schema:location schema:contentLocation",
    "dcterms:medium pico:materialAndTechnique schema:material",
    "foaf:depiction ordito:image schema:image schema:thumbnailUrl foaf:img foaf:thumbnail edm:isShownBy",
    "ordito:page foaf:page foaf:homepage schema:url edm:isShownAt",
    "skos:exactMatch skos:closeMatch owl:sameAs schema:sameAs",
    "skos:broader skos:broaderTransitive gvp:broader gvp:broaderPreferred gvp:broaderExtended",
    "skos:prefLabel gvp:prefLabelGVP",
    "geo:lat schema:latitude",
    "geo:long schema:longitude",
    "ordito:birthYear schema:birthDate",
    "ordito:deathYear schema:deathDate",
    "ordito:Resource ordito:Record ordito:Work ordito:Item edm:ProvidedCHO schema:CreativeWork rdfs:Resource",
    "foaf:Agent foaf:Person pico:PhysicalPerson edm:Agent",
    "dcterms:Location schema:Place edm:Place geo:SpatialThing",
]
_OPPOSITE = [
    "skos:broader skos:narrower",
    "skos:broader skos:narrowerTransitive",
    "skos:broader gvp:narrower",
    "skos:topConceptOf skos:hasTopConcept",
    "foaf:primaryTopic foaf:isPrimaryTopicOf",
    "foaf:depiction foaf:depicts",
    "dcterms:creator foaf:made",
    "dcterms:isPartOf dcterms:hasPart",
    "dcterms:isVersionOf dcterms:hasVersion",
    "dcterms:isFormatOf dcterms:hasFormat",
    "dcterms:isReferencedBy dcterms:references",
    "dcterms:isReplacedBy dcterms:replaces",
    "dcterms:isRequiredBy dcterms:requires",
]
_LONGEST_NAME = 100
# From the address of a page about a thing, which is what people copy, to the thing's IRI.
_PAGES = [
    (r"/doc/(.+?)(\.(html|ttl|jsonld|rdf|nt))?$", r"/id/\1"),
    (r"(vocab\.getty\.edu)/page/", r"\1/"),
    (r"(iconclass\.org)/(?:en|it|de|fr|pt|fi)/", r"\1/"),
    (r"://www\.", "://"),
    (r"(/|\.html|\.json|\.rdf)$", ""),
]


def _partners(lines: list[str], iri: str) -> list[str]:
    groups = [[expand(name) for name in line.split()] for line in lines]
    return [other for group in groups if iri in group for other in group if other != iri]


def opposites(iri: str, known: Mapping[str, int]) -> list[str]:
    return [other for other in _partners(_OPPOSITE, iri) if other in known]


def equivalents(iri: str, known: Mapping[str, int]) -> list[str]:
    """The same local name in another namespace, the commonest first; then the usual equivalents."""
    local = split(iri)[1].lower()
    namesakes = [other for other in known if other != iri and split(other)[1].lower() == local]
    namesakes.sort(key=lambda other: (split(other)[0] != split(iri)[0], -known[other], other))
    alike = [other for other in _partners(_ALIKE, iri) if other in known]
    return list(dict.fromkeys(namesakes + alike))


def nearest(iri: str, known: Mapping[str, int]) -> str:
    """An equivalent, else the closest in spelling, else ""."""
    if found := equivalents(iri, known):
        return found[0]
    namespace, local = split(iri)
    # Of several with one local name, the last stays: that in the same namespace, else the commonest.
    ranked = sorted(known, key=lambda other: (split(other)[0] == namespace, known[other], other))
    by_name = {split(other)[1].lower(): other for other in ranked}
    close = get_close_matches(local.lower()[:_LONGEST_NAME], by_name, 1, cutoff=0.7)
    return by_name[close[0]] if close else ""


def spellings(iri: str) -> Iterator[str]:
    """Other ways to write one address, which need not all be valid."""
    plain = iri
    for page, thing in _PAGES:
        plain = re.sub(page, thing, plain)
    for address in dict.fromkeys([iri, plain, iri + "/"]):
        scheme, _, rest = address.partition("://")
        for other in ("http", "https") if scheme.startswith("http") else (scheme,):
            yield from _encodings(f"{other}://{rest}")


def _encodings(iri: str) -> list[str]:
    # An ICONCLASS notation may have a slash of its own.
    namespace, local = (ICONCLASS, iri.removeprefix(ICONCLASS)) if iri.startswith(ICONCLASS) else split(iri)
    decoded = unquote(local)
    return [iri, namespace + quote(decoded, safe=""), namespace + decoded]
