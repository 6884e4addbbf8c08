import lzma
import zipfile

import pytest
from pyoxigraph import NamedNode, RdfFormat, Store

from benchmarks.getty import people, write_getty_zip
from ordito.base.errors import InputError
from ordito.ontology.namespaces import AAT, EUROVOC, ICONCLASS, SKOS, ULAN, UNESCO
from tests.vocabularies.samples import CRAFTS, EX, build, lines, load, says

ICONCLASS_FILES = {
    "data/notations.txt": "N 2\nC 25F\n$\n\nN 25F\nK 25Fk\nC 25F(LION)\n; 25F(RED FOX)\nR 2\n$\n"
    "N 25F(LION)\nK 25Fk\n$\nN 25F(RED FOX)\n$\n",
    "data/keys.txt": "K 25Fk\nS 1\n; 9\n$\n",
    "data/txt/en/txt_en_2_3.txt": "2|Nature\r\n25F|animals\r\n25F(LION)|lion | big cat\r\n",
    "data/txt/en/txt_en_keys.txt": "25Fk1|used symbolically\n",
    "data/kw/it/kw_it_2_3.txt": "25F(LION)|leone\n",
    "data/kw/it/kw_it_refs.txt": "KW1 fiera\nREF see\n$\n",
    "data/package.json": "{}",
}


def iconclass_zip(folder, files):
    with zipfile.ZipFile(folder / "iconclass.zip", "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return folder / "iconclass.zip"


def test_a_getty_zip_gives_every_name_and_the_preferred_life_dates(tmp_path):
    write_getty_zip(tmp_path / "explicit.zip", 300, 950, seed=3)
    loaded = load(tmp_path, "ulan", tmp_path / "explicit.zip")
    edition = loaded.editions["ulan"]
    assert (edition.concept_count, edition.db.execute("SELECT count(*) FROM labels").fetchone()) == (
        300,
        (951,),
    )
    for person in people(300, 950, seed=3):
        found = loaded.concept(person.uri)
        assert (found.labels, found.kind) == ({"": person.names[0]}, "person")
        assert {name for name, _ in found.variants} == set(person.names[1:])
        assert (found.born, found.died, found.note) == (person.born, person.died, person.biography)
    assert (loaded.concept(ULAN + "500900001"), loaded.replacement(ULAN + "500900001")) == (
        None,
        ULAN + "500100100",
    )
    assert says(loaded, "ulan", "ulan:500900001 dct:isReplacedBy ulan:500100100 .")
    assert says(loaded, "ulan", "ulan: dct:license <http://opendatacommons.org/licenses/by/1.0/> .")


def test_gettys_own_record_of_turner(tmp_path, data):
    loaded = load(tmp_path, "ulan", data / "vocabularies/ulan/per-concept/ulan_500026846.nt")
    turner = loaded.concept(ULAN + "500026846")
    assert turner.labels == {"": "Turner, Joseph Mallord William"}
    assert ("Turner, J M. W.", "") in turner.variants
    assert says(
        loaded,
        "ulan",
        """ulan:500026846 a skos:Concept ; skos:broader ulan:500000002 ; foaf:focus ulan:500026846-agent ;
            skos:related ulan:500062078 ; skos:exactMatch <http://id.loc.gov/authorities/names/n79060712> .
        ulan:500026846-agent a foaf:Person ; ordito:yearFrom 1775 ; ordito:yearTo 1851 .""",
    )
    assert sum("scopeNote" in line for line in lines(loaded, "ulan")) == 1


@pytest.mark.parametrize(
    ("start", "end", "told", "life"),
    [
        ("1930", "2090", "American painter, born 1930", (1930, None)),
        ("1900", "2000", "American painter, born 1900", (1900, None)),
        ("1900", "1962", "American painter, born in Russia, 1900-1962", (1900, 1962)),
        ("1850", "9999", "Swiss firm, contemporary", (None, None)),
        ("-0490", "-0430", "Greek sculptor, ca. 490-430 BCE", (-490, -430)),
        ("1470", "1560", "Italian painter, active ca. 1500", (1470, 1560)),
    ],
)
def test_invented_years_are_left_out(tmp_path, start, end, told, life):
    record = f"""ulan:1 a gvp:PersonConcept ; skos:prefLabel "A" ; foaf:focus ulan:1-agent .
        ulan:1-agent gvp:biographyPreferred
            [ gvp:estStart "{start}"^^xsd:gYear ; gvp:estEnd "{end}"^^xsd:gYear ;
              schema:description "{told}" ] ."""
    found = load(tmp_path, "ulan", record).concept(ULAN + "1")
    assert (found.born, found.died) == life


def test_guide_terms_stay_in_the_hierarchy_but_are_not_linkable(tmp_path, data):
    loaded = load(tmp_path, "aat", data / "vocabularies/aat/per-concept")
    guide = loaded.concept(AAT + "300111078")
    assert (guide.kind, guide.linkable, guide.broader) == ("guide", False, (AAT + "300015646",))
    assert loaded.concept(AAT + "300265560").linkable


def test_gettys_full_and_explicit_dumps_have_one_hierarchy(tmp_path):
    explicit = """
        aat:1 a gvp:Concept ; skos:prefLabel "vessels"@en .
        aat:2 a gvp:GuideTerm ; skos:prefLabel "<vessels by form>"@en ; gvp:broaderPreferred aat:1 .
        aat:3 a gvp:Concept ; skos:prefLabel "jugs"@en ; gvp:broaderGeneric aat:2 ."""
    inferred = "aat:3 a skos:Concept ; gvp:broader aat:2 ; skos:broader aat:1 . aat:1 skos:narrower aat:3 ."
    assert build(tmp_path, "aat", explicit + inferred) == build(tmp_path, "aat", explicit)


def test_replacements_lead_to_the_end_of_their_chain(tmp_path):
    retired = """:a dct:isReplacedBy :b . :b dct:isReplacedBy :pottery .
        :x dct:isReplacedBy :y . :y dct:isReplacedBy :x . :split dct:isReplacedBy :craft, :pottery .
        :gone a skos:Concept ; skos:prefLabel "gone" ; owl:deprecated true ."""
    loaded = load(tmp_path, "crafts", CRAFTS + retired)
    assert [loaded.replacement(EX + old) for old in ("a", "b", "x", "split")] == [EX + "pottery"] * 2 + [
        None
    ] * 2
    assert (loaded.concept(EX + "gone"), loaded.editions["crafts"].concept_count) == (None, 3)


def test_a_mapping_stated_from_the_other_side_is_kept(tmp_path):
    loaded = load(tmp_path, "crafts", CRAFTS, "unesco:concept1 skos:narrowMatch :maiolica .")
    assert says(loaded, "crafts", "unesco:concept1 skos:narrowMatch :maiolica .")
    rows = loaded.editions["crafts"].db.execute("SELECT relation, target FROM mappings").fetchall()
    assert sorted(rows) == [("broadMatch", UNESCO + "concept1"), ("exactMatch", AAT + "300010666")]


def test_eurovoc_in_skos_xl_with_its_real_microthesauri(tmp_path, data):
    concept = """eurovoc:1282 a skos:Concept ; skos:inScheme eurovoc:100141, eurovoc:100163 ;
            xl:prefLabel eurovoc:l1 ; xl:altLabel eurovoc:l2 .
        eurovoc:l1 xl:literalForm "ideologia politica"@it . eurovoc:l2 xl:literalForm "dottrina"@it .
        eurovoc:100142 a skos:Concept ; skos:prefLabel "04 POLITICS"@en ."""
    schemes = data / "vocabularies/eurovoc/eurovoc-4.6-microthesauri-skosxl-slice.rdf.xz"
    loaded = load(tmp_path, "eurovoc", concept, schemes)
    edition, found = loaded.editions["eurovoc"], loaded.concept(EUROVOC + "1282")
    assert (edition.version, edition.concept_count, edition.scheme) == ("4.6", 1, EUROVOC + "100141")
    assert (found.labels, found.variants) == ({"it": "ideologia politica"}, (("dottrina", "it"),))
    assert loaded.concept(EUROVOC + "100163").label("it") == "0406 quadro politico"
    assert [loaded.concept(EUROVOC + group).linkable for group in ("100163", "100142")] == [False, False]


def test_unesco_agrees_with_an_independent_read(tmp_path, data):
    file = data / "vocabularies/unesco/unesco-thesaurus-2021-04.ttl.xz"
    loaded, source, ours = load(tmp_path, "unesco", file), Store(), Store()
    source.load(lzma.decompress(file.read_bytes()), RdfFormat.TURTLE)
    ours.load(b"".join(loaded.triples("unesco")), RdfFormat.N_TRIPLES)
    for name in ("prefLabel", "broader", "related", "member", "notation", "inScheme"):
        theirs, kept = (
            {
                (q.subject, q.object.value.strip())
                for q in store.quads_for_pattern(None, NamedNode(SKOS + name), None)
            }
            for store in (source, ours)
        )
        assert kept == theirs
    edition = loaded.editions["unesco"]
    assert (edition.concept_count, edition.version, edition.attribution) == (4433, "2021-04-23", "UNESCO")
    assert sum(not concept.linkable for concept in loaded.concepts("unesco")) == 7 + 88 + 1


def test_the_pico_thesaurus_loses_its_blank_nodes(tmp_path, data):
    loaded = load(tmp_path, "pico", data / "vocabularies/pico/thesaurus_4.3.0.skos.xml")
    base = "http://culturaitalia.it/pico/thesaurus/"
    assert (loaded.editions["pico"].concept_count, len(loaded.editions["pico"].namespaces)) == (865, 3)
    assert base + "4.1#beni_culturali" in loaded.ancestors(base + "4.2#fotografie")
    assert not any(" _:" in line or "<_:" in line for line in lines(loaded, "pico"))


def test_iconclass_text_files(tmp_path):
    loaded = load(tmp_path, "iconclass", iconclass_zip(tmp_path, ICONCLASS_FILES))
    lion, db = loaded.concept(ICONCLASS + "25F%28LION%29"), loaded.editions["iconclass"].db
    assert (lion.labels, lion.notation) == ({"en": "lion | big cat"}, "25F(LION)")
    assert loaded.ancestors(ICONCLASS + "25F%28RED%20FOX%29") == (ICONCLASS + "25F", ICONCLASS + "2")
    assert loaded.search("leone") == loaded.search("25F(LION)") == [lion]
    keys = db.execute("SELECT * FROM iconclass_keys").fetchall()
    assert keys == [("25Fk", "1", "en", "used symbolically"), ("25Fk", "9", "", "")]
    with_keys = db.execute("SELECT notation, code FROM iconclass_keysets JOIN concepts ON id = concept")
    assert with_keys.fetchall() == [("25F", "25Fk"), ("25F(LION)", "25Fk")]


def test_cut_iconclass_notations_are_refused(tmp_path):
    files = ICONCLASS_FILES | {"data/notations.txt": "N 2\nC 25F\n$\nN 25F\nK 25"}
    with pytest.raises(InputError, match=r"iconclass\.zip/data/notations\.txt is truncated: the record 25F"):
        build(tmp_path, "iconclass", iconclass_zip(tmp_path, files))


def test_iconclass_skos_has_one_spelling_for_each_uri(tmp_path):
    loaded = load(
        tmp_path,
        "iconclass",
        """<https://iconclass.org/25F(LION)> a skos:Concept ; skos:prefLabel "lion"@en ;
            dc:subject "leone"@it .
        <http://iconclass.org/25F(LION)(%2B1)> skos:prefLabel "x" ;
            skos:broader iconclass:25F%28LION%29 .""",
    )
    (lion,) = loaded.search("leone")
    assert (lion.notation, lion.variants) == ("25F(LION)", ())
    assert loaded.ancestors(ICONCLASS + "25F%28LION%29%28%2B1%29") == (lion.uri,)
