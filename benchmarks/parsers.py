"""SPARQL parsers on the W3C syntax suites: verdicts and speed.

    python -m benchmarks.parsers FOLDER

FOLDER holds the suites' sparql10/ and sparql11/. The peers need `pip install tree-sitter tree-sitter-sparql
sparqlib`.
"""

import sys
import time
from collections.abc import Callable
from pathlib import Path

import sparqlib
import tree_sitter
import tree_sitter_sparql
from pyoxigraph import Store

from ordito.base.errors import QueryError
from ordito.queries.guard import check
from ordito.store.settings.sparql import SparqlSettings

_TESTS = """SELECT ?kind ?file {
  ?test a ?kind ; <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#action> ?file
  FILTER CONTAINS(STR(?kind), "SyntaxTest") }"""
_LATERAL = "SELECT * { ?s ?p ?o LATERAL { ?o ?q ?r } }"
_TREE_SITTER = tree_sitter.Parser(tree_sitter.Language(tree_sitter_sparql.language()))
_SETTINGS = SparqlSettings()


def by_tree_sitter(text: str) -> bool:
    return not _TREE_SITTER.parse(text.encode()).root_node.has_error


def by_sparqlib(text: str) -> bool:
    try:
        sparqlib.parse_query(text)
    except sparqlib.SparqlSyntaxError:
        return False
    return True


def by_ordito(text: str) -> bool:
    try:
        check(text, _SETTINGS, "http://example.org/")
    except QueryError:
        return False
    return True


def suite(folder: Path) -> list[tuple[str, bool]]:
    """Each query, and whether it is valid."""
    tests = []
    for manifest in sorted(folder.absolute().glob("*/*/manifest.ttl")):
        store = Store()
        store.load(path=manifest, base_iri=manifest.as_uri())
        for kind, file in store.query(_TESTS):
            text = (manifest.parent / file.value.rpartition("/")[2]).read_text(encoding="utf-8")
            tests.append((text, "Positive" in kind.value))
    return tests


def report(name: str, accepts: Callable[[str], bool], tests: list[tuple[str, bool]]) -> str:
    lateral = "yes" if accepts(_LATERAL) else "no"
    start = time.process_time()
    right = [valid for text, valid in tests if accepts(text) == valid]
    each = (time.process_time() - start) / len(tests) * 1000
    return f"| {name} | {right.count(True)} | {right.count(False)} | {lateral} | {each:.2f} |"


def main() -> None:
    tests = suite(Path(sys.argv[1]))
    valid = sum(valid for _, valid in tests)
    print(f"| parser | accepts, of {valid} | rejects, of {len(tests) - valid} | LATERAL | ms a query |")
    print("|---|--:|--:|---|--:|")
    parsers = {"tree-sitter-sparql": by_tree_sitter, "sparqlib": by_sparqlib, "Ordito": by_ordito}
    for name, accepts in parsers.items():
        print(report(name, accepts, tests))


if __name__ == "__main__":
    main()
