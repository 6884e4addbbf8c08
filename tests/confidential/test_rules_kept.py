"""No command loses a rule, and no source's fault stops a withdrawal."""

import json
from dataclasses import replace

import pytest
from typer.testing import CliRunner

from ordito.cli.main import app
from ordito.ingest import publication
from ordito.ingest.sources import harvest
from ordito.sdk import InputError, Progress, SettingsError, Site, pipeline, status
from tests.sites import SmallSite, record, skos

RULE = {"fields": ["dc:creator"]}
WORKS = [record(f"w{n}", ("dc:title", f"Opera {n}"), ("dc:creator", "Segreti, Ugo")) for n in range(4)]


@pytest.fixture
def site(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("a", WORKS)
    return site


def run(site, *arguments, expect=0):
    done = CliRunner().invoke(app, [*map(str, arguments), "--site", str(site.path)], catch_exceptions=False)
    assert done.exit_code == expect, done.output
    return done


def published(site):
    return "\n".join(site.graph())


def append(site, text):
    with site.folder.settings_file.open("a", encoding="utf-8") as file:
        file.write(text)


def while_reading(monkeypatch, action):
    read_path = harvest.read_path

    def reading(*arguments):
        action()
        return read_path(*arguments)

    monkeypatch.setattr(harvest, "read_path", reading)


@pytest.mark.parametrize(
    "settings",
    [
        '[sources.a]\nlocation = "a.xml"\n[sources.a.withhold]\nfields = ["dc:creator"]\n',
        '[sources.a]\nlocation = "a.xml"\nwithhold.fields = ["dc:creator"]\n',
        '[sources]\na = { location = "a.xml", withhold = { fields = ["dc:creator"] } }\n',
        '[sources]\na.location = "a.xml"\na.withhold.fields = ["dc:creator"]\n',
        '[sources.a]\nlocation = "a.xml"\n[harvest]\n[sources.a.withhold]\nfields = ["dc:creator"]\n',
    ],
)
def test_rules_outlive_a_removal(site, settings):
    site.folder.settings_file.write_text(settings)
    assert "rules of a are kept" in run(site, "remove", "a").stderr
    assert Site(site.path).source_names() == []
    assert "a.xml" not in site.folder.settings_file.read_text()
    with pytest.raises(InputError):
        Site(site.path).harvest(site.path / "absent.xml", name="a")
    assert Site(site.path).source_names() == []
    assert "apply again" in run(site, "harvest", site.path / "a.xml", "--name", "a").stderr
    assert "Opera 1" in published(site)
    assert "Segreti" not in published(site)


def test_a_source_without_rules_leaves_nothing(site):
    run(site, "remove", "a")
    assert "sources.a" not in site.folder.settings_file.read_text()


def test_rules_under_a_misspelt_name_are_still_refused(site):
    append(site, '\n[sources.aa.withhold]\nfields = ["dc:creator"]\n')
    with pytest.raises(SettingsError, match=r"sources\.aa\.location"):
        site.publish()


@pytest.mark.parametrize("name", ["a", "new"])
@pytest.mark.parametrize("ruled", ["a", "the one harvested"])
def test_a_failed_harvest_undoes_only_its_own_keys(site, monkeypatch, name, ruled):
    ruled = "a" if ruled == "a" else name
    with monkeypatch.context() as patch:
        while_reading(patch, lambda: append(site, f'\n[sources.{ruled}.withhold]\nfields = ["dc:creator"]\n'))
        with pytest.raises(InputError):
            Site(site.path).harvest(site.path / "absent.xml", name=name, prefix="pico")
    sources = site.folder.settings().sources
    assert [(name, source.location, source.prefix) for name, source in sources.items()] == [
        ("a", "a.xml", "")
    ]
    assert site.folder.set_source(ruled, location="a.xml").sources[ruled].withhold.fields == ("dc:creator",)


def test_a_rule_added_while_reading_applies_to_that_publication(site, monkeypatch):
    while_reading(monkeypatch, lambda: site.folder.set_source("a", withhold=RULE))
    Site(site.path).update()
    assert "Segreti" not in published(site)


def test_a_rule_added_while_mapping_applies_before_the_command_ends(site):
    class Editor(Progress):
        def step(self, what, done, total=None):
            if what.startswith("Mapping"):
                site.folder.set_source("a", withhold=RULE)

    Site(site.path).rebuild(progress=Editor())
    assert "Segreti" not in published(site)


def break_off(monkeypatch, error):
    """Source a gives one deletion, and then fails."""
    read_path = harvest.read_path

    def reading(path, *arguments):
        yield from read_path(path, *arguments)
        if path.name == "a.xml":
            raise error

    monkeypatch.setattr(harvest, "read_path", reading)


@pytest.mark.parametrize("error", [KeyError("Segreti"), SettingsError("Wrong."), PermissionError(13, "No")])
def test_any_fault_spares_the_other_sources_and_its_own_withdrawals(site, monkeypatch, error):
    site.harvest("b", [record("x", ("dc:title", "Vecchio"))])
    site.write("a", [record("w1")])
    site.write("b", [record("x", ("dc:title", "Nuovo"))])
    break_off(monkeypatch, error)
    done = run(site, "harvest", expect=3)
    assert "Error: a: " in done.stderr
    assert "Segreti" not in done.output
    graph = published(site)
    assert ("Nuovo" in graph, "Opera 1" in graph, "Opera 2" in graph) == (True, False, True)


def test_withdrawals_received_before_an_interruption_go_with_the_next_publication(site, monkeypatch):
    monkeypatch.setattr("ordito.store.ledger.harvesting._BATCH_ROWS", 1)
    site.write("a", [record("w1")])
    break_off(monkeypatch, KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        Site(site.path).update()
    assert site.publish().deleted == 1


def test_every_command_that_publishes_says_what_was_held_back(site, monkeypatch):
    publish = publication.publish
    monkeypatch.setattr(
        pipeline.publishing, "publish", lambda *a, **k: replace(publish(*a, **k), held_back={"b": "Why."})
    )
    terms = site.path / "terms.ttl"
    terms.write_text(skos([("fresco", "affresco", None)]))
    vocabulary = [("vocab", "load", "terms", terms), ("vocab", "remove", "terms")]
    for command in [("harvest",), ("publish",), ("rebuild",), *vocabulary, ("remove", "a")]:
        assert "Held back: b: Why." in run(site, *command, expect=3).stderr
    assert json.loads(run(site, "publish", "--json", expect=3).stdout)["held_back"] == {"b": "Why."}


def test_status_shows_what_is_held_back_and_an_owed_purge(site, monkeypatch):
    assert "purge" not in run(site, "status").stdout
    monkeypatch.setattr(status, "held_back", lambda ledger: {"a": "Why."})
    monkeypatch.setattr(status, "purge_owed", lambda site, ledger: True)
    shown = run(site, "status").stdout
    assert "Held back: a: Why." in shown
    assert "A purge is owed" in shown
