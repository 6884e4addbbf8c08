"""Small invented files that were once misread, each with what the graph should say."""

from collections import defaultdict
from pathlib import Path

import pytest
from pyoxigraph import Literal, NamedNode

from ordito.ontology.namespaces import FOAF, SKOS, compact
from ordito.sdk import Site
from tests.sites import SmallSite, graph

CASES = Path(__file__).with_name("cases")
_VIEW = "Veduta del porto"
_CARLO = {"dcterms:creator": ["Rossi, Carlo"]}
_AGGREGATION = {
    "ordito:page": ["https://museo.example/opera/1"],
    "ordito:image": ["https://museo.example/img/1.jpg"],
    "dcterms:rights": ["http://creativecommons.org/licenses/by/4.0/"],
    "ordito:heldBy": ["Museo civico"],
}
_EDM = {**_AGGREGATION, "dcterms:creator": ["Rossi, Carlo (1740-1801)"], "ordito:yearTo": ["1780"]}
# By file: the label of each of its records, with all the values of some properties. A link is its label.
RIGHT = {
    "edm-aggregation-lost.xml": {_VIEW: _AGGREGATION},
    "edm-file.xml": {_VIEW: _EDM},
    "edm-in-oai.xml": {_VIEW: {**_EDM, "dc:date": ["1780"]}},
    "dspace-authority.csv": {
        "Coastal towers": {"dcterms:creator": ["Bianchi, Luca", "Rossi, Anna"], "dc:subject": ["Towers"]},
        "River mills": {"dcterms:creator": ["Rossi, Marco"]},
    },
    "name-with-digits.xml": {
        "Uno": {"dcterms:creator": ["Rossi, Anna"]},
        "Due": {"dcterms:creator": ["Rossi, Marco"]},
        "Tre": {"dcterms:creator": ["Verdi, Anna"]},
        "Quattro": {"dcterms:creator": ["Verdi, Marco"]},
        "Cinque": {
            "dcterms:creator": [
                "Blu, Carlo (1740-1801)",
                "Gialli, Anna (1740-1801)",
                "Neri, Anna (fl. 1740)",
                "Neri, Carlo (fl. 1740)",
                "Viola, Carlo (1940-)",
            ]
        },
    },
    "marc8-ligature.mrc": {
        "Osen\u02b9 i po\u0117zii\ufe20a\ufe21": {
            "dc:creator": ["Ivanovskai\ufe20a\ufe21, Li\ufe20u\ufe21bov\u02b9"]
        }
    },
    "sbn-volume.mrc": {
        "Trattato delle acque. 2": {**_CARLO, "ordito:page": ["http://id.sbn.example/bid/XXX0000002"]}
    },
    "lido-nested-record-in-oai.xml": {_VIEW: {"dc:title": [_VIEW]}},
    "archivematica-wrapper.xml": {_VIEW: {**_CARLO, "dc:date": ["1780"]}},
    "dim-in-oai.xml": {"Le torri": {"dcterms:creator": ["Rossi, Anna"], "dc:description": []}},
    "ead-internal-in-oai.xml": {"Fondo Esempio": {"dc:description": []}},
    "iccd-in-oai.xml": {
        _VIEW: {"dc:type": ["dipinto", "opera o oggetto d'arte"], "dc:coverage": ["Livorno"]}
    },
    "mets-mods-with-dc-rights.xml": {"Libro delle erbe": _CARLO},
    "mets-dc-pages.xml": {
        "Libro dei conti": {
            "foaf:depiction": ["https://bib.example/libro1/1.jpg"],
            "dcterms:tableOfContents": ["Pagina 1 -- Pagina 2"],
        }
    },
    "mag-piece.xml": {
        "La gazzetta. 1901, n. 3": {"ordito:image": ["https://bib.example/1.jpg"], "ordito:yearTo": ["1901"]}
    },
    "foreign-default-namespace.xml": {"La rivista agraria": {**_CARLO, "dc:date": ["1940"]}},
    "rdfxml-nested.xml": {"Le torri": _CARLO},
    "single-bar.csv": {
        "Veduta": {
            "dcterms:creator": ["Bianchi, Luca", "Rossi, Carlo"],
            "dc:subject": ["harbours", "ships"],
            "dc:language": ["eng", "ita"],
        }
    },
    "ojs-escaped.xml": {"Città & mare in Ossi": {"dcterms:creator": ["D'Amico, Nicolò", "Rossi, Anna"]}},
    "marc-odd-subfield-code.mrc": {"Città di mare ; seconda parte": {}},
    "marc-utf8-twice.mrc": {"Die römische Küche": {}},
    "bepress-identifiers.xml": {"Rivista 1": {"ordito:page": ["https://ir.example/mag/1"]}},
    "atom-hierarchy.csv": {
        "Fondo Rossi": {"dcterms:hasPart": ["Lettere Rossi"], "dc:description": ["Carte"]},
        "Lettere Rossi": {"dc:date": ["1850-1860"]},
        "Fondo Bianchi": {"dcterms:hasPart": ["Lettere Bianchi"]},
        "Lettere Bianchi": {"dc:date": ["1900-1910"]},
    },
    "omeka-s-headers.csv": {
        "Vue du port": {**_CARLO, "dc:subject": ["marine"], "dc:source": ["https://museo.example/s/1"]}
    },
    "moma-artists.csv": {"Sedia": {"ordito:image": ["https://museo.example/media/7.jpg"]}},
    "objects.jsonl": {"Veduta, del porto": {}, "Ritratto": {}, "Natura morta": {}},
    "objects.ttl": {"Veduta": _CARLO},
    "marc-mnemonic.mrk": {"Le torri": {"dc:date": ["1950"]}},
}


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    site = SmallSite(tmp_path_factory.mktemp("cases"))
    with (site.path / "ordito.toml").open("a", encoding="utf-8") as settings:
        for name in RIGHT:
            settings.write(f"\n[sources.{Path(name).stem}-{len(name)}]\nlocation = '{CASES / name}'\n")
    assert Site(site.path).update().complete
    return site


def records(site, name):
    store = site.snapshot().store
    for topic in store.quads_for_pattern(None, NamedNode(FOAF + "primaryTopic"), None):
        if f"/id/record/{Path(name).stem}-{len(name)}/" in topic.object.value:
            found = defaultdict(set)
            for quad in store.quads_for_pattern(topic.object, None, None):
                found[compact(quad.predicate.value)].add(label(store, quad.object))
            yield found


def label(store, term):
    if isinstance(term, NamedNode):
        for quad in store.quads_for_pattern(term, NamedNode(SKOS + "prefLabel"), None):
            return quad.object.value
    return term.value


@pytest.mark.parametrize("name", RIGHT)
def test_a_case_gives_its_right_value(site, name):
    found = list(records(site, name))
    assert sorted(min(record["skos:prefLabel"]) for record in found) == sorted(RIGHT[name])
    for record in found:
        right = RIGHT[name][min(record["skos:prefLabel"])]
        assert {property: sorted(record[property]) for property in right} == right


def test_every_file_is_a_case():
    assert {file.name for file in CASES.glob("[a-z]*")} == set(RIGHT)


def test_a_header_gives_its_language(site):
    assert any(site.snapshot().store.quads_for_pattern(None, None, Literal("marine", language="fr")))


def test_the_private_notes_are_nowhere(site):
    text = "\n".join(graph(site.path))
    assert "anna@uni.example" not in text
    assert "5000 euro" not in text
