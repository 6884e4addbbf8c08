"""One source of each kind, at a location that is itself a secret."""

import csv
import io
import sqlite3
from contextlib import closing

from tests.harvest.provider import Provider, Reply, Server, dc
from tests.sites import page

_COLUMNS = "identifier title creator subject description source rights date dc.description.provenance"
HEADER = [*_COLUMNS.split(), "o:is_public"]


def _row(record):
    texts = (record.identifier, record.title, record.creator, record.subject, record.description)
    flag = "false" if record.is_private else "true"
    return [*texts, record.donor, record.rights, record.year, record.staff_note, flag]


def _csv(records):
    text = io.StringIO()
    csv.writer(text).writerows([HEADER, *map(_row, records)])
    return text.getvalue().encode()


def _dublin_core(record):
    note = f"Submitted by {record.staff_note} (staff@uni.example) on 2009-01-08T16:23:47Z"
    return dc(
        title=record.title,
        creator=record.creator,
        subject=record.subject,
        description=[record.description, note],
        source=record.donor,
        rights=record.rights,
        date=record.year,
    )


class FileSource:
    # Whether the format can mark a whole record as private.
    has_flag = True
    donor_field = "dc:source"

    def __init__(self, surroundings):
        self.file = surroundings.folder / surroundings.place() / f"records{self.suffix}"
        self.file.parent.mkdir()
        self.location = str(self.file)

    def offer(self, records):
        self.file.write_bytes(self.content(records))

    def fail(self):
        self.file.unlink()


class CsvFile(FileSource):
    suffix = ".csv"

    def content(self, records):
        return _csv(records)


class XmlFile(FileSource):
    suffix = ".xml"
    has_flag = False

    def content(self, records):
        return page(
            f"<record><header><identifier>{record.identifier}</identifier></header>"
            f"<metadata>{_dublin_core(record)}</metadata></record>"
            for record in records
        ).encode()


class FindingAid(FileSource):
    suffix = ".xml"
    donor_field = "dcterms:provenance"

    def content(self, records):
        whole = "<did><unittitle>Fondo</unittitle></did>"
        units = "".join(map(self._unit, records))
        header = "<eadheader><eadid>fondo</eadid></eadheader>"
        return f"<ead>{header}<archdesc level='fonds'>{whole}<dsc>{units}</dsc></archdesc></ead>".encode()

    def _unit(self, record):
        return (
            f"<c id='{record.identifier}' audience='{'internal' if record.is_private else 'external'}'><did>"
            f"<unittitle>{record.title}</unittitle><unitdate>{record.year}</unitdate>"
            f"<origination><persname>{record.creator}</persname></origination></did>"
            f"<controlaccess><subject>{record.subject}</subject></controlaccess>"
            f"<scopecontent><p>{record.description}</p></scopecontent>"
            f"<odd audience='internal'><p>{record.staff_note}</p></odd>"
            f"<custodhist><p>{record.donor}</p></custodhist>"
            f"<userestrict><p>{record.rights}</p></userestrict></c>"
        )


class SqliteFile(FileSource):
    suffix = ".db"

    def __init__(self, surroundings):
        super().__init__(surroundings)
        self.location = f"sqlite:///{self.file.as_posix()}"

    def offer(self, records):
        self.file.unlink(missing_ok=True)
        with closing(sqlite3.connect(self.file)) as database, database:
            database.execute(f"CREATE TABLE records ({', '.join(map(repr, HEADER))})")
            places = ", ".join("?" * len(HEADER))
            database.executemany(f"INSERT INTO records VALUES ({places})", map(_row, records))


class WebSource:
    donor_field = "dc:source"
    is_failing = False

    def _start(self, server, surroundings, rest):
        url = surroundings.servers.enter_context(server).url
        url = url.replace("//", f"//{surroundings.place()}:{surroundings.password()}@")
        self.location = f"{url}/{surroundings.place()}{rest}?api_key={surroundings.password()}"

    def fail(self):
        self.is_failing = True

    def refusal(self, request):
        """Like many servers, it repeats the address."""
        return Reply(f"No access to {request.path}".encode(), 403, {"Content-Type": "text/plain"})


class SharedCsv(WebSource, Server):
    has_flag = True

    def __init__(self, surroundings):
        Server.__init__(self)
        self._start(self, surroundings, ".csv")

    def offer(self, records):
        self.body, self.is_failing = _csv(records), False

    def respond(self, arguments, request):
        if self.is_failing:
            return self.refusal(request)
        return Reply(self.body, headers={"Content-Type": "text/csv"})


class OaiEndpoint(WebSource, Provider):
    has_flag = False

    def __init__(self, surroundings):
        Provider.__init__(self, page_size=2)
        self._start(self, surroundings, "")

    def offer(self, records):
        self.is_failing = False
        offered = {f"oai:x:{record.identifier}": _dublin_core(record) for record in records}
        for identifier, item in self.items.items():
            if identifier not in offered and not item.deleted:
                self.delete(identifier)
        for identifier, metadata in offered.items():
            if identifier not in self.items or self.items[identifier].metadata["oai_dc"] != metadata:
                self.put(identifier, metadata)

    def respond(self, arguments, request):
        if self.is_failing:
            return self.refusal(request)
        return Provider.respond(self, arguments, request)


KINDS = {
    "table": CsvFile,
    "xml": XmlFile,
    "ead": FindingAid,
    "database": SqliteFile,
    "share": SharedCsv,
    "oai": OaiEndpoint,
}
