"""A record as a reference: in words, and as BibTeX, RIS and CSV."""

import csv
import io
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ...exports.cells import inert
from ...ontology.namespaces import DCMITYPE
from ...store.search.documents import Published
from .cards import makers_of, title_of
from .labels import Labeller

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
    def of(cls, labeller: Labeller, record: Published) -> "Citation":
        entry = record.entry
        return cls(
            uri=labeller.snapshot.iri(record.path),
            title=_line(title_of(labeller, record)[0]),
            creators=list(dict.fromkeys(map(_line, makers_of(record)[:_MOST_CREATORS]))),
            year=entry.year_to if entry.year_from is None else entry.year_from,
            date=labeller.translator.years(entry.year_from, entry.year_to),
            publisher=_line(entry.text.get("publisher", [""])[0]),
            source=_line(labeller.source(record.source).label),
            page=entry.page,
            types=[one.removeprefix(DCMITYPE) for one in entry.types],
        )

    def text(self) -> str:
        creators = "; ".join(self.creators[:3]) + (" et al." if len(self.creators) > 3 else "")
        parts = (creators, self.title, ", ".join(filter(None, (self.publisher, self.date))), self.source)
        return " ".join(part if part[-1] in ".?!…" else part + "." for part in parts if part) + " " + self.uri


def bibtex(citations: Sequence[Citation]) -> str:
    entries = []
    for citation in citations:
        fields = {
            "title": f"{{{citation.title.translate(_TEX)}}}",
            "author": " and ".join(map(_bibtex_name, citation.creators)),
            "year": "" if citation.year is None else str(citation.year),
            "publisher": citation.publisher.translate(_TEX),
            "howpublished": citation.source.translate(_TEX),
            "url": citation.uri,
        }
        lines = "".join(f"  {name} = {{{text}}},\n" for name, text in fields.items() if text)
        *_, source, key = citation.uri.split("/")
        entries.append(f"@misc{{{source}:{key},\n{lines}}}\n")
    return "\n".join(entries)


def _bibtex_name(name: str) -> str:
    """Any name but "Surname, Forename" goes in braces, so that BibTeX does not take it apart."""
    escaped = name.translate(_TEX)
    if _SURNAME_FIRST.fullmatch(name) and " and " not in name.lower():
        return escaped
    return "{" + escaped + "}"


def ris(citations: Sequence[Citation]) -> str:
    lines = []
    for citation in citations:
        kind = next((_RIS_TYPES[name] for name in citation.types if name in _RIS_TYPES), "GEN")
        year = f"{citation.year:04}" if citation.year and citation.year > 0 else ""
        tags = [
            ("TY", kind),
            ("TI", citation.title),
            *(("AU", name) for name in citation.creators),
            ("PY", year),
        ]
        tags += [
            ("N1", "" if citation.date == year else citation.date),
            ("PB", citation.publisher),
            ("DB", citation.source),
            ("UR", citation.uri),
        ]
        lines += [*(f"{tag}  - {text}" for tag, text in tags if text), "ER  - ", ""]
    return "\r\n".join(lines)


def table(citations: Sequence[Citation]) -> str:
    """With a byte-order mark, without which Excel misreads UTF-8."""
    text = io.StringIO()
    text.write("\ufeff")
    writer = csv.writer(text, quoting=csv.QUOTE_ALL)
    writer.writerow(("uri", "title", "creators", "date", "publisher", "source", "provider_page"))
    for citation in citations:
        cells = (
            citation.uri,
            citation.title,
            "; ".join(citation.creators),
            citation.date,
            citation.publisher,
            citation.source,
            citation.page,
        )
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
