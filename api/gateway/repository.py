"""A static file as an OAI-PMH repository."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...exports.markup import OAI, element, schema_location, wrap
from ...exports.metadata import identity
from ..oai.arguments import ListRequest, OaiError, as_uri, bad_token
from ..oai.protocol import ListPage, no_such_format, no_such_item
from .static_file import StaticFile, StaticRecord

_GUIDELINE = OAI + "guidelines-static-repository.htm"


@dataclass
class FileRepository:
    file: StaticFile
    address: str
    base_url: str
    response_date: str
    gateway_url: str
    gateway_admin: str
    # The base URLs of the gateway's other repositories.
    friends: list[str]
    page_size: int
    has_seconds: bool = False

    def identify(self) -> Iterator[str]:
        yield identity(self.file.name, self.base_url, self.file.emails, self.file.earliest, "no")
        yield from self.file.descriptions
        gateway = (
            element("source", self.address),
            element("gatewayDescription", _GUIDELINE),
            element("gatewayAdmin", self.gateway_admin),
            element("gatewayURL", self.gateway_url + "/"),
        )
        yield _description("gateway", gateway)
        if self.friends:
            yield _description("friends", tuple(element("baseURL", url) for url in self.friends))

    def formats(self, identifier: str) -> list[str]:
        prefixes = self._versions(identifier) if identifier else self.file.formats
        return [self.file.formats[prefix] for prefix in prefixes]

    def sets(self) -> list[str]:
        raise _no_sets()

    def record(self, identifier: str, prefix: str) -> str:
        versions = self._versions(identifier)
        if prefix not in versions:
            raise no_such_format(versions)
        return _written(versions[prefix])

    def page(self, selection: ListRequest, *, headers_only: bool) -> ListPage:
        if selection.cursor and selection.version != self.file.version:
            raise bad_token("The static repository has changed.")
        if selection.set:
            raise _no_sets()
        if selection.prefix not in self.file.formats:
            raise no_such_format(self.file.formats)
        since, until = selection.since, selection.until or "9999-12-31"
        chosen = [
            record for record in self.file.records[selection.prefix] if since <= record.datestamp <= until
        ]
        end = selection.after + self.page_size
        entries = [
            record.header if headers_only else _written(record) for record in chosen[selection.after : end]
        ]
        reached = selection._replace(after=end, size=len(chosen), version=self.file.version)
        return ListPage(entries, reached, end < len(chosen))

    def _versions(self, identifier: str) -> dict[str, StaticRecord]:
        """The item's record in each format that it has."""
        wanted = as_uri(identifier)
        found = {}
        for prefix, records in self.file.records.items():
            for record in records:
                if record.identifier == wanted:
                    found[prefix] = record
        if not found:
            raise no_such_item()
        return found


def _written(record: StaticRecord) -> str:
    return wrap("record", (record.header, record.content))


def _description(name: str, parts: tuple[str, ...]) -> str:
    root = f' xmlns="{OAI}{name}/"' + schema_location(f"{OAI}{name}/", f"{OAI}{name}.xsd")
    return wrap("description", [wrap(name, parts, root)])


def _no_sets() -> OaiError:
    return OaiError("noSetHierarchy", "A static repository has no sets.")
