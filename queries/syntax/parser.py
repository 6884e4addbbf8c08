"""Queries and graph patterns: SPARQL 1.1, with Oxigraph's LATERAL and its SPARQL 1.2 additions.

Some rules, such as where an aggregate may stand, are left to Oxigraph's own parser,
which the guard runs next.
"""

import re
from collections.abc import Mapping
from typing import cast

from .aggregation import ungrouped_variable
from .expressions import ExpressionReader
from .scanner import ParseError, UpdateError, keywords
from .scope import possible
from .tree import (
    UNDEF,
    Bind,
    Block,
    Element,
    Expression,
    Filter,
    Form,
    Group,
    Ordering,
    Query,
    Select,
    Triple,
    Union,
    Values,
)

_DECLARATION = keywords("BASE PREFIX VERSION")
_FORM = keywords("SELECT ASK CONSTRUCT DESCRIBE")
_UPDATE = keywords("INSERT DELETE LOAD CLEAR DROP ADD MOVE COPY CREATE WITH")
_MODIFIER = keywords("DISTINCT REDUCED")
_ELEMENT = keywords("OPTIONAL LATERAL MINUS GRAPH SERVICE FILTER BIND VALUES")
_DIRECTION = keywords("ASC DESC")
_SLICE = keywords("LIMIT OFFSET")


def parse(text: str, prefixes: Mapping[str, str], base: str | None = None, max_nesting: int = 100) -> Query:
    """The tree of a query, or a ParseError."""
    return _QueryReader(text, max_nesting, prefixes, base).query()


class _QueryReader(ExpressionReader):
    def query(self) -> Query:
        self._prologue()
        if self.take_any(_UPDATE):
            raise UpdateError("this is an update", self.start)
        form = self.take_any(_FORM) or self.expected("SELECT, ASK, CONSTRUCT or DESCRIBE")
        modifier = self.take_any(_MODIFIER) if form == "SELECT" else ""
        projection, starts = self._members(form)
        template = self._template() if form == "CONSTRUCT" and self.token == "{" else None
        self.blank_labels.clear()  # Those of a template are its own.
        dataset = self._dataset()
        if form == "CONSTRUCT" and template is None:
            self.expect_keyword("WHERE")
            template = self._template()
            where = Group(template)
        elif self.take_keyword("WHERE") or self.token == "{" or form != "DESCRIBE":
            where = self.group()
        else:
            where = Group(())
        select = self._modifiers(where, projection, modifier)
        self._check_grouping(select, starts)
        if self.kind != "end":
            self.expected("the end of the query")
        return Query(cast(Form, form), select, template or (), dataset, self.base, self.has_dotted_name)

    def _prologue(self) -> None:
        while declaration := self.take_any(_DECLARATION):
            if declaration == "BASE":
                self.base = self.iri_reference()
            elif declaration == "VERSION":
                self.string()
            elif self.kind == "name" and self.token.index(":") == len(self.token) - 1:
                prefix = self.advance()[:-1]
                self.prefixes[prefix] = self.iri_reference()
            else:
                raise ParseError("expected a prefix that ends in a colon, such as dc:", self.start)

    def _members(self, form: str) -> tuple[tuple[Bind | str, ...] | None, list[int]]:
        if form == "SELECT":
            return self._projection()
        return self._described() if form == "DESCRIBE" else None, []

    def _projection(self) -> tuple[tuple[Bind | str, ...] | None, list[int]]:
        """The members, and where each starts in the text."""
        if self.take("*"):
            return None, []
        members: list[Bind | str] = []
        starts = []
        while self.kind == "variable" or self.token == "(":
            starts.append(self.start)
            members.append(self._bind() if self.token == "(" else self.variable())
        return tuple(members) or self.expected("'*', a variable or (expression AS ?variable)"), starts

    def _check_grouping(self, select: Select, starts: list[int]) -> None:
        if not starts or not (found := ungrouped_variable(select)):
            return
        column, variable = found
        written = re.compile(rf"[?$]{variable[1:]}(?!\w)").search(self.text, starts[column])
        raise ParseError(
            f"{variable} is selected, but is missing from GROUP BY; add it there, "
            f"or select an aggregate of it, such as SAMPLE({variable})",
            written.start() if written else starts[column],
        )

    def _described(self) -> tuple[str, ...] | None:
        if self.take("*"):
            return None
        members = [self.variable_or_iri()]
        while self.kind == "variable" or self.at_iri():
            members.append(self.variable_or_iri())
        return tuple(members)

    def _template(self) -> tuple[Triple, ...]:
        self.open("{")
        start, triples = self.start, self.triples()
        if not all(isinstance(triple.predicate, str) for triple in triples):
            raise ParseError("a CONSTRUCT template cannot hold a property path", start)
        if not triples:
            self.take(".")
        self.close("}")
        return tuple(triples)

    def _dataset(self) -> tuple[tuple[str, str], ...]:
        clauses = []
        while self.take_keyword("FROM"):
            named = not self.at_iri() and self.take_keyword("NAMED")
            clauses.append(("FROM NAMED" if named else "FROM", self.iri()))
        return tuple(clauses)

    def _modifiers(self, where: Group, projection: tuple[Bind | str, ...] | None, modifier: str) -> Select:
        group_by: list[Bind | Expression] = []
        having: list[Expression] = []
        order_by: list[Ordering] = []
        if self.take_keyword("GROUP"):
            self.expect_keyword("BY")
            while not group_by or self.kind == "variable" or self.at_constraint():
                group_by.append(self._group_key())
        if self.take_keyword("HAVING"):
            while not having or self.at_constraint():
                having.append(self.constraint())
        if self.take_keyword("ORDER"):
            self.expect_keyword("BY")
            while ordering := self._ordering(required=not order_by):
                order_by.append(ordering)
        bounds = self._slice()
        values = self._values() if self.take_keyword("VALUES") else None
        clauses = (tuple(group_by), tuple(having), tuple(order_by))
        return Select(
            where, projection, modifier, *clauses, bounds.get("LIMIT"), bounds.get("OFFSET", 0), values
        )

    def _group_key(self) -> Bind | Expression:
        if self.token != "(":
            return self.variable() if self.kind == "variable" else self.constraint()
        self.open("(")
        expression = self.expression()
        key = Bind(expression, self.variable()) if self.take_keyword("AS") else expression
        self.close(")")
        return key

    def _ordering(self, required: bool) -> Ordering | None:
        if self.kind == "variable":
            return Ordering(self.variable())
        if not self.at_iri() and (direction := self.take_any(_DIRECTION)):
            return Ordering(self.bracketed(), direction == "DESC")
        return Ordering(self.constraint()) if required or self.at_constraint() else None

    def _slice(self) -> dict[str, int]:
        bounds: dict[str, int] = {}
        while keyword := self.take_any(_SLICE):
            if keyword in bounds:
                raise ParseError(f"{keyword} is given twice", self.start)
            digits = self.token.lstrip("0") or "0"
            if self.kind != "number" or not digits.isdigit() or len(digits) > 20:
                self.expected(f"a whole number after {keyword}")
            bounds[keyword] = int(digits)
            self.advance()
        return bounds

    def group(self) -> Group:
        self.open("{")
        self.end_blank_scope()
        elements: list[Element] = []
        if not self.at_iri() and self.take_keyword("SELECT"):
            elements.append(self._subquery())
        else:
            elements += self.triples()
            in_scope: set[str] = set()
            seen = 0
            while self.token != "}":
                start, element = self.start, self._element()
                if isinstance(element, Bind):
                    in_scope |= possible(*elements[seen:])
                    seen = len(elements)
                    if element.variable in in_scope:
                        raise ParseError(
                            f"BIND cannot set {element.variable}, which is already in use", start
                        )
                elements.append(element)
                self.take(".")
                elements += self.triples()
        self.end_blank_scope()
        self.close("}")
        return Group(tuple(elements))

    def _subquery(self) -> Select:
        modifier = self.take_any(_MODIFIER)
        projection, starts = self._projection()
        self.take_keyword("WHERE")
        select = self._modifiers(self.group(), projection, modifier)
        self._check_grouping(select, starts)
        return select

    def _element(self) -> Element:
        if self.token == "{":
            branches = [self.group()]
            while not self.at_iri() and self.take_keyword("UNION"):
                branches.append(self.group())
            if len(branches) > 1:
                return Union(tuple(branches))
            inner = branches[0].elements
            return inner[0] if len(inner) == 1 and isinstance(inner[0], Select) else branches[0]
        keyword = self.take_any(_ELEMENT) or self.expected("'.', '}' or a keyword such as FILTER")
        if keyword == "FILTER":
            return Filter(self.constraint())
        if keyword == "BIND":
            return self._bind()
        if keyword == "VALUES":
            return self._values()
        if keyword == "SERVICE" and self.take_keyword("SILENT"):
            keyword = "SERVICE SILENT"
        name = self.variable_or_iri() if keyword.startswith(("GRAPH", "SERVICE")) else None
        return Block(keyword, self.group(), name)

    def _bind(self) -> Bind:
        self.open("(")
        expression = self.expression()
        self.expect_keyword("AS")
        variable = self.variable()
        self.close(")")
        return Bind(expression, variable)

    def _values(self) -> Values:
        single = self.kind == "variable"
        variables = [self.variable()] if single else []
        if not single:
            self.expect("(")
            while not self.take(")"):
                variables.append(self.variable())
        self.expect("{")
        rows = []
        while not self.take("}"):
            rows.append((self._value(),) if single else self._row(len(variables)))
        return Values(tuple(variables), tuple(rows))

    def _row(self, width: int) -> tuple[str, ...]:
        start = self.start
        self.expect("(")
        row = []
        while not self.take(")"):
            row.append(self._value())
        if len(row) != width:
            raise ParseError(f"this row of VALUES needs {width} values; write UNDEF for a missing one", start)
        return tuple(row)

    def _value(self) -> str:
        if self.kind not in ("variable", "blank") and (term := self.simple_term()):
            return term
        return UNDEF if self.take_keyword(UNDEF) else self.expected("an IRI, a literal or UNDEF")
