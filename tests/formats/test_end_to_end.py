"""From a provider's file to SPARQL, through `ordito harvest` and `ordito query`."""

import json
import shutil

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ontology.namespaces import ORDITO
from tests.formats.samples import PORTA_EUROPA, fill_template


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path / "site")


class Site:
    def __init__(self, path):
        self.path = path

    def run(self, *arguments):
        result = CliRunner().invoke(
            app, [*map(str, arguments), "--site", str(self.path)], catch_exceptions=False
        )
        assert result.exit_code == 0, result.output
        return result.stdout

    def select(self, variables, pattern):
        found = json.loads(self.run("query", f"SELECT {variables} {{ {pattern} }}", "--format", "json"))
        names = found["head"]["vars"]
        return sorted(tuple(row[name]["value"] for name in names) for row in found["results"]["bindings"])

    def withhold(self, source, rules):
        with (self.path / "ordito.toml").open("a", encoding="utf-8") as settings:
            settings.write(f"\n[sources.{source}.withhold]\n{rules}\n")
        self.run("publish")

    def mentions(self, text):
        return self.select("?s", f'?s ?p ?o FILTER(CONTAINS(STR(?o), "{text}"))')


def test_a_minerva_workbook(site, tmp_path):
    site.run("harvest", fill_template(tmp_path / "inventory.xlsx"), "--name", "inventory")
    assert site.select(
        "?collection ?project ?status ?town ?mail ?from ?to",
        """?c a ordito:DigitalCollection ; skos:prefLabel ?collection ; ordito:project ?p ;
              cld:hasLocation [ a ordito:Service ] ; cld:hasAssociation [ a ordito:PhysicalCollection ] .
           ?p dc:title ?project ; ordito:status/skos:prefLabel ?status ; ordito:institutionInCharge ?i ;
              ordito:yearFrom ?from ; ordito:yearTo ?to .
           ?i ordito:owns ?c ; vcard:hasAddress/vcard:locality ?town ; vcard:hasEmail ?mail .
           FILTER(LANG(?status) = "it")""",
    ) == [
        ("Mappe digitali", "Carte in rete", "In corso", "Firenze", "mailto:info@example.org", "2003", "2005")
    ]
    assert site.select(
        "?who ?what ?from ?to",
        """?c a ordito:DigitalCollection ; dcterms:creator/skos:prefLabel ?who ; dcterms:subject ?what ;
              dcterms:spatial/skos:prefLabel "Toscana"@it ;
              ordito:aboutYearFrom ?from ; ordito:aboutYearTo ?to""",
    ) == [("Archivio di esempio", ORDITO + "subject-geography", "-2200", "1799")]


@pytest.mark.parametrize(
    ("rules", "secret"),
    [
        ('fields = ["Location"]', "/atlante"),
        ('fields = ["Street"]', "Via Esempio"),
        ('records = { "Access conditions" = "staff only" }', "Searchable atlas"),
        ('records = { "ordito:status" = "planned" }', "Catasti storici"),
    ],
)
def test_withholding_covers_what_a_collection_borrows(site, tmp_path, rules, secret):
    site.run("harvest", fill_template(tmp_path / "inventory.xlsx"), "--name", "inventory")
    assert site.mentions(secret)
    site.withhold("inventory", rules)
    assert site.mentions(secret) == []
    assert site.mentions("Rolled maps")


def test_the_published_rslp_example(site, data):
    site.run("harvest", data / "records/michael/rslp-morrison-collection-2000.rdf", "--name", "soas")
    assert site.select(
        "?title ?collector ?telephone ?postcode",
        """?c a ordito:PhysicalCollection ; dc:title ?title ; dc:creator ?collector ;
              cld:owner/vcard:hasTelephone ?telephone ; cld:hasLocation ?place .
           ?place cld:isLocationOf ?c ; vcard:hasAddress/vcard:postal-code ?postcode""",
    ) == [
        (
            "Morrison Collection of Chinese Books",
            "Morrison, Robert, 1782-1834.",
            "tel:+44-207-898-4163",
            "WC1H 0XG",
        )
    ]


def test_the_porta_europa_examples(site, tmp_path):
    folder = shutil.copytree(PORTA_EUROPA, tmp_path / "examples")
    for name in ("oral-history.csv", "virtual-library.html", "library-catalogue.tsv"):
        file = folder / name
        site.run("harvest", file, "--name", file.stem, "--mapping", file.with_suffix(".toml"))
    assert (
        len(site.select("?r", "?r a ordito:Resource, dcmitype:Text ; dc:rights [] ; dcterms:language []"))
        == 9
    )
    assert site.select(
        "?title ?creator ?year",
        """?r dc:subject "history of Europe"@en ; dc:title ?title ; dc:creator ?creator ;
              ordito:yearFrom ?year""",
    ) == [("Interviewee, First", "Interviewer A", "1998")]
    assert site.select("?title ?page", '?r dc:subject "Maps" ; dc:title ?title ; ordito:page ?page') == [
        ("Historical atlas of Europe", "https://example.net/atlas")
    ]
    assert site.select("?year", '?r dc:subject "European federation" ; ordito:yearFrom ?year') == [("1976",)]
    assert site.mentions("Third")
    site.withhold("oral-history", 'embargo_field = "Closed until"')
    assert site.mentions("Third") == []
