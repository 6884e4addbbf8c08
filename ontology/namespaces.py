"""Namespaces, as plain strings: a term is `DC + "title"`."""

DC = "http://purl.org/dc/elements/1.1/"
DCTERMS = "http://purl.org/dc/terms/"
DCMITYPE = "http://purl.org/dc/dcmitype/"
PICO = "http://purl.org/pico/1.0/"
CLD = "http://purl.org/rslp/terms#"
CLDTERMS = "http://purl.org/cld/terms/"
CDTYPE = "http://purl.org/cld/cdtype/"
VCARD = "http://www.w3.org/2006/vcard/ns#"
ORDITO = "https://w3id.org/ordito#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SKOSXL = "http://www.w3.org/2008/05/skos-xl#"
FOAF = "http://xmlns.com/foaf/0.1/"
DCAT = "http://www.w3.org/ns/dcat#"
VOID = "http://rdfs.org/ns/void#"
SH = "http://www.w3.org/ns/shacl#"
MARCREL = "http://id.loc.gov/vocabulary/relators/"
SCHEMA = "https://schema.org/"
GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#"
EDM = "http://www.europeana.eu/schemas/edm/"
ESE = "http://www.europeana.eu/schemas/ese/"
ORE = "http://www.openarchives.org/ore/terms/"
TEXT = "http://jena.apache.org/text#"
GVP = "http://vocab.getty.edu/ontology#"
ULAN = "http://vocab.getty.edu/ulan/"
AAT = "http://vocab.getty.edu/aat/"
ICONCLASS = "http://iconclass.org/"
UNESCO = "http://vocabularies.unesco.org/thesaurus/"
EUROVOC = "http://eurovoc.europa.eu/"

# Predeclared in every query, and used when writing Turtle.
PREFIXES = {
    "aat": AAT,
    "cdtype": CDTYPE,
    "cld": CLD,
    "cldterms": CLDTERMS,
    "dc": DC,
    "dcat": DCAT,
    "dcmitype": DCMITYPE,
    "dct": DCTERMS,
    "dcterms": DCTERMS,
    "edm": EDM,
    "ese": ESE,
    "eurovoc": EUROVOC,
    "foaf": FOAF,
    "geo": GEO,
    "gvp": GVP,
    "iconclass": ICONCLASS,
    "marcrel": MARCREL,
    "ordito": ORDITO,
    "owl": OWL,
    "pico": PICO,
    "rdf": RDF,
    "rdfs": RDFS,
    "schema": SCHEMA,
    "sh": SH,
    "skos": SKOS,
    "text": TEXT,
    "ulan": ULAN,
    "unesco": UNESCO,
    "vcard": VCARD,
    "void": VOID,
    "xsd": XSD,
}
PREFERRED_PREFIXES = {prefix: namespace for prefix, namespace in PREFIXES.items() if prefix != "dct"}
_PREFIX_OF = {namespace: prefix for prefix, namespace in PREFERRED_PREFIXES.items()}


def split(iri: str) -> tuple[str, str]:
    """The namespace and the local name."""
    cut = max(iri.rfind("#"), iri.rfind("/")) + 1
    return iri[:cut], iri[cut:]


def expand(name: str) -> str:
    """The IRI of `dc:title`; anything without a known prefix comes back as it is."""
    prefix, colon, local = name.partition(":")
    return PREFIXES[prefix] + local if colon and prefix in PREFIXES else name


def compact(iri: str) -> str:
    """`dc:title` for its IRI, for people to read; an IRI in no known namespace comes back as it is."""
    namespace, local = split(iri)
    return f"{_PREFIX_OF[namespace]}:{local}" if local and namespace in _PREFIX_OF else iri
