"""The example site shows what it is meant to show."""

import pytest

from ordito.ontology.namespaces import AAT, ICONCLASS, PREFIXES, ULAN
from ordito.store.site import SiteFolder
from ordito.store.snapshot.current import Snapshots

CARAVAGGIO = "ulan:500115312"


@pytest.fixture(scope="module")
def ask(example_site):
    """The values of ?x for a pattern."""
    store = Snapshots(example_site).open().store

    def values(pattern):
        query = f"SELECT DISTINCT ?x {{ {pattern} }}"
        return {
            row[0].value for row in store.query(query, prefixes=PREFIXES, use_default_graph_as_union=True)
        }

    return values


def test_it_says_that_it_is_illustrative_and_works_offline(example_site, ask):
    settings = SiteFolder(example_site).settings()
    for described in (settings, *settings.sources.values()):
        assert "illustrative" in described.description.lower()
    assert all((example_site / source.location).exists() for source in settings.sources.values())
    assert not ask("?r pico:preview|pico:object ?x")


def test_every_record_has_italian_and_english_text(ask):
    records = ask("?x a ordito:Resource")
    assert len(records) == 151
    assert records == ask("?x a ordito:Resource; dc:title ?title")
    for language in ("it", "en"):
        assert len(ask(f'?x dc:title|dc:description ?text FILTER(lang(?text) = "{language}")')) > 125


def test_a_posthumous_edition_keeps_its_author(ask):
    assert ask("?r ordito:yearFrom 1472; dcterms:creator ?x. ?x foaf:focus/ordito:yearTo 1321")


def test_one_artist_under_many_spellings(ask):
    assert ask(f"?r dcterms:creator {CARAVAGGIO}; dc:creator ?x") >= {
        "Merisi, Michelangelo",
        "Merisi, Michelangelo detto Caravaggio",
        "Caravaggio, Michelangelo Merisi da",
        "Michelangelo Merisi da Caravaggio",
        "Caravaggio",
        "Caravaggio (Michelangelo Merisi), 1571-1610",
    }
    assert len(ask(f"?r dcterms:creator {CARAVAGGIO}. ?d foaf:primaryTopic ?r; void:inDataset ?x")) == 2


def test_attributions_workshops_and_commissioners_are_not_creators(ask):
    assert ask('?r dc:title "Narciso"@it; ordito:attributedTo ?x') == {ULAN + "500115312"}
    assert ask('?r dc:title "Tobias and the Angel"@en; ordito:associatedArtist ?x') == {ULAN + "500003951"}
    assert not ask("?r ordito:attributedTo|ordito:associatedArtist|pico:commissioner ?x; dcterms:creator ?x")
    assert ask('?r pico:commissioner/skos:prefLabel "Giulio II"; dcterms:creator ?x') == {
        ULAN + "500010654",
        ULAN + "500023578",
    }


def test_a_word_with_two_meanings_is_linked_only_by_its_id(ask):
    drums = '?x skos:altLabel "tamburo"@it. ?r dcterms:subject ?x; dc:title'
    assert ask(f'{drums} "Cupola di Santa Maria del Fiore"@it') == {AAT + "300001313"}
    assert ask(f'{drums} "Palio di Siena"@it') == {AAT + "300041729"}
    assert not ask(f'{drums} "Basilica di Superga"@it')


def test_branches_gather_records_from_several_sources(ask):
    passion = ask(f"?r dcterms:subject/skos:broader+ <{ICONCLASS}73D>; dc:title ?x")
    assert passion >= {"Flagellazione di Cristo", "Cristo morto", "Pietà vaticana", "The Last Supper"}
    churches = ask("?r dcterms:type/skos:broader aat:300007391; dc:title ?x")
    assert churches >= {"Basilica di San Vitale", "Tempio della Concordia"}


@pytest.mark.parametrize("name", ["ulan", "aat", "iconclass", "unesco", "eurovoc", "pico"])
def test_every_vocabulary_is_linked_to(ask, name):
    labelled = f'GRAPH ?g {{ ?x skos:prefLabel ?label }} FILTER(STRENDS(STR(?g), "/vocab/{name}"))'
    assert len(ask(f"?link ordito:concept ?x. {labelled}")) >= 5


def test_every_cited_concept_is_in_a_starter_slice(ask):
    assert not ask("?link ordito:concept ?x FILTER NOT EXISTS { ?x skos:prefLabel ?label }")


def test_people_and_relations(ask):
    leonardo = '?r a pico:PhysicalPerson; dc:title "Leonardo da Vinci"'
    assert ask(f"{leonardo}; ordito:yearFrom|ordito:yearTo ?x") == {"1452", "1519"}
    assert ask(f"{leonardo}; pico:placeOfBirth/skos:prefLabel ?x") == {"Vinci"}
    assert ask(f"{leonardo}; pico:produces/dc:title ?x") == {"Ultima Cena", "The Last Supper"}
    assert len(ask('?r dc:title "La Biennale di Venezia"@it; pico:promotes ?x')) == 2


def test_it_spreads_over_centuries_regions_and_themes(ask):
    centuries = ask("?r a ordito:Resource; ordito:yearFrom ?year BIND(FLOOR(?year / 100) AS ?x)")
    assert {"-6", "0", "5", *map(str, range(11, 20))} <= centuries
    assert len(ask('?r dcterms:spatial/skos:broader* ?x FILTER(CONTAINS(STR(?x), "it-region-"))')) == 20
    assert len(ask("?r a ordito:Resource; ordito:theme ?x")) == 16


def test_the_inventory_is_linked_up(ask):
    collection = '?r dc:title "Sienese painting (example)"@en'
    assert "Example Civic Museum" in ask(f"{collection}; cld:owner/dc:title ?x")
    assert "Paintings online (example)" in ask(f"{collection}; ordito:project/dc:title ?x")
