"""Harvests one large XML file into a ledger, and prints the speed and the peak memory.

python -m benchmarks.large_xml [--megabytes 1024]
"""

import argparse
import random
import sys
import tempfile
import threading
import time
from itertools import islice
from pathlib import Path

import psutil
from lxml import etree

from ordito.ingest.sources.harvest import harvest_source
from ordito.store.site import SiteFolder

MEMORY_TARGET = 300_000_000
_WORDS = [
    "veduta",
    "ritratto",
    "chiesa",
    "piazza",
    "città",
    "ponte",
    "torre",
    "museo",
    "archivio",
    "lettera",
    "mappa",
    "fiume",
    "palazzo",
    "festa",
]
_RECORD = """<record><header><identifier>oai:museo.example:{number}</identifier>
<datestamp>2020-01-01</datestamp><setSpec>opere</setSpec></header><metadata>
<oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <dc:title xml:lang="it">{title}</dc:title>
  <dc:creator>Autore {author}</dc:creator>
  <dc:subject>{words[0]}</dc:subject>
  <dc:subject>{words[1]}</dc:subject>
  <dc:description>{description}</dc:description>
  <dc:publisher>Museo &amp; archivio</dc:publisher>
  <dc:date>{year}</dc:date>
  <dc:type>StillImage</dc:type>
  <dc:format>image/jpeg</dc:format>
  <dc:identifier>https://museo.example/opere/{number}</dc:identifier>
  <dc:language>ita</dc:language>
  <dc:rights>http://creativecommons.org/publicdomain/mark/1.0/</dc:rights>
</oai_dc:dc></metadata></record>
"""


def write_file(path: Path, size: int) -> int:
    chance = random.Random(1)
    count = 0
    with path.open("wb") as file:
        file.write(b'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords>')
        while file.tell() < size:
            words = chance.choices(_WORDS, k=40)
            record = _RECORD.format(
                number=count,
                title=" ".join(words[:6]),
                author=chance.randrange(5000),
                words=words,
                description=" ".join(words),
                year=chance.randrange(1400, 2000),
            )
            file.write(record.encode())
            count += 1
        file.write(b"</ListRecords></OAI-PMH>")
    return count


def bare_parse_speed(path: Path, records: int) -> float:
    """The yardstick: records a CPU-second for lxml alone, taking each element's name and text."""
    started = time.process_time()
    with path.open("rb") as file:
        for _, record in islice(etree.iterparse(file, tag="{*}record"), records):
            _ = [(element.tag, element.text) for element in record[1][0]]
            record.clear()
    return records / (time.process_time() - started)


class PeakMemory(threading.Thread):
    """Samples the resident size, which works on every platform."""

    peak = 0

    def run(self) -> None:
        process = psutil.Process()
        while True:
            self.peak = max(self.peak, process.memory_info().rss)
            time.sleep(0.02)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=int, default=1024)
    arguments = parser.parse_args()
    memory = PeakMemory(daemon=True)
    with tempfile.TemporaryDirectory() as folder:
        path, site = Path(folder, "records.xml"), SiteFolder(Path(folder, "site"))
        count = write_file(path, arguments.megabytes << 20)
        print(f"{arguments.megabytes:,} MiB, {count:,} records of 12 values")
        bare = bare_parse_speed(path, min(count, 100_000))
        print(f"lxml alone: {bare:,.0f} records a CPU-second")
        memory.start()
        for run, outcome in (("first harvest", "added"), ("unchanged harvest", "unchanged")):
            with site.writing("benchmark") as ledger:
                settings = site.set_source("large", location=str(path))
                started = time.process_time()
                harvest = harvest_source(site, ledger, settings, "large")
                seconds = time.process_time() - started
            if getattr(harvest, outcome) != count or harvest.missing:
                sys.exit(f"Expected {count:,} records {outcome}: {harvest}")
            print(
                f"{run}: {count / seconds:,.0f} records a CPU-second "
                f"({bare * seconds / count:.1f} times lxml's time), peak memory {memory.peak / 1e6:.0f} MB"
            )
    return int(memory.peak >= MEMORY_TARGET)


if __name__ == "__main__":
    sys.exit(main())
