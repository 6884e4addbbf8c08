"""Queries that Oxigraph alone gets wrong, with answers worked out by hand."""

import pytest
from pyoxigraph import NamedNode, Quad

from ordito.queries.guard import Refused, TooLarge
from ordito.queries.prepare import prepare
from tests.mending.asking import ENGINES, PROLOGUE, snapshot_of
from tests.planner.stores import SETTINGS, UNPLANNED, MemorySnapshot

DATA = """
:g { :a a :Work ; :year 1500 ; :by :x ; :author :x, :y ; :title "Alfa"@it, "Alfa"@en ; :note "n" .
     :b a :Work ; :year -20 ; :by :x ; :note 3 .
     :c a :Work, :Sound .
     :x :up :y . :y :up :z . }
:h { :d a :Work, :Sound ; :year 1500 . :e a :Text . }
:labels { :x skos:prefLabel "ics"@it, "ex"@en, "ecs"@en, "X" ; rdfs:label "aaa"@en .
     :y skos:prefLabel "why"@en-gb, "igrek"@pl ; rdfs:label "why"@en-gb, "Y" .
     :z skos:prefLabel "zet"@pl, :a, 5 . }
"""
YEARS = "{ ?w a :Work OPTIONAL { ?w :year ?y } }"
MIXED = '{ VALUES ?v { 10 "1100 ca." 9 UNDEF } }'

# A row is its values with spaces between; - is unbound. Rows are sorted unless the query has ORDER BY.
AGGREGATES = {
    f"SELECT (MIN(?y) AS ?a) (MAX(?y) AS ?b) (SUM(?y) AS ?c) (COUNT(?y) AS ?d) {YEARS}": ["-20 1500 2980 3"],
    f"SELECT (SUM(DISTINCT ?y) AS ?a) (AVG(DISTINCT ?y) AS ?b) (ROUND(AVG(?y)) AS ?c) {YEARS}": [
        "1480 740 993"
    ],
    f"SELECT (SUM(?y + 1) AS ?a) (MIN(-?y) AS ?b) (COUNT(-?y) AS ?c) (COUNT(DISTINCT -?y) AS ?d) {YEARS}": [
        "2983 -1500 3 2"
    ],
    f"SELECT ?w (MIN(?y) AS ?a) (MAX(?y) AS ?b) (SUM(?y) AS ?c) (AVG(?y) AS ?d) {YEARS} GROUP BY ?w": [
        ":a 1500 1500 1500 1500",
        ":b -20 -20 -20 -20",
        ":c - - 0 0",
        ":d 1500 1500 1500 1500",
    ],
    f"SELECT (COUNT(*) AS ?n) {YEARS} HAVING (MAX(?y) = 1500)": ["4"],
    "SELECT (SUM(?n) AS ?a) (AVG(?n) AS ?b) { ?w a :Work OPTIONAL { ?w :note ?n } }": ["- -"],
    "SELECT (SUM(?n * 2) AS ?a) (MAX(?n * 2) AS ?b) { ?w a :Work OPTIONAL { ?w :note ?n } }": ["- -"],
    "SELECT (SUM(xsd:integer(?n)) AS ?a) (COUNT(xsd:integer(?n)) AS ?b) { ?w :note ?n }": ["- 1"],
    f"SELECT (MIN(?v) AS ?a) (MAX(?v) AS ?b) {MIXED}": ["9 1100 ca."],
    "SELECT (GROUP_CONCAT(?p; SEPARATOR='|') AS ?a) { ?w :by ?p }": [":x|:x"],
    "SELECT (GROUP_CONCAT(?y) AS ?a) { ?w :year ?y FILTER (?y > 0) }": ["1500 1500"],
    "SELECT (GROUP_CONCAT(?t) AS ?a) { ?w :title ?t FILTER (LANG(?t) = 'it') }": ["Alfa"],
    "SELECT (GROUP_CONCAT(DISTINCT ?t) AS ?a) { ?w a :Work OPTIONAL { ?w :title ?t } }": ["Alfa Alfa"],
    "SELECT (GROUP_CONCAT(?p; SEPARATOR='; ') AS ?a) { ?w a :Work OPTIONAL { ?w :by ?p } }": [":x; :x"],
    "SELECT (GROUP_CONCAT(DISTINCT STR(?p)) AS ?a) { ?w a :Work OPTIONAL { ?w :by ?p } }": [":x"],
    "SELECT (STRLEN(GROUP_CONCAT(?p)) AS ?a) { :c a :Work OPTIONAL { :c :by ?p } }": ["0"],
}
EXPRESSIONS = {
    "SELECT ((1/3) * 0.5 AS ?a) (0 / 2.5 AS ?b) (-1000 / (1/3) AS ?c) {}": [
        "0.166666666666666666 0 -3000.000000000000003"
    ],
    "SELECT (?y / 7 * 0.25 AS ?a) { :a :year ?y }": ["53.571428571428571428"],
    "SELECT (ROUND(ROUND(1/3 * 4.5) / 3 * 4.5) AS ?a) (1/3 * 0.5 * 2e0 > 0.33 AS ?b) {}": ["1 true"],
    "SELECT (SUM(?y / 7 * 0.25) * 0.5 > 53 AS ?a) { ?w :year ?y }": ["true"],
    "SELECT (1.5 / 0.0 AS ?a) ('x' * 0.5 * 0.5 AS ?b) (?none * 0.5 AS ?c) {}": ["- - -"],
    "SELECT (xsd:int('12') AS ?a) (xsd:byte(300) AS ?b) (xsd:long(2.7) AS ?c) (xsd:int('x') AS ?d) {}": [
        "12 - 2 -"
    ],
    r"SELECT (REPLACE('ab', '(a)', '$1st\\$') AS ?a) {}": ["ast$b"],
}
GRAPHS = {
    "SELECT ?g ?n { GRAPH ?g { SELECT (COUNT(*) AS ?n) { ?w a :Work } } }": [":g 3", ":h 1", ":labels 0"],
    "SELECT ?g ?n FROM NAMED :h { GRAPH ?g { SELECT (COUNT(*) AS ?n) { [] a :Work } } }": [":h 1"],
    "SELECT * { GRAPH ?g { SELECT ?w { ?w a :Work } ORDER BY ?w LIMIT 1 } }": [":g :a", ":h :d"],
    "SELECT ?n { GRAPH :none { SELECT (COUNT(*) AS ?n) { ?w a :Work } } }": [],
    "SELECT ?w { GRAPH ?g { ?w a :Sound MINUS { ?x a :Text } } }": [":c", ":d"],
    "SELECT ?w { GRAPH ?g { ?w a :Sound MINUS { ?w :year ?y } } }": [":c"],
    "SELECT ?w { GRAPH ?g { ?w a :Sound OPTIONAL { ?w :by ?x } MINUS { ?x a :Text } } }": [":c", ":d"],
    "SELECT ?g { GRAPH ?g { VALUES ?x { 1 } } }": [":g", ":h", ":labels"],
    "SELECT ?w { GRAPH ?g { ?w a :Sound FILTER BOUND(?g) } }": [],
}
PATHS = {
    "SELECT * { ?w :by|:author ?p }": [":x :a", ":x :a", ":x :b", ":y :a"],
    "SELECT (COUNT(*) AS ?n) { [] (:by|:author)/:up ?p }": ["4"],
    "SELECT * { :y ^((:by|:author)/:up) ?w }": [":a", ":a", ":b"],
    "SELECT (COUNT(DISTINCT *) AS ?n) { ?w (:by|:author)/:up* :z }": ["2"],
    "SELECT ?p { :a (:by|:author)+ ?p }": [":x", ":y"],
    "SELECT (COUNT(*) AS ?n) { :a !:year :x }": ["2"],
    "SELECT ?up { :absent :up* ?up }": [":absent"],
    "SELECT ?down { ?down (:up|:by)? :absent }": [":absent"],
    "SELECT (COUNT(*) AS ?n) { :absent :up* :absent }": ["1"],
    "SELECT ?up { :absent :up+ ?up }": [],
    "SELECT ?up FROM :h { :x :up* ?up }": [":x"],
    "SELECT ?g ?up { GRAPH ?g { :y :up* ?up } }": [":g :y", ":g :z", ":h :y", ":labels :y"],
    "SELECT ?up { BIND (IRI(CONCAT(STR(:), 'y')) AS ?c) ?c :up* ?up }": [":y", ":z"],
    "SELECT ?up { { SELECT (MIN(?p) AS ?c) { ?w :author ?p } } ?c :up ?up }": [":y"],
}
ORDERS = {
    f"SELECT ?v {MIXED} ORDER BY ?v": ["-", "9", "10", "1100 ca."],
    f"SELECT ?v {MIXED} ORDER BY DESC(COALESCE(?v, 9.5)) LIMIT 3": ["1100 ca.", "10", "-"],
    """SELECT ?v { VALUES ?v { "b" "a"@it 1e1 -2.5 :z true "1999"^^xsd:gYear "-0044-03-15"^^xsd:date
    "-0100"^^xsd:gYear "1999-05-01T01:00:00+02:00"^^xsd:dateTime "1999-04-30T23:00:00.5Z"^^xsd:dateTime
    "P10D"^^xsd:duration "P9D"^^xsd:duration } } ORDER BY ?v""": [
        *[":z", "-2.5", "10", "-0100", "-0044-03-15", "1999", "1999-05-01T01:00:00+02:00"],
        *["1999-04-30T23:00:00.5Z", "P9D", "P10D", "a@it", "b", "true"],
    ],
}
# The last pattern is where Oxigraph would start.
SCOPES = {
    "SELECT ?v { ?w :by ?p OPTIONAL { :x :up ?c BIND (COALESCE(?w, ?c) AS ?v) } ?w :year 1500 }": [":y"],
    "SELECT ?v { ?w :by ?p OPTIONAL { :x :up ?v MINUS { ?w :by ?q } } ?w :year 1500 }": [":y"],
    "SELECT ?v { ?w :by ?p OPTIONAL { :x :up ?v OPTIONAL { :y :up ?w } } ?w :year 1500 }": ["-"],
}
SYNTAX = {
    "SELECT (COUNT(*) AS ?n) (?n * 2 AS ?m) { ?w a :Work }": ["4 8"],
    "SELECT ?y (COUNT(*) AS ?n) (?n + SUM(?y) AS ?m) { ?w :year ?y } GROUP BY ?y ORDER BY DESC(COUNT(*))": [
        "1500 2 3002",
        "-20 1 -19",
    ],
    "SELECT ?k (COUNT(?y) AS ?n) { ?w :year ?y } GROUP BY (?y AS ?k)": ["-20 1", "1500 2"],
    "SELECT ?v { BIND (:1.1.1.3 AS ?v) }": [":1.1.1.3"],
    "SELECT ?v { VALUES ?v { :1.1.1 } }": [":1.1.1"],
}
THINGS = "VALUES ?p { :x :y :z UNDEF 'x' }"
LABELS = {
    f"SELECT ?p (ordito:label(?p, 'it', 'EN') AS ?l) {{ {THINGS} }}": [
        *["- -", ":x ics@it", ":y why@en-gb", ":z -", "x -"]
    ],
    f"SELECT * {{ {THINGS} BIND (ordito:label(?p, 'fr') AS ?l) FILTER BOUND(?l) }}": ["X :x", "Y :y"],
    "SELECT (ordito:label(:x, 'en') AS ?a) (UCASE(ordito:label(:x)) AS ?b) {}": ["ecs@en X"],
    "SELECT ?p { FILTER (ordito:label(?p, 'pl') = 'zet'@pl) [] :up ?p }": [":z"],
    "SELECT ?p { :a :author ?p } ORDER BY DESC(ordito:label(?p, 'en'))": [":y", ":x"],
    "SELECT ?l (COUNT(*) AS ?n) { ?w :by ?p } GROUP BY (ordito:label(?p, 'it') AS ?l)": ["ics@it 2"],
    "SELECT (ordito:label(?p, 'it') AS ?l) (COUNT(*) AS ?n) { ?w :by ?p } GROUP BY ?p": ["ics@it 2"],
    "SELECT ?p { ?w :author ?p } GROUP BY ?p HAVING (ordito:label(?p) = 'Y' && COUNT(*) = 1)": [":y"],
    "SELECT (MAX(ordito:label(?p)) AS ?l) { ?w :author ?p }": ["Y"],
    "SELECT ?p { :a a :Work OPTIONAL { :a :author ?p FILTER (ordito:label(?p) = 'Y') } }": [":y"],
}
LABELS_WITHOUT_PATTERNS = {
    "SELECT ?l { GRAPH :g { :b :by ?p BIND (ordito:label(?p, 'it') AS ?l) } }": ["ics@it"],
    "SELECT (ordito:label(?p, 'it') AS ?l) FROM :g { :b :by ?p }": ["ics@it"],
    "SELECT ?w { ?w a :Work FILTER EXISTS { ?w :author ?p FILTER (ordito:label(?p) = 'Y') } }": [":a"],
}
CASES = (
    AGGREGATES | EXPRESSIONS | GRAPHS | PATHS | ORDERS | SCOPES | SYNTAX | LABELS | LABELS_WITHOUT_PATTERNS
)


@pytest.fixture(scope="module")
def snapshot(tmp_path_factory):
    return snapshot_of(DATA, tmp_path_factory.mktemp("snapshot"))


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("text", CASES, ids=range(len(CASES)))
def test_the_answer_is_the_one_worked_out_by_hand(snapshot, text, engine):
    rows = ENGINES[engine](snapshot, text)
    assert (rows if "ORDER BY" in text and not text.endswith("}") else sorted(rows)) == CASES[text], text


@pytest.mark.parametrize("text", LABELS, ids=range(len(LABELS)))
def test_another_store_gets_labels_in_plain_sparql(snapshot, text, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(snapshot, "external_query_url", lambda: "urn:elsewhere")
        plain = prepare(PROLOGUE + text, SETTINGS, snapshot=snapshot).text
    assert "label>(" not in plain
    rows = ENGINES["unplanned"](snapshot, plain)
    assert (rows if "ORDER BY" in text else sorted(rows)) == LABELS[text]


@pytest.mark.parametrize("engine", ENGINES)
def test_a_long_sort_of_numbers_and_texts_ends_in_order(snapshot, engine):
    numbers = [str(n * 37 % 1009) for n in range(400)]
    texts = [f"{number} ca." for number in numbers]
    values = " ".join(f'{number} "{text}"' for number, text in zip(numbers, texts, strict=True))
    rows = ENGINES[engine](snapshot, f"SELECT ?v {{ VALUES ?v {{ {values} }} }} ORDER BY ?v")
    assert rows == sorted(numbers, key=int) + sorted(texts)


@pytest.mark.parametrize(
    ("pattern", "words"),
    [
        (r'FILTER REGEX(?t, "([a-z])\\1")', r"\(\[a-z\]\).*back-references"),
        ('FILTER REGEX(?t, "(church")', r'"\(church".*invalid'),
        ('FILTER REGEX(?t, "church(?! of)")', "church.*look-ahead"),
        ('BIND (REPLACE(?t, CONCAT("a", "["), "") AS ?u)', r'"a\["'),
        ('VALUES ?p { "a" "*" } FILTER REGEX(?t, ?p)', r'"\*"'),
        ('FILTER REGEX(?t, "a", "g")', 'flags "g"'),
        ('FILTER REGEX(?t, "[a-z-[aeiou]]")', "two hyphens"),
        ("BIND (ordito:label(?w, ?t) AS ?l)", "language tags in quotes"),
    ],
)
def test_what_cannot_work_is_refused_by_name(pattern, words):
    with pytest.raises(Refused, match=words):
        prepare(f"SELECT * {{ ?w dc:title ?t {pattern} }}", SETTINGS)


@pytest.mark.parametrize(
    "text",
    [
        "SELECT (COUNT(?y) AS ?n) (SUM(?y) / COUNT(*) * 100 AS ?m) { ?w :year ?y } GROUP BY ?w ORDER BY ?n",
        'SELECT * { :x :up* ?up OPTIONAL { ?up :title ?t FILTER REGEX(?t, "^(a|b)", "i") } ?up a ?c }',
        'SELECT * { GRAPH ?g { ?w :by/:up+ ?p MINUS { ?w :year 1 } } FILTER REGEX(?p, "(", "q") }',
    ],
)
def test_an_ordinary_query_is_left_as_it_is(snapshot, text):
    assert prepare(PROLOGUE + text, UNPLANNED, snapshot=snapshot).text == PROLOGUE + text


def test_a_graph_block_that_would_be_written_out_too_often_is_refused():
    snapshot = MemorySnapshot(Quad(*[NamedNode(f"urn:{n}")] * 4) for n in range(250))
    text = "SELECT (COUNT(DISTINCT ?g) AS ?n) {{ GRAPH ?g {{ VALUES ?x {{ {} }} }} }}"
    assert ENGINES["planned"](snapshot, text.format("1")) == ["250"]
    with pytest.raises(TooLarge, match="FROM NAMED"):
        prepare(text.format("1 " * 1000), SETTINGS, snapshot=snapshot)
