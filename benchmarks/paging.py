"""The cost of the first, middle and last page of an OAI-PMH list, in CPU time and without HTTP.

python -m benchmarks.paging --site DIR
python -m benchmarks.paging --records 1000000   # a generated index with no graph, which is all oai_dc reads
"""

import argparse
import statistics
import tempfile
import time
from pathlib import Path

from ordito.api.oai.arguments import Selection
from ordito.api.oai.repository import SiteRepository
from ordito.ontology.keys import key_for, record_path
from ordito.ontology.namespaces import DC
from ordito.ontology.record import Value
from ordito.store.draft import Draft
from ordito.store.entry import Entry
from ordito.store.ledger import now
from ordito.store.manifest import Manifest
from ordito.store.search.documents import Provenance, Stamp, encode
from ordito.store.settings import Settings
from ordito.store.shelf import Shelf
from ordito.store.snapshot import Snapshot

ROUNDS = 15


def generated(folder: Path, records: int) -> Snapshot:
    moment = now()
    manifest = Manifest(number=1, token="paging", settings=Settings(), last_change=records, live=moment)
    draft = Draft(folder, manifest, None, None)
    for number in range(1, records + 1):
        name = f"oai:museo.example:{number}"
        values = tuple(
            Value(DC + element, f"{element} {number}") for element in ("title", "creator", "subject")
        )
        path, provenance = record_path("museo", key_for(name)), Provenance(name, moment, moment)
        document = encode(number, path, Entry(values=values), provenance)
        draft.records.put(number, document, Stamp(moment, number, number), replace=False)
    draft.finish()
    return Snapshot(folder)


def measure(snapshot: Snapshot, prefix: str) -> None:
    settings = snapshot.manifest.settings
    repository, last, size = (
        SiteRepository(snapshot, settings),
        snapshot.manifest.last_change,
        settings.provider.page_size,
    )
    places = {"first": 0, "middle": last // 2, "last": max(last - size, 0)}
    seconds: dict[str, list[float]] = {name: [] for name in places}
    lengths = {}
    for _ in range(ROUNDS):
        for name, after in places.items():
            began = time.process_time()
            page = repository.page(Selection(prefix, after=after, cursor=after), headers_only=False)
            seconds[name].append(time.process_time() - began)
            lengths[name] = len(page.entries)
    medians = {name: statistics.median(times) for name, times in seconds.items()}
    print(f"{prefix}, {snapshot.search.records.searcher.num_docs:,} records, median of {ROUNDS}")
    for name, median in medians.items():
        print(
            f"  {name:<7}{lengths[name]:>5} records{median * 1000:>8.1f} ms{median / medians['first']:>7.2f}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    which = parser.add_mutually_exclusive_group(required=True)
    which.add_argument("--site", type=Path)
    which.add_argument("--records", type=int)
    parser.add_argument("--prefix", action="append", help="with --site; by default oai_dc")
    arguments = parser.parse_args()
    if arguments.site:
        for prefix in arguments.prefix or ["oai_dc"]:
            measure(Shelf(arguments.site).open(), prefix)
    else:
        with tempfile.TemporaryDirectory() as folder:
            measure(generated(Path(folder) / "snapshot", arguments.records), "oai_dc")


if __name__ == "__main__":
    main()
