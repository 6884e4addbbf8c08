import bz2
import gzip
import io
import lzma
import tarfile
import unicodedata
import zipfile
from dataclasses import asdict
from functools import reduce

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import Literal, RdfFormat, Store, parse, serialize

from ordito.base.archives.streams import DefaultLimits
from ordito.base.errors import InputError
from ordito.store.settings.harvest import HarvestSettings
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.loading.decoding import lines as split_lines
from tests.vocabularies.samples import CRAFTS, EX, HEADER, Heard, build, lines, load, says, written

TURTLE = (HEADER + CRAFTS).encode()
XML = written(CRAFTS, RdfFormat.RDF_XML)
NT = written(CRAFTS, RdfFormat.N_TRIPLES)
JSON_LD = written(CRAFTS, RdfFormat.JSON_LD)


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(name, content):
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:gz") as archive:
        member = tarfile.TarInfo(name)
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def with_doctype(declarations, xml=XML):
    return xml.replace(b"?>", b"?><!DOCTYPE rdf:RDF [" + declarations + b"]>", 1)


SAME = {
    "rdf/xml": XML,
    "n-triples": NT,
    "json-ld": JSON_LD,
    "reversed and repeated": b"".join(reversed(NT.splitlines(keepends=True) * 2)),
    "gz": gzip.compress(NT),
    "xz": lzma.compress(XML),
    "bz2": bz2.compress(JSON_LD),
    "zip": zipped({"a/CRAFTS.TTL.gz": gzip.compress(TURTLE), "__MACOSX/a/._c.ttl": b"\0", "README.md": "#"}),
    "zip in zip": zipped({"inner.zip": zipped({"crafts": TURTLE})}),
    "tar.gz": tarred("./crafts.rdf", XML),
    "bom and crlf": b"\xef\xbb\xbf" + TURTLE.replace(b"\n", b"\r\n"),
    "utf-16": TURTLE.decode().encode("utf-16"),
    "utf-16 xml without a mark": XML.decode().encode("utf-16-be"),
    "latin-1 xml": XML.decode().replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "blank line before xml": b"\n" + XML,
    "xml entities": with_doctype(b'<!ENTITY ex "%s">' % EX.encode(), XML.replace(EX.encode(), b"&ex;")),
    "decomposed accents": unicodedata.normalize("NFD", TURTLE.decode()).encode(),
    "padded tags": JSON_LD.replace(b'"it"', b'" it "'),
    "upper-case tags": TURTLE.replace(b"@it", b"@IT"),
    "wrapped labels": XML.replace("faïence ".encode(), "\n   faïence\n\t".encode()),
}


@pytest.mark.parametrize("form", SAME)
def test_every_form_of_a_file_gives_the_same_edition(tmp_path, form):
    heard = Heard()
    assert build(tmp_path, "crafts", SAME[form], progress=heard) == build(tmp_path, "crafts", TURTLE)
    assert heard.warnings == []
    assert list((tmp_path / "scratch").iterdir()) == []


def test_other_content_gives_another_name(tmp_path):
    changed = CRAFTS.replace("majolica", "mayolica")
    assert build(tmp_path, "crafts", changed) != build(tmp_path, "crafts", CRAFTS)


def test_a_folder_is_read_whole_and_what_is_skipped_is_named(tmp_path):
    (folder := tmp_path / "parts" / "deep").mkdir(parents=True)
    for number, line in enumerate(NT.splitlines()):
        (folder / f"{number}.nt").write_bytes(line)
    (folder / "notes.docx").write_bytes(b"PK")
    (folder / "catalog.xml").write_bytes(b"<?xml version='1.0'?><catalog/>")
    heard = Heard()
    assert build(tmp_path, "crafts", folder.parent, progress=heard) == build(tmp_path, "crafts", TURTLE)
    assert ["notes.docx" in heard.warnings[0], "catalog.xml" in heard.warnings[1]] == [True, True]


def test_blank_nodes_of_two_files_stay_apart(tmp_path):
    part = ':{0} a skos:Concept ; xl:prefLabel _:label . _:label xl:literalForm "{0}" .'
    loaded = load(tmp_path, "crafts", part.format("a"), part.format("b"))
    assert (loaded.concept(EX + "a").labels, loaded.concept(EX + "a").variants) == ({"": "a"}, ())


BAD = {
    "is empty": b" \n",
    "truncated or not RDF": TURTLE[:-30],
    "is truncated (no element": XML[: XML.rindex(b"</rdf:RDF>")],
    "damaged or cut short (Compressed": gzip.compress(TURTLE)[:-12],
    "damaged or cut short (File is not a zip": zipped({"c.ttl": TURTLE})[:-40],
    "in the middle of a character": TURTLE[: TURTLE.index("à".encode()) + 1],
    "is a web page": b"<!DOCTYPE html><html><body>Not found",
    "is XML (<record>) but not RDF": b"<record><title>x</title></record>",
    "not valid Turtle": b"id,label\n1,pottery\n",
    "not a text file": b"%PDF-1.4\n\xe2\xe3\0\0",
    f"line {HEADER.count(chr(10)) + 3}: the text is not UTF-8": TURTLE.decode().encode("cp1252"),
    "unknown encoding": XML.replace(b"UTF-8", b"zip"),
    "holds no SKOS concept": HEADER.encode() + b':a dc:title "A book" .',
    "concepts but no labels": HEADER.encode() + b":a a skos:Concept .",
    "remote JSON-LD context": b'{"@context": "http://127.0.0.1/context.json", "@id": "http://example.org/a"}',
    "XML entity outside": with_doctype(b'<!ENTITY outside SYSTEM "input-1">'),
    "XML entity b": with_doctype(b'<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">'),
    "more than 5 layers deep": reduce(lambda data, _: gzip.compress(data), range(6), TURTLE),
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, cause):
    with pytest.raises(InputError) as refusal:
        build(tmp_path, "crafts", BAD[cause])
    assert cause in str(refusal.value)
    assert "input-0" in str(refusal.value)
    assert [*(tmp_path / "editions").iterdir(), *(tmp_path / "scratch").iterdir()] == []


@settings(max_examples=60)
@given(form=st.sampled_from(["rdf/xml", "json-ld", "gz", "xz", "zip", "tar.gz"]), share=st.floats(0, 0.9))
def test_a_cut_file_is_never_taken_for_a_whole_one(tmp_path_factory, form, share):
    with pytest.raises(InputError):
        build(tmp_path_factory.mktemp("cut"), "crafts", SAME[form][: int(len(SAME[form]) * share)])


def test_small_faults_are_repaired_or_reported(tmp_path):
    heard = Heard()
    faulty = """
        <http://example.org/crafts/wood work> a skos:Concept ; skos:prefLabel "wood"@en ;
            skos:broader "http://example.org/crafts/craft", "crafts" ; skos:altLabel "x"@en-muchtoolongtag .
        <relative> a skos:Concept ; skos:prefLabel "lost" .
        [] a skos:Concept ; skos:prefLabel "unnamed" .
        :shoe a :PrivateClass ; skos:prefLabel "shoes"@en, "boots"@en ; skos:inScheme : .
    """
    loaded = load(tmp_path, "crafts", CRAFTS + faulty, progress=heard)
    assert loaded.concept(EX + "wood%20work").broader == (EX + "craft",)
    assert says(loaded, "crafts", ':shoe skos:prefLabel "boots"@en ; skos:altLabel "shoes"@en .')
    for example in ("'crafts' on", "'relative'", "blank node", "muchtoolongtag"):
        assert sum(example in warning for warning in heard.warnings) == 1


@settings(max_examples=40)
@given(st.lists(st.text(st.characters(codec="utf-8") | st.sampled_from('"\\\t\n\x7f\0<\u2028')), max_size=6))
def test_any_label_gives_canonical_distinct_lines_that_xml_can_carry(tmp_path_factory, texts):
    odd = "".join(f":craft skos:altLabel {Literal(t)} ; skos:scopeNote {Literal(t + ' ')} ." for t in texts)
    loaded = load(tmp_path_factory.mktemp("labels"), "crafts", CRAFTS + odd)
    data = b"".join(loaded.triples("crafts"))
    assert serialize(parse(data, RdfFormat.N_TRIPLES), format=RdfFormat.N_TRIPLES) == data
    store = Store()
    store.load(serialize(parse(data, RdfFormat.N_TRIPLES), format=RdfFormat.RDF_XML), RdfFormat.RDF_XML)
    assert len(store) == len(lines(loaded, "crafts"))


@given(st.lists(st.text("ab\r\n", max_size=4), max_size=6))
def test_lines_do_not_depend_on_where_blocks_end(blocks):
    assert list(split_lines("file", blocks)) == "".join(blocks).splitlines()


PADDED = TURTLE + (b"#" * 1023 + b"\n") * 2048
PACKED = {"gz": gzip.compress(PADDED), "zip": zipped({"c.ttl": PADDED}), "tar": tarred("c.ttl", PADDED)}


@pytest.mark.parametrize("form", PACKED)
def test_the_size_limit_of_records_holds_for_vocabularies(tmp_path, form):
    (file := tmp_path / "packed").write_bytes(PACKED[form])
    with pytest.raises(InputError, match=r"packed holds more than 0\.001 GB"):
        build_edition("crafts", [file], tmp_path, tmp_path, limits=HarvestSettings(max_file_gb=0.001))
    assert build_edition("crafts", [file], tmp_path, tmp_path, limits=HarvestSettings(max_file_gb=0.003))


def test_a_file_that_unpacks_to_far_more_than_its_size_is_refused(tmp_path):
    megabyte = gzip.compress(b" " * 2**20)
    with pytest.raises(InputError, match="unpacks to more than 500 times its size"):
        build(tmp_path, "crafts", megabyte * 40)


def test_the_default_limits_are_those_of_the_settings():
    assert asdict(DefaultLimits()).items() <= HarvestSettings().model_dump().items()


def test_a_tar_that_is_cut_between_two_members_is_refused(tmp_path):
    whole = gzip.decompress(tarred("crafts.ttl", TURTLE.ljust(4096)))
    with pytest.raises(InputError, match="damaged or cut short"):
        build(tmp_path, "crafts", whole[: 512 + 4096])
