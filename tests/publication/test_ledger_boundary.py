"""Only store/ledger/ may use the ledger's connection."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
LEDGER = ROOT / "store" / "ledger"
# The folders before store/ cannot import the ledger at all.
FOLDERS = ["store", "queries", "exports", "ingest", "api", "sdk", "cli"]
SCHEMA = "".join(file.read_text(encoding="utf-8") for file in (LEDGER / "schema").glob("*.sql"))
TABLES = re.findall(r"CREATE TABLE (?:IF NOT EXISTS )?(\w+)", SCHEMA)
LEDGER_SQL = re.compile(rf"\b(?:FROM|INTO|UPDATE|JOIN)\s+(?:{'|'.join(TABLES)})\b")


def trespasses(code):
    """The lines that reach for the connection, or have SQL about one of the ledger's tables."""
    lines = []
    for node in ast.walk(ast.parse(code)):
        if isinstance(node, ast.Attribute):
            if node.attr in ("db", "value") and ast.unparse(node.value).endswith("ledger"):
                lines.append(node.lineno)
        elif isinstance(node, ast.Constant) and LEDGER_SQL.search(str(node.value)):
            lines.append(node.lineno)
    return lines


@pytest.mark.parametrize(
    "code",
    ["work(ledger.db)", "self._ledger.value(query)", 'run(f"DELETE FROM pending WHERE {condition}")'],
)
def test_a_trespass_is_found(code):
    assert trespasses(code) == [1]


def test_no_other_module_uses_the_connection():
    files = [file for folder in FOLDERS for file in (ROOT / folder).rglob("*.py")]
    assert ROOT / "ingest" / "publication" / "publisher.py" in files
    found = []
    for file in files:
        if LEDGER not in file.parents:
            found += [f"{file}:{line}" for line in trespasses(file.read_text(encoding="utf-8"))]
    assert found == []
