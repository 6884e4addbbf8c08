import io

import pymarc
import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from ordito.base.errors import InputError
from ordito.ingest.readers.marc import iso2709
from ordito.ingest.readers.marc.records import marcxml_record, read_marc
from ordito.ontology.namespaces import compact
from tests.formats.library_files import read_file
from tests.formats.samples import Read, texts, values, write

NOVEL = (
    "001n1",
    "008990101s1813    enk           000 1 eng d",
    "020  $a0140431020 (pbk.) :$c£1",
    "1001 $aAusten, Jane,$d1775-1817,$eauthor.$0(DLC)n79032879$0http://example.org/austen",
    "24510$aPride and prejudice$h[text] :$ba novel /$cby Jane Austen.",
    "260  $aLondon :$bEgerton,$cc1813.",
    "5410 $aA private donor",
    "650 0$aSisters$zEngland$y19th century$vFiction.",
    "655 7$anovels.$2aat$0(AAT)300202580",
    "7001 $aChapman, R. W.,$4edt$4trl",
    "7001 $aThomson, Hugh,$eillustrator.",
    "7730 $tCollected works$w(XX)n0",
)


def binary(*fields, leader="nam a", encoding="utf-8"):
    bodies = [
        (field if isinstance(field, bytes) else field.encode(encoding)).replace(b"$", b"\x1f")
        for field in fields
    ]
    directory, body = b"", b""
    for field in bodies:
        directory += field[:3] + b"%04d%05d" % (len(field) - 2, len(body))
        body += field[3:] + b"\x1e"
    base = 25 + len(directory)
    start = b"%05d%s22%05d   4500" % (base + len(body) + 1, leader.encode(), base)
    return start + directory + b"\x1e" + body + b"\x1d"


def read(data):
    return Read(read_marc(io.BytesIO(data), "file"))


def summary(record):
    return {(compact(value.property), value.text, value.origin) for value in record.values}


def test_marc21():
    [record] = read(binary(*NOVEL)).records
    assert (record.identifier, record.original) == ("n1", binary(*NOVEL))
    assert summary(record) == {
        ("dc:identifier", "0140431020", "020"),
        ("pico:author", "Austen, Jane, 1775-1817", "100"),
        ("dc:title", "Pride and prejudice : a novel", "245"),
        ("dc:publisher", "Egerton", "260"),
        ("dc:description", "London : Egerton, c1813", "260"),
        ("dcterms:issued", "1813", "008"),
        ("", "A private donor", "541"),
        ("dc:subject", "Sisters -- England -- 19th century -- Fiction", "650"),
        ("dcterms:spatial", "England", "650"),
        ("dcterms:temporal", "19th century", "650"),
        ("dc:type", "novels", "655"),
        ("dc:type", "Text", "leader"),
        ("dc:language", "eng", "008"),
        ("pico:editor", "Chapman, R. W.", "700"),
        ("pico:translator", "Chapman, R. W.", "700"),
        ("dc:contributor", "Thomson, Hugh", "700"),
        ("dcterms:isPartOf", "Collected works", "773"),
    }
    assert values(record, "pico:author")[0].code == "http://example.org/austen"
    assert values(record, "dc:type")[0][3:5] == ("AAT", "(AAT)300202580")
    assert values(record, "dcterms:isPartOf")[0].code == "n0"


def test_xml_gives_what_binary_does():
    parsed = pymarc.Record(binary(*NOVEL))
    for namespace in (b"http://www.loc.gov/MARC21/slim", b"info:lc/xmlns/marcxchange-v1", b""):
        xml = pymarc.record_to_xml(parsed).replace(b"<record", b'<record xmlns="%s"' % namespace)
        [record] = marcxml_record(etree.fromstring(xml), "file")
        assert record.values == read(binary(*NOVEL)).records[0].values


def test_unimarc():
    data = binary(
        "001u1",
        "100  $a19990101d1827    ||||0itac50      ba",
        "101  $aita",
        "2001 $a\x88I \x89*promessi sposi$estoria milanese$fAlessandro Manzoni",
        "210  $aMilano$cFerrario$d1827",
        "461 1$1001u0$12001 $aOpere",
        "700 1$aManzoni$b, Alessandro$f <1785-1873>$3a1$4070",
        "702 1$aGonin$bFrancesco$4440",
    )
    assert summary(read(data).records[0]) == {
        ("dc:title", "I promessi sposi : storia milanese", "200"),
        ("dc:language", "ita", "101"),
        ("dc:publisher", "Ferrario", "210"),
        ("dc:description", "Milano : Ferrario, 1827", "210"),
        ("dcterms:issued", "1827", "100"),
        ("dcterms:isPartOf", "Opere", "461"),
        ("pico:author", "Manzoni, Alessandro, 1785-1873", "700"),
        ("dc:contributor", "Gonin, Francesco", "702"),
        ("dc:type", "Text", "leader"),
    }


@pytest.mark.parametrize("claim", " a")
@pytest.mark.parametrize(
    ("raw", "title"),
    [
        ("Città è più bella".encode(), "Città è più bella"),
        ("Città è più bella".encode("cp1252"), "Città è più bella"),
        ("María Müller".encode("cp1252"), "María Müller"),
        (b"Citt\xe1a \xe1e pi\xe1u bella", "Città è più bella"),
        (b"Dvo\xe9r\xe2ak", "Dvořák"),
        (b"F\xe8ORNUFT OCH K\xe8ANSLA", "FÖRNUFT OCH KÄNSLA"),
        (b"\x1b(NmIR\x1b(B", "Мир"),
        (b"Orgueil et pr\xc2ejug\xc2es", "Orgueil et préjugés"),
        ("Война и мир".encode("cp1251"), "Война и мир"),
        (b"Sense &amp; &#x9332; &copy", "Sense & 録 &copy"),
    ],
)
def test_the_bytes_decide_the_encoding(claim, raw, title):
    assert texts(read(binary(b"24500$a" + raw, leader="nam " + claim)).records[0], "dc:title") == [title]


def test_a_false_claim_is_reported_once():
    found = read(binary("24500$aCittà e", leader="nam a", encoding="cp1252") * 3)
    [notice] = found.notices
    assert "3 of the records were read as cp1252" in notice.message


def test_damage_stays_in_its_record():
    good = binary(*NOVEL)
    stale_lengths = binary("001s", "24500$aCittà", "500  $aNote", encoding="latin-1").replace(
        b"\xe0", "à".encode()
    )
    short_leader = good[:23] + good[24:]
    found = read(good + b"\r\nrubbish\x1d" + stale_lengths + b"\n" + short_leader + good[:-40])
    assert [texts(record, "dc:title")[0][:5] for record in found.records] == ["Pride", "Città", "Pride"]
    assert [(one.where, one.data) for one in found.set_aside] == [
        ("file, record 2", b"rubbish\x1d"),
        ("file, record 5", good[:-40].strip()),
    ]


def test_a_missing_terminator_loses_no_record():
    assert len(read(binary(*NOVEL)[:-1] + binary(*NOVEL)).records) == 2


def test_deletions_and_authority_records():
    found = read(binary("001x", leader="dam a") + binary("001y", "1001 $aAusten", leader="nz  a"))
    assert [(record.identifier, record.deleted) for record in found.records] == [("x", True)]
    assert "authority" in found.set_aside[0].reason


def test_an_endless_record_is_refused():
    with pytest.raises(InputError, match="limit"):
        read(b"0" * (iso2709.MAX_RECORD_BYTES + 1))


@given(st.lists(st.tuples(st.integers(0, 600), st.binary(max_size=3)), max_size=4))
def test_any_damage_gives_a_record_or_sets_one_aside(changes):
    data = binary(*NOVEL)
    for at, other in changes:
        data = data[:at] + other + data[at + 1 :]
    found = read(data)
    assert found.records or found.set_aside


def test_real_files_give_every_record(data):
    manifest = [line.split("\t") for line in (data / "MANIFEST.tsv").read_text("utf-8").splitlines()]
    counts = {row[0]: int(row[5]) for row in manifest if row[0].endswith(".mrc")}
    found = {name: read((data / name).read_bytes()) for name in counts}
    assert {name: len(one.records) for name, one in found.items()} == counts

    def titles(name):
        return [texts(record, "dc:title") for record in found[f"records/marc/{name}.mrc"].records]

    marc8, utf8 = (found[f"records/marc/loc-marc8-repertoire{end}.mrc"].records for end in ("", "-utf8"))
    # MARC-8 has a mark over two letters in halves, and the UTF-8 file has it whole.
    whole = {0xFE20: "\u0361", 0xFE21: "", 0xFE22: "\u0360", 0xFE23: ""}
    joined = [{(term, text.translate(whole), tag) for term, text, tag in summary(one)} for one in marc8]
    assert joined == list(map(summary, utf8))
    # marc4j's repair of the same records is the reference; it leaves some East Asian text undecoded.
    pairs = zip(titles("pride-and-prejudice-raw"), titles("pride-and-prejudice-fixed"), strict=True)
    assert [ours for ours, theirs in pairs if ours != theirs and "!" not in theirs[0]] == []


@pytest.mark.parametrize(
    "raw",
    [
        b"Osen\xa7 i po\xe7ezi\xebi\xeca",
        b"Ivanovska\xebi\xeca, L\xebi\xecubov\xa7",
        b"\xebT\xecSvetaeva",
        b"Vi\xf2\xe3et Nam",
        b"Nguy\xe3\xe4en",
        b"Mu\xf2hammad ibn \xb0Al\xe5i",
        b"T\xe5oky\xe5o",
        b"W\xb1adys\xb1aw",
        b"Gor\xa7ki\xe6i",
    ],
)
def test_romanised_marc8_is_read_as_pymarc_reads_it(raw):
    data = binary("001m", b"24500$a" + raw, leader="nam  ")
    found = read(data)
    assert texts(found.records[0], "dc:title") == [pymarc.Record(data)["245"]["a"]]
    assert not found.notices


@pytest.mark.parametrize(
    "title", ["Die römische Küche", "L’été à Paris", "Война и мир", "東京", "Łódź", "Città è più"]
)
def test_text_encoded_twice_is_mended(title):
    twice = title.encode().decode("latin-1")
    western = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in title.encode())
    for written in (title, twice, western, twice.encode().decode("latin-1")):
        assert texts(read(binary("001m", "24500$a" + written)).records[0], "dc:title") == [title]


@pytest.mark.parametrize("title", ["SÃO PAULO", "„Gruß“", "CAFÉ» e altro", "«IRMÃ»"])
def test_text_that_only_looks_encoded_twice_is_left(title):
    assert texts(read(binary("001m", "24500$a" + title)).records[0], "dc:title") == [title]


def test_odd_subfield_codes_are_read_or_reported():
    found = read(binary("001m", "24510$aCittà di mare$ăseconda parte", "500  $аNota$Жaltro$хper noi"))
    assert texts(found.records[0], "dc:title") == ["Città di mare ; seconda parte"]
    assert texts(found.records[0], "dc:description") == ["Nota"]
    assert "field 500" in found.notices[0].message


SET = "461 1$1001u0$12001 $aTrattato delle acque$v2$1700 1$aRossi$b, Carlo$4070"


@pytest.mark.parametrize(
    ("fields", "title", "authors"),
    [
        (["2000 $a2"], "Trattato delle acque. 2", ["Rossi, Carlo"]),
        (["2001 $a2: I fiumi"], "Trattato delle acque. 2: I fiumi", ["Rossi, Carlo"]),
        (["2000 $a1", "462 1$12001 $aLaghi", "700 1$aNeri"], "Trattato delle acque. Laghi. 1", ["Neri"]),
        (["2001 $aI fiumi"], "I fiumi", []),
    ],
)
def test_a_volume_is_known_by_its_set(fields, title, authors):
    [record] = read(binary("001u2", "003http://id.sbn.example/bid/2", *fields, SET)).records
    assert (texts(record, "dc:title"), texts(record, "pico:author")) == ([title], authors)
    assert texts(record, "ordito:page") == ["http://id.sbn.example/bid/2"]


def test_roles_are_relator_codes():
    names = ("7001 $aA$4ill$4wam", "7001 $aB$eengraver.", "7001 $aC$eimp.", "7001 $aD$4440")
    [record] = read(binary("001m", "24500$aT", *names)).records
    found = [(value.text, value.role) for value in values(record, "dc:contributor")]
    assert found == [("A", "ill"), ("A", "wam"), ("B", "egr"), ("C", ""), ("D", "ill")]


def test_private_and_staff_notes_have_no_property():
    private = [f"{tag}0 $asecret" for tag in (541, 542, 561, 583)]
    staff = ["5411 $astaff", "590  $astaff", "852  $aBiblioteca civica$hstaff$xsecret"]
    [record] = read(binary("001m", "24500$aT", *private, *staff)).records
    assert {value.text for value in record.values if value.property} == {"T", "Text", "Biblioteca civica"}
    assert [bool(value.private) for value in record.values if value.text == "secret"] == [True] * 5
    assert texts(record, "ordito:heldBy") == ["Biblioteca civica"]


def test_a_record_keyed_by_content_keeps_its_released_identifier():
    data = binary("24500$aT", "7001 $aA$4ill$4wam", "5410 $asecret", "852  $aBiblioteca")
    assert read(data).records[0].identifier == "content:d7b8d8e3f786e18a69f46a1260465352"


def read_text(tmp_path, text, encoding="utf-8"):
    return read_file(write(tmp_path / "records.txt", text, encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_marcedit_text_gives_what_binary_does(tmp_path, encoding, newline):
    data = binary(*NOVEL, "500  $aCittà è più bella")
    text = f"{pymarc.Record(data)}\n" * 2
    found = read_text(tmp_path, text.replace("\n", newline), encoding)
    assert [record.values for record in found.records] == [read(data).records[0].values] * 2


@pytest.mark.parametrize(
    ("written", "title"),
    [
        ("{Lstrok}{acute}od{acute}z {dollar}5 {lcub}acute{rcub}", "Łódź $5 {acute}"),
        ("Caf{eacute} Vi{dotb}{circ}et {E8}uber {unknown}", "Café Việt über {unknown}"),
        ("Osen{softsign} i po{dot}ezi{llig}i{rlig}a", "Osenʹ i poėzii︠a︡"),
        ("{esc}(NmIR{esc}(B {copy}", "Мир ©"),
        ("A long\ntitle", "A long title"),
    ],
)
def test_mnemonics(tmp_path, written, title):
    found = read_text(tmp_path, f"=LDR  00000nam  2200000   4500\n=001  m5\n=245  10$a{written}\n")
    assert texts(found.records[0], "dc:title") == [title]


def test_a_broken_text_record_is_set_aside(tmp_path):
    good = "=LDR  00000nam  2200000   4500\n=001  m{}\n=245  10$aT\n"
    found = read_text(tmp_path, good.format(1) + good.format(2) + "541  0\\$asecret\n" + good.format(3))
    assert (list(found.by_identifier), len(found.set_aside)) == (["m1", "m3"], 1)
