"""A record as a reference: in words, and as BibTeX, RIS and CSV."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...exports.table import inert
from ...ontology.namespaces import DCMITYPE
from ...store.search.documents import Published
from .cards import makers_of, title_of
from .names import Labeller

_RIS_TYPES = {
    "Text": "GEN",
    "StillImage": "ART",
    "Image": "ART",
    "MovingImage": "VIDEO",
    "Sound": "SOUND",
    "Dataset": "DATA",
}
_TEX = str.maketrans(
    {
        **{sign: "\\" + sign for sign in "&%$#_"},
        # BibTeX counts braces even after a backslash.
        "{": r"\textbraceleft{}",
        "}": r"\textbraceright{}",
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
    }
)
_SURNAME_FIRST = re.compile(r"[^,\d()]+, [^,\d()]+")
_MOST_CREATORS = 100


@dataclass(frozen=True)
class Citation:
    """Every text is on one line."""

    uri: str
    title: str
    creators: list[str]
    year: int | None
    date: str
    publisher: str
    source: str
    page: str
    types: list[str]

    @classmethod
    def of(cls, names: Labeller, record: Published) -> "Citation":
        entry = record.entry
        return cls(
            uri=names.snapshot.iri(record.path),
            title=_line(title_of(names, record)[0]),
            creators=list(dict.fromkeys(map(_line, makers_of(record)[:_MOST_CREATORS]))),
            year=entry.year_to if entry.year_from is None else entry.year_from,
            date=names.say.years(entry.year_from, entry.year_to),
            publisher=_line(entry.text.get("publisher", [""])[0]),
            source=_line(names.source(record.source).label),
            page=entry.page,
            types=[one.removeprefix(DCMITYPE) for one in entry.types],
        )

    def text(self) -> str:
        creators = "; ".join(self.creators[:3]) + (" et al." if len(self.creators) > 3 else "")
        parts = (creators, self.title, ", ".join(filter(None, (self.publisher, self.date))), self.source)
        return " ".join(part if part[-1] in ".?!…" else part + "." for part in parts if part) + " " + self.uri


def bibtex(references: Sequence[Citation]) -> str:
    entries = []
    for one in references:
        authors = (
            name.translate(_TEX)
            if _SURNAME_FIRST.fullmatch(name) and " and " not in name.lower()
            else f"{{{name.translate(_TEX)}}}"
            for name in one.creators
        )
        fields = {
            "title": f"{{{one.title.translate(_TEX)}}}",
            "author": " and ".join(authors),
            "year": "" if one.year is None else str(one.year),
            "publisher": one.publisher.translate(_TEX),
            "howpublished": one.source.translate(_TEX),
            "url": one.uri,
        }
        lines = "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items() if text)
        entries.append(f"@misc{{{':'.join(one.uri.split('/')[-2:])},\n{lines}}}\n")
    return "\n".join(entries)


def ris(references: Sequence[Citation]) -> str:
    lines = []
    for one in references:
        kind = next((_RIS_TYPES[name] for name in one.types if name in _RIS_TYPES), "GEN")
        year = f"{one.year:04}" if one.year and one.year > 0 else ""
        tags = [("TY", kind), ("TI", one.title), *(("AU", name) for name in one.creators), ("PY", year)]
        tags += [
            ("N1", "" if one.date == year else one.date),
            ("PB", one.publisher),
            ("DB", one.source),
            ("UR", one.uri),
        ]
        lines += [*(f"{tag}  - {text}" for tag, text in tags if text), "ER  - ", ""]
    return "\r\n".join(lines)


def table(references: Sequence[Citation]) -> str:
    """With a byte-order mark, without which Excel misreads UTF-8."""
    text = io.StringIO("\ufeff")
    text.seek(1)
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(("uri", "title", "creators", "date", "publisher", "source", "provider_page"))
    for one in references:
        cells = (one.uri, one.title, "; ".join(one.creators), one.date, one.publisher, one.source, one.page)
        writer.writerow(map(inert, cells))
    return text.getvalue()


# Suffix to media type and writer.
EXPORTS: dict[str, tuple[str, Callable[[Sequence[Citation]], str]]] = {
    "csv": ("text/csv", table),
    "bib": ("application/x-bibtex", bibtex),
    "ris": ("application/x-research-info-systems", ris),
}


def _line(text: str) -> str:
    return " ".join(text.split())
