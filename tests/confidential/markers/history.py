"""A random history of one site, with a server running throughout, checked against the model at each step."""

import json
import random
import shutil
import subprocess
import sys
from collections import Counter, defaultdict
from contextlib import ExitStack
from dataclasses import replace
from datetime import date

from starlette.testclient import TestClient
from typer.testing import CliRunner

from ordito.api.server.app import create_app
from ordito.api.web.context import Service
from ordito.base.errors import OrditoError
from ordito.cli.main import app
from ordito.store.settings.file import edit_settings
from ordito.store.snapshot.current import Snapshots
from tests.confidential.markers import killed
from tests.confidential.markers.model import FIELDS, Holding, SiteModel, SourceModel
from tests.confidential.markers.providers import KINDS
from tests.confidential.markers.routes import answers
from tests.confidential.markers.searching import in_bytes, in_plain, in_snapshot, new_marker
from tests.sites import SmallSite

# What a harvester or a follower must be told to delete.
_NAMING_THE_WITHDRAWN = ("/oai?verb=List", "/feed/")
_EXPORTS = ("all.nq.gz", "all.ttl", "all.jsonld", "all.csv")
_REPORTS = ([], ["--json"], ["--html", "-"])
# A publication that purges renames four files for each of its two snapshots, and then removes an old one.
_MOMENTS = 9


class History:
    def __init__(self, folder, seed, log):
        self.chance = random.Random(seed)
        self.log = log
        self.servers = ExitStack()
        self.steps = []
        self.counts = Counter()
        # Where each marker was planted, and the outlets in which a public one has been found.
        self.planted = {}
        self.seen = defaultdict(set)
        self.places = set()
        self.identifiers = set()
        self.folder = folder / self.place()
        self.site = SmallSite(self.folder)
        self.providers = {name: kind(self) for name, kind in KINDS.items()}
        self.offered = {name: [self._new_record(name) for _ in range(3)] for name in KINDS}
        self.model = SiteModel(dict.fromkeys(KINDS, SourceModel()))
        self.printed = []

    def __enter__(self):
        self.site.load("terms", [("olio", "olio", None)])
        edit_settings(self.site.folder.settings_file, lambda table: table.update(sparql={"workers": 1}))
        for name, provider in self.providers.items():
            self._change_records(name)
            self.site.folder.set_source(name, location=provider.location)
            self.model.change(name, is_present=True)
            self._write_rules(name)
        self._harvest()
        self._back_up()
        self.client = self.servers.enter_context(TestClient(create_app(Service(self.site.path))))
        return self

    def __exit__(self, *_):
        self.servers.close()

    def take(self, step):
        self.steps.append(step.__name__)
        self.counts["steps"] += 1
        step(self)
        self.check()

    # Markers

    def marker(self, where):
        marker = new_marker(self.chance)
        self.planted[marker] = where
        return marker

    def place(self):
        marker = self.marker("a location")
        self.places.add(marker)
        return marker

    def password(self):
        return self.marker("a password")

    def _new_record(self, source):
        names = ("identifier", *FIELDS, "donor", "staff_note")
        record = Holding(**{name: self.marker(f"{source}'s {name}") for name in names})
        self.identifiers.add(record.identifier)
        return record

    # Steps

    def harvest(self):
        self._change_some_records()
        self._harvest()

    def change_rules(self):
        name = self._present_source()
        source = self.model.sources[name]
        changes = [
            {"fields": source.fields ^ {self.chance.choice(FIELDS)}},
            {"fields": source.fields | {self.chance.choice(FIELDS)}},
            {"rights": source.rights ^ {"dubbio"}},
            {"is_under_embargo": not source.is_under_embargo},
        ]
        self.model.change(name, **self.chance.choice(changes))
        self._write_rules(name)
        self._run(self.chance.choice(["publish", "publish", "rebuild"]))
        self.model.publish()

    def remove_or_add_again(self):
        absent = [name for name in KINDS if name not in self._present()]
        if absent:
            self._run("harvest", self.providers[absent[0]].location, "--name", absent[0])
            self.model.change(absent[0], is_present=True, received=tuple(self.offered[absent[0]]))
        else:
            name = self._present_source()
            self._run("remove", name)
            self.model.change(name, is_present=False, received=())
        self.model.publish()

    def fail_a_source(self):
        self._change_some_records()
        name = self._present_source()
        self.providers[name].fail()
        self._harvest(failing=name, expect=3)
        self.providers[name].offer(self.offered[name])

    def misspell_a_rule(self):
        self._change_some_records()
        name = self.chance.choice([name for name in self._present() if name in ("xml", "ead", "oai")])
        self._write_rules(name, "Indirizo")
        self._harvest(expect=3)
        self.check(whole=False)
        self._write_rules(name)
        self._run("publish")

    def write_articles(self):
        """One comes or goes, beside a draft and one that has no date."""
        folder = self.site.path / "editorial"
        folder.mkdir(exist_ok=True)
        self.model.article = "" if self.model.article else self.marker("an article")
        dated = "---\nkind: news\ntitle: Nota\ndate: 2026-03-01\n---\n"
        (folder / "nota.md").write_text(dated + self.model.article)
        if not self.model.article:
            (folder / "nota.md").replace(folder / "_nota.md")
        (folder / "_bozza.md").write_text(dated + self.marker("a draft"))
        (folder / "rotto.md").write_text(
            "---\nkind: news\ntitle: Rotto\n---\n" + self.marker("a bad article")
        )
        self._change_some_records()
        self._harvest(expect=3)
        (folder / "rotto.md").unlink()

    def rehearse(self):
        self._change_some_records()
        foretold = SiteModel(dict(self.model.sources))
        for name in self._present():
            foretold.change(name, received=tuple(self.offered[name]))
        self._run("harvest", "--dry-run", "--force")
        self._check_printed(foretold.allowed_in_reports())

    def back_up(self):
        self._back_up()
        self.harvest()

    def restore(self):
        """The site is as it was then, with the rules that it had."""
        shutil.rmtree(self.site.path)
        self._run("restore", self.folder / "backup.zip")
        self.model.sources, self.model.article = dict(self.saved.sources), self.saved.article
        self.model.in_files = {}
        self.model.publish()

    def kill(self):
        """All of a publication is shown or none. Text may stay in the files only while a purge is owed."""
        self._change_some_records()
        name = self.chance.choice([name for name in self._present() if self.model.sources[name].public()])
        self.offered[name] = [self._new_record(name) for _ in range(3)]
        self.providers[name].offer(self.offered[name])
        moment = self.chance.randint(1, _MOMENTS)
        command = [sys.executable, "-P", killed.__file__, str(moment), "harvest", "--force"]
        before = Snapshots(self.site.path).current()
        done = subprocess.run([*command, "--site", self.site.path], capture_output=True, check=False)
        assert done.returncode == killed.KILLED, done.stderr
        self.printed.append(done.stdout + done.stderr)
        has_moved = Snapshots(self.site.path).current() != before
        self.counts[f"kills {'after' if has_moved else 'before'} the pointer moved"] += 1

        in_old_files, in_old_reports = self.model.allowed_in_files(), self.model.allowed_in_reports()
        if has_moved:
            self._receive()
        self._check_routes(whole=True)
        is_owed = json.loads(self._run("status", "--json"))["purge_owed"]
        self._check_files(whole=False, owed=in_old_files if is_owed else set())
        self._harvest()
        self._check_printed(in_old_reports)

    STEPS = (
        *(harvest, change_rules, change_rules, remove_or_add_again, remove_or_add_again, fail_a_source),
        *(misspell_a_rule, write_articles, rehearse, back_up, restore, kill),
    )

    # What the steps share

    def _present(self):
        return [name for name, source in self.model.sources.items() if source.is_present]

    def _present_source(self):
        return self.chance.choice(self._present())

    def _change_some_records(self):
        for name in self.chance.sample(list(KINDS), self.chance.randint(1, 4)):
            self._change_records(name)

    def _change_records(self, name):
        records = self.offered[name]
        record = records.pop(self.chance.randrange(len(records)))
        edited = self.chance.choice([*FIELDS, "donor"])
        outcomes = [
            [replace(record, **{edited: self.marker(f"{name}'s {edited}")})],
            [replace(record, rights=self.chance.choice(["libero", "riservato", "riservato", "dubbio"]))],
            [replace(record, year="1950" if record.year == "2999" else "2999")],
            [replace(record, is_private=self.providers[name].has_flag and not record.is_private)],
            [replace(record, description=self.marker(f"{name}'s description"), donor=record.description)],
            [record, replace(self._new_record(name), rights=self.chance.choice(["libero", "dubbio"]))],
            [self._new_record(name)],
        ]
        records += self.chance.choice(outcomes)
        self.providers[name].offer(records)

    def _write_rules(self, name, *more_fields):
        source = self.model.sources[name]
        fields = [f"dc:{field}" for field in sorted(source.fields)]
        rules = {
            "fields": [self.providers[name].donor_field, *fields, *more_fields],
            "records": {"dc:rights": sorted(source.rights)},
            "embargo_field": "dc:date",
        }
        if source.is_under_embargo:
            rules["embargo_until"] = date(2999, 1, 1)
        self.site.folder.set_source(name, withhold=rules)

    def _harvest(self, failing="", expect=0):
        self._run("harvest", "--force", expect=expect)
        self._receive(failing)

    def _receive(self, failing=""):
        for name in self._present():
            if name != failing:
                self.model.change(name, received=tuple(self.offered[name]))
        self.model.publish()

    def _back_up(self):
        (self.folder / "backup.zip").unlink(missing_ok=True)
        self._run("backup", self.folder / "backup.zip")
        self.saved = SiteModel(dict(self.model.sources), self.model.article)

    def _run(self, *arguments, expect=0):
        done = CliRunner().invoke(app, [*map(str, arguments), "--site", str(self.site.path)])
        if isinstance(done.exception, Exception) and not isinstance(done.exception, OrditoError):
            raise done.exception
        assert done.exit_code == expect, (self.steps, arguments, done.output, done.exception)
        self.printed.append(f"{done.output}\n{done.exception}".encode())
        return done.stdout

    # Checks

    def check(self, whole=True):
        """`whole` unless a source is held back: all that is public must be found, to prove the search."""
        self._check_routes(whole)
        self._check_files(whole)
        self._check_exports(whole)
        self._run("status", *self.chance.choice([[], ["--json"]]))
        self._check_printed()

    def _judge(self, outlet, found, allowed, expected=frozenset()):
        leaked = {marker: self.planted.get(marker) for marker in found - allowed}
        assert not leaked, f"{outlet} gives away {leaked}, after {self.steps}"
        missed = {marker: self.planted[marker] for marker in expected - found}
        assert not missed, f"{outlet} lacks {missed}, after {self.steps}"

    def _check_routes(self, whole):
        public = self.model.public()
        records = self._some_records()
        for route, address, status, found in answers(self.client, records, self._present_source()):
            assert status < 500, (address, status, self.steps)
            allowed, expected = public, set()
            if address.startswith(_NAMING_THE_WITHDRAWN):
                allowed = public | self.model.once_public
            if whole and address.endswith(("all.nq.gz", "ListRecords&metadataPrefix=oai_dc")):
                expected = self.model.public(FIELDS)
            self._judge(address, found, allowed, expected)
            self.seen[route] |= found

    def _some_records(self):
        """One that is public and one that was."""
        snapshot = self.site.snapshot()
        changes = snapshot.changes.read(1, snapshot.manifest.last_change)
        last = {change.path.removeprefix("/id/record/"): change.activity for change in changes}
        live = [path for path, activity in last.items() if activity != "delete"]
        gone = [path for path, activity in last.items() if activity == "delete"]
        return [self.chance.choice(paths) for paths in (sorted(live), sorted(gone)) if paths]

    def _check_files(self, whole, owed=frozenset()):
        allowed = self.model.allowed_in_files() | owed
        for suffix, found in in_snapshot(Snapshots(self.site.path).current()).items():
            is_complete = whole and suffix in (".sst", ".store", ".term")
            expected = self.model.public(FIELDS) if is_complete else set()
            self._judge(f"The snapshot's *{suffix}", found, allowed, expected)

    def _check_exports(self, whole):
        public = self.model.public()
        name = _EXPORTS[len(self.steps) % len(_EXPORTS)]
        self._run("export", "--output", self.folder / name)
        self._judge_file(name, public, self.model.public(FIELDS) if whole else set())
        static = ["--format", "static", "--url", "http://localhost:8000/static.xml"]
        showing = [name for name, source in self.model.sources.items() if source.public()]
        if whole and showing:
            self._run("export", self.chance.choice(showing), *static, "--output", self.folder / "static.xml")
            self._judge_file("static.xml", public)

        # A report names a record by its identifier, and may quote one that is under embargo.
        reportable = self.model.allowed_in_reports() | self.identifiers
        form = _REPORTS[len(self.steps) % len(_REPORTS)]
        found = in_plain(self._run("report", "--top", "0", *form, expect=0 if whole else 1).encode())
        self._judge(f"report {form}", found, reportable)
        self.seen["report"] |= found

    def _judge_file(self, name, allowed, expected=frozenset()):
        found = in_bytes((self.folder / name).read_bytes())
        (self.folder / name).unlink()
        self._judge(name, found, allowed, expected)
        self.seen[name] |= found

    def _check_printed(self, also=frozenset()):
        """The operator is told which location or record is at fault, but no password or withheld value."""
        found = in_plain(b"\n".join([*self.printed, self.log.text.encode()]))
        allowed = self.model.allowed_in_reports() | self.identifiers | self.places | also
        self._judge("A command's output or the log", found, allowed)
        self.seen["output"] |= found
        self.printed.clear()
        self.log.clear()
