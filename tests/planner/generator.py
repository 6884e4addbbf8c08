"""Seeded graphs and queries, dense enough that most joins match and most corner cases occur."""

from dataclasses import dataclass

from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import RDF

PROLOGUE = "PREFIX : <http://x.test/>\n"
THINGS = [f":n{i}" for i in range(9)]
LINKS = [":p", ":q", ":up"]
CLASSES = [":A", ":B", ":C"]
GRAPHS = [":g1", ":g2"]
TEXTS = ['"a"', '"a"@en', '"a"@it', '"ab"@en', '"b"@it', '"a text too long to be stored inline"@en']


def quads(random):
    """No triple is in two graphs, as in a snapshot."""
    years = [-3, 0, 1, 2, 5, 9]
    choices = {":p": THINGS, ":q": THINGS[:4], ":up": THINGS, f"<{RDF}type>": CLASSES, ":label": TEXTS}
    choices |= {":year": years, ":mixed": [1, 2, 2.5, '"b"', ":n1"]}
    triples = {
        f"{random.choice([*THINGS, '_:b'])} {predicate} {random.choice(values)}"
        for predicate, values in choices.items()
        for _ in range(9 if predicate == ":up" else 16)
    }
    # Everything with a year is an :A, so that test can be left out; for the other classes it cannot.
    triples |= {f"{triple.split()[0]} <{RDF}type> :A" for triple in triples if ":year" in triple}
    trig = "".join(f"{random.choice(GRAPHS)} {{ {triple} }}\n" for triple in sorted(triples))
    return list(parse(PROLOGUE + trig, RdfFormat.TRIG))


@dataclass
class Generated:
    unsliced: str
    slice: str = ""
    keys: tuple = ()  # The columns that it is sorted by.

    @property
    def text(self):
        return self.unsliced + self.slice


class Generator:
    def __init__(self, random):
        self.random = random
        self.pick = random.choice
        self.new = 0

    def chance(self, share):
        return self.random.random() < share

    def thing(self):
        return self.pick(["?a", "?a", "?b", "?b", "?c"])

    def variable(self):
        return self.pick(["?a", "?b", "?c", "?y", "?l", "?k"])

    def fresh(self):
        self.new += 1
        return f"?v{self.new}"

    def triple(self):
        subject = self.pick(THINGS) if self.chance(0.08) else self.thing()
        target = self.pick([*THINGS[:4], ":absent", "[]"]) if self.chance(0.25) else self.thing()
        paths = [":up*", ":up+", ":up?", ":p/:up*", "^:q", ":p|:q", "(:p|^:up)+", ":q/:p", "^(:q/:up+)"]
        rest = self.pick(
            [f"{self.pick(LINKS)} {target}"] * 5
            + [f"{self.pick(paths)} {target}"] * 2
            + [f"a {self.pick([*CLASSES, '?k'])}", ":year ?y", ":year ?y", ":label ?l", ":label ?l"]
            + [self.pick([":mixed ?y", f"?e {target}", f":label {self.pick(TEXTS)}", ":q [ :label ?l ]"])]
        )
        return f"{subject} {rest} ."

    def condition(self, depth):
        number, operator = self.pick([-3, 0, 1, 2, 5]), self.pick(["<", "<=", ">", ">=", "="])
        one, other = self.thing(), self.variable()
        conditions = [
            f"?y {operator} {number}",
            f"{number} {operator} ?y && ?y < 9",
            f"?y = {number}",
            f"{one} = {self.pick(THINGS)}",
            f"{one} IN ({self.pick(THINGS)}, {self.pick(THINGS)})",
            f"{one} = :n1 || {self.thing()} = :n2",
            f"{one} != {other}",
            f"{self.pick(['', '!'])}BOUND({other})",
            'LANG(?l) = "en"',
        ]
        if depth and self.chance(0.35):
            return f"{self.pick(['', 'NOT ', 'NOT '])}EXISTS {self.group(depth - 1)}"
        return self.pick(conditions)

    def element(self, depth):
        kind = self.pick(["filter"] * 4 + ["values", "bind"] + ["nested"] * 8 * bool(depth))
        if kind == "filter":
            return f"FILTER ({self.condition(depth)})"
        if kind == "values":
            rows = [f"({self.pick([*THINGS, 'UNDEF'])} {self.pick([1, 2, 'UNDEF'])})" for _ in range(3)]
            return f"VALUES ({self.thing()} {self.pick(['?y', '?z'])}) {{ {' '.join(rows)} }}"
        if kind == "bind":
            value = self.pick([":n1", "?y + 1", self.variable(), f"COALESCE({self.variable()}, 0)"])
            name = self.fresh()
            return f"BIND ({value} AS {name})" + (f" ?a :p {name} ." if self.chance(0.3) else "")
        inner = self.group(depth - 1)
        graph = self.pick([*GRAPHS, "?g", "?g"])
        return self.pick(
            [f"OPTIONAL {inner}"] * 3
            + [f"MINUS {inner}", inner, f"GRAPH {graph} {inner}", f"{inner} UNION {self.group(depth - 1)}"]
            + [f"{{ SELECT {self.pick(['*', '?a', 'DISTINCT ?a ?b'])} {inner} }}"] * self.chance(0.5)
            + [f"{{ SELECT ?b (COUNT(*) AS {self.fresh()}) {inner} GROUP BY ?b }}"] * self.chance(0.5)
        )

    def group(self, depth, most=2):
        elements = [self.triple() for _ in range(self.random.randint(self.chance(0.95), most))]
        for _ in range(self.pick([0, 0, 1, 1, 2])):
            at = len(elements) if self.chance(0.6) else self.random.randint(0, len(elements))
            elements.insert(at, self.element(depth))
        return "{ " + " ".join(elements) + " }"

    def decorated(self):
        """A core with labels and the like, which is what the rules for grouping and sorting look for."""
        core = self.pick(
            ["?a :p ?b .", "?a :q ?b . ?a :year ?y .", "?a :year ?y .", "?a a ?b .", "?a ?b ?c ."]
        )
        core += self.pick(
            ["", "", "", self.triple(), self.element(1), "OPTIONAL { ?a :up ?b }", "?a a :A .", "?a a :B ."]
        )
        on = self.pick(["?b", "?b", "?a"])
        extras = [
            f"{on} :label ?l .",
            f'{on} :label ?l FILTER (LANG(?l) = "en")',
            f"OPTIONAL {{ {on} :label ?l }}",
            f'OPTIONAL {{ {on} :label ?l FILTER (LANG(?l) = "it") }}',
            f"OPTIONAL {{ {on} :up ?k . ?k :label ?l }}",
            f"{on} :up ?k .",
            f"OPTIONAL {{ {on} a ?k }}",
            f"BIND (?y > 1 AS {self.fresh()})",
        ]
        return "{ " + " ".join([core, *self.random.sample(extras, self.pick([1, 1, 2]))]) + " }"

    def lone(self):
        triple = self.pick(
            [
                "?a ?b ?c",
                "?a a ?b",
                "?a a :A",
                "?a :p ?b",
                "?a :year ?b",
                "?a :mixed ?b",
                "?a :none ?c",
                "?a ?b ?a",
                "?a a ?a",
            ]
        )
        graph = self.pick(["?k", "?k", "?b", ":g1", ":absent"])
        pattern = f"GRAPH {graph} {{ {triple} }}" if self.chance(0.5) else triple
        return f"{{ {pattern} {self.pick(['', '', '', 'FILTER (?b != :p)', 'FILTER (?a != :n1)'])} }}"

    def aggregate(self):
        variable = self.pick(["?a", "?a", self.variable()])
        return self.pick(
            [
                "COUNT(*)",
                "COUNT(*)",
                f"COUNT({variable})",
                f"COUNT({variable})",
                f"COUNT(DISTINCT {variable})",
            ]
            * 2
            + ["MIN(?l)", "MAX(?y)", "SUM(?y)", "COUNT(*) + 1", "STRLEN(GROUP_CONCAT(DISTINCT STR(?l)))"]
        )

    def query(self):
        where = self.pick([self.decorated, self.decorated, self.lone, *[lambda: self.group(2, 3)] * 4])()
        where = self.pick([""] * 12 + ["FROM :g1 ", "FROM :g1 FROM :g2 FROM NAMED :g2 "]) + where
        if self.chance(0.06):
            form = self.pick(["ASK", "CONSTRUCT { ?a :r ?b , ?l }", "DESCRIBE *", "DESCRIBE ?a :n1"])
            return Generated(f"{PROLOGUE}{form} {where}")
        if self.chance(0.03):
            head = "?b (COUNT(DISTINCT ?a) AS ?n) (MIN(?l) AS ?m)"
            text = f"{PROLOGUE}SELECT {head} {self.decorated()} GROUP BY ?b ORDER BY DESC(?n)"
            return Generated(text, f" LIMIT 2 OFFSET {self.pick([0, 1])}", ("?n",))
        head, columns, tail = self.grouped() if self.chance(0.45) else self.plain()
        keys = self.random.sample(columns, min(len(columns), self.pick([0, 1, 1, 2])))
        if keys:
            tail += " ORDER BY " + " ".join(f"{self.pick(['ASC', 'DESC'])}({key})" for key in keys)
        text = f"{PROLOGUE}SELECT {head} {where}{tail}"
        if self.chance(0.05):
            return Generated(f"{text} VALUES ?b {{ :n1 :n2 UNDEF }}", keys=tuple(keys))
        bounds = f" LIMIT {self.pick([1, 3, 8])} OFFSET {self.pick([0, 0, 2])}" if self.chance(0.5) else ""
        return Generated(text, bounds, tuple(keys))

    def plain(self):
        columns = self.pick([["?a", "?y"], ["?y", "?l"], ["?b"], ["?l", "?b", "?a"], ["?k", "?c", "?y"]])
        head = "*" if self.chance(0.3) else " ".join(columns)
        return self.pick(["", "", "DISTINCT "]) + head, columns, ""

    def grouped(self):
        keys = self.pick([[], ["?b"], ["?b"], ["?b", "?l"], ["?b", "?l"], ["?l"], ["?k"], ["?b", "?k", "?l"]])
        names = ["?n", "?m"][: self.pick([1, 1, 2])]
        head = " ".join([*keys, *[f"({self.aggregate()} AS {name})" for name in names]])
        tail = f" GROUP BY {' '.join(keys)}" if keys else ""
        return head, [*keys, *names, "?n"], tail + (" HAVING (COUNT(*) > 1)" if self.chance(0.1) else "")
