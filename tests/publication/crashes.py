"""Kills the writer at random moments while a server is answering. benchmarks/crashes.py runs it at length."""

import random
import shutil
import subprocess
import time

import requests

from tests.serving import ORDITO, ordito, serving
from tests.sites import SmallSite, graph, record, skos

_EVERYTHING = "SELECT ?s ?p ?o { ?s ?p ?o FILTER(?p != dcterms:modified) }"


def _records(edition, count):
    for number in range(count):
        if edition and number % 9 == 0:
            yield record(f"oai:a:{number}")
            continue
        yield record(
            f"oai:a:{number}",
            ("dc:title", f"Opera {number}, stato {edition * (number % 2)}"),
            ("dc:creator", f"Maestro del {number % 40 + edition}"),
            ('dc:subject xml:lang="it"', f"tema{number % 50}"),
            ("dcterms:isPartOf", f"oai:a:{number // 10}"),
        )


def _answer(url):
    response = requests.get(
        url + "/sparql", {"query": _EVERYTHING}, headers={"Accept": "text/csv"}, timeout=60
    )
    assert response.status_code == 200, response.text
    return frozenset(response.text.splitlines())


def _copy_state(source, target):
    """Puts the site back as it was, under the running server."""
    for file in target.glob("ledger.sqlite*"):
        file.unlink()
    for part in source.iterdir():
        if part.is_file():
            shutil.copyfile(part, target / part.name)
    shutil.copytree(source / "vocabularies", target / "vocabularies", dirs_exist_ok=True)
    for snapshot in (source / "snapshots").glob("0*"):
        if not (target / "snapshots" / snapshot.name).exists():
            shutil.copytree(snapshot, target / "snapshots" / snapshot.name)
    shutil.copyfile(source / "snapshots" / "current.json", target / "pointer")
    (target / "pointer").replace(target / "snapshots" / "current.json")


def kill_at_random(folder, kills, seed=0, records=1200):
    """Returns how many kills left the old snapshot published, and how many the new one."""
    chance = random.Random(seed)
    start = SmallSite(folder / "start")
    start.harvest("a", _records(0, records))
    start.write("a", _records(1, records + records // 2))
    terms = folder / "terms.ttl"
    terms.write_text(
        skos((f"t{n}", f"tema{n}", n and f"t{n // 2}") for n in range(3 * records)), encoding="utf-8"
    )
    commands = [["harvest"], ["vocab", "load", "terms", str(terms)], ["rebuild"]]
    site = shutil.copytree(start.path, folder / "site")
    outcomes = {"old": 0, "new": 0}
    with serving(site) as url:
        before, expected = _answer(url), []
        idle = _timed(["status"], site)
        for command in commands:
            _copy_state(start.path, site)
            expected.append((_timed(command, site), _answer(url), graph(site, times=False)))
        for turn in range(kills):
            command, (seconds, after, whole) = commands[turn % 3], expected[turn % 3]
            _copy_state(start.path, site)
            while not _killed(command, site, chance.uniform(0.7 * idle, seconds)):
                _copy_state(start.path, site)
                seconds *= 0.95
            answer = _answer(url)
            assert answer in (before, after), f"{command} showed a part, at kill {turn}"
            outcomes["old" if answer == before else "new"] += 1
            ordito(*command, site=site)
            assert graph(site, times=False) == whole, f"{command} did not recover from kill {turn}"
            assert _answer(url) == after
    return outcomes


def _timed(command, site):
    began = time.monotonic()
    ordito(*command, site=site)
    return time.monotonic() - began


def _killed(command, site, seconds):
    writer = subprocess.Popen(
        [*ORDITO, *command, "--site", site], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    try:
        assert writer.wait(seconds) == 0
    except subprocess.TimeoutExpired:
        writer.kill()
        writer.wait()
        return True
    return False
