"""Sites made of the generated corpus and the five vocabularies, and the cost of running a command."""

import os
import shutil
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks.corpus import DATA, VOCABULARIES, write_corpus
from ordito.store.site import SiteFolder
from tests.serving import ORDITO, ordito


@dataclass
class Cost:
    seconds: float
    # The most that the process and its children held together, in MB: with the files that they mapped,
    # which the system can take back, and without.
    resident: float
    memory: float
    cpu_seconds: float
    # The share of a virtual machine's time that its host gave to others meanwhile.
    stolen: float


def measured(command: list) -> Cost:
    began, cpu, machine = time.monotonic(), _children_cpu(), psutil.cpu_times()
    resident = own = 0
    process = psutil.Popen(
        [str(part) for part in command], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    while True:
        try:
            code = process.wait(0.2)
            break
        except psutil.TimeoutExpired:
            with suppress(psutil.Error):
                held = [one.memory_info() for one in [process, *process.children(True)]]
                resident = max(resident, sum(one.rss for one in held))
                own = max(own, sum(one.rss - getattr(one, "shared", 0) for one in held))
    if code:
        raise RuntimeError(f"{command} failed with {code}")
    stolen = getattr(psutil.cpu_times(), "steal", 0) - getattr(machine, "steal", 0)
    seconds = time.monotonic() - began
    return Cost(
        seconds, resident / 1e6, own / 1e6, _children_cpu() - cpu, stolen / seconds / psutil.cpu_count()
    )


def _children_cpu() -> float:
    times = os.times()
    return times.children_user + times.children_system


def with_vocabularies(work: Path) -> Path:
    """A published site with no records, made once."""
    site = work / "vocabularies"
    if not site.exists():
        for name, file in VOCABULARIES.items():
            ordito("vocab", "load", name, DATA / file, site=work / "unfinished")
        (work / "unfinished").rename(site)
    return site


def build_site(work: Path, records: int) -> tuple[Path, Cost]:
    """The cost is that of one `ordito harvest`: from the corpus's files to a published snapshot."""
    sources = write_corpus(work / f"corpus-{records}", records)
    site = work / f"site-{records}"
    shutil.rmtree(site, ignore_errors=True)
    shutil.copytree(with_vocabularies(work), site)
    for name, folder in sources.items():
        SiteFolder(site).set_source(name, location=str(folder.absolute()))
    return site, measured([*ORDITO, "harvest", "--site", site])


def existing_site(work: Path, records: int) -> Path:
    site = work / f"site-{records}"
    return site if site.exists() else build_site(work, records)[0]


def megabytes(folder: Path) -> float:
    """A file that is linked twice counts once."""
    sizes = {}
    for file in folder.rglob("*"):
        with suppress(FileNotFoundError):
            sizes[file.stat().st_ino] = file.stat().st_size
    return sum(sizes.values()) / 1e6
