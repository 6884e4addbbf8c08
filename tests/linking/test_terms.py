import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import NamedNode

from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.model import Mention
from tests.linking.samples import THESAURUS, URI


def linked(match):
    return [link.concept for link in match.links]


@pytest.mark.parametrize(
    ("text", "field", "lang", "expected"),
    [
        ("polittico", "type", "it", "polyptychs"),
        ("Affresco", "type", "it-IT", "frescoes"),
        ("fresco", "type", "en", "frescoes"),
        ("bronze", "material", "en", "bronze"),
        ("bronze", "type", "en", "bronzes"),
        ("Drums (containers)", "type", "en", "drums2"),
        ("olio su tela", "material", "it", "oil-paint canvas"),
        ("Oil on canvas", "material", "", "oil-paint canvas"),
        ("Architecture, Gothic -- France -- History.", "subject", "en", "gothic"),
        ("Gothic architecture", "subject", "it", "gothic"),
        ("Poems", "subject", "en", "poems"),
        ("Cerquozzi, Michelangelo, 1602-1660", "subject", "en", "cerquozzi"),
        ("Cerquozzi, Michelangelo, 1602-1660 -- Exhibitions", "subject", "en", "cerquozzi"),
        ("Drums", "type", "en", ""),
        ("porta", "type", "it", ""),
        ("cane", "subject", "it", ""),
        ("Cats", "subject", "en", ""),
        ("China--History", "subject", "en", ""),
        ("Orientation", "subject", "", ""),
        ("canvas", "type", "en", ""),
        ("paintings by form", "type", "en", ""),
        ("info:eu-repo/semantics/frescoes", "type", "en", ""),
        ("Caravaggio", "subject", "it", ""),
        ("Rosa", "agent", "it", ""),
    ],
)
def test_terms(linker, text, field, lang, expected):
    assert linked(linker.match(Mention(text, field, lang))) == [URI[key] for key in expected.split()]


def test_homonyms_are_suggested(linker):
    suggestions = linker.match(Mention("Drums", "type", "en")).suggestions
    assert {link.concept for link in suggestions} == {URI["drums1"], URI["drums2"]}


def test_a_source_chooses_its_vocabularies(vocabularies, linker):
    mention = Mention("archaeology", "subject", "en")
    assert linked(linker.match(mention)) == [THESAURUS + "concept1"]
    assert linked(linker.match(mention._replace(scheme="aat"))) == [URI["archaeology"]]
    assert linked(Linker(vocabularies, ["absent", "aat", "unesco"]).match(mention)) == [URI["archaeology"]]
    assert linked(Linker(vocabularies, ["ulan"]).match(mention)) == []


def test_any_skos_is_searched(linker):
    assert linked(linker.match(Mention("rose", "subject", "it"))) == ["http://terms.example/t1"]
    assert linked(linker.match(Mention("Accademia Carrara", "agent"))) == ["http://terms.example/t2"]
    assert linked(linker.match(Mention("Archéologie", "subject"))) == [THESAURUS + "concept1"]


def test_the_order_of_loading_does_not_matter(edition_files, linker):
    backwards = Linker(Vocabularies(edition_files[::-1]))
    for text in ("archaeology", "poems", "drums", "fotografie"):
        assert backwards.match(Mention(text, "subject")) == linker.match(Mention(text, "subject"))


PIECES = st.sampled_from(
    [
        *"()[]<>,;:?-/+\"'*\x00 ",
        " detto ",
        "after ",
        "11H",
        "(+3)",
        "(...)",
        "1571",
        "Smith",
        "di ",
        "drums",
        "san ",
    ]
)
TEXTS = st.lists(PIECES | st.text(max_size=3), max_size=8).map("".join)


@settings(max_examples=300)
@given(
    st.sampled_from(["", "http://iconclass.org/", "http://culturaitalia.it/pico/thesaurus/4.1#"]),
    TEXTS,
    TEXTS,
    st.sampled_from(["agent", "subject", "material"]),
    st.sampled_from(["", "ulan", "aat", "iconclass", "local"]),
)
def test_any_text_gives_valid_iris(linker, prefix, text, dates, field, scheme):
    mention = Mention(prefix + text, field, "", scheme, "", dates)
    candidates = linker.candidates(mention, 50)
    assert candidates[: len(linker.match(mention).links)] == list(linker.match(mention).links)
    for link in candidates:
        assert NamedNode(link.concept)
        assert 0 <= link.score <= 1
