"""What is skipped is named, and what can be read is loaded."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat

from ordito.base.errors import InputError
from ordito.ontology.namespaces import ICONCLASS
from tests.vocabularies.samples import CRAFTS, EX, Heard, build, load, written
from tests.vocabularies.test_dialects import ICONCLASS_FILES, iconclass_zip
from tests.vocabularies.test_reading_files import NT, zipped

BAD_LINES = [b'<a:b> <a:c> "not closed .', b"<a:b> <not-closed", b"<a:b> <a:c> <a:d>", b"ORA-01555", b'"']


@settings(max_examples=25)
@given(bad=st.sampled_from(BAD_LINES), place=st.integers(0, 15), end=st.sampled_from([b"\n", b"\r\n"]))
def test_a_bad_line_costs_only_itself(tmp_path_factory, bad, place, end):
    folder, heard = tmp_path_factory.mktemp("lines"), Heard()
    lines = NT.splitlines()
    lines.insert(place, bad)
    packed = zipped({"terms.nt": end.join(lines) + end})
    assert build(folder, "crafts", packed, progress=heard) == build(folder, "crafts", CRAFTS)
    (warning,) = heard.warnings
    assert f"terms.nt, line {place + 1} " in warning


def test_lines_are_counted_through_a_long_file(tmp_path):
    heard = Heard()
    build(tmp_path, "crafts", zipped({"terms.nt": NT * 200 + b"bad\n"}), progress=heard)
    assert f"line {len(NT.splitlines()) * 200 + 1} " in heard.warnings[0]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (NT * 9 + b"bad\n" * 101, "over 100 lines"),
        (NT + b"bad\n" * 50, "most of its lines"),
        (NT[:-9], "truncated"),
    ],
    ids=["many", "most", "cut"],
)
def test_a_file_that_is_too_bad_is_refused(tmp_path, content, cause):
    with pytest.raises(InputError, match=rf"terms\.nt is .*{cause}"):
        build(tmp_path, "crafts", zipped({"terms.nt": content}))


def test_a_blank_node_holds_through_its_own_file_only(tmp_path):
    def part(name):
        concept = written(f":{name} a skos:Concept ; xl:prefLabel :node .", RdfFormat.N_TRIPLES)
        label = written(f':node xl:literalForm "{name}" .', RdfFormat.N_TRIPLES)
        return (concept + NT * 200 + label).replace(f"<{EX}node>".encode(), b"_:node")

    concept = load(tmp_path, "crafts", zipped({"a.nt": part("a"), "b.nt": part("b")})).concept(EX + "a")
    assert (concept.labels, concept.variants) == ({"": "a"}, ())


def test_an_empty_file_among_others_is_named_and_skipped(tmp_path):
    heard = Heard()
    edition = build(tmp_path, "crafts", zipped({"a.nt": b"", "b.nt": NT}), b"\n", progress=heard)
    assert edition == build(tmp_path, "crafts", CRAFTS)
    (warning,) = heard.warnings
    assert "empty: 2, such as" in warning
    assert warning.endswith("a.nt")


def test_iconclass_in_czech_and_japanese_with_a_word_on_all_that_is_skipped(tmp_path):
    files = ICONCLASS_FILES | {
        "data/txt/cz/text_cz_2_3.txt": "2|Příroda\nno bar\n",
        "data/txt/jp/txt_jp_2_3.txt": "2|自然\n",
        "data/kw/cz/kw_cz_2_3.txt": "2|svět\n99Z|nic\n",
        "data/txt/nl/temp_txt_nl_0_1.txt": "2|klad\n",
    }
    heard = Heard()
    loaded = load(tmp_path, "iconclass", iconclass_zip(tmp_path, files), progress=heard)
    nature = loaded.concept(ICONCLASS + "2")
    assert nature.labels == {"cs": "Příroda", "en": "Nature", "ja": "自然"}
    assert loaded.search("svet", lang="cs") == [nature]
    for skipped in ("temp_txt_nl_0_1.txt", "package.json", "kw_it_refs.txt", "2_3.txt, line 2", "99Z"):
        assert skipped in "".join(heard.warnings)


def test_xml_that_is_not_well_formed_is_quoted(tmp_path, data):
    file = data / "linking/ICCD_Thesaurus_definizione_del_bene_reperti_archeologici.rdf.xz"
    with pytest.raises(InputError, match=r"not well-formed XML .*line 110.*foaf:depiction"):
        build(tmp_path, "finds", file)


def test_iccds_mappings_lead_to_aats_concepts(tmp_path, data):
    file = data / "linking/ICCD_Thesaurus_definizione_del_bene_reperti_archeologici.MENDED.rdf.xz"
    edition = load(tmp_path, "finds", file).editions["finds"]
    targets = [target for (target,) in edition.db.execute("SELECT target FROM mappings")]
    assert len(targets) == 1059
    assert all(target.startswith("http://vocab.getty.edu/aat/") for target in targets)
