"""What is known about the vocabularies that have a name of their own, where their files do not say it."""

from dataclasses import dataclass

from ..ontology.namespaces import AAT, EUROVOC, ICONCLASS, ULAN, UNESCO

_ODC_BY = "http://opendatacommons.org/licenses/by/1.0/"
_GETTY = (
    "Contains information from the J. Paul Getty Trust's {}, made available under the ODC Attribution License"
)


@dataclass(frozen=True)
class Publisher:
    title: str
    # What its concepts' IRIs start with.
    namespaces: tuple[str, ...]
    scheme: str
    licence: str
    attribution: str
    # Empty if there is no lasting address.
    download: str


PUBLISHERS = {
    "ulan": Publisher(
        "Union List of Artist Names",
        (ULAN,),
        ULAN,
        _ODC_BY,
        _GETTY.format("Union List of Artist Names (ULAN)®"),
        "http://ulandownloads.getty.edu/VocabData/explicit.zip",
    ),
    "aat": Publisher(
        "Art & Architecture Thesaurus",
        (AAT,),
        AAT,
        _ODC_BY,
        _GETTY.format("Art & Architecture Thesaurus (AAT)®"),
        "http://aatdownloads.getty.edu/VocabData/explicit.zip",
    ),
    "iconclass": Publisher(
        "ICONCLASS",
        (ICONCLASS,),
        "https://iconclass.org/rdf/2021/09/",
        "http://creativecommons.org/publicdomain/zero/1.0/",
        "ICONCLASS, by H. van de Waal; online edition by E. Posthumus and J. P. J. Brandhorst",
        "https://github.com/iconclass/data/archive/HEAD.zip",
    ),
    "unesco": Publisher(
        "UNESCO Thesaurus",
        (UNESCO, "http://skos.um.es/unescothes/"),
        UNESCO.rstrip("/"),
        "http://creativecommons.org/licenses/by-sa/3.0/igo/",
        "UNESCO",
        "https://vocabularies.unesco.org/exports/thesaurus/latest/unesco-thesaurus.ttl",
    ),
    "eurovoc": Publisher(
        "EuroVoc",
        (EUROVOC,),
        EUROVOC + "100141",
        "http://data.europa.eu/eli/dec/2011/833/oj",
        "© European Union",
        "",
    ),
    "pico": Publisher(
        "Thesaurus PICO",
        ("http://culturaitalia.it/pico/thesaurus/", "http://www.culturaitalia.it/pico/thesaurus/"),
        "http://culturaitalia.it/pico/thesaurus/4.3",
        "http://creativecommons.org/licenses/by/2.5/it/legalcode",
        "Ministero per i Beni e le Attività Culturali",
        "http://purl.org/pico/thesaurus_4.3.0.skos.xml",
    ),
}


def publisher_name(namespace: str) -> str | None:
    return next((name for name, known in PUBLISHERS.items() if namespace.startswith(known.namespaces)), None)
