"""Runs `ordito harvest` on a large finding aid, and prints its CPU time and peak memory.

python -m benchmarks.large_ead [--units 100000]
"""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

from ordito.store.snapshot.current import Snapshots

MEMORY_TARGET = 400_000_000
_FILES_IN_SERIES = 499
_START = """<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>large</eadid></eadheader>
<archdesc level="fonds"><did><unittitle>Fondo</unittitle><repository>Archivio di esempio</repository>
<langmaterial><language langcode="ita"/></langmaterial></did><dsc>
"""
_SERIES = '<c level="series"><did><unittitle>Serie {number}</unittitle></did>\n'
_FILE = """<c level="file"><did><unitid>{number}</unitid><unittitle>Carteggio {number}</unittitle>
<unitdate normal="{year}">{year}</unitdate><physdesc><extent>1 fascicolo</extent></physdesc></did>
<scopecontent><p>Lettere, minute e conti della pratica {number}.</p></scopecontent></c>
"""
_COUNT = """SELECT (COUNT(*) AS ?n) {
    GRAPH ?source { ?unit <http://purl.org/dc/terms/isPartOf> ?whole FILTER(isIRI(?whole)) }
}"""
# The harvest alone, as `ordito harvest` does it before it publishes.
_READING = """import pathlib, sys
from ordito.ingest.sources.harvest import harvest_source
from ordito.store.site import SiteFolder
site = SiteFolder(pathlib.Path(sys.argv[2]))
with site.writing("benchmark") as ledger:
    harvest_source(site, ledger, site.set_source("large", location=sys.argv[1]), "large")
"""


def write_file(path: Path, units: int) -> None:
    """With that many units below the fonds."""
    with path.open("w", encoding="utf-8") as file:
        file.write(_START)
        for number in range(units):
            if number % (_FILES_IN_SERIES + 1):
                file.write(_FILE.format(number=number, year=1700 + number % 250))
            else:
                file.write(("</c>" if number else "") + _SERIES.format(number=number))
        file.write("</c></dsc></archdesc></ead>")


def measure(command: list[str]) -> tuple[int, int, float]:
    """The peak resident size of the process, that of it with its workers, and its own CPU time."""
    alone = together = 0
    seconds = 0.0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        with suppress(psutil.Error):
            size = process.memory_info().rss
            alone = max(alone, size)
            together = max(together, size + sum(child.memory_info().rss for child in process.children(True)))
            seconds = sum(process.cpu_times()[:4])
        time.sleep(0.1)
    if process.returncode:
        sys.exit(f"The harvest ended with status {process.returncode}.")
    return alone, together, seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--units", type=int, default=100_000)
    units = parser.parse_args().units
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path, site = Path(folder, "aid.xml"), Path(folder, "site")
        write_file(path, units)
        peak, _, seconds = measure([sys.executable, "-c", _READING, str(path), str(Path(folder, "read"))])
        print(f"reading alone: {seconds:.0f} CPU-seconds, peak memory {peak / 1e6:.0f} MB", flush=True)
        ordito = [sys.executable, "-c", "from ordito.cli.main import app; app()"]
        alone, together, seconds = measure(
            [*ordito, "harvest", str(path), "--name", "large", "--site", str(site)]
        )
        [row] = Snapshots(site).open().store.query(_COUNT)  # type: ignore[misc]
        linked = int(row[0].value)  # type: ignore[union-attr,index]
    print(f"{units:,} units, {linked:,} linked to their parent, {seconds:.0f} CPU-seconds")
    print(f"peak memory {alone / 1e6:.0f} MB, or {together / 1e6:.0f} MB with its workers")
    return int(linked != units or together >= MEMORY_TARGET)


if __name__ == "__main__":
    sys.exit(main())
