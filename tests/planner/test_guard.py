"""The guard. Nothing here is evaluated, but for one SERVICE call to a server that the test starts."""

import subprocess
import sys
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, HTTPServer
from random import Random

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pyoxigraph import Store

from ordito.base.errors import QueryError
from ordito.ontology.namespaces import PREFIXES
from ordito.queries.guard import BadSyntax, Refused, TooLarge, check_with_engine
from ordito.queries.prepare import prepare
from ordito.queries.syntax.parser import parse
from ordito.queries.syntax.writer import write
from ordito.store.settings.sparql import SparqlSettings
from tests.planner.generator import Generator, quads
from tests.planner.stores import SETTINGS, MemorySnapshot, run, unordered

THERE = "http://endpoint.invalid/sparql"
ALLOWING = SparqlSettings(allowed_services=(THERE,))


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <{0}> {{}}",
        "sErViCe silent<{0}>{{}}",
        "SERVICESILENT<{0}>{{}}",
        "SERVICE:{{}}",
        "SERVICEe:{{}}",
        "?s ?p 1SERVICE<{0}>{{}}",
        "?s ?p 1.SERVICE<{0}>{{}}",
        "?s ?p trueSERVICE<{0}>{{}}",
        "?s ?p ''SERVICE<{0}>{{}}",
        "?s ?p '''a''b'''SERVICE<{0}>{{}}",
        "?s ?p e:a\\#b SERVICE<{0}>{{}}",
        "?s ?p <http://x.test/#> SERVICE <{0}> {{}}",
        "# comment\rSERVICE # another\n <{0}> {{}}",
        "FILTER(?a<?b)SERVICE#>\n<{0}>{{}}",
        "FILTER(?a<'>')SERVICE<{0}>{{}}#'\n",
        "?s ?p '\\u0027' SERVICE <{0}> {{}} #'\n",
        "FILTER NOT EXISTS {{ {{ SELECT * {{}} ORDER BY (EXISTS {{ SERVICE <{0}> {{}} }}) }} }}",
        "{{ SELECT (SUM(IF(EXISTS {{ SERVICE <{0}> {{}} }}, 1, 0)) AS ?n) {{}} }}",
        "LATERAL {{ OPTIONAL {{ GRAPH ?g {{ SERVICE <{0}> {{}} }} }} }}",
    ],
)
def test_service_is_found_however_it_is_spelled(pattern):
    text = f"PREFIX : <{THERE}> PREFIX e: <{THERE}> SELECT * {{ {pattern.format(THERE)} }}"
    with pytest.raises(Refused, match="allowed_services"):
        prepare(text, SETTINGS)
    allowed = prepare(text, ALLOWING)
    assert allowed.calls_service
    assert allowed.volatile
    assert f" <{THERE}> {{" in allowed.text


@pytest.mark.parametrize(
    "text",
    [
        f"ASK {{ SERVICE <{THERE}/../other> {{}} }}",
        f"ASK {{ SERVICE <{THERE}?x> {{}} }}",
        f"ASK {{ VALUES ?e {{ <{THERE}> }} SERVICE ?e {{}} }}",
        f"ASK {{ SERVICE <{THERE}> {{ SERVICE <http://other.invalid/> {{}} }} }}",
        "BASE <http://other.invalid/> ASK { SERVICE <sparql> {} }",
        f"PREFIX e: <{THERE}> PREFIX e: <http://other.invalid/> ASK {{ SERVICE e: {{}} }}",
    ],
)
def test_only_the_listed_endpoint_is_allowed(text):
    with pytest.raises(Refused):
        prepare(text, ALLOWING, base_iri=THERE)


def test_the_word_is_harmless_elsewhere():
    text = """PREFIX service: <http://x.test/SERVICE#>
    SELECT ?service { # SERVICE <http://x.test/> {}
      VALUES ?service { "SERVICE <http://x.test/> {}" service:SERVICE "a"@service } }"""
    prepared = prepare(text, SETTINGS)
    assert not prepared.calls_service
    found = [row[0].value for row in Store().query(prepared.text)]
    assert found == ["SERVICE <http://x.test/> {}", "http://x.test/SERVICE#SERVICE", "a"]


def test_a_name_in_which_oxigraph_would_read_the_word_is_written_out():
    prepared = prepare(f"PREFIX e: <{THERE}> ASK {{ ?s ?p e:a.b.SERVICEe:{{}} }}", SETTINGS)
    assert not prepared.calls_service
    assert f"?s ?p <{THERE}a.b.SERVICEe:> ." in prepared.text


def test_an_allowed_service_is_really_called():
    class Endpoint(BaseHTTPRequestHandler):
        def do_POST(self):
            self.rfile.read(int(self.headers["Content-Length"]))
            body = b"?x\n42\n"
            self.send_response(200)
            self.send_header("Content-Type", "text/tab-separated-values")
            self.send_header("Content-Length", str(len(body)))
            self.end_headers()
            self.wfile.write(body)

    with HTTPServer(("127.0.0.1", 0), Endpoint) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/sparql"
        text = f"SELECT ?x {{ SERVICE <{url}> {{ ?x text:query ?theirs }} }}"
        prepared = prepare(text, SparqlSettings(allowed_services=(url,)), snapshot=MemorySnapshot([]))
        assert [row[0].value for row in Store().query(prepared.text)] == ["42"]


@pytest.mark.parametrize(
    "text",
    ["INSERT DATA { dc:a dc:b 1 }", "PREFIX a: <a:> # x\ndelete where { ?s ?p ?o }", "DROPALL", "LOAD <a:b>"],
)
def test_update_is_refused(text):
    with pytest.raises(Refused, match="Update"):
        prepare(text, SETTINGS)


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("", 1, 1, "expected SELECT"),
        ("SELECT * {\r\n  ?città dc:title }", 2, 19, "found '}'"),
        ("SELECT * {\n ?s nope:x ?o }", 2, 5, "prefix nope: is not declared"),
        ("SELECT * { ?s ?p 'open }", 1, 18, "not closed"),
        ("SELECT * { ?s ?p <a b> }", 1, 18, "no spaces"),
        ("SELECT * { ?s ?p <relative> }", 1, 18, "no BASE"),
        ("SELECT * { ?s ?p ?o\n ?a ?b ?c }", 2, 2, "expected '.'"),
        ("SELECT * { ?s ?p ?o\n BIND (1 AS ?o) }", 2, 2, "already in use"),
        ("ASK { FILTER (STRANGE(1)) }", 1, 15, "'STRANGE'"),
        ("ASK { \\u0053ERVICE <a:b> {} }", 1, 7, "found"),
        ("ASK { ?s ?p '\\uD800' }", 1, 13, "not a character"),
        ("ASK { ?s ?p '\ud800' }", 1, 14, "not a character"),
        ("ASK {} ; DROP ALL", 1, 8, "the end of the query"),
        ("ASK {\n FILTER (STRLEN('é', 2)) }", 2, 10, "STRLEN is 1, not 2"),
        ("ASK {} LIMIT 1 LIMIT 2", 1, 22, "twice"),
        ("# é service\nSELECT ?s (COUNT(*) AS ?n)\n{ ?s ?p ?o }", 2, 8, r"\?s is .* missing from GROUP BY"),
        ("ASK { SELECT ?s (STR(?o) AS ?n) { ?s ?p ?o } GROUP BY ?s }", 1, 22, r"\?o is .* GROUP BY"),
        # Only Oxigraph finds this.
        ("ASK { ?s ?p 'é'\n FILTER (COUNT(*)) }", 2, 21, "not allowed"),
    ],
)
def test_a_syntax_error_has_its_place_in_the_users_text(text, line, column, words):
    with pytest.raises(BadSyntax, match=words) as raised:
        prepare(text, SETTINGS)
    assert (raised.value.line, raised.value.column) == (line, column)
    assert f"line {line}, column {column}" in str(raised.value)


def test_valid_spellings_that_oxigraph_trips_on():
    text = 'ASK { FILTER (CONCAT ("a", COALESCE (?x, "b")) = "ab" && TRUE && ISBLANK(BNODE ())) }'
    assert Store().query(prepare(text, SETTINGS).text)


def test_what_is_reported_of_a_query():
    text = "DESCRIBE <x> FROM NAMED <g>"
    prepared = prepare(text, SETTINGS, base_iri="http://x.test/")
    assert (prepared.text, prepared.form, prepared.names_dataset) == (text, "DESCRIBE", True)
    assert not prepare("ASK { ?from ?rand 'NOW()' }", SETTINGS).volatile
    for call in ("RAND()", "now()", "UUID()", "STRUUID()", "BNODE()"):
        assert prepare(f"SELECT ({call} AS ?x) {{}}", SETTINGS).volatile


NESTS = {
    "brackets": lambda n: "ASK { FILTER " + "(" * n + "1" + ")" * n + "}",
    "braces": lambda n: "ASK " + "{" * n + "}" * n,
    "negations": lambda n: "ASK { FILTER (" + "!" * n + "?x) }",
    "calls": lambda n: "ASK { FILTER " + "STR(" * n + "?x" + ")" * n + "}",
    "lists": lambda n: "ASK { ?s ?p " + "(" * n + "1" + ")" * n + "}",
    "blank nodes": lambda n: "ASK { ?s ?p " + "[a" * n + "1" + "]" * n + "}",
    "paths": lambda n: "ASK { ?s " + "(" * n + "a" + ")*" * n + "?o }",
    "triple terms": lambda n: "ASK { ?s ?p " + "<<(?s a" * n + "1" + ")>>" * n + "}",
}
CHAINS = {
    "sum": lambda n: "ASK { FILTER (?x" + "+?x" * n + ") }",
    "or": lambda n: "ASK { FILTER (?x" + "||?x" * n + ") }",
    "union": lambda n: "ASK { {}" + "UNION{}" * n + "}",
    "filters": lambda n: "ASK { " + "FILTER(?x)" * n + "}",
    "minus": lambda n: "ASK { ?s ?p ?o " + "MINUS{}" * n + "}",
    "alternatives": lambda n: "ASK { ?s a" + "|a" * n + "?o }",
    "having": lambda n: "SELECT (1 AS ?x) {} HAVING" + "(?y)" * n,
    "keys": lambda n: "SELECT * { ?s ?p ?x } ORDER BY" + " ?x" * n,
    "sequence": lambda n: "ASK { ?s a" + "/a" * n + "?o }",
    "objects": lambda n: "ASK { ?s a 1" + ",1" * n + "}",
    "list": lambda n: "ASK { ?s a (" + "1 " * n + ") }",
    "merged groups": lambda n: "ASK {" + ("{ ?s a 1" + ",1" * 100 + "}") * (n // 100) + "}",
}


@pytest.mark.parametrize("make", [*NESTS.values(), *CHAINS.values()], ids=[*NESTS, *CHAINS])
def test_depth_and_length_are_limited(make):
    with pytest.raises(TooLarge, match="max_nesting"):
        prepare(make(3000), SETTINGS)


def test_what_the_limits_let_through_does_not_crash_oxigraph():
    quick = ("sum", "or", "union", "filters", "minus", "alternatives", "having", "keys")
    texts = [make(97) for name, make in NESTS.items() if name not in ("lists", "blank nodes")]
    texts += [CHAINS[name](990) for name in quick]
    script = "import sys, pyoxigraph\nfor text in sys.stdin: pyoxigraph.Store().query(text)"
    lines = "\n".join(prepare(text, SETTINGS).text.replace("\n", " ") for text in texts)
    subprocess.run([sys.executable, "-c", script], input=lines, encoding="utf-8", check=True, timeout=120)


def test_long_lists_are_no_chains():
    numbers = list(map(str, range(3000)))
    text = f"ASK {{ VALUES ?x {{ {' '.join(numbers)} }} FILTER (?x IN ({','.join(numbers)})) }}"
    assert Store().query(prepare(text, SETTINGS).text)


def test_size_is_counted_in_bytes():
    text = "ASK {} #" + "é" * 46
    assert prepare(text, SparqlSettings(max_query_bytes=100)).text == text
    with pytest.raises(TooLarge, match="max_query_bytes"):
        prepare(text + "é", SparqlSettings(max_query_bytes=100))


def test_nesting_past_pythons_own_limit_is_refused():
    with pytest.raises(TooLarge):
        prepare(NESTS["brackets"](5000), SparqlSettings(max_nesting=10_000))


PIECES = r"""?a $b a : dc:x dc:x.y _:b <a:b> 1 1. .5 1e3 -1 + - * / | ^ ! ? < > = && || , ; . ( ) [ ] { }
'x' "" @it ^^ true FILTER OPTIONAL UNION MINUS GRAPH BIND AS VALUES UNDEF SELECT NOT IN EXISTS STR
<< >> <<( )>> ~ {| |} # LATERAL DISTINCT LIMIT \u0041"""
SEEDS = [
    "?a dc:x ?b , -1 ; a [ ^ dc:x / ( a | ! a ) * ( 1 'x' @it ) ] . FILTER ( ?a < ?b + 1 && ?b NOT IN ( ) )",
    "{ SELECT DISTINCT ?a { ?a ?b true } LIMIT 1 } UNION { VALUES ( ?a ?b ) { ( UNDEF + 1 ) } }",
    "<< ?a a 1 ~ _:b >> a <<( ?a a [ ] )>> ~ ?c {| a 1 |} .",
    "BIND ( - 1 AS ?c ) LATERAL { GRAPH ?a { } } FILTER NOT EXISTS { }",
]


@st.composite
def near_queries(draw):
    words = draw(st.sampled_from(SEEDS)).split()
    for _ in range(draw(st.integers(0, 2))):
        at = draw(st.integers(0, len(words) - 1))
        words[at : at + draw(st.integers(0, 1))] = draw(st.lists(st.sampled_from(PIECES.split()), max_size=1))
    spacing = Random(draw(st.integers(0, 1000)))
    return (
        "PREFIX : <a:> SELECT * {" + "".join(word + spacing.choice(["", " ", " "]) for word in words) + "\n}"
    )


@settings(max_examples=300)
@given(near_queries())
@example("SELECTDISTINCT*WHERE{?s a1;a:x.FILTERNOTEXISTS{}FILTER(?s<?p&&?o>1)}ORDERBYDESC(?s)LIMIT1")
def test_the_parser_accepts_what_oxigraph_accepts(text):
    try:
        check_with_engine(text, None)
    except BadSyntax:
        with suppress(BadSyntax):
            assert prepare(text, SETTINGS).text != text
    else:
        check_with_engine(write(parse(text, PREFIXES)), None)


@given(st.text())
def test_any_text_gets_a_verdict(text):
    with pytest.raises(QueryError):
        prepare("SELECT {" + text, SETTINGS)


def test_a_written_query_means_the_same():
    random = Random(1)
    snapshot, generator = MemorySnapshot(quads(random)), Generator(random)
    arithmetic = "SELECT (10 - 4 - 3 * -2 / 4 + - 1 AS ?x) (!true || 1 < 2 && 2 IN (1 + 1) AS ?y) {}"
    for text in [arithmetic, *[generator.query().unsliced for _ in range(200)]]:
        assert unordered(run(snapshot, write(parse(text, PREFIXES)))) == unordered(run(snapshot, text)), text
