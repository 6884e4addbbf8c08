"""Italian terms reach an AAT that has only English labels. Ids from 300900000 up are invented."""

import lzma
from contextlib import closing

import pytest
from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import AAT
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.matching.glossary import LONGEST_TERM, glossary
from ordito.vocabularies.matching.senses import Support
from ordito.vocabularies.model import Mention
from tests.linking.samples import PREFIXES

MATERIALS, OBJECTS = "300264091", "300264092"
ENTRIES = [entry for entries in glossary().values() for entry in entries]
OTHERS = {
    "300900001": (MATERIALS, "cobalt"),
    "300900002": (OBJECTS, "frogs (fasteners)"),
    "300900003": (OBJECTS, "lighthouses"),
    "300900004": (OBJECTS, "xylophones"),
    "300900005": (OBJECTS, "equestrian statues"),
    "300900006": (MATERIALS, "gesso"),
}
THESAURUS = """
@prefix t: <http://terms.example/> .
t:1 a skos:Concept ; skos:prefLabel "cobalto"@it, "cobalt"@en ; skos:altLabel "smaltino"@it .
t:2 a skos:Concept ; skos:prefLabel "alamaro"@it ;
    skos:closeMatch <http://vocab.getty.edu/page/aat/300900002> .
t:3 a skos:Concept ; skos:prefLabel "faro"@it, "lighthouse"@en .
"""


@pytest.fixture(scope="module")
def vocabularies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("italian")
    concepts = dict(OTHERS)
    for entry in ENTRIES:
        if entry.label != "zinc":
            concepts[entry.uri.removeprefix(AAT)] = (
                OBJECTS if entry.kind == "type" else MATERIALS,
                entry.label,
            )
    aat = "\n".join(
        f'aat:{number} a skos:Concept ; skos:broader aat:{parent} ; skos:prefLabel "{label}"@en .'
        for number, (parent, label) in concepts.items()
    )
    paths = []
    for name, turtle in (("aat", aat), ("local", THESAURUS)):
        (folder / f"{name}.ttl").write_text(PREFIXES + turtle, encoding="utf-8")
        paths.append(build_edition(name, [folder / f"{name}.ttl"], folder, folder))
    with closing(Vocabularies(paths)) as opened:
        yield opened


@pytest.fixture(scope="module")
def linker(vocabularies):
    return Linker(vocabularies)


def labels(linker, links):
    return [linker.concept(link.concept).label().split(" (")[0] for link in links if link.vocabulary == "aat"]


@pytest.mark.parametrize(
    ("text", "field", "expected"),
    [
        ("olio su tela", "material", ["oil paint", "canvas"]),
        ("Marmo/ scultura", "material", ["marble", "sculpting"]),
        ("legno intagliato, dorato", "material", ["wood", "carving", "gilding"]),
        ("sete ricamate", "material", ["silk", "embroidering"]),
        ("marmo (bianco)", "material", ["marble"]),
        ("marmo venato", "material", ["marble"]),
        ("raso rosso", "material", ["satin"]),
        ("legno di noce", "material", ["walnut"]),
        ("gesso", "material", ["plaster"]),
        ("gesso e matita su carta", "material", ["chalk", "pencils", "paper"]),
        ("legno dipinto a finto marmo", "material", ["wood", "painting"]),
        ("dipinti", "type", ["paintings"]),
        ("pale d'altare", "type", ["altarpieces"]),
        ("croce, astile", "type", ["processional crosses"]),
        ("disegno; stampa", "type", ["drawings", "prints"]),
        ("acquaforte", "type", ["etchings"]),
        ("acquaforte", "material", ["etching"]),
        ("cobalto", "material", ["cobalt"]),
        ("alamari", "type", ["frogs"]),
    ],
)
def test_italian_values_link(linker, text, field, expected):
    assert labels(linker, linker.match(Mention(text, field, "it")).links) == expected


@pytest.mark.parametrize(
    ("text", "field", "lang", "suggested"),
    [
        ("finto marmo", "material", "it", "marble"),
        ("avorio artificiale", "material", "it", "ivory"),
        ("bronzo o ottone", "material", "it", "brass"),
        ("noce di cocco", "material", "it", "walnut"),
        ("bianco di piombo", "material", "it", "lead"),
        ("marmo (?)", "material", "it", "marble"),
        ("smaltino", "material", "it", "cobalt"),
        ("pianta", "type", "it", "plans"),
        ("piatto di bilancia", "type", "it", "plates"),
        ("chiave (architettura)", "type", "it", "keys"),
        ("faro", "type", "it", "lighthouses"),
        ("carta", "material", "", "paper"),
    ],
)
def test_doubtful_values_are_only_suggested(linker, text, field, lang, suggested):
    match = linker.match(Mention(text, field, lang))
    assert labels(linker, match.links) == []
    assert suggested in labels(linker, match.suggestions)


@pytest.mark.parametrize(
    ("text", "field", "lang"),
    [
        ("carta", "material", "es"),
        ("pale", "type", "en"),
        ("tela", "subject", "it"),
        ("zinco", "material", "it"),
    ],
)
def test_no_link_in_another_language_or_field_or_to_a_concept_that_is_not_loaded(linker, text, field, lang):
    assert linker.match(Mention(text, field, lang)).links == ()


@pytest.mark.parametrize("lang", ["", "en"])
def test_a_phrase_shows_its_language_and_a_list_does_not(linker, lang):
    def linked(text):
        return labels(linker, linker.match(Mention(text, "material", lang)).links)

    assert linked("olio su tela") == ["oil paint", "canvas"]
    assert linked("tempera, gesso") == ["tempera", "gesso"]
    assert "plaster" not in linked("tempera gesso")


def test_a_source_that_leaves_aat_out_gets_no_link_to_it(vocabularies):
    links = Linker(vocabularies, ["local"]).match(Mention("alamaro", "type", "it")).links
    assert [link.vocabulary for link in links] == ["local"]


def test_the_language_of_the_record_stands_in_for_the_value(linker):
    match = linker.match(Mention("carta", "material"), Support(language="it"))
    assert labels(linker, match.links) == ["paper"]


def test_a_decision_stands(vocabularies):
    linker = Linker(vocabularies, decisions={("material", "tela"): ""})
    assert linker.match(Mention("tela", "material", "it")).links == ()


@pytest.mark.parametrize(
    ("text", "expected"), [("silofono", "xylophones"), ("statua equestre", "equestrian statues")]
)
def test_cognates_and_translations_are_candidates(linker, text, expected):
    mention = Mention(text, "type", "it")
    assert linker.match(mention).links == ()
    assert expected in labels(linker, linker.candidates(mention, 2))


def test_the_glossary_has_each_term_once_in_a_kind():
    assert len({(entry.words, entry.kind) for entry in ENTRIES}) == len(ENTRIES)
    assert max(len(entry.words) for entry in ENTRIES) <= LONGEST_TERM


def test_the_glossary_agrees_with_aat(data):
    with lzma.open(data / "vocabularies/aat/aat-en.DERIVED.ttl.xz") as file:
        preferred = {
            (quad.subject.value, quad.object.value)
            for quad in parse(file, RdfFormat.TURTLE)
            if quad.predicate.value.endswith("#prefLabel")
        }
    assert {(entry.uri, entry.label) for entry in ENTRIES} - preferred == set()
