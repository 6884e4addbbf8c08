"""The vocabularies that Ordito knows by name, one row each. Any other SKOS file loads without a row."""

from dataclasses import dataclass
from typing import Literal

from ..ontology.namespaces import AAT, EUROVOC, ICONCLASS, ULAN, UNESCO
from .model import Field

# How text is looked up: as a thesaurus's term, as a name with life dates, or as the description of a scene.
MatcherName = Literal["terms", "persons", "scenes"]
# Stands for every vocabulary that has no row. Editions store it, as they store the rows' names.
OTHER = "other"

_ODC_BY = "http://opendatacommons.org/licenses/by/1.0/"
_GETTY_CREDIT = (
    "Contains information from the J. Paul Getty Trust's {}, made available under the ODC Attribution License"
)


@dataclass(frozen=True, kw_only=True)
class KnownVocabulary:
    # As in `ordito vocab load NAME`.
    name: str
    # The short name that pages show.
    label: str
    title: str
    # What its concepts' IRIs start with. Ids are appended to the first.
    namespaces: tuple[str, ...]
    # The IRI of its skos:ConceptScheme.
    scheme: str
    licence: str
    attribution: str
    # Empty if there is no known address.
    download: str = ""

    # The fields whose values are looked up in it, the usual one first.
    fields: tuple[Field, ...] = ("subject",)
    matcher: MatcherName = "terms"
    # Whether it is passed over when an earlier vocabulary has the value as a synonym.
    last_resort: bool = False

    # A regular expression for a concept's id, with no capturing group. Empty if records give no such ids.
    id_pattern: str = ""
    # What records may leave off the start of an id.
    id_prefix: str = ""
    # A regular expression for the web addresses that an id may follow, without "http://" and "www.".
    address_pattern: str = ""
    # Whether an id is percent-encoded in its IRI.
    quoted_ids: bool = False
    # Its code in subfield $2 of a MARC heading.
    marc_code: str = ""
    # The name of its encoding scheme in records, as in xsi:type="AAT".
    encoding_scheme: str = ""


# In the order in which they are searched. General thesauri come before AAT, where an everyday word often
# has only its sense in art.
_ROWS = (
    KnownVocabulary(
        name="unesco",
        label="UNESCO",
        title="UNESCO Thesaurus",
        namespaces=(UNESCO, "http://skos.um.es/unescothes/"),
        scheme=UNESCO.rstrip("/"),
        licence="http://creativecommons.org/licenses/by-sa/3.0/igo/",
        attribution="UNESCO",
        download="https://vocabularies.unesco.org/exports/thesaurus/latest/unesco-thesaurus.ttl",
        id_pattern=r"concept\d+",
        id_prefix="concept",
        address_pattern=r"vocabularies\.unesco\.org/(?:browser/)?(?:thesaurus|unesco)/(?:\w\w/page/)?",
        marc_code="unescot",
        encoding_scheme="UNESCO",
    ),
    KnownVocabulary(
        name="eurovoc",
        label="EuroVoc",
        title="EuroVoc",
        namespaces=(EUROVOC,),
        scheme=EUROVOC + "100141",
        licence="http://data.europa.eu/eli/dec/2011/833/oj",
        attribution="© European Union",
        # Version 4.24. Each version has an address of its own.
        download=(
            "https://op.europa.eu/o/opportal-service/euvoc-download-handler?cellarURI="
            "http%3A%2F%2Fpublications.europa.eu%2Fresource%2Fdistribution%2Feurovoc%2F20260708-0%2Fzip"
            "%2Fskos_core%2Feurovoc_in_skos_core_concepts.zip&fileName=eurovoc_in_skos_core_concepts.zip"
        ),
        id_pattern=r"\d{1,6}|c_[0-9a-f]{8}",
        address_pattern=r"eurovoc\.europa\.eu/|publications\.europa\.eu/resource/authority/eurovoc/",
        marc_code="eurovoc",
        encoding_scheme="EuroVoc",
    ),
    KnownVocabulary(
        name="aat",
        label="AAT",
        title="Art & Architecture Thesaurus",
        namespaces=(AAT,),
        scheme=AAT,
        licence=_ODC_BY,
        attribution=_GETTY_CREDIT.format("Art & Architecture Thesaurus (AAT)®"),
        download="http://aatdownloads.getty.edu/VocabData/explicit.zip",
        fields=("subject", "type", "material", "period"),
        id_pattern=r"300\d{6}",
        address_pattern=(
            r"vocab\.getty\.edu/(?:page/)?aat/|getty\.edu/vow/AAT(?:FullDisplay|Hierarchy)\?.*subjectid="
        ),
        marc_code="aat",
        encoding_scheme="AAT",
    ),
    KnownVocabulary(
        name="iconclass",
        label="Iconclass",
        title="ICONCLASS",
        namespaces=(ICONCLASS,),
        scheme="https://iconclass.org/rdf/2021/09/",
        licence="http://creativecommons.org/publicdomain/zero/1.0/",
        attribution="ICONCLASS, by H. van de Waal; online edition by E. Posthumus and J. P. J. Brandhorst",
        download="https://github.com/iconclass/data/archive/HEAD.zip",
        matcher="scenes",
        last_resort=True,
        quoted_ids=True,
        marc_code="iconclass",
        encoding_scheme="ICONCLASS",
    ),
    KnownVocabulary(
        name="pico",
        label="PICO",
        title="Thesaurus PICO",
        namespaces=("http://culturaitalia.it/pico/thesaurus/", "http://www.culturaitalia.it/pico/thesaurus/"),
        scheme="http://culturaitalia.it/pico/thesaurus/4.3",
        licence="http://creativecommons.org/licenses/by/2.5/it/legalcode",
        attribution="Ministero per i Beni e le Attività Culturali",
        download="http://purl.org/pico/thesaurus_4.3.0.skos.xml",
        fields=("subject", "type", "period"),
        last_resort=True,
    ),
    KnownVocabulary(
        name="ulan",
        label="ULAN",
        title="Union List of Artist Names",
        namespaces=(ULAN,),
        scheme=ULAN,
        licence=_ODC_BY,
        attribution=_GETTY_CREDIT.format("Union List of Artist Names (ULAN)®"),
        download="http://ulandownloads.getty.edu/VocabData/explicit.zip",
        fields=("agent", "subject"),
        matcher="persons",
        id_pattern=r"500\d{6}",
        address_pattern=r"vocab\.getty\.edu/(?:page/)?ulan/|getty\.edu/vow/ULANFullDisplay\?.*subjectid=",
        marc_code="ulan",
        encoding_scheme="ULAN",
    ),
)
KNOWN_VOCABULARIES = {row.name: row for row in _ROWS}


def vocabulary_of(iri: str) -> KnownVocabulary | None:
    """The known vocabulary that a concept's IRI, or a namespace, belongs to."""
    for known in KNOWN_VOCABULARIES.values():
        if iri.startswith(known.namespaces):
            return known
    return None


def matcher_of(name: str) -> MatcherName:
    if name in KNOWN_VOCABULARIES:
        return KNOWN_VOCABULARIES[name].matcher
    return "terms"


def label_of(name: str) -> str:
    if name in KNOWN_VOCABULARIES:
        return KNOWN_VOCABULARIES[name].label
    return name.upper()


def search_order(field: Field) -> tuple[str, ...]:
    """The names of the vocabularies that a field's values are looked up in, OTHER among them."""
    names = [known.name for known in KNOWN_VOCABULARIES.values() if field in known.fields]
    # A site's own terms come first. Its own list of names comes last, as it is matched without life dates.
    if field == "agent":
        return (*names, OTHER)
    return (OTHER, *names)
