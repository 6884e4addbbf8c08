"""Runs Sickle alone and Ordito against a misbehaving provider on loopback, and prints what each ends up with.

python -m benchmarks.faults
"""

import sys
import tempfile
from pathlib import Path

from sickle import Sickle

from tests.harvest.faults import FAULTS, MAX_REQUESTS, Fault, Misbehaving, harvest_with_ordito
from tests.harvest.sites import Site

SILENT = "**silent loss**"


def _sickle_pass(provider: Misbehaving, titles: dict[str, str], **arguments: str) -> None:
    for record in Sickle(provider.url, timeout=10).ListRecords(metadataPrefix="oai_dc", **arguments):
        if record.deleted:
            titles.pop(record.header.identifier, None)
        else:
            titles[record.header.identifier] = record.metadata.get("title", [""])[0]


def with_sickle(fault: Fault) -> str:
    """With its defaults, and a time-out."""
    titles: dict[str, str] = {}
    with fault.provider() as provider:
        try:
            _sickle_pass(provider, titles)
            if fault.then:
                since = {} if fault.full else {"from": provider.tick()}
                fault.then(provider)
                titles = {} if fault.full else titles
                _sickle_pass(provider, titles, **since)
        except Exception as error:  # noqa: BLE001 - whatever it raises is the result
            looped = len(provider.requests) > MAX_REQUESTS
            return f"{'loops' if looped else type(error).__name__}, {_score(fault, titles)}"
    return "exact" if titles == fault.truth() else f"{SILENT}, {_score(fault, titles)}"


def with_ordito(fault: Fault) -> str:
    with fault.provider() as provider, tempfile.TemporaryDirectory() as folder:
        site = Site(Path(folder))
        harvest = harvest_with_ordito(fault, site, provider)
        titles = site.titles()
    altered = titles.items() - fault.truth().items()
    if altered or (titles != fault.truth() and not harvest.missing):
        return f"{SILENT}, {_score(fault, titles)}"
    if harvest.missing:
        return f"reports incomplete, {_score(fault, titles)}"
    return "exact, repair reported" if harvest.repairs else "exact"


def _score(fault: Fault, titles: dict[str, str]) -> str:
    truth = fault.truth()
    return f"{len(truth.items() & titles.items())} of {len(truth)}"


def main() -> int:
    rows = [(fault, with_sickle(fault), with_ordito(fault)) for fault in FAULTS]
    print("| kind | fault | Sickle alone | Ordito |\n|---|---|---|---|")
    for fault, sickle, ordito in rows:
        print(f"| {fault.kind} | {fault.name} | {sickle} | {ordito} |")
    columns = [[sickle for _, sickle, _ in rows], [ordito for _, _, ordito in rows]]
    for label, word in (("exact", "exact"), ("silent losses", SILENT)):
        counts = [sum(result.startswith(word) for result in column) for column in columns]
        print(f"| | **{label}, of {len(rows)} cases** | {counts[0]} | {counts[1]} |")
    return int(counts[1] > 0)


if __name__ == "__main__":
    sys.exit(main())
