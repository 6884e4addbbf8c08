"""Every real file gives the number of records that was counted in it by other means."""

import csv
from collections import Counter

from ordito.ontology.record import Record, SetAside
from tests.formats.graph_sites import results_of


def test_every_file_gives_its_count(data, tmp_path):
    with (data / "formats/SOURCES.tsv").open(encoding="utf-8") as file:
        listed = {row["file"]: int(row["records"]) for row in csv.DictReader(file, delimiter="\t")}
    expected = {name: (count, 0) for name, count in listed.items() if count}
    assert expected
    found = {}
    for name in expected:
        kinds = Counter(map(type, results_of(data / "formats" / name, tmp_path)))
        found[name] = (kinds[Record], kinds[SetAside])
    assert found == expected
