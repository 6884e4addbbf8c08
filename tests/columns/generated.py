"""Seeded queries, answered on the columns and on Oxigraph."""

from collections import Counter
from random import Random

from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import XSD
from ordito.queries.columns.engine import GaveUp
from ordito.queries.columns.sql import NotTranslated
from tests.columns.graphs import ColumnGraph
from tests.columns.referee import by_definition
from tests.planner.generator import PROLOGUE, Generated, Generator, quads
from tests.planner.stores import bottom_up, run, unordered

TERMS = [
    *["0", "7", "-12", "1999", "2.5", "-0.25", "4.0", "1.5e0", f'"0.5"^^<{XSD}float>', "true", ":n1"],
    *[
        '""',
        '"12"',
        '"-1.50"',
        '"ab"',
        '"Ab c"@en',
        '"ab"@en',
        '"b"@en-gb',
        '"ΟΔΟΣ İß è"@it',
        r'"a\t\"b\\\n"',
    ],
    *[f'"2020-02-0{day}T10:00:00Z"^^<{XSD}dateTime>' for day in (1, 2)],
]
DAYS = [f'"{day}"^^<{XSD}date>' for day in ("2020-02-01", "0999-12-31")]
OF_ONE = [
    "STR",
    "LANG",
    "DATATYPE",
    "STRLEN",
    "LCASE",
    "UCASE",
    "ISIRI",
    "ISLITERAL",
    "ISBLANK",
    "ISNUMERIC",
    "ABS",
    "FLOOR",
    "CEIL",
    "ROUND",
    "YEAR",
    "DAY",
    "ENCODE_FOR_URI",
    "MD5",
    "xsd:integer",
    "xsd:decimal",
    "xsd:double",
    "xsd:string",
    "!",
    "-",
]
OF_TWO = [
    "CONTAINS",
    "STRSTARTS",
    "STRENDS",
    "STRBEFORE",
    "STRAFTER",
    "CONCAT",
    "COALESCE",
    "SAMETERM",
    "LANGMATCHES",
    "SUBSTR",
]
PATTERNS = ['"^a"', '"B|c$"', r'"\\w+ "', r'"[^\\d.]"', '"(a)(b)?"', '"x*"', r'"\\s\\S"', '"è|σ"']


class ColumnGenerator(Generator):
    def triple(self):
        if self.chance(0.06):
            path = self.pick(
                [":mixed+", "(:up|:label)*", "(^:year/:year)+", "!(:p|:any|a)", "(^:mixed)+", "!^:q"]
            )
            return f"{self.thing()} {path} {self.pick(['?y', '?l', '?b'])} ."
        return super().triple()

    def aggregate(self):
        """Oxigraph gives nothing for a group with a missing value, so none is missing."""
        number, label = "COALESCE(?y, 3)", 'COALESCE(?l, "ab"@it)'
        others = [f"MIN({label})", f"MAX({label})", f"SUM({number})", f"AVG({number})", "COUNT(DISTINCT ?l)"]
        others += [f"STRLEN(GROUP_CONCAT(DISTINCT STR({label})))", "SUM(IF(BOUND(?b), 1, 0)) * 2"]
        variable = self.variable()
        return self.pick(["COUNT(*)", f"COUNT({variable})", f"COUNT(DISTINCT {variable})"] * 2 + others)

    def expression(self, depth):
        if not depth:
            return self.pick(["?x", "?x", "?z", "?y", "?l", self.pick(TERMS + DAYS)])
        one, other = self.expression(depth - 1), self.expression(self.random.randrange(depth))
        flags = self.pick(['""', '"i"'])
        return self.pick(
            [f"{self.pick(OF_ONE)}({one})"] * 4
            + [f"{self.pick(OF_TWO)}({one}, {other})"] * 3
            + [f"({one} {self.pick(['=', '!=', '<', '>', '&&', '||', '+', '-'])} {other})"] * 4
            + [
                # Oxigraph fails on products and quotients of two decimals.
                f"({one} {self.pick('*/')} {self.pick([2, -3, 10])})",
                f"IF({one}, {other}, {self.expression(0)})",
                f"({one} IN ({other}, {self.pick(TERMS)}))",
                f"REGEX({one}, {self.pick(PATTERNS)}, {flags})",
                f'REPLACE({one}, {self.pick(PATTERNS)}, "<$0>", {flags})',
                f"SUBSTR({one}, {self.pick([0, 2])}, {self.pick([-1, 2])})",
            ]
        )

    def query(self):
        if self.chance(0.3):
            where = f"?a :any ?x OPTIONAL {{ ?a :year ?y ; :label ?l }} VALUES ?z {{ {self.pick(TERMS)} 3 }}"
            value = self.expression(self.pick([1, 1, 2]))
            return Generated(f"{PROLOGUE}SELECT ?x ?y ?l ?z ?v {{ {where} BIND ({value} AS ?v) }}")
        if self.chance(0.05):
            key = self.pick(["LANG(?l)", "FLOOR(?y / 2)", "STR(?b)", "BOUND(?c)"])
            counts = f"(COUNT(*) AS ?n) (COUNT({self.variable()}) AS ?m)"
            pattern = self.decorated()[1:-1]
            return Generated(f"{PROLOGUE}SELECT ?v {counts} {{ {pattern} BIND ({key} AS ?v) }} GROUP BY ?v")
        query = super().query()
        # Of this one's labels some are missing.
        query.unsliced = query.unsliced.replace("MIN(?l)", "COUNT(?l)")
        return query


def graph_for(random, folder, is_incremental):
    """An incremental one has files of additions and removals."""
    terms = TERMS + DAYS * (random.random() < 0.3)
    values = "".join(f":n{at % 9} :any {term} . " for at, term in enumerate(terms))
    fixed = list(parse(f"{PROLOGUE} :g1 {{ {values} }}", RdfFormat.TRIG))
    earlier = ColumnGraph(quads(random), folder / "earlier") if is_incremental else None
    return ColumnGraph([*quads(random), *fixed], folder / "now", earlier)


def verdict(graph, query, as_json):
    try:
        ours = graph.answer(query.text, as_json=as_json)
    except NotTranslated:
        return "not translated"
    except GaveUp as error:
        return "left to Oxigraph" if "a value that is not translated" in str(error) else f"failed: {error}"
    union = "FROM" not in query.text
    unsliced = by_definition(query.unsliced, graph.engine.facts.graphs)
    # Oxigraph's own order of joins can change what an OPTIONAL sees.
    for spelling in (lambda text: text, bottom_up):
        if agree(query, ours, lambda text, spelling=spelling: run(graph, spelling(text), union), unsliced):
            return "same" if (ours[1] if isinstance(ours, tuple) else ours) else "same, and empty"
    return "differs"


def agree(query, ours, ask, unsliced):
    theirs = ask(unsliced + query.slice)
    if not query.slice and unordered(ours) != unordered(theirs):
        return False
    # Which of several tied rows fall within a LIMIT is the engine's choice.
    if query.slice and (len(ours[1]) != len(theirs[1]) or not Counter(ours[1]) <= Counter(ask(unsliced)[1])):
        return False
    if not query.keys:
        return True
    places = [ours[0].index(key[1:]) for key in query.keys if key[1:] in ours[0]]
    keys = [[[row[at] for at in places] for row in rows] for _, rows in (ours, theirs)]
    return keys[0] == keys[1]


def verdicts(seed, count, folder):
    """Each query's text, with what came of it."""
    random = Random(seed)
    graph, generator = graph_for(random, folder, seed % 2), ColumnGenerator(random)
    for number in range(count):
        query = generator.query()
        yield query.text, verdict(graph, query, as_json=bool(number % 2))
