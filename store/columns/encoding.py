"""From lines of N-Quads to rows of ids, inside DuckDB."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, cast

import orjson
from pyoxigraph import Literal, RdfFormat, Store

from .reading import quoted
from .terms import BLANK, ID_IN_SQL, IRI, LITERAL, TermType, stored_term

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_LONGEST_LINE = 32 << 20
_LITERALS_AT_ONCE = 20_000

# Only the object can hold a space.
_WRITTEN_QUADS = """
SELECT
    split_part(line, ' ', 1) AS s,
    split_part(line, ' ', 2) AS p,
    split_part(line, ' ', -2) AS g,
    line[length(s) + length(p) + 3 : -length(g) - 4] AS o,
    {sign} AS sign
FROM read_csv(
    [{files}], columns = {{'line': 'VARCHAR'}}, delim = '\x1f', quote = '', escape = '', header = false,
    new_line = '\\n', auto_detect = false, hive_partitioning = false, max_line_size = {longest}
)
"""
_NEEDS_PARSING = """starts_with(written, '"') AND (contains(written, '\\') OR ends_with(written, '>'))"""
_PLAIN_TERMS = f"""
SELECT
    written,
    (CASE written[1] WHEN '<' THEN {IRI} WHEN '"' THEN {LITERAL} ELSE {BLANK} END)::TINYINT AS kind,
    CASE kind
        WHEN {IRI} THEN written[2:-2] WHEN {LITERAL} THEN split_part(written, '"', 2) ELSE written[3:]
    END AS text,
    CASE kind WHEN {LITERAL} THEN split_part(written, '"', 3)[2:] ELSE '' END AS lang,
    '' AS datatype,
    (CASE lang WHEN '' THEN kind ELSE {TermType.TAGGED.value} END)::TINYINT AS type
FROM written_terms WHERE NOT ({_NEEDS_PARSING})
"""
_PARSED_COLUMNS = (
    "{written: VARCHAR, kind: TINYINT, text: VARCHAR, lang: VARCHAR, datatype: VARCHAR, type: TINYINT}"
)
_TERM = "id, kind, text, lang, datatype, type"
_CHANGES = """
SELECT g.id AS g, s.id AS s, p.id AS p, o.id AS o, sign
FROM written_quads q
JOIN dictionary g ON g.written = q.g
JOIN dictionary s ON s.written = q.s
JOIN dictionary p ON p.written = q.p
JOIN dictionary o ON o.written = q.o
"""


def encode(db: DuckDBPyConnection, added: list[Path], removed: list[Path], scratch: Path) -> None:
    """Makes the views `changed_terms` and `changed_quads`. A quad's `sign` is 1 if added, -1 if removed."""
    parts = [_written_quads(files, sign) for files, sign in ((added, 1), (removed, -1)) if files]
    db.execute(f"CREATE VIEW written_quads AS {' UNION ALL '.join(parts)}")
    db.execute(
        "CREATE TABLE written_terms AS SELECT DISTINCT unnest([g, s, p, o]) AS written FROM written_quads"
    )
    parsed = scratch / "literals.json"
    with parsed.open("wb") as file:
        file.writelines(_parsed_literals(db))
    db.execute(
        f"""
        CREATE TABLE dictionary AS
        SELECT *, {ID_IN_SQL} AS id
        FROM (
            {_PLAIN_TERMS}
            UNION ALL SELECT * FROM read_json(
                {quoted(parsed)}, columns = {_PARSED_COLUMNS}, format = 'newline_delimited',
                hive_partitioning = false, maximum_object_size = {2 * _LONGEST_LINE}
            )
        )
        """
    )
    db.execute("DROP TABLE written_terms")
    db.execute(f"CREATE VIEW changed_terms AS SELECT DISTINCT {_TERM} FROM dictionary")
    db.execute(f"CREATE VIEW changed_quads AS {_CHANGES}")


def _written_quads(files: list[Path], sign: int) -> str:
    return _WRITTEN_QUADS.format(files=", ".join(map(quoted, files)), sign=sign, longest=_LONGEST_LINE)


def _parsed_literals(db: DuckDBPyConnection) -> Iterator[bytes]:
    """Those with escapes or a datatype go through a store, so that "1.50" is "1.5" as in the graph."""
    found = db.execute(f"SELECT written FROM written_terms WHERE {_NEEDS_PARSING}")
    while rows := found.fetchmany(_LITERALS_AT_ONCE):
        store = Store()
        lines = "".join(f"<n:{number}> <n:> {written} .\n" for number, (written,) in enumerate(rows))
        store.load(lines, RdfFormat.N_TRIPLES, lenient=True)
        for quad in store:
            (written,) = rows[int(str(quad.subject).strip("<n:>"))]
            term = stored_term(cast(Literal, quad.object))
            row = {"written": written, **term._asdict(), "type": term.type}
            yield orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE)
