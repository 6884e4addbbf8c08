"""Random records as Turtle, beside DESCRIBE on Oxigraph's own server. Needs wrk.

python -m benchmarks.dereferencing --site DIR
"""

import argparse
import random
import re
import subprocess
import tempfile
from pathlib import Path
from urllib.parse import quote

from benchmarks.peers import oxigraph
from ordito.ontology.keys import document_path, record_path
from ordito.store.site import SiteFolder
from ordito.store.snapshot.current import Snapshots
from tests.serving import serving

_SCRIPT = """
local paths = {}
for line in io.lines("%s") do paths[#paths + 1] = line end
request = function() return wrk.format("GET", paths[math.random(#paths)], {Accept = "text/turtle"}) end
done = function(summary, latency)
  io.write(string.format("RESULT %%f %%f %%d\\n", summary.requests / summary.duration * 1e6,
    latency:percentile(99) / 1000, summary.errors.status + summary.errors.timeout + summary.errors.read))
end
"""


def load(url: str, paths: list[str], seconds: int) -> tuple[float, float]:
    """Requests a second and the 99th percentile in milliseconds, with 16 clients, after a warm-up."""
    with tempfile.TemporaryDirectory() as folder:
        listing, script = Path(folder, "paths"), Path(folder, "random.lua")
        listing.write_text("\n".join(paths))
        script.write_text(_SCRIPT % listing)
        for duration in (5, seconds):
            command = ["wrk", "-t1", "-c16", f"-d{duration}s", "-s", script, url]
            output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    rate, slowest, errors = re.findall(r"RESULT (\S+) (\S+) (\d+)", output)[0]
    assert errors == "0", output
    return float(rate), float(slowest)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--site", type=Path, required=True)
    parser.add_argument("--seconds", type=int, default=10)
    arguments = parser.parse_args()
    with SiteFolder(arguments.site).reading() as ledger:
        query = (
            "SELECT source, key FROM records INDEXED BY sqlite_autoindex_records_1 WHERE source != 'changing'"
        )
        rows = ledger.db.execute(query).fetchall()
    paths = [record_path(*row) for row in random.Random(1).sample(rows, min(len(rows), 200_000))]
    snapshot = Snapshots(arguments.site).open()
    with oxigraph(snapshot.folder / "graph") as url:
        describes = ["/query?query=" + quote(f"DESCRIBE <{snapshot.iri(path)}>") for path in paths]
        results = {"Oxigraph, DESCRIBE": load(url, describes, arguments.seconds)}
    with serving(arguments.site, "--workers", 2) as url:
        results["Ordito, /doc/…, 2 workers"] = load(
            url, [document_path(path) for path in paths], arguments.seconds
        )
    print("| Server | Requests/s | p99, ms | Rate, against Oxigraph |\n|---|--:|--:|--:|")
    for name, (rate, slowest) in results.items():
        print(f"| {name} | {rate:,.0f} | {slowest:.0f} | {rate / results['Oxigraph, DESCRIBE'][0]:.2f} |")


if __name__ == "__main__":
    main()
