"""ICONCLASS's own text files as facts."""

from collections.abc import Iterator
from urllib.parse import quote

from ...base.errors import InputError
from ...ontology.namespaces import ICONCLASS
from ..known import KNOWN_VOCABULARIES
from .decoding import lines, text_blocks
from .dialects import LANGUAGE_OF_COUNTRY
from .documents import ICONCLASS_FILE, VocabularyDocument
from .facts import Fact, Facts


def notation_iri(notation: str) -> str:
    """Encoded as the publisher's own SKOS export does it."""
    return ICONCLASS + quote(notation, safe="")


def is_text_file(name: str) -> bool:
    return ICONCLASS_FILE.fullmatch(name) is not None


def read(document: VocabularyDocument, facts: Facts) -> None:
    if document.name == "notations.txt":
        for record in _records(document, "N"):
            _add_notation(record, facts)
    elif document.name == "keys.txt":
        for record in _records(document, "K"):
            facts.keys.update((record["K"][0], key, "", "") for key in record.get("S", ()))
    else:
        kind, code, *part = document.name.removesuffix(".txt").split("_")
        lang = LANGUAGE_OF_COUNTRY.get(code, code)
        if kind != "kw":
            _read_texts(document, Fact.PREFERRED, lang, facts)
        elif part in (["keys"], ["refs"]):
            facts.repairs.note("files not needed, as their keywords belong to no notation", document.place)
        else:
            _read_texts(document, Fact.KEYWORD, lang, facts)


def _add_notation(record: dict[str, list[str]], facts: Facts) -> None:
    notation = record["N"][0]
    uri = notation_iri(notation)
    own = [
        (Fact.TYPE, "concept"),
        (Fact.NOTATION, notation),
        (Fact.IN_SCHEME, KNOWN_VOCABULARIES["iconclass"].scheme),
        *((Fact.KEY_SET, code) for code in record.get("K", ())),
        *((Fact.RELATED, notation_iri(other)) for other in record.get("R", ())),
    ]
    facts.direct += [(uri, fact, value, "") for fact, value in own]
    facts.direct += [(notation_iri(child), Fact.BROADER, uri, "") for child in record.get("C", ())]
    facts.tick()


def _read_texts(document: VocabularyDocument, fact: Fact, lang: str, facts: Facts) -> None:
    for number, line in _lines(document):
        notation, bar, text = (part.strip() for part in line.rstrip("|").partition("|"))
        if not notation or not (bar or line.endswith("|")):
            facts.repairs.note("lines skipped that are not notation|text", f"{document.place}, line {number}")
        elif document.name.endswith("_keys.txt"):
            code, _, key = notation.partition("k")
            facts.keys.add((code + "k", key, lang, text))
        else:
            facts.direct.append((notation_iri(notation), fact, text, lang))
        facts.tick()


def _records(document: VocabularyDocument, heading: str) -> Iterator[dict[str, list[str]]]:
    """A line is a field's letter and a value, ";" repeats the field, and "$" ends the record."""
    record: dict[str, list[str]] = {}
    field = ""
    for number, line in _lines(document):
        tag, _, value = line.partition(" ")
        if tag == "$":
            if record:
                yield record
            record = {}
        elif not record and (tag != heading or not value):
            raise InputError(
                f"{document.place}, line {number}: a record of ICONCLASS starts with '{heading}', "
                f"not {line[:40]!r}. Check that it is the right file."
            )
        elif value:
            if tag != ";":
                field = tag
            record.setdefault(field, []).append(value.strip())
    if record:
        raise InputError(
            f"{document.place} is truncated: the record {record[heading][0]} has no end. Download it again."
        )


def _lines(document: VocabularyDocument) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(lines(document.place, text_blocks(document)), 1):
        text = line.strip()
        if text and not text.startswith("#"):
            yield number, text
