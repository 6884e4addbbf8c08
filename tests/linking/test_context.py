"""What a record and its source say for or against a link."""

import re
from contextlib import closing

import pytest

from ordito.ingest.mapping import Mapper
from ordito.ontology.namespaces import AAT, DC, EUROVOC, ULAN, UNESCO
from ordito.ontology.record import Value
from ordito.store.settings import SourceSettings
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.model import Mention
from tests.linking.samples import PREFIXES

STYLES, LANGUAGES, OBJECTS = "aat:300264088", "aat:300389739", "aat:300264092"
ACTIVITIES, ORGANISMS, DOCUMENTS = "aat:300264090", "aat:300265673", "aat:300026029"
MATERIALS = "aat:300264091"
PEOPLES = [
    "Hopi",
    "Delaware",
    "Crow",
    "Zuni",
    "Haida",
    "Makah",
    "Osage",
    "Pawnee",
    "Seneca",
    "Tlingit",
    "Yurok",
]
GAMES = [
    f"{kind} games"
    for kind in ["ball", "board", "card", "dice", "lawn", "party", "ring", "table", "war", "word"]
]
# Parent and labels, the preferred one first. All ids are invented.
THINGS = [
    *((STYLES, f"{name} (culture or style)") for name in PEOPLES),
    *((ACTIVITIES, name) for name in GAMES),
    (LANGUAGES, "Hopi (language)", "Hopi language"),
    (LANGUAGES, "Wappo (language)"),
    (ORGANISMS, "crows (birds)", "crow"),
    (ACTIVITIES, "racing"),
    (ACTIVITIES, "betrothals", "engagement"),
    (OBJECTS, "carts"),
    (OBJECTS, "wagons"),
    (OBJECTS, "mantles"),
    (DOCUMENTS, "maps"),
    (LANGUAGES, "Alabama (language)"),
    (STYLES, "Herder"),
    (MATERIALS, "cadmium", "Cd"),
    (MATERIALS, "composition (material)"),
    (ACTIVITIES, "composition (arrangement)"),
    (OBJECTS, "offices (work spaces)"),
    (OBJECTS, "offices (furniture)"),
]
# Life, kind and names.
AGENTS = [
    ((1370, 1425), "Person", "Lorenzo Monaco", "Lorenzo"),
    ((1860, 1920), "Person", "Thornycroft, Hubert"),
    ((1924, None), "Person", "Hansen, Robert"),
    (None, "Person", "Green, Stephen"),
    ((1670, None), "Group", "Hudson's Bay Company"),
    ((1900, 2000), "Group", "Quarles & Lloyd"),
    ((1900, 2000), "Group", "Moore & Lloyd"),
    ((1950, 2000), "Group", "Kennedy & Smith"),
    ((1900, 2000), "Group", "Longman & Broderip", "Longman"),
]


def _aat():
    for number, (parent, preferred, *others) in enumerate(THINGS):
        uri = f"<{AAT}{300900000 + number}>"
        yield f'{uri} a skos:Concept ; skos:broader {parent} ; skos:prefLabel "{preferred}"@en .'
        yield from (f'{uri} skos:altLabel "{label}"@en .' for label in others)


def _ulan():
    for number, (life, kind, preferred, *others) in enumerate(AGENTS):
        uri = f"{ULAN}{500900000 + number}"
        yield f'<{uri}> a skos:Concept, gvp:{kind}Concept ; skos:prefLabel "{preferred}" .'
        yield from (f'<{uri}> skos:altLabel "{label}" .' for label in others)
        if life:
            end = f'; gvp:estEnd "{life[1]}"' if life[1] else ""
            yield f"<{uri}> foaf:focus <{uri}-agent> ."
            yield f'<{uri}-agent> gvp:biographyPreferred [ gvp:estStart "{life[0]}" {end} ] .'
    yield f"<{ULAN}500900001> skos:exactMatch <http://viaf.org/viaf/11> ."


TURTLE = {
    "aat": "\n".join(_aat()),
    "ulan": "\n".join(_ulan()),
    "unesco": f"""
        <{UNESCO}concept1> a skos:Concept ; skos:prefLabel "Typesetting"@en, "Composition"@fr .
        <{UNESCO}concept2> a skos:Concept ; skos:prefLabel "History"@en .
        <{UNESCO}concept3> a skos:Concept ; skos:prefLabel "Mountains"@en, "Montaña"@es .
        <{UNESCO}concept4> a skos:Concept ; skos:prefLabel "Counselling"@en, "Orientation"@fr .
        <{UNESCO}concept5> a skos:Concept ; skos:prefLabel "Universities"@en .
        <{UNESCO}concept6> a skos:Concept ; skos:prefLabel "Schools"@en ; skos:altLabel "Colleges"@en .""",
    "iconclass": """
        <http://iconclass.org/11Q72> a skos:Concept ; skos:notation "11Q72" ;
            skos:prefLabel "the Offices"@en .""",
    "eurovoc": f"""
        <{EUROVOC}1> a skos:Concept ; skos:prefLabel "plastic"@en ; skos:altLabel "HPV"@en .
        <{EUROVOC}2> a skos:Concept ; skos:prefLabel "copper"@en, "rame"@it .
        <{EUROVOC}3> a skos:Concept ; skos:prefLabel "composition"@en .
        <{EUROVOC}4> a skos:Concept ; skos:prefLabel "lease"@en ; skos:altLabel "hiring"@en .
        <{EUROVOC}5> a skos:Concept ; skos:prefLabel "trauma"@en ; skos:altLabel "fracture"@en .
        <{EUROVOC}6> a skos:Concept ; skos:prefLabel "cattle"@en, "bovini"@it .""",
    "same": f"""
        <http://vocab.getty.edu/page/ulan/500900000> skos:exactMatch <http://www.wikidata.org/entity/Q1> .
        <https://d-nb.info/gnd/12X> skos:exactMatch <{ULAN}500900000> .
        <https://d-nb.info/gnd/13> skos:exactMatch <{ULAN}500900000>, <{ULAN}500900002> .
        <https://d-nb.info/gnd/14> skos:closeMatch <{ULAN}500900000> .""",
}


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    folder = tmp_path_factory.mktemp("context")
    editions = []
    for name, text in TURTLE.items():
        (file := folder / f"{name}.ttl").write_text(PREFIXES + text, encoding="utf-8")
        editions.append(build_edition(name, [file], folder, folder))
    with closing(Vocabularies(editions)) as opened:
        yield opened


def record(**elements):
    return tuple(Value(DC + element, text) for element, text in elements.items())


def links(loaded, values, others=(), **settings):
    """The labels of the concepts that a record is linked to. `others` are the rest of its source."""
    settings = SourceSettings(location="", **settings)
    context = Mapper("s", settings, loaded, {}).survey([values, *others])
    description = Mapper("s", settings, loaded, {}, context).describe("k", "k", values)
    uris = re.findall(r"#concept> <(.*?)>", "".join(description.nodes))
    return sorted(concept.label("en") for concept in map(loaded.concept, uris) if concept)


@pytest.mark.parametrize(
    ("elements", "expected"),
    [
        ({"subject": "racing; Engagement; HPV; Hopi; Wappo"}, []),
        ({"subject": "racing", "type": "StillImage"}, ["racing"]),
        ({"subject": "racing; ball games"}, ["ball games", "racing"]),
        ({"subject": "Hopi language"}, ["Hopi (language)"]),
        ({"subject": "Crow"}, ["crows (birds)"]),
        ({"subject": "Composition"}, []),
        ({"subject": "cart"}, []),
        ({"subject": "Carts & wagons"}, ["carts", "wagons"]),
        ({"subject": "Carts & Gabbana"}, []),
        ({"subject": "Carts -- History -- Maps"}, ["History", "carts", "maps"]),
        ({"subject": "Earth - Mantle - Maps"}, ["maps"]),
        ({"contributor": "Lorenzo", "date": "2012"}, []),
        ({"publisher": "Lorenzo", "date": "2012"}, []),
        ({"contributor": "Lorenzo", "date": "1400"}, ["Lorenzo Monaco"]),
        ({"contributor": "Thornycroft, Hubert, 1860-1920", "date": "2005"}, ["Thornycroft, Hubert"]),
        ({"contributor": "Thornycroft, Hubert", "date": "1500"}, ["Thornycroft, Hubert"]),
        ({"publisher": "Hudson's Bay Company", "date": "1927"}, ["Hudson's Bay Company"]),
        ({"creator": "Quarles, Lloyd"}, []),
        ({"creator": "Quarles & Lloyd"}, ["Quarles & Lloyd"]),
        ({"publisher": "Longman"}, []),
        ({"creator": "Green, Stephen, 1991-"}, []),
        ({"creator": "Hansen, Robert, 1925-"}, ["Hansen, Robert"]),
        ({"creator": "Hansen, Robert, 1927-"}, []),
    ],
)
def test_a_record_by_itself(loaded, elements, expected):
    assert links(loaded, record(**elements)) == expected


@pytest.mark.parametrize(
    ("element", "text", "date", "expected"),
    [
        ("subject", "Alabama; Delaware; Georgia; Missouri; Montana; Massachusetts", "1962", []),
        ("contributor", "Lorenzo", "2012", []),
        ("creator", "Lorenzo", "2012", []),
        ("publisher", "Longman", "1991", []),
        ("creator", "Moore, Lloyd", "1998", []),
        ("creator", "Kennedy Smith, Class of 1980", "1978", []),
        ("subject", "HPV; Herder; Rama; cD; Offices; orientation", "2020", []),
        ("subject", "hiring; Composition; Fracture", "2010", []),
        ("creator", "Green, Stephen, 1991-", "2020", []),
        ("subject", "Universities & colleges", "2020", ["Universities"]),
        ("subject", "Calabria - campagna - aratura - bovini", "1950", ["cattle"]),
    ],
)
def test_values_that_were_wrong_on_real_records(loaded, element, text, date, expected):
    assert links(loaded, record(**{element: text}, date=date)) == expected


def test_the_language_is_the_records_or_else_the_sources(loaded):
    french, english = [record(language="fr")] * 3, [record(language="en")] * 3
    assert links(loaded, record(subject="Composition"), french) == ["Typesetting"]
    assert links(loaded, record(subject="Composition", language="en"), french) == []
    assert links(loaded, record(subject="Composition", language="fr"), english) == ["Typesetting"]
    assert links(loaded, record(subject="History"), french) == ["History"]


def test_a_source_that_catalogues_with_a_vocabulary_means_its_senses(loaded):
    others = [record(subject=heading) for heading in GAMES]
    assert links(loaded, record(subject="racing"), others) == ["racing"]
    assert links(loaded, record(subject="racing"), vocabularies=["aat"]) == ["racing"]
    assert links(loaded, record(subject="Hopi"), vocabularies=["aat"]) == []


def test_a_source_about_peoples_means_peoples(loaded):
    others = [record(subject=name) for name in PEOPLES]
    found = links(loaded, record(subject="Hopi; Delaware; Crow; Wappo"), others)
    assert "crows (birds)" not in found
    assert {"Delaware (culture or style)", "Hopi (culture or style)"} <= set(found)
    assert not [label for label in found if "language" in label]
    assert links(loaded, record(subject="Delaware")) == []


def test_a_link_that_the_record_bears_out_is_withheld_like_any_other(loaded):
    values = record(subject="Composition", language="fr")
    mapper = Mapper("s", SourceSettings(location="", withhold={"fields": ["dcterms:subject"]}), loaded, {})
    assert UNESCO not in "".join(mapper.describe("k", "k", values).quads)


def test_a_lone_word_is_suggested(loaded):
    match = Linker(loaded).match(Mention("racing", "subject", "en"))
    assert (match.links, [link.method for link in match.suggestions]) == ((), ["lone-word"])


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("https://www.viaf.org/en/viaf/11/", ["500900001"]),
        ("https://www.wikidata.org/wiki/Q1", ["500900000"]),
        ("http://d-nb.info/gnd/12X", ["500900000"]),
        ("https://d-nb.info/gnd/13", []),
        ("https://d-nb.info/gnd/14", []),
    ],
)
def test_an_authoritys_id_leads_to_ulan(loaded, code, expected):
    match = Linker(loaded).match(Mention("Nemo", "agent", code=code))
    assert [link.concept.removeprefix(ULAN) for link in match.links] == expected
