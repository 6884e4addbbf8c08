"""The source stays easy to find one's way in."""

import ast
from collections import Counter

from radon.complexity import cc_visit_ast
from radon.visitors import Function

from tests.conftest import ROOT, SOURCE_FOLDERS

TREES = [
    ast.parse(file.read_text(encoding="utf-8"))
    for folder in SOURCE_FOLDERS
    for file in (ROOT / folder).rglob("*.py")
]


def with_closures(functions):
    for function in functions:
        yield function
        yield from with_closures(function.closures)


def test_few_class_names_are_defined_twice():
    names = Counter(node.name for tree in TREES for node in ast.walk(tree) if isinstance(node, ast.ClassDef))
    repeated = [name for name, times in names.items() if times > 1]
    assert len(repeated) <= 8, repeated


def test_few_functions_have_a_complexity_over_ten():
    blocks = [block for tree in TREES for block in cc_visit_ast(tree)]
    functions = list(with_closures(block for block in blocks if isinstance(block, Function)))
    complex_ones = [function.name for function in functions if function.complexity > 10]
    assert len(complex_ones) < 0.04 * len(functions), complex_ones


def test_ingest_and_api_have_no_loose_files():
    for folder in ("ingest", "api"):
        assert [file.name for file in (ROOT / folder).glob("*.py")] == ["__init__.py"]
