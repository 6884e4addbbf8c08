"""Mixed load with publications going on: statuses, memory, open files and disk use over time.

python -m benchmarks.soak WORK --minutes 10
"""

import argparse
import random
import shutil
import threading
import time
from collections import Counter
from contextlib import suppress
from itertools import count
from pathlib import Path

import psutil
import requests

from benchmarks.sites import existing_site, megabytes
from benchmarks.updates import update
from ordito.ontology.keys import key_for, record_path
from ordito.store.site import SiteFolder
from tests.serving import ORDITO, free_port, listening

_RECORDS = 10_000
_WORDS = ["madonna", "ritratto", "study", "santo AND angeli", "hist*", '"san giovanni"']
_QUERIES = [file.read_text(encoding="utf-8") for file in sorted(Path(__file__).with_name("mix").glob("*.rq"))]


def some_request(chance: random.Random) -> tuple[str, dict[str, str], str]:
    record = record_path("museum-a", key_for(f"oai:museum-a.example:{chance.randrange(3000)}"))
    changing = record_path("changing", key_for(f"oai:changing.example:{chance.randrange(1000, 1100)}"))
    return chance.choice(
        [
            (record, {}, "text/turtle"),
            (changing, {}, "application/ld+json"),
            (record, {}, "text/html"),
            ("/sparql", {"query": chance.choice(_QUERIES)}, "*/*"),
            ("/search", {"q": chance.choice(_WORDS)}, "text/html"),
            ("/api/search", {"q": chance.choice(_WORDS)}, "*/*"),
            ("/oai", {"verb": "ListRecords", "metadataPrefix": "oai_dc", "set": "source:changing"}, "*/*"),
            (chance.choice(["/feed", "/health", "/rss.xml", "/.well-known/void", "/sitemap.xml"]), {}, "*/*"),
        ]
    )


def client(url: str, seed: int, deadline: float, statuses: Counter) -> None:
    chance = random.Random(seed)
    with requests.Session() as session:
        while time.monotonic() < deadline:
            path, parameters, accept = some_request(chance)
            try:
                statuses[
                    session.get(
                        url + path, params=parameters, headers={"Accept": accept}, timeout=90
                    ).status_code
                ] += 1
            except requests.RequestException as error:
                statuses[type(error).__name__] += 1


def writer(site: SiteFolder, deadline: float, statuses: Counter) -> None:
    for turn in count(1):
        if time.monotonic() > deadline:
            return
        update(site, turn)
        statuses["publications"] += 1
        time.sleep(2)


def usage(server: psutil.Process) -> tuple[float, int]:
    memory = files = 0
    for process in [server, *server.children(True)]:
        with suppress(psutil.Error):
            memory, files = memory + process.memory_info().rss, files + process.num_fds()
    return memory / 1e6, files


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("--minutes", type=float, default=10)
    arguments = parser.parse_args()
    shutil.rmtree(arguments.work / "soak", ignore_errors=True)
    site = SiteFolder(shutil.copytree(existing_site(arguments.work, _RECORDS), arguments.work / "soak"))
    update(site, 0)
    port, tallies = free_port(), [Counter() for _ in range(5)]
    with listening([*ORDITO, "serve", "--site", site.path, "--port", port], port) as server:
        deadline = time.monotonic() + 60 * arguments.minutes
        threads = [threading.Thread(target=writer, args=(site, deadline, tallies[0]))] + [
            threading.Thread(target=client, args=(f"http://127.0.0.1:{port}", seed, deadline, tallies[seed]))
            for seed in range(1, 5)
        ]
        for thread in threads:
            thread.start()
        print("| Minute | Server memory, MB | Open files | Site on disk, MB |\n|--:|--:|--:|--:|")
        for step in range(1, 11):
            time.sleep(max(0, deadline - 6 * arguments.minutes * (10 - step) - time.monotonic()))
            memory, files = usage(server)
            print(
                f"| {arguments.minutes * step / 10:g} | {memory:,.0f} | {files} | "
                f"{megabytes(site.path):,.0f} |",
                flush=True,
            )
        for thread in threads:
            thread.join()
    print(f"\n{dict(sum(tallies, Counter()))}")
    shutil.rmtree(site.path)


if __name__ == "__main__":
    main()
