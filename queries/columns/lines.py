"""The last SELECT of a statement, which writes each row of the result as a line of text."""

from collections.abc import Sequence

from ...store.columns.terms import TermType
from ..syntax.tree import Triple
from .constants import constant, is_constant
from .relations import SqlRelation
from .selects import order_terms
from .sql import EMPTY, NULL, all_of, case, parameter, strict
from .values import LITERALS, NODES, STRINGS, UNBOUND, SqlValue, TermPart, computed

_TEXTUAL = STRINGS | {TermType.OTHER}


def tsv_lines(relation: SqlRelation, names: Sequence[str]) -> str:
    values = relation.exported()
    cells = [_in_n_triples(values.get(name, UNBOUND)) for name in names]
    return _in_order(relation, f"concat({', chr(9), '.join(cells) or EMPTY}, chr(10))")


def json_lines(relation: SqlRelation, names: Sequence[str]) -> str:
    """Each row of SPARQL's JSON format, after a comma."""
    values = relation.exported()
    members = [
        strict("{} || {}", parameter(f'"{name[1:]}":'), _in_json(values[name]))
        for name in names
        if name in values
    ]
    return _in_order(relation, f"concat(',{{', concat_ws(',', {', '.join(members) or NULL}), '}}')")


def n_triples_lines(relation: SqlRelation, template: Sequence[Triple]) -> str:
    statement = relation.statement
    blanks = {term for triple in template for term in (triple.subject, triple.object) if term[0] == "_"}
    # Blank nodes of a template are new in each row.
    relation.variables = {name: value for name, value in relation.variables.items() if name not in blanks}
    for blank in sorted(blanks):
        label = f"('{statement.name('made')}x' || row_number() OVER ())"
        relation.variables[blank] = computed(TermType.BLANK, label, certain=True)
    values = relation.exported()
    lines = []
    for triple in template:
        terms = (triple.subject, str(triple.predicate), triple.object)
        subject, property, target = (constant(t) if is_constant(t) else values.get(t, UNBOUND) for t in terms)
        valid = all_of([subject.is_a(NODES), property.is_a({TermType.IRI})])
        line = strict(
            "({} || ' ' || {} || ' ' || {} || ' .' || chr(10))",
            *map(_in_n_triples, (subject, property, target)),
        )
        lines.append(case((valid, line)))
    every = f"SELECT unnest([{', '.join(lines)}]::VARCHAR[]) AS line FROM {relation.table}"
    # Sorted, so that Turtle can name each subject once.
    return (
        f"SELECT encode(line) FROM (SELECT DISTINCT line FROM ({every}) WHERE line IS NOT NULL) ORDER BY line"
    )


def _in_order(relation: SqlRelation, line: str) -> str:
    select = f"SELECT encode({line}) FROM {relation.table}"
    terms = order_terms(relation)
    return f"{select} ORDER BY {', '.join(terms)}" if terms else select


def _by_type(value: SqlValue, forms: dict[frozenset[TermType], str]) -> str:
    """Fills in the template of the value's type with its text, quoted text, language and datatype."""
    if not value.types:
        return NULL
    text = value.text
    # A string of JSON is also one of N-Triples.
    quoted = f"to_json({text})::VARCHAR" if value.types & _TEXTUAL else f"'\"' || {text} || '\"'"
    parts = {"text": text, "quoted": quoted, "lang": value.lang}
    if not value.types <= NODES | STRINGS:
        parts["datatype"] = value.part(TermPart.DATATYPE)
    *others, (_, last) = [(types, form) for types, form in forms.items() if types & value.types]
    branches = [(value.is_a(types), f"({form.format(**parts)})") for types, form in others]
    return case(*branches, otherwise=f"({last.format(**parts)})")


def _in_n_triples(value: SqlValue) -> str:
    forms = {
        frozenset({TermType.IRI}): "'<' || {text} || '>'",
        frozenset({TermType.BLANK}): "'_:' || {text}",
        frozenset({TermType.STRING}): "{quoted}",
        frozenset({TermType.TAGGED}): "{quoted} || '@' || {lang}",
        LITERALS - STRINGS: "{quoted} || '^^<' || {datatype} || '>'",
    }
    return _by_type(value, forms)


def _in_json(value: SqlValue) -> str:
    literal = """'{{"type":"literal","value":' || {quoted} || """
    forms = {
        frozenset({TermType.IRI}): """'{{"type":"uri","value":"' || {text} || '"}}'""",
        frozenset({TermType.BLANK}): """'{{"type":"bnode","value":"' || {text} || '"}}'""",
        frozenset({TermType.STRING}): literal + "'}}'",
        frozenset({TermType.TAGGED}): literal + """',"xml:lang":"' || {lang} || '"}}'""",
        LITERALS - STRINGS: literal + """',"datatype":"' || {datatype} || '"}}'""",
    }
    return _by_type(value, forms)
