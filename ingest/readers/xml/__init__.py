"""XML files: OAI-PMH responses, static repositories, harvesters' dumps and bare records."""

import pickle
import sqlite3
from collections.abc import Iterator
from contextlib import closing

from ....base.archives.streams import Input, NoRecordsError
from ....base.errors import InputError
from ....ontology.record import Notice, ReadResult, Record, SetAside
from ....store.settings.harvest import HarvestSettings
from .document import XmlDocument
from .formats import rank

_ADVICE = "Give the provider's OAI-PMH base URL, or a saved answer to ListRecords."


def read_xml(source: Input, where: str, settings: HarvestSettings, prefix: str = "") -> Iterator[ReadResult]:
    document = XmlDocument(source, where, settings)
    found = False
    for arrival in _one_format(document, prefix) if b"ListMetadataFormats" in source.head else document:
        found = found or not isinstance(arrival, Notice)
        yield arrival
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
    return f"it is XML (<{splitter.root}>), but not Dublin Core, PICO or MARC. Export it as one of those."


def _one_format(document: XmlDocument, wanted: str) -> Iterator[ReadResult]:
    """A static repository lists an item once in each format. This takes `wanted`, or the richest."""
    ranks: dict[str, tuple[int, int]] = {}
    # A temporary database on disk, as the richest version may be the last in a large file.
    with closing(sqlite3.connect("")) as held:
        held.execute("CREATE TABLE held (identifier, rank, position, arrival)")
        for arrival in document:
            prefix = document.prefix
            if wanted and prefix and prefix != wanted:
                continue
            if prefix and prefix not in ranks:
                formats = document.envelope.formats()
                ranks[prefix] = (
                    rank(prefix, formats.get(prefix, "")),
                    len(ranks) + 1 if len(formats) > 1 else 0,
                )
            if wanted or not prefix or not ranks[prefix][1] or not arrival.identifier:
                yield arrival
            else:
                row = (arrival.identifier, *ranks[prefix], pickle.dumps(arrival))
                held.execute("INSERT INTO held VALUES (?, ?, ?, ?)", row)
        held.execute("CREATE INDEX richest ON held (identifier, rank, position)")
        for (data,) in held.execute(
            "SELECT arrival FROM held AS this WHERE NOT EXISTS (SELECT 1 FROM held WHERE identifier = "
            "this.identifier AND (rank, position) < (this.rank, this.position)) ORDER BY rowid"
        ):
            kept: Record | SetAside | Notice = pickle.loads(data)
            yield kept
