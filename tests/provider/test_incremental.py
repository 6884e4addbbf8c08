import shutil

from ordito.api.oai import listing
from ordito.sdk import pipeline
from tests.provider.oai import Copy, entries, error, next_second, served
from tests.sites import SmallSite, indexed, record

THEME = 'theme xmlns="https://w3id.org/ordito#"'
EDM = {"rights": "http://rightsstatements.org/vocab/CNE/1.0/", "type": "IMAGE"}


def titled(identifier, title=None, *fields):
    return record(identifier, ("dc:title", title or identifier), *fields)


def test_a_harvest_that_spans_a_publication_and_a_restart_misses_nothing(site):
    records = {name: titled(name) for name in "abcdefgh"}
    site.harvest("s", records.values())
    copy = Copy()

    def publish():
        records.update(a=titled("a", "a2"), b=record("b"), g=titled("g", "g2"), z=titled("z"))
        site.harvest("s", records.values())

    with site.serve() as client:
        copy.update(client, publish)
        assert copy.held() == ["a2", "c", "d", "e", "f", "g2", "h", "z"]
        _, second, *_ = pages = list(client.pages())
    site.publish(fresh=True)
    with site.serve() as client:
        again = client.oai("ListRecords", resumptionToken=pages[0].findtext(".//{*}resumptionToken"))
        assert [entry[:4] for entry in entries(again)] == [entry[:4] for entry in entries(second)]


def test_from_and_until_select_by_when_a_change_went_live(site):
    site.harvest("s", [titled("a", "a", ("dc:subject", "gatti")), titled("b"), titled("c")])
    next_second()
    site.load("terms", [("cats", "gatti", None)])
    with site.serve() as client:
        *untouched, relinked = client.harvest()
        early, late = untouched[0].datestamp, relinked.datestamp

        def titles(**span):
            return [entry.texts("title")[0] for entry in client.harvest(**span)]

        assert early < late
        assert titles(from_=late) == titles(from_=late, until=late) == ["a"]
        assert titles(until=early) == ["b", "c"]
        assert titles(from_=early[:10], until=late[:10]) == ["b", "c", "a"]


def test_deletions_persist_after_their_source_is_removed(site):
    site.harvest("s", [titled("a")])
    pipeline.drop_source(site.folder, "s")
    site.publish(fresh=True)
    with site.serve() as client:
        (gone,) = client.harvest(set="source:s")
        assert gone.deleted
        assert "source:s" in client.oai("ListSets").itertext()
        assert list(entries(client.oai("GetRecord", identifier=gone.identifier, metadataPrefix="edm"))) == [
            gone
        ]
        assert error(client.oai("ListMetadataFormats", identifier=gone.identifier)) == "noMetadataFormats"


def test_a_harvester_of_a_late_replica_misses_nothing(site, tmp_path):
    site.harvest("s", [titled("a")])
    early = shutil.copytree(site.snapshot().folder, tmp_path / "early")
    site.harvest("s", [titled("a", "a2")])
    late = shutil.copytree(site.snapshot().folder, tmp_path / "late")
    next_second()
    copy = Copy()
    for replica, title in ((early, "a"), (late, "a2")):
        with served(replica) as client:
            copy.update(client)
        assert copy.held() == [title]


def test_what_leaves_a_set_or_a_format_does_not_linger(site):
    music, page = (THEME, "music"), ("dc:identifier", "http://museum.example/1")

    def work(name, *fields):
        return titled(name, name, ("dc:subject", "x"), *fields)

    site.harvest("s", [work(name, music, page) for name in ("stays", "leaves", "returns", "goes")])
    site.folder.set_source("s", edm=EDM)
    site.publish()
    next_second()
    copies = Copy(set="theme:music"), Copy("edm")
    with site.serve() as client:
        for copy in copies:
            copy.update(client)
            assert copy.held() == ["goes", "leaves", "returns", "stays"]
        kept = [work("stays", music, page), work("leaves"), work("never")]
        site.harvest("s", [*kept, record("returns"), work("goes")])
        site.harvest("s", [*kept, work("returns"), record("goes")])
        for copy in copies:
            assert len(copy.update(client)) == 3
            assert copy.held() == ["stays"]
        assert [entry.deleted for entry in client.harvest(set="theme:music")] == [False]


def test_a_record_that_was_never_in_a_set_is_not_deleted_from_it(site):
    site.harvest(
        "s", [titled("song", "song", (THEME, "music")), titled("dig", "dig", (THEME, "archaeology"))]
    )
    next_second()
    copy = Copy(set="theme:music")
    with site.serve() as client:
        copy.update(client)
        site.harvest(
            "s", [titled("song", "aria", (THEME, "music")), titled("dig", "tomb", (THEME, "archaeology"))]
        )
        assert [entry.deleted for entry in copy.update(client)] == [False]


def test_a_format_that_few_records_have_takes_bounded_pages(site, monkeypatch):
    monkeypatch.setattr(listing, "MOST_SKIPPED", 4)
    valid = titled("valid", "valid", ("dc:subject", "x"), ("dc:identifier", "http://museum.example/1"))
    site.folder.set_source("s", location="s.xml", edm=EDM)
    site.harvest("s", [*(titled(f"a{n}") for n in range(9)), valid, *(titled(f"b{n}") for n in range(9))])
    with site.serve() as client:
        copy = Copy("edm")
        copy.update(client)
        assert copy.held() == ["valid"]
        assert len(list(client.pages("edm"))) == 5


def test_a_second_ordito_ends_with_the_same_records(site, tmp_path):
    def work(n, title, *fields):
        author = ('pico:author xsi:type="pico:ULAN"', f"name=Autore {n}; value=50000000{n}")
        period = ('dcterms:created xsi:type="dcterms:Period" xml:lang="it"', "start=1500; end=1510")
        return titled(f"r{n}", title, author, period, ("dc:description", f"nota\r\n{n} <&>"), *fields)

    def values(path):
        return sorted(found.entry.values for found in indexed(path)[0].values() if found.live)

    records = {n: work(n, f"t{n}") for n in range(8)}
    site.harvest("s", records.values())
    second = SmallSite(tmp_path / "second")
    rounds = (
        lambda: site.harvest(
            "s", (records | {1: work(1, "nuovo"), 2: record("r2"), 9: work(9, "t9")}).values()
        ),
        lambda: site.folder.set_source("s", withhold={"fields": ["dc:description"]}),
        lambda: site.folder.set_source("s", withhold={"records": {"dc:title": ["t3", "t4"]}}),
        lambda: site.folder.set_source("s", withhold={"embargo_until": "2999-01-01"}),
        lambda: site.folder.set_source("s", withhold=None),
    )
    with site.serve() as client:
        assert pipeline.add_source(second.folder, "first", client.url + "/oai", pipeline.Options()).complete
        for change in rounds:
            before = values(site.path)
            change()
            site.publish()
            assert pipeline.update_sources(second.folder, [], pipeline.Options()).complete
            assert values(second.path) == values(site.path) != before
