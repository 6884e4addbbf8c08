from email.utils import formatdate
from urllib.parse import quote

import pytest
from lxml import etree

from ordito.api.gateway.fetching import is_listed
from ordito.api.gateway.static_file import NotConforming, read_static_file
from ordito.exports.export import Export, export
from ordito.sdk import pipeline
from tests.harvest.provider import Reply, Server, send_slowly
from tests.provider.oai import configure, entries, error
from tests.sites import SmallSite, record


class WebSite(Server):
    """Serves one file, or `reply`."""

    path = "/journal/oai.xml"

    def __init__(self):
        super().__init__()
        self.reply, self.statuses, self.edits = None, [], 0
        self.slow_part = None

    def put(self, body):
        self.body, self.edits = body, self.edits + 1

    def respond(self, arguments, request):
        if self.slow_part:
            return send_slowly(request, self.body, self.slow_part)
        modified = formatdate(self.edits, usegmt=True)
        reply = Reply(self.body, headers={"Last-Modified": modified})
        if request.headers["If-Modified-Since"] == modified:
            reply = Reply(status=304)
        if self.reply and request.path == self.path:
            reply = self.reply
        self.statuses.append(reply.status)
        return reply


@pytest.fixture
def journal(site, tmp_path):
    """A spreadsheet, exported to a web site that `site` lists."""
    sheet = tmp_path / "articles.csv"
    sheet.write_text(
        "identifier,title\n" + "".join(f"a{n},Articolo {n}\n" for n in range(7)), encoding="utf-8"
    )
    own = SmallSite(tmp_path / "journal")
    pipeline.add_source(own.folder, "articles", str(sheet), pipeline.Options())
    with WebSite() as web:
        asked = Export("static", prefixes=["pico"], url=web.url, gateway=site.base_url + "/gateway")
        export(own.snapshot(), asked, tmp_path / "oai.xml")
        web.put((tmp_path / "oai.xml").read_bytes())
        web.base = "/gateway/" + quote(web.url.removeprefix("http://"))
        listed = [web.url.removesuffix("oai.xml")]
        configure(site.folder, provider={"page_size": 3, "gateway_addresses": listed, "gateway_max_mb": 1})
        yield web


def manage(client, **arguments):
    return client.get("/gateway", params=arguments)


def test_it_is_off_by_default(site):
    with WebSite() as web, site.serve() as client:
        assert manage(client, initiate=web.url).status_code == 404
        assert not web.requests


def test_a_spreadsheet_becomes_a_data_provider(site, journal, schemas):
    with site.serve() as client:
        assert client.get(journal.base + "?verb=Identify").status_code == 502
        assert manage(client, initiate=journal.url).text.split()[-1] == client.url + journal.base
    with site.serve() as client:
        client.check = schemas.check
        about = client.oai("Identify", journal.base)
        assert about.findtext(".//{*}baseURL") == client.url + journal.base
        assert about.findtext(".//{*}gateway/{*}source") == journal.url
        found = client.harvest(path=journal.base)
        assert [entry.texts("title") for entry in found] == [[f"Articolo {n}"] for n in range(7)]
        assert journal.statuses == [200, 200, 304, 304, 304]
        identifier = found[2].identifier
        (one,) = entries(client.oai("GetRecord", journal.base, identifier=identifier, metadataPrefix="pico"))
        assert one.texts("title") == ["Articolo 2"]
        assert len(client.oai("ListMetadataFormats", journal.base, identifier=identifier)[2]) == 2
        assert len(client.harvest(verb="ListIdentifiers", path=journal.base, from_=one.datestamp)) == 7
        assert error(client.oai("ListSets", journal.base)) == "noSetHierarchy"
        for code, arguments in {
            "noSetHierarchy": {"set": "a"},
            "badArgument": {"from": "2020-01-01T00:00:00Z"},
            "noRecordsMatch": {"until": "2020-01-01"},
        }.items():
            assert (
                error(client.oai("ListRecords", journal.base, metadataPrefix="oai_dc", **arguments)) == code
            )


def test_every_answer_is_from_the_file_as_it_is_now(site, journal):
    with site.serve() as client:
        manage(client, initiate=journal.url)
        token = next(client.pages(path=journal.base)).findtext(".//{*}resumptionToken")
        journal.put(journal.body.replace(b"Articolo 0", b"Editoriale"))
        assert error(client.oai("ListRecords", journal.base, resumptionToken=token)) == "badResumptionToken"
        assert client.harvest(path=journal.base)[0].texts("title") == ["Editoriale"]
        for reply, status, words in (
            (Reply(status=500), 504, "answers 500"),
            (Reply(journal.body[:-30]), 502, "not well-formed"),
            (Reply(journal.body + b" " * 1_000_000), 502, "larger than 1 MB"),
            (Reply(status=302, headers={"Location": journal.url}), 502, "redirects more"),
            (Reply(status=302, headers={"Location": "moved.xml"}), 200, "Identify"),
        ):
            journal.reply = reply
            response = client.get(journal.base + "?verb=Identify")
            assert (response.status_code, words in response.text) == (status, True)


@pytest.mark.parametrize("how", ["removed", "renamed"])
def test_only_the_owner_can_end_it(site, journal, how):
    with site.serve() as client:
        manage(client, initiate=journal.url)
        assert manage(client, terminate=journal.url).status_code == 409
        journal.reply = Reply(status=503)
        assert manage(client, terminate=journal.url).status_code == 504
        assert journal.base in manage(client).text
        journal.reply = (
            Reply(status=404) if how == "removed" else Reply(journal.body.replace(b"gateway", b"other"))
        )
        assert manage(client, terminate=journal.url).status_code == 200
        journal.reply = None
        assert client.get(journal.base + "?verb=Identify").status_code == 502


def test_a_server_that_drips_its_headers_meets_the_deadline(site, journal):
    configure(site.folder, provider={"gateway_addresses": [journal.url], "gateway_timeout": 0.5})
    journal.slow_part = "headers"
    with site.serve() as client:
        response = manage(client, initiate=journal.url)
    assert (response.status_code, "more than 0.5 seconds" in response.text) == (504, True)


def test_other_peoples_xml_is_sandboxed(site, journal):
    with site.serve() as client:
        manage(client, initiate=journal.url)
        response = client.get(journal.base + "?verb=Identify")
    directives = response.headers["Content-Security-Policy"].split("; ")
    assert response.status_code == 200
    assert {"sandbox", "default-src 'none'"} <= set(directives)


def test_an_unlisted_server_is_never_asked(site, journal):
    with WebSite() as unlisted, site.serve() as client:
        unlisted.put(journal.body)
        assert manage(client, initiate=unlisted.url).status_code == 403
        journal.reply = Reply(status=302, headers={"Location": unlisted.url})
        refusal = manage(client, initiate=journal.url)
        assert (refusal.status_code, "gateway_addresses" in refusal.text) == (502, True)
        assert not unlisted.requests


def test_what_an_entry_of_the_list_covers():
    listed = ("https://journal.example/oai/",)
    assert is_listed("https://JOURNAL.example:443/oai/2026/a%20b.xml", listed)
    for address in (
        "http://journal.example/oai/a.xml",
        "https://journal.example:8443/oai/a.xml",
        "https://journal.example.other.example/oai/a.xml",
        "https://journal.example@other.example/oai/a.xml",
        "https://journal.example/oai-private/a.xml",
        "https://journal.example/oai/../a.xml",
        "https://journal.example/oai/%2e%2e/a.xml",
        "https://journal.example/oai/a%2f..%2f..%2fb.xml",
        "https://journal.example/oai/a.xml?b",
    ):
        assert not is_listed(address, listed)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (b"<sr:Repository ", b'<!DOCTYPE a [<!ENTITY b "c">]><sr:Repository ', "DOCTYPE"),
        (b"<header>", b'<header status="deleted">', "deleted"),
        (b"</datestamp>", b"T00:00:00Z</datestamp>", "line 6, datestamp must be a day"),
        (b'metadataPrefix="oai_dc"', b'metadataPrefix="dc"', "ListMetadataFormats"),
        (b"postmaster@", b"", "adminEmail"),
    ],
)
def test_a_file_that_breaks_the_guideline_is_told_why(site, tmp_path, old, new, words):
    site.harvest("s", [record("a", ("dc:title", "A"))])
    export(site.snapshot(), Export(), tmp_path / "s.xml")
    with pytest.raises(NotConforming, match=words):
        read_static_file("s.xml", (tmp_path / "s.xml").read_bytes().replace(old, new))


def test_real_files_keep_all_their_records(data):
    for file in sorted(data.glob("records/static/*.xml")):
        if b"setSpec>" in file.read_bytes():
            with pytest.raises(NotConforming, match="neither sets"):
                read_static_file(file.name, file.read_bytes())
            continue
        found = read_static_file(file.name, file.read_bytes())
        written = etree.parse(file).findall("{*}ListRecords/{*}record")
        assert sum(map(len, found.records.values())) == len(written) > 0
