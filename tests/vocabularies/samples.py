"""Small vocabularies and the means to load them."""

from pyoxigraph import RdfFormat, parse, serialize

from ordito.base.progress import Progress
from ordito.ontology.namespaces import PREFIXES, SKOSXL
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition

EX = "http://example.org/crafts/"
HEADER = "".join(
    f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in (PREFIXES | {"": EX, "xl": SKOSXL}).items()
)
CRAFTS = """
: a skos:ConceptScheme ; dct:title "Crafts"@en ; owl:versionInfo "2.1" ;
    dct:license <http://example.org/licence> ; dct:rightsHolder "Società dei mestieri" .
:craft a skos:Concept ; skos:inScheme : ; skos:prefLabel "crafts"@en, "mestieri"@it ; skos:narrower :pottery .
:pottery a skos:Concept ; skos:inScheme : ; skos:prefLabel "pottery"@en, "ceramica"@it ; skos:notation "C1" ;
    skos:exactMatch aat:300010666 .
:maiolica a skos:Concept ; skos:inScheme : ; skos:prefLabel "maiolica"@it ; skos:broader :pottery ;
    skos:altLabel "faïence émaillée"@fr ; skos:hiddenLabel "majolica" ; skos:scopeNote "Tin-glazed."@en .
"""


class Heard(Progress):
    def __init__(self):
        self.warnings, self.steps = [], []

    def step(self, what, done, total=None):
        self.steps.append((what, done, total))

    def warn(self, message):
        self.warnings.append(message)


def written(turtle, syntax=RdfFormat.TURTLE):
    return serialize(parse(HEADER + turtle, RdfFormat.TURTLE), format=syntax)


def build(folder, name, *inputs, progress=None):
    """An input is a path, Turtle without its prefixes, or the bytes of a file."""
    paths = []
    for number, given in enumerate(inputs):
        if isinstance(given, str | bytes):
            paths.append(folder / f"input-{number}")
            paths[-1].write_bytes((HEADER + given).encode() if isinstance(given, str) else given)
        else:
            paths.append(given)
    return build_edition(name, paths, folder / "editions", folder / "scratch", progress or Heard())


def load(folder, name, *inputs, progress=None):
    return Vocabularies([build(folder, name, *inputs, progress=progress)])


def lines(vocabularies, name):
    return b"".join(vocabularies.triples(name)).decode().split("\n")[:-1]


def says(vocabularies, name, turtle):
    wanted = written(turtle, RdfFormat.N_TRIPLES).decode().splitlines()
    return set(wanted) <= set(lines(vocabularies, name))
