"""A seeded corpus of any size, made from the real records and value lists in the outside data.

Half of it is real Dublin Core records with new identifiers, titles and names. The other half is museum
records in PICO, filled with real artists, dates, subjects and places. Popular values follow Zipf's law, and
a fixed share of the values is new, so that the number of distinct ones keeps growing.

    python -m benchmarks.corpus FOLDER --records 100000
"""

import argparse
import csv
import lzma
import os
import random
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

from lxml import etree

DATA = Path(os.environ.get("ORDITO_TEST_DATA") or Path(__file__).parents[2] / "shared" / "data")
VOCABULARIES = {
    "ulan": "vocabularies/ulan/ulan-standin.DERIVED.ttl.xz",
    "aat": "vocabularies/aat/aat-en.DERIVED.ttl.xz",
    "iconclass": "vocabularies/iconclass/iconclass-en-it.DERIVED.ttl.xz",
    "unesco": "vocabularies/unesco/unesco-thesaurus-2021-04.ttl.xz",
    "eurovoc": "vocabularies/eurovoc/eurovoc-2021-en-it-fr.DERIVED.ttl.xz",
}
# Each source's share of the records. Libraries are in oai_dc, the others in PICO.
SOURCES = {
    "museum-a": 0.30,
    "library-a": 0.25,
    "library-b": 0.15,
    "museum-b": 0.15,
    "library-c": 0.10,
    "museum-c": 0.05,
}
PER_FILE = 1000
_PER_COLLECTION = 200
_OAI = "http://www.openarchives.org/OAI/2.0/"
_DC = "{http://purl.org/dc/elements/1.1/}"
_NAMESPACES = (
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" '
    'xmlns:pico="http://purl.org/pico/1.0/" xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/" '
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
)
_MATERIALS = (
    "oil paint",
    "canvas",
    "marble",
    "tempera",
    "bronze",
    "paper",
    "olio su tela",
    "affresco",
    "wood",
)
_TYPES = ("paintings", "drawings", "photographs", "prints", "sculpture", "dipinto", "frescoes", "coins")


def _table(name: str) -> list[dict[str, str]]:
    with (lzma.open if name.endswith(".xz") else open)(DATA / name, "rt", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


class Values:
    """The real values that records are made of."""

    def __init__(self) -> None:
        self.records = list(self._real_records())
        texts = [(tag, text) for record in self.records for tag, text in record]
        self.words = sorted(
            {word for tag, text in texts if tag == "title" for word in re.findall(r"\w{4,}", text)}
        )
        self.subjects = sorted({text for tag, text in texts if tag == "subject" and len(text) < 60})
        people = [
            row for row in _table("vocabularies/ulan/ulan-standin.DERIVED.tsv.xz") if row["kind"] == "person"
        ]
        self.artists = [row for row in people if row["is_preferred"] == "1" and row["begin"] and row["end"]]
        names = [row["name"].split(", ")[:2] for row in people if ", " in row["name"]]
        self.surnames, self.forenames = (sorted(set(part)) for part in zip(*names, strict=True))
        self.scenes = _table("gold/iconclass/zeri-subjects-it.tsv")
        self.tags = _table("gold/aat/met-tags-en.tsv")
        self.dates = _table("gold/dates/zeri-it.UNLABELLED.tsv") + _table("gold/dates/met-en.tsv")
        self.places = _table("vocabularies/places/comuni.DERIVED.tsv")
        for values in (self.words, self.subjects, self.artists, self.places):
            random.Random(0).shuffle(values)

    @staticmethod
    def _real_records() -> Iterator[list[tuple[str, str]]]:
        for file in sorted((DATA / "records" / "oai_dc").rglob("*.xml")):
            try:
                root = etree.parse(file, etree.XMLParser(resolve_entities=False))
            except etree.XMLSyntaxError:
                continue
            for record in root.iter("{http://www.openarchives.org/OAI/2.0/oai_dc/}dc"):
                values = [
                    (one.tag[len(_DC) :], (one.text or "").strip()) for one in record.iterchildren(_DC + "*")
                ]
                if any(tag == "title" for tag, _ in values):
                    yield [(tag, text) for tag, text in values if text]


class Maker:
    def __init__(self, source: str, seed: int) -> None:
        self.source = source
        self.values = _values()
        self.random = random.Random(f"{source} {seed}")

    def record(self, number: int) -> str:
        wrapper, make = (
            ("oai_dc:dc", self._library) if "library" in self.source else ("pico:record", self._museum)
        )
        fields = "".join(
            f"<{tag}{attributes}>{escape(text)}</{tag}>" for tag, attributes, text in make(number)
        )
        return (
            f"<record><header><identifier>oai:{self.source}.example:{number}</identifier>"
            f"<datestamp>2026-01-01</datestamp></header><metadata><{wrapper}>{fields}</{wrapper}></metadata></record>\n"
        )

    def _popular(self, values):
        """Rank r is chosen in proportion to 1/r."""
        return values[int((len(values) + 1) ** self.random.random()) - 1]

    def _new_name(self) -> str:
        return f"{self.random.choice(self.values.surnames)}, {self.random.choice(self.values.forenames)}"

    def _words(self, count: int) -> str:
        return " ".join(self._popular(self.values.words) for _ in range(count))

    def _library(self, number: int) -> Iterator[tuple[str, str, str]]:
        chance = self.random.random
        yield "dc:identifier", "", f"https://{self.source}.example/item/{number}"
        for tag, text in self.random.choice(self.values.records):
            if tag in ("title", "description", "identifier"):
                text = f"{text}-{number}" if tag == "identifier" else f"{text} {self._words(2)} {number}"
            elif tag in ("creator", "contributor") and chance() < 0.15:
                text = self._new_name()
            elif tag == "subject" and chance() < 0.3:
                text = self._popular(self.values.subjects) if chance() < 0.8 else self._words(2)
            yield f"dc:{tag}", "", text

    def _museum(self, number: int) -> Iterator[tuple[str, str, str]]:
        values, chance = self.values, self.random.random
        scene, artist, place = (self._popular(one) for one in (values.scenes, values.artists, values.places))
        yield "dc:title", ' xml:lang="it"', f"{scene['subject']}, {self._words(2)}"
        yield "dc:description", ' xml:lang="it"', self._words(self.random.randint(5, 40))
        yield "dc:identifier", "", f"INV-{self.source}-{number}"
        yield "dc:type", ' xsi:type="dcterms:DCMIType"', "PhysicalObject"
        yield "dc:type", "", self._popular(_TYPES)
        yield "pico:materialAndTechnique", "", self._popular(_MATERIALS)
        if (kind := chance()) < 0.7:
            coded = f"name={artist['name']}; value={artist['ulan_id']}"
            named = f"{artist['name']} ({artist['begin']}-{artist['end']})"
            yield (
                ("pico:author", ' xsi:type="pico:ULAN"', coded) if kind < 0.2 else ("pico:author", "", named)
            )
            yield "dcterms:created", "", str(int(artist["begin"]) + self.random.randint(20, 40))
        else:
            yield "pico:author", "", self._new_name() if kind < 0.85 else "Anonimo"
            yield "dcterms:created", "", self._popular(values.dates)["text"]
        if chance() < 0.1:
            yield "pico:commissioner", "", self._new_name()
        yield "dc:subject", ' xsi:type="pico:ICONCLASS"', scene["notation_as_written"]
        yield "dc:subject", ' xml:lang="en"', self._popular(values.tags)["term"]
        yield "dcterms:spatial", ' xsi:type="pico:ISTAT"', f"name={place['name']}; code={place['istat']}"
        if first := number - number % _PER_COLLECTION:
            yield "dcterms:isPartOf", "", f"oai:{self.source}.example:{first - _PER_COLLECTION}"
        page = f"https://{self.source}.example/work/{number}"
        yield "dcterms:isReferencedBy", ' xsi:type="pico:Anchor"', f"title=scheda; URL={page}"
        if chance() < 0.6:
            yield "pico:preview", ' xsi:type="dcterms:URI"', page + ".jpg"


@cache
def _values() -> Values:
    return Values()


def write_page(file: Path, maker: Maker, numbers: range) -> None:
    file.write_text(
        f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{_OAI}" {_NAMESPACES}>'
        "<responseDate>2026-01-02T00:00:00Z</responseDate><request>https://provider.example/oai</request>"
        f"<ListRecords>\n{''.join(map(maker.record, numbers))}</ListRecords></OAI-PMH>\n",
        encoding="utf-8",
    )


def write_corpus(folder: Path, records: int, seed: int = 1) -> dict[str, Path]:
    """A folder of saved OAI-PMH pages for each source. One that is there already is kept."""
    folders = {source: folder / source for source in SOURCES}
    done = folder / f"{records}-{seed}.done"
    if not done.exists():
        for source, share in SOURCES.items():
            folders[source].mkdir(parents=True)
            maker, count = Maker(source, seed), round(records * share)
            for start in range(0, count, PER_FILE):
                write_page(
                    folders[source] / f"{start:09}.xml", maker, range(start, min(start + PER_FILE, count))
                )
        done.touch()
    return folders


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--records", type=int, default=100_000)
    arguments = parser.parse_args()
    write_corpus(arguments.folder, arguments.records)
