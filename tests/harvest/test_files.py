import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import openpyxl
import pytest

from ordito.base.errors import InputError, SettingsError
from ordito.base.locations import is_location, redact
from ordito.store.ledger import harvesting as intake
from ordito.store.ledger.database import Ledger
from tests.harvest.provider import Reply, Server, dc
from tests.harvest.sites import Site
from tests.harvest.test_xml import page, titled

PAGES = {"page2.xml": page(titled("a", "old"), titled("b", "b")), "page10.xml": page(titled("a", "new"))}
CLUTTER = {
    "README.txt": "Our export.\nAsk us for more.\n",
    "logo.png": "\x89PNG\0\0",
    "__MACOSX/._page2.xml": "\0",
}
TITLES = {"a": "new", "b": "b"}


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name in sorted(files):
            archive.writestr(name, files[name])
    return buffer.getvalue()


def tarred(files):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(f"./{name}")
            entry.size = len(text.encode())
            archive.addfile(entry, io.BytesIO(text.encode()))
    return buffer.getvalue()


@pytest.fixture
def save(site, tmp_path):
    def save(content, name="export"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        site.source["location"] = f"../{name}"

    return save


def numbered(numbers, title="x"):
    return page(*(titled(number, title) for number in numbers))


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress])
@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: "".join(PAGES.values()).encode()])
def test_containers_are_told_by_their_content(site, save, pack, compress):
    save(compress(pack(PAGES | CLUTTER)))
    assert not site.harvest().missing
    assert site.titles() == TITLES


def test_a_folder_of_mixed_formats_that_holds_the_site(site, tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["Identifier", "Title"], ["w", "cella"]):
        workbook.active.append(row)
    workbook.save(sheet := io.BytesIO())
    (tmp_path / "more.zip").write_bytes(
        zipped({"t.csv": "Identifier;Title\nt;riga\n", "w.xlsx": sheet.getvalue()})
    )
    for name, text in PAGES.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    site.source["location"] = str(tmp_path)
    assert not site.harvest().missing
    assert site.titles() == {**TITLES, "t": "riga", "w": "cella"}


@pytest.mark.parametrize("damaged", ["", "<html><body>Error 500</body></html>", PAGES["page2.xml"][:-120]])
def test_a_damaged_member_makes_the_harvest_incomplete(site, save, damaged):
    save(zipped(PAGES))
    site.harvest()
    save(zipped({**PAGES, "page2.xml": damaged}))
    harvest = site.harvest(force=True)
    assert "page2.xml" in harvest.missing[0]
    assert site.titles() == TITLES


@pytest.mark.parametrize("cut", [lambda xml: xml[:-5000], lambda xml: gzip.compress(xml)[:-200]])
def test_a_cut_file_keeps_what_it_has_and_deletes_nothing(site, save, cut):
    save(numbered(range(900), "old"))
    site.harvest()
    save(cut(numbered(range(900), "new").encode()))
    harvest = site.harvest()
    assert "cut short" in harvest.missing[0]
    assert 500 < harvest.changed < 900 == len(site.records())


def test_a_tar_cut_between_members_is_incomplete(site, save):
    archive = tarred(PAGES)
    save(archive[: archive.index(b"./page10")])
    assert "cut short" in site.harvest().missing[0]


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b"", "is empty"),
        (b"%PDF-1.4\n", "not metadata"),
        (b"PK\x03\x04 and no more", "damaged"),
        (zipped(CLUTTER), "No file in"),
        (page(titled("a", "<b>")), "No record could be read"),
        (gzip.compress(b"<records><dc>" + b" " * (40 << 20)), "max_expansion"),
        (
            zipped({"a.zip": zipped({f"{n}.xml": "<a>" + " " * (12 << 20) for n in range(3)})}),
            "max_expansion",
        ),
    ],
    ids=lambda text: text if isinstance(text, str) and len(text) < 30 else "",
)
def test_what_gives_nothing_is_an_error_that_leaves_the_ledger_alone(site, save, content, says):
    save(content)
    with pytest.raises(InputError, match=says) as raised:
        site.harvest()
    assert "export" in str(raised.value)
    assert site.rows("SELECT * FROM sources") == []


def test_a_page_past_its_limit_is_refused(site, save, monkeypatch):
    monkeypatch.setattr("ordito.ingest.readers.html.page.MAX_PAGE_BYTES", 1000)
    save(b'<!DOCTYPE html><html><meta name="DC.title" content="Titolo">' + b"<p>testo</p>" * 100)
    with pytest.raises(InputError, match="larger than 1,000 bytes"):
        site.harvest()


def test_missing_files_are_named(site):
    site.source["location"] = "nowhere.xml"
    with pytest.raises(InputError, match=r"Cannot read nowhere\.xml"):
        site.harvest()
    site.source["mapping"] = "nowhere.toml"
    with pytest.raises(SettingsError, match=r"nowhere\.toml"):
        site.harvest()


def test_vanished_records_go_unless_they_are_most(site, save):
    save(numbered(range(10)))
    site.harvest()
    save(
        numbered(range(8)).replace("</ListRecords>", "<resumptionToken>more</resumptionToken></ListRecords>")
    )
    harvest = site.harvest()
    assert (harvest.deleted, harvest.missing) == (2, ())
    assert "resumption token" in site.warnings[0]
    save(numbered(range(3)))
    assert "5 of the source's 8" in site.harvest().missing[0]
    assert site.harvest(force=True).deleted == 5


def test_duplicates_far_apart_do_not_touch_an_unchanged_record(site, save, monkeypatch):
    monkeypatch.setattr(intake, "_BATCH_ROWS", 2)
    save(page(titled("a", "old"), *map(titled, "bcd"), titled("a", "new")))
    harvest = site.harvest()
    assert (harvest.received, harvest.added, harvest.changed, site.titles()["a"]) == (5, 4, 0, "new")
    site.publish()
    assert (site.harvest().unchanged, site.publish()) == (4, [])
    assert site.rows("SELECT kind, identifier FROM notices") == [("duplicate-identifier", "a")]


def test_records_without_an_identifier(site, save):
    records = [dc(title="a", identifier=["12", "https://example.org/12"]), dc(title="b", identifier="T-7")]
    save(f"<all>{''.join(records)}{''.join(dc(title=str(number)) for number in range(50))}</all>")
    site.harvest()
    assert list(site.records())[:2] == ["https://example.org/12", "T-7"]
    [warning] = site.warnings
    assert "(50)" in warning
    assert "keyed by its content" in warning
    assert site.harvest().unchanged == 52


def test_an_issn_is_no_identifier(site, save):
    save(f"<all>{''.join(dc(title=title, identifier='ISSN 0391-9064') for title in 'ab')}</all>")
    assert site.harvest().added == 2


def test_a_crash_before_any_commit_ends_as_no_crash(tmp_path, monkeypatch):
    monkeypatch.setattr(intake, "_BATCH_ROWS", 2)
    file, transaction = tmp_path / "export.xml", Ledger.transaction
    endings = []
    for crash_at in range(12):
        site = Site(tmp_path / str(crash_at), file)
        file.write_text(numbered("abcde"), encoding="utf-8")
        site.harvest()
        site.publish()
        file.write_text(page(*map(titled, "afbgc"), titled("d", "x"), titled("f", "R&D")), encoding="utf-8")
        left = iter(range(crash_at))
        with monkeypatch.context() as patch:
            patch.setattr(
                Ledger, "transaction", lambda ledger, left=left: (next(left), transaction(ledger))[1]
            )
            try:
                site.harvest()
            except StopIteration:
                patch.setattr(Ledger, "transaction", transaction)
                site.harvest()
        tables = ("SELECT id, identifier, body FROM records", "SELECT * FROM notices", "SELECT * FROM seen")
        endings.append((*map(site.rows, tables), site.publish()))
    assert next(left, None) is not None, "the last run should have been undisturbed"
    assert endings == [endings[-1]] * len(endings)
    assert endings[-1][-1] == list("abcefg")


class FileServer(Server):
    path = "/static.xml"
    modified = "Wed, 01 Jan 2020 00:00:00 GMT"
    body = numbered("ab", "R&D")

    def respond(self, arguments, request):
        if request.headers["If-Modified-Since"] == self.modified:
            return Reply(status=304)
        return Reply(self.body.encode(), headers={"Last-Modified": self.modified})


def test_a_file_on_the_web_is_fetched_only_when_it_has_changed(site):
    with FileServer() as server:
        site.source["location"] = server.url
        assert site.harvest().added == 2
        server.requests.clear()
        assert (site.harvest().received, len(site.records()), server.requests) == (0, 2, [{}])
        assert site.rows("SELECT count(*) FROM notices") == [(2,)]
        assert site.harvest(full=True).unchanged == 2
        server.body, server.modified = numbered("ac"), "Thu, 02 Jan 2020 00:00:00 GMT"
        harvest = site.harvest()
    assert (harvest.added, harvest.changed, harvest.deleted) == (1, 1, 1)


def test_a_changed_mapping_reads_an_unchanged_file_again(site, tmp_path):
    mapping, comma = tmp_path / "mapping.toml", 'delimiter = ","'
    with FileServer() as server:
        server.body = "Identifier,Title\na,b\n"
        site.source.update(location=server.url.replace(".xml", ".csv"), mapping=str(mapping))
        for text, received in ((comma, 1), (comma, 0), (comma + '\nencoding = "utf-8"', 1)):
            mapping.write_text(text, encoding="utf-8")
            assert site.harvest().received == received


@pytest.mark.parametrize(
    ("location", "shown"),
    [
        ("https://anna:p@ss/w#rd@example.org/oai", "https://anna:***@example.org/oai"),
        ("postgresql+psycopg://anna:1234/x@db/museo", "postgresql+psycopg://anna:***@db/museo"),
        (
            "postgresql://db/museo?user=anna&password=x&a=1",
            "postgresql://db/museo?user=anna&password=***&a=1",
        ),
        ("https://example.org/oai?api_key=x", "https://example.org/oai?api_key=***"),
        ("http://example.org:8080/@museo/oai", "http://example.org:8080/@museo/oai"),
        ("C:\\export\\a@b.xml", "C:\\export\\a@b.xml"),
    ],
)
def test_redact(location, shown):
    assert redact(location) == shown


def test_is_location(tmp_path):
    assert all(map(is_location, ("https://example.org/oai", "sqlite:///x.db", str(tmp_path))))
    assert not any(map(is_location, ("museo-civico", "", "x" * 5000, "a\0b")))
