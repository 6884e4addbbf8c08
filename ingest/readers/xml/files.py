"""XML files: OAI-PMH responses, static repositories, harvesters' dumps and bare records."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from pathlib import Path

from ....base.archives.streams import Input
from ....base.errors import InputError
from ....ontology.record import Notice, ReadResult
from ....store.settings.harvest import HarvestSettings
from ..reader import NoRecordsError
from ..registry import richness, xml_format_names
from .document import XmlDocument

_ADVICE = "Give the provider's OAI-PMH base URL, or a saved answer to ListRecords."


def read_xml(
    source: Input, where: str, settings: HarvestSettings, prefix: str = "", mapping: Path | None = None
) -> Iterator[ReadResult]:
    document = XmlDocument(source, where, settings, mapping=mapping)
    found = False
    results: Iterable[ReadResult] = document
    if b"ListMetadataFormats" in source.head:
        # A static repository lists an item once in each of its formats.
        results = _in_format(document, prefix) if prefix else _richest_versions(document)
    for result in results:
        found = found or not isinstance(result, Notice)
        yield result
    if document.splitter.cut_short:
        raise InputError(
            f"{where} is cut short, so any records after the cut are missing. Get a new copy of it."
        )
    if not found:
        raise NoRecordsError(f"{where} holds no records: {_what_instead(document, prefix)}")
    if document.envelope.token:
        message = "This saved page ends with a resumption token: the provider's list has more pages."
        yield Notice("saved-page", where, message)


def _what_instead(document: XmlDocument, prefix: str) -> str:
    envelope, splitter = document.envelope, document.splitter
    if envelope.errors:
        return f"it is the OAI-PMH error {envelope.complaint()}. {_ADVICE}"
    if prefix and splitter.root == "Repository":
        return f"none is in the format {prefix!r}. Its formats are: {', '.join(envelope.formats())}."
    if "ListRecords" in splitter.containers:
        return "its list of records is empty. Ask the provider for a new copy."
    if verbs := [*envelope.parts, *splitter.containers & {"ListSets", "ListIdentifiers"}]:
        return f"it is an OAI-PMH answer to {verbs[0]}. {_ADVICE}"
    if document.record_path:
        path = document.record_path.path
        return f'it is XML (<{splitter.root}>), with nothing that is "{path}". Check `record` in the mapping.'
    return (
        f"it is XML (<{splitter.root}>), but not {xml_format_names()}. Export it as one of those, "
        "or say what its elements hold (--mapping, with `record`)."
    )


def _in_format(document: XmlDocument, prefix: str) -> Iterator[ReadResult]:
    for result in document:
        if document.prefix in ("", prefix):
            yield result


def _richest_versions(document: XmlDocument) -> Iterator[ReadResult]:
    ranks: dict[str, tuple[int, int] | None] = {"": None}
    # A temporary database on disk, as the richest version may be the last in a large file.
    with closing(sqlite3.connect("")) as held:
        held.execute("CREATE TABLE held (identifier, rank, position, result)")
        for result in document:
            if document.prefix not in ranks:
                ranks[document.prefix] = _rank(document, position=len(ranks))
            rank = ranks[document.prefix]
            if rank and result.identifier:
                row = (result.identifier, *rank, pickle.dumps(result))
                held.execute("INSERT INTO held VALUES (?, ?, ?, ?)", row)
            else:
                yield result
        held.execute("CREATE INDEX richest ON held (identifier, rank, position)")
        for (data,) in held.execute(
            "SELECT result FROM held AS this WHERE NOT EXISTS (SELECT 1 FROM held WHERE identifier = "
            "this.identifier AND (rank, position) < (this.rank, this.position)) ORDER BY rowid"
        ):
            yield pickle.loads(data)


def _rank(document: XmlDocument, position: int) -> tuple[int, int] | None:
    """Lowest for the richest format, and of equals for the first. None if there is nothing to choose."""
    formats = document.envelope.formats()
    if len(formats) < 2:
        return None
    return -richness(document.prefix, formats.get(document.prefix, "")), position
