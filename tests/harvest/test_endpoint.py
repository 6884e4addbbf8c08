import base64
import gzip
import json
import re
import socket
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest

from ordito.base.errors import InputError
from ordito.base.http import retrying
from ordito.ingest.sources.oai.description import describe_provider
from ordito.store.ledger.sources import remove_source, source_status
from ordito.store.settings import Settings
from tests.harvest.faults import THIRD, TITLES, edit, on_second_page, status
from tests.harvest.provider import Reply, Server, dc, error, send_slowly
from tests.harvest.sites import SOURCE, Site

PICO = '<p:record xmlns:p="http://purl.org/pico/1.0/"><p:author>Giotto</p:author></p:record>'
WITHOUT_SIZE = edit(rb' completeListSize="\d+"', b"")


def lists(provider):
    return [request for request in provider.requests if request.get("verb") == "ListRecords"]


def answer_with(provider, respond):
    """`respond(arguments, request, reply)` sees every request, with the reply that it should get."""
    good = provider.respond
    provider.respond = lambda arguments, request: respond(arguments, request, good(arguments, request))


@pytest.fixture
def waits(monkeypatch):
    waited = []
    monkeypatch.setattr(retrying, "sleep", waited.append)
    return waited


def test_only_changes_are_queued(site, provider):
    assert site.harvest().added == 6
    assert site.publish() == list(TITLES)
    rows = site.rows("SELECT * FROM records")
    provider.put(THIRD, dc(title=TITLES[THIRD]))
    assert site.harvest().unchanged == 1
    assert site.harvest(full=True).unchanged == 6
    assert (site.publish(), site.rows("SELECT * FROM records")) == ([], rows)

    provider.put("oai:test:1", dc(title="Nuovo"))
    provider.put("oai:test:2", dc(title=TITLES["oai:test:2"]), sets=["opere"])
    provider.delete(THIRD)
    provider.put("oai:test:never-held", dc(title="x"))
    provider.delete("oai:test:never-held")
    harvest = site.harvest()
    assert (harvest.received, harvest.added, harvest.changed, harvest.deleted) == (4, 0, 2, 1)
    assert site.publish() == ["oai:test:1", "oai:test:2", THIRD]
    assert site.rows("SELECT count(*), count(body) FROM records") == [(6, 5)]

    provider.put(THIRD, dc(title="Tornato"))
    assert site.harvest().added == 1
    assert site.rows(f"SELECT id FROM records WHERE identifier = '{THIRD}'") == [(3,)]


def test_from_is_the_servers_time_at_the_first_page(site, provider):
    dates = []
    provider.meddle = lambda _, page, reply: dates.append(re.search(rb"Date>([^<]+)", reply.body)[1]) or reply
    site.harvest()
    site.harvest()
    assert lists(provider)[-1]["from"] == dates[0].decode()


def test_a_server_that_refuses_the_seconds_it_claims_is_asked_by_day(site, provider):
    site.harvest()
    provider.meddle = lambda p, _, reply: (
        p.envelope(error("badArgument")) if "T" in p.requests[-1].get("from", "") else reply
    )
    provider.put(THIRD, dc(title="Nuovo"))
    assert site.harvest().changed == 1


def test_the_richest_format_is_chosen_unless_one_is_named(site, provider):
    provider.put(THIRD, "<mets/>", prefix="mets")
    provider.put(THIRD, PICO, prefix="pico")
    site.harvest()
    assert [value.text for value in site.records()[THIRD]] == ["Giotto"]
    assert "and 6 in oai_dc" in site.warnings[0]
    site.source["prefix"] = "oai_dc"
    site.harvest()
    assert site.titles() == TITLES


def test_a_format_that_gives_nothing_is_passed_over(site, provider):
    provider.formats["qdc"] = "http://purl.org/dc/terms/"
    assert site.harvest().added == 6
    assert "gave nothing in qdc" in site.warnings[0]


def test_a_wrong_prefix_lists_the_right_ones(site, provider):
    site.source["prefix"] = "dublin"
    with pytest.raises(InputError, match=r"cannotDisseminateFormat.*formats are: oai_dc"):
        site.harvest()


def test_a_pasted_request_gives_its_set(site, provider):
    provider.put(THIRD, dc(title="x"), sets=["opere:dipinti"])
    site.source["location"] += "?verb=ListRecords&metadataPrefix=oai_dc&set=opere"
    site.harvest()
    assert list(site.records()) == [THIRD]


def test_most_of_a_source_goes_only_by_force(site, provider):
    site.harvest()
    provider.items.clear()
    for number in range(20):
        provider.put(f"oai:moved:{number}", dc(title="x"))
    for full in (True, False):
        harvest = site.harvest(full=full)
        assert (harvest.deleted, len(site.records())) == (0, 26)
        assert "--force" in harvest.missing[0]
    assert site.harvest(force=True).deleted == 6


def test_a_failed_list_goes_on_from_its_token(site, provider):
    provider.meddle = on_second_page(status(500))
    assert site.harvest().added == 2
    provider.meddle = lambda *_: Reply(b"Down", 500)
    with pytest.raises(InputError, match="HTTP 500"):
        site.harvest()
    provider.meddle = None
    provider.requests.clear()
    harvest = site.harvest()
    assert (harvest.added, harvest.missing, site.titles()) == (4, (), TITLES)
    assert [json.loads(request["resumptionToken"])["offset"] for request in provider.requests] == [2, 4]


@pytest.mark.parametrize("token_survives", [True, False])
def test_a_killed_harvest_ends_as_an_undisturbed_one(site, provider, tmp_path, token_survives):
    undisturbed = Site(tmp_path / "other", provider.url)
    for each in (site, undisturbed):
        each.harvest()
        each.publish()
    provider.put("oai:test:1", dc(title="Nuovo"))
    del provider.items["oai:test:2"]
    undisturbed.harvest(full=True)
    script = "import sys, pathlib; from tests.harvest.sites import Site; "
    script += "Site(pathlib.Path(sys.argv[1]), sys.argv[2]).harvest(full=True)"
    provider.meddle = lambda _, page, reply: child.kill() if page == 2 else reply
    child = subprocess.Popen(
        [sys.executable, "-c", script, site.folder.path, provider.url], cwd=Path(__file__).parents[2]
    )
    assert child.wait(120) != 0
    provider.tries.clear()
    provider.meddle = (
        None if token_survives else on_second_page(lambda p, _: p.envelope(error("badResumptionToken")), 1)
    )
    assert not site.harvest().missing
    ledger = "SELECT id, identifier, hash, body FROM records"
    assert site.rows(ledger) == undisturbed.rows(ledger)
    assert site.publish() == undisturbed.publish() == ["oai:test:1", "oai:test:2"]


def test_waits_back_off_and_follow_retry_after(site, provider, waits):
    site.patience.update(backoff=1, retries=3)
    dated = {"Retry-After": time.strftime("%a, %d %b %Y %H:%M:%S GMT", time.gmtime(time.time() + 300))}
    replies = [Reply(status=502)] * 3 + [Reply(b"", 429, {"Retry-After": 7}), Reply(b"", 503, dated)]
    provider.meddle = lambda _, page, reply: replies.pop(0) if replies else reply
    assert not site.harvest().missing
    assert waits == [1, 2, 4, 7, pytest.approx(300, abs=60)]


def test_a_day_long_pause_is_not_waited_for(site, provider, waits):
    provider.meddle = on_second_page(status(503, Retry_After=86400))
    assert "86400 seconds" in site.harvest().missing[0]
    assert waits == []


def test_a_page_that_never_comes_times_out(site, provider):
    site.harvest()
    site.patience.update(timeout=0.5, retries=0)
    released = threading.Event()
    provider.meddle = on_second_page(lambda _, reply: released.wait(30) and None)
    assert "harvest.timeout" in site.harvest(full=True).missing[0]
    released.set()


def test_an_unreachable_host_fails_at_once_and_keeps_its_password(site, waits):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        site.source["location"] = f"http://anna:segreto@127.0.0.1:{unused.getsockname()[1]}/oai"
        with pytest.raises(InputError, match=r"anna:\*\*\*@.*refused") as raised:
            site.harvest()
    assert "segreto" not in str(raised.value)
    assert waits == []


def test_a_password_is_sent_and_not_kept(site, provider):
    wanted = "Basic " + base64.b64encode(b"anna:segreto").decode()
    answer_with(
        provider,
        lambda _, request, reply: reply if request.headers["Authorization"] == wanted else Reply(status=401),
    )
    with pytest.raises(InputError, match="password"):
        site.harvest()
    site.source["location"] = provider.url.replace("//", "//anna:segreto@")
    provider.meddle = edit(b"storia 3", b"R&D")
    assert site.harvest().repairs == 1
    assert b"segreto" not in site.folder.ledger_file.read_bytes() + repr(site.warnings).encode()


@pytest.mark.parametrize("keeps_query", [True, False])
def test_redirects_are_followed(site, provider, keeps_query):
    def moved(arguments, request, reply):
        target = request.path.replace("/old", "/oai") if keeps_query else "/oai"
        return Reply(b"", 301, {"Location": target}) if request.path.startswith("/old") else reply

    answer_with(provider, moved)
    site.source["location"] = provider.url.replace("/oai", "/old")
    site.harvest()
    assert site.titles() == TITLES


@pytest.mark.parametrize("headers", [{"Content-Encoding": "gzip"}, {}])
def test_gzip_is_accepted(site, provider, headers):
    provider.meddle = lambda _, page, reply: Reply(gzip.compress(reply.body), headers=headers)
    site.harvest()
    assert site.titles() == TITLES


def test_a_page_that_unpacks_without_end_is_refused(site, provider):
    bomb = Reply(gzip.compress(b" " * (40 << 20)), headers={"Content-Encoding": "gzip"})
    provider.meddle = on_second_page(lambda *_: bomb)
    assert "max_expansion" in site.harvest().missing[0]


@pytest.mark.parametrize("code", [400, 404])
def test_an_endpoint_that_only_lists_records(site, provider, code):
    answer_with(
        provider, lambda asked, _, reply: reply if asked.get("verb") == "ListRecords" else Reply(status=code)
    )
    assert site.harvest().added == 6


def test_repeats_in_a_list_without_a_total_are_checked(site, provider):
    provider.meddle, provider.shuffled = WITHOUT_SIZE, ("ListRecords", "ListIdentifiers")
    assert "repeat" in site.harvest().missing[0]
    provider.shuffled = ("ListRecords",)
    assert not site.harvest().missing
    assert site.titles() == TITLES


def test_two_records_with_one_identifier_are_no_gap(site, provider):
    provider.meddle = edit(b"oai:test:6", b"oai:test:1")
    assert not site.harvest().missing
    assert site.titles()["oai:test:1"] == TITLES["oai:test:6"]
    assert site.rows("SELECT kind, identifier FROM notices") == [("duplicate-identifier", "oai:test:1")]


def test_a_wrong_total_can_be_declared_wrong(site, provider):
    provider.meddle = edit(b'Size="6"', b'Size="9"')
    site.patience["inexact_list_sizes"] = [SOURCE]
    assert not site.harvest().missing


@pytest.mark.parametrize("loses_a_page", [False, True])
def test_one_token_for_a_place_that_the_server_keeps(site, provider, loses_a_page):
    items = list(provider.items.values())

    def next_page(provider, page, reply):
        record = items.pop(0).record("oai_dc")
        token = "<resumptionToken>session</resumptionToken>" if items else ""
        return (
            None
            if loses_a_page and len(items) == 2
            else provider.envelope(f"<ListRecords>{record}{token}</ListRecords>")
        )

    provider.meddle = next_page
    harvest = site.harvest()
    assert (harvest.added, bool(harvest.missing)) == (6 - loses_a_page, loses_a_page)


def test_a_notice_stands_until_its_record_comes_again(site, provider):
    provider.meddle = edit(b"storia 3", b"R&D")
    site.harvest()
    site.harvest()
    assert site.rows("SELECT kind, identifier FROM notices") == [("repair", THIRD)]
    provider.put(THIRD, dc(title="Corretto"))
    site.harvest()
    assert site.rows("SELECT * FROM notices") == []


def test_a_hopeless_record_keeps_its_bytes_and_its_old_version(site, provider):
    site.harvest()
    provider.put(THIRD, dc(title="x").replace("x</dc:title>", "<b>x</dc:title>"))
    for _ in range(2):
        assert site.harvest().set_aside == 1
    [(identifier, message, data)] = site.rows("SELECT identifier, message, data FROM notices")
    assert (identifier, data) == (THIRD, provider.items[THIRD].record("oai_dc").encode())
    assert "not well-formed" in message
    assert site.titles() == TITLES


def test_status_and_removal(site, provider):
    site.harvest()
    provider.delete("oai:test:1")
    provider.put(THIRD, "")
    harvest = site.harvest()
    site.publish()
    with site.folder.writing("test") as ledger:
        found = source_status(ledger)[SOURCE]
        assert (found.records, found.deleted, found.set_aside) == (5, 1, 1)
        assert (found.complete, found.missing) == (False, harvest.missing)
        assert remove_source(ledger, SOURCE) == 5
        assert source_status(ledger) == {}
    assert (site.records(), len(site.publish()), site.rows("SELECT * FROM notices")) == ({}, 5, [])


def test_a_files_download_has_a_deadline(site):
    site.patience.update(timeout=0.2, retries=0)
    with Server() as server:
        server.respond = lambda _, request: send_slowly(request, b"title\n" + b"x" * 100, "body")
        site.source["location"] = server.url + "/opere.csv"
        with pytest.raises(InputError, match=r"harvest\.timeout"):
            site.harvest()


def test_a_files_download_has_a_size_limit(site):
    site.patience["max_file_gb"] = 1000 / 2**30
    with Server() as server:
        server.respond = lambda *_: Reply(b"title\n" * 200, headers={"Content-Length": None})
        site.source["location"] = server.url + "/opere.csv"
        with pytest.raises(InputError, match="max_file_gb"):
            site.harvest()


def test_an_unknown_set_names_the_right_ones(site, provider):
    provider.put(THIRD, dc(title="x"), sets=["dipinti", "disegni"])
    site.source["set"] = "dipinto"
    site.harvest()
    assert "no set 'dipinto'. Its sets are: dipinti, disegni." in site.warnings[-1]


def one_set(spec, name="Nome"):
    return f"<set><setSpec>{spec}</setSpec><setName>{name}</setName></set>"


def describe(provider, pages=None):
    """`pages` has the content of ListSets for each resumption token."""
    if pages:
        provider.list_sets = lambda asked: f"<ListSets>{pages[asked.get('resumptionToken', '')]}</ListSets>"
    return describe_provider(provider.url, Settings(harvest={"backoff": 0}))


def test_a_provider_is_described(provider):
    assert describe(provider) == ("Test provider", provider.formats, {})


def test_a_fault_in_one_set_loses_no_text_and_no_later_page(provider):
    first = one_set("a", "R&D\x0b") + one_set("b", "Arte &amp; storia")
    pages = {"": first + "<resumptionToken> x&amp;n=2 </resumptionToken>", "x&n=2": one_set("c")}
    sets = describe(provider, pages).sets
    assert (sets["a"].strip(), sets["b"], sets["c"]) == ("R&D", "Arte & storia", "Nome")


@pytest.mark.parametrize(
    ("page", "words"),
    [
        (one_set("a") + "<resumptionToken>again</resumptionToken>", "no end"),
        (one_set("a") + '<resumptionToken completeListSize="3"/>', "only 1 of its 3"),
        (one_set("a") + one_set("b", "<b>open"), "cannot be read"),
    ],
)
def test_an_incomplete_list_of_sets_is_refused(provider, page, words):
    with pytest.raises(InputError, match=words):
        describe(provider, {"": page, "again": page})


def test_a_description_loads_no_dtd_or_entity(provider, tmp_path):
    (tmp_path / "private.txt").write_text("segreto")
    entity = f'<!ENTITY e SYSTEM "{(tmp_path / "private.txt").as_uri()}">'
    doctype = f'<!DOCTYPE OAI-PMH SYSTEM "{provider.url}?dtd=1" [{entity}]><OAI-PMH'.encode()
    answer_with(provider, lambda _, __, reply: Reply(reply.body.replace(b"<OAI-PMH", doctype)))
    assert describe(provider, {"": one_set("a")}).sets == {"a": "Nome"}
    with pytest.raises(InputError, match="cannot be read"):
        describe(provider, {"": one_set("a", "x &e;")})
    assert all("verb" in request for request in provider.requests)
