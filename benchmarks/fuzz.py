"""Coverage-guided fuzzing of the parsers that we wrote. Needs `pip install atheris`.

    python -m benchmarks.fuzz TARGET [SECONDS]

Each target checks a property, and may raise only OrditoError. A failing input is left in the working folder.
"""

import io
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["ordito"]):
    from ordito.api.web.negotiation import choose
    from ordito.base.archives.streams import Input
    from ordito.base.errors import OrditoError
    from ordito.ingest.readers.xml.files import read_xml
    from ordito.ontology import dcsv
    from ordito.ontology.dates import year_range
    from ordito.ontology.quads import safe_iri
    from ordito.ontology.record import Record, pack_values
    from ordito.ontology.syntaxes import RDF_FORMATS
    from ordito.queries.guard import check
    from ordito.queries.syntax.writer import write
    from ordito.store.settings import Settings
    from ordito.vocabularies.matching.notations import parse_notation, split_notations

_SETTINGS = Settings()
_RECORD = (
    '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/"><ListRecords><record><header>'
    '<identifier>a</identifier></header><metadata><dc xmlns:dc="http://purl.org/dc/elements/1.1/">'
    '<dc:title xml:lang="it">{}</dc:title></dc></metadata></record></ListRecords></OAI-PMH>'
)


def xml(data: bytes) -> None:
    for result in read_xml(Input(io.BytesIO(data), "input"), "input", _SETTINGS.harvest):
        if isinstance(result, Record):
            pack_values(result.values)


def structured(text: str) -> None:
    components = {label: value for label, value in dcsv.parse(text).items() if value}
    assert dcsv.parse(dcsv.write(components)) == components


def dates(text: str) -> None:
    years = year_range(text)
    assert years is None or years[0] <= years[1]


def iconclass(text: str) -> None:
    for notation in filter(None, map(parse_notation, split_notations(text))):
        assert parse_notation(str(notation)) == notation
        assert safe_iri(notation.uri) == notation.uri


def accept(text: str) -> None:
    assert choose(text, RDF_FORMATS) in (*RDF_FORMATS, None)


def sparql(text: str) -> None:
    checked = check(text, _SETTINGS.sparql, "http://localhost/")
    assert not checked.calls_service
    check(write(checked.query), _SETTINGS.sparql, "http://localhost/")


TARGETS = {
    "xml": (
        xml,
        [
            _RECORD.format(text)
            for text in ("Pietà", "R&D &nbsp; \x0b", "<![CDATA[a]]><x:b/>&#55357;&#56832;")
        ],
    ),
    "dcsv": (
        structured,
        ["name=a\\;b; value=1", "title=t; URL=http://a/b;c=d", "DTZ.DTZG=XX;DTS.DTSI=1947;"],
    ),
    "dates": (
        dates,
        ["sec. XVI, seconda metà", "ca. 550-480 B.C.", "start=299; end=250", "1861-65", "19XX/2001-02?"],
    ),
    "iconclass": (iconclass, ["11 H (FRANCIS) 59", "25FF23(LION)(+46) : 31A71"]),
    "accept": (accept, ['text/html, *; q=.2, application/ld+json;profile="a,b";q=0.9']),
    "sparql": (
        sparql,
        [file.read_text(encoding="utf-8") for file in Path(__file__).with_name("mix").glob("*.rq")],
    ),
}


def main(name: str, seconds: str = "60") -> None:
    target, seeds = TARGETS[name]

    def one(data: bytes) -> None:
        with suppress(OrditoError):
            target(data if target is xml else data.decode("utf-8", "replace"))

    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate(seeds):
            Path(corpus, str(number)).write_text(seed, encoding="utf-8")
        atheris.Setup([sys.argv[0], corpus, f"-max_total_time={seconds}", "-timeout=10", "-seed=1"], one)
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
