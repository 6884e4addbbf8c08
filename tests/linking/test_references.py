import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.ontology.namespaces import AAT, EUROVOC, ICONCLASS, ULAN, UNESCO
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading.iconclass import notation_iri
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.model import Mention
from tests.linking.samples import GUIDE_TERM, LCSH, PICO, RETIRED, URI

NOTHING_LOADED = Linker(Vocabularies([]))


def linked(match):
    return [link.concept for link in match.links]


def notation(text):
    return Mention(text, "subject", scheme="iconclass")


@pytest.mark.parametrize(
    ("text", "scheme", "uri"),
    [
        ("http://vocab.getty.edu/page/ulan/500007713 ", "", ULAN + "500007713"),
        ("https://vocab.getty.edu/ulan/500007713-agent", "", ULAN + "500007713"),
        (
            "https://www.getty.edu/vow/ULANFullDisplay?find=x&subjectid=500007713&page=1",
            "",
            ULAN + "500007713",
        ),
        ("ULAN / 500007713", "", ULAN + "500007713"),
        ("500007713", "ulan", ULAN + "500007713"),
        ("500007713", "", None),
        ("500007713", "aat", None),
        ("<http://vocab.getty.edu/aat/300015050.json>", "", AAT + "300015050"),
        ("aat:300015050", "", AAT + "300015050"),
        ("http://vocab.getty.edu/page/tgn/7000874", "", None),
        ("https://vocabularies.unesco.org/browser/thesaurus/en/page/concept219", "", UNESCO + "concept219"),
        ("c_16e35fe6", "eurovoc", EUROVOC + "c_16e35fe6"),
        ("https://op.europa.eu/en/concept?uri=http%3A%2F%2Feurovoc.europa.eu%2F2688", "", EUROVOC + "2688"),
        ("https://iconclass.org/25F23(LION)(%2B46).json", "", ICONCLASS + "25F23%28LION%29%28%2B46%29"),
        ("73 D 24", "iconclass", ICONCLASS + "73D24"),
        ("NR (recupero pregresso)", "iconclass", None),
        ("http://www.culturaitalia.it/pico/thesaurus/4.1#fotografie", "", PICO + "4.1#fotografie"),
    ],
)
def test_an_id_links_with_no_vocabulary(text, scheme, uri):
    for mention in (Mention(text, "subject", scheme=scheme), Mention("x", "subject", "", scheme, text)):
        assert linked(NOTHING_LOADED.match(mention)) == ([uri] if uri else [])


def test_the_edition_redirects_refuses_and_maps(linker):
    assert linker.match(Mention(RETIRED, "agent")).links[0][::2] == (URI["titian"], "replaced-identifier")
    guide = linker.match(Mention(GUIDE_TERM, "type"))
    assert (guide.links, len(guide.warnings)) == ((), 1)
    absent = linker.match(Mention(ULAN + "500000001", "agent"))
    assert (linked(absent), len(absent.warnings)) == ([ULAN + "500000001"], 1)
    assert linked(linker.match(Mention("Mural painting", "subject", code=LCSH))) == [URI["frescoes"]]
    for text, scheme in (("b.12", "local"), ("https://terms.example/t1", "")):
        assert linked(linker.match(Mention(text, "subject", scheme=scheme))) == ["http://terms.example/t1"]


@pytest.mark.parametrize(
    ("text", "field", "lang", "key", "contradicts"),
    [
        ("Cerquozzi Michelangelo", "agent", "", "cerquozzi", False),
        ("Cerquozzi", "agent", "", "cerquozzi", False),
        ("Buonarroti, Michelangelo", "agent", "", "cerquozzi", True),
        ("Moore, Henry (1831-1895)", "agent", "", "moore2", True),
        ("affresco", "type", "it", "frescoes", False),
        ("tamburi", "type", "it", "drums1", False),
        ("bronze", "material", "", "canvas", True),
    ],
)
def test_a_label_that_contradicts_its_id_is_reported(linker, text, field, lang, key, contradicts):
    match = linker.match(Mention(text, field, lang, code=URI[key]))
    assert (linked(match), bool(match.warnings)) == ([URI[key]], contradicts)


def test_pico_uris_resolve_by_slug(linker):
    def match(end):
        return linker.match(Mention(PICO + end, "subject", scheme="pico"))

    assert linked(match("4.1#fotografie")) == [PICO + "4.2#fotografie"]
    assert linked(match("4.3#d%C3%A9pliants")) == [PICO + "4.1#dépliants"]
    assert linked(match("4.2#documentari")) == [PICO + "4.2#documentari"]
    assert (match("4.3#documentari").links, len(match("4.3#documentari").suggestions)) == ((), 2)
    assert match("4.1#absent").warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("11 H (peter) : 73 D 24 1", ["11H(PETER)", "73D241"]),
        ("71X1(ps. 68:1)", ["71X1(Ps. 68:1)"]),
        ("73D24 Ultima Cena", ["73D24"]),
        ("11 H (Damian ) 68 (+31)", ["11H(DAMIAN)68(+31)"]),
        ("31 AA 2", ["31AA2"]),
        ("San Pietro", ["11H(PETER)"]),
        ("St. Peter Martyr", ["11H(PETER MARTYR)"]),
        ("Ultima cena", ["73D24"]),
        ("Flagellazione di Cristo", []),
        ("Roma", []),
    ],
)
def test_notations_and_scenes(linker, text, expected):
    assert linked(linker.match(notation(text))) == list(map(notation_iri, expected))


def test_an_invalid_notation_is_reported(linker):
    key, digits = linker.match(notation("73D24(+9)")), linker.match(notation("73D2499"))
    assert (linked(key), len(key.warnings)) == ([notation_iri("73D24")], 1)
    assert (digits.links, digits.suggestions[0].concept, len(digits.warnings)) == (
        (),
        notation_iri("73D24"),
        1,
    )
    assert linker.generated(notation_iri("73D2499")) == linker.generated(notation_iri("73D24")) == ()


def test_an_undeclared_code_may_be_mathematics(vocabularies, linker):
    assert linked(linker.match(Mention("73D24", "subject"))) == [notation_iri("73D24")]
    assert linked(linker.match(Mention("11 F 41", "subject"))) == [notation_iri("11F41")]
    assert not linker.match(Mention("11F41", "subject")).links
    assert Linker(vocabularies, ["iconclass"]).match(Mention("11F41", "subject")).links


def test_unlisted_notations_get_concepts_up_to_a_listed_parent(linker):
    chain = [
        "11H(DAMIAN)68(+31)",
        "11H(DAMIAN)68(+3)",
        "11H(DAMIAN)68",
        "11H(DAMIAN)6",
        "11H(DAMIAN)",
        "11H(...)",
    ]
    concepts = linker.generated(notation_iri(chain[0]))
    assert [concept.uri for concept in concepts] == list(map(notation_iri, chain[:-1]))
    assert [concept.broader for concept in concepts] == [(notation_iri(parent),) for parent in chain[1:]]
    assert concepts[0].labels == {"it": "santi (DAMIAN) - morte (+ angeli in volo)"}
    assert linker.generated(concepts[2].uri) == concepts[2:]
    assert linker.generated(notation_iri("31AA2"))[0].broader == (notation_iri("31AA"),)


@given(
    st.sampled_from(["11H", "11HH", "31A2", "31AA2", "73DD241", "11F41"]),
    st.sampled_from(["", "(...)", "(PETER)", "(Peter  Martyr)", "(X/Y & Z)"]),
    st.sampled_from(["", "6", "68", "9"]),
    st.sampled_from(["", "(+3)", "(+31)", "(+7)"]),
)
def test_every_linked_notation_leads_to_the_edition(vocabularies, linker, stem, name, digits, key):
    for link in linker.match(notation(stem + name + digits + key)).links:
        concepts = linker.generated(link.concept)
        uris = [link.concept, *(concept.broader[0] for concept in concepts)]
        assert uris[:-1] == [concept.uri for concept in concepts]
        assert vocabularies.concept(uris[-1])
