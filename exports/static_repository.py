"""A source as an OAI Static Repository: one file that a gateway turns into a data provider."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from ..base.errors import OrditoError
from ..store.snapshot.reading import Snapshot
from .identifiers import admin_email, is_email, oai_identifier, repository_identifier
from .item import Item
from .markup import DECLARATION, OAI, element, schema_location, wrap
from .metadata import FORMATS, MetadataFormat, format_entry, identity
from .walking import live_records

STATIC = OAI + "static-repository"
# The size that the OAI guideline for static repositories recommends.
MOST_RECORDS = 5000
MOST_BYTES = 2_000_000


def gateway_base_url(gateway: str, address: str) -> str:
    """Where a gateway serves the file at `address`. The guideline encodes the colon before a port."""
    host, slash, path = address.partition("://")[2].partition("/")
    return f"{gateway.rstrip('/')}/{host.replace(':', '%3A')}{slash}{path}"


class StaticRepository:
    """`address` is where the file will be put, and `gateway` the one that will serve it."""

    def __init__(self, snapshot: Snapshot, source: str, address: str, gateway: str) -> None:
        self._snapshot = snapshot
        self._source = source
        self._address = address
        self._repository = repository_identifier(snapshot.manifest.settings, address)
        self.base_url = gateway_base_url(gateway, address)
        self._counts = Counter[str]()
        self._size = 0

    def write(self, prefixes: Sequence[str], output: Callable[[bytes], object]) -> None:
        """oai_dc is always among the formats, as the protocol requires."""
        formats = [FORMATS[prefix] for prefix in dict.fromkeys(["oai_dc", *prefixes])]
        for text in self._parts(formats):
            data = text.encode()
            self._size += len(data)
            output(data)

    def warnings(self) -> Iterator[str]:
        """About what was written."""
        records = self._counts["oai_dc"]
        if records > MOST_RECORDS or self._size > MOST_BYTES:
            yield (
                f"The file has {records:,} records in {self._size / 1e6:.1f} MB. The guideline is for up to "
                f"{MOST_RECORDS:,} records or 2 MB, and a gateway may refuse more. /oai has no limit."
            )
        for prefix, count in self._counts.items():
            if count < records:
                advice = " `ordito report` says why." if prefix == "edm" else ""
                yield f"{records - count:,} of the {records:,} records cannot be written as {prefix}.{advice}"
        if not is_email(self._snapshot.manifest.settings.email):
            yield "The file's adminEmail is a guess. Set email in ordito.toml and run `ordito publish`."

    def _parts(self, formats: list[MetadataFormat]) -> Iterator[str]:
        # The schema allows no empty list, so a format that no record has is not offered.
        lists = {}
        for format in formats:
            records = self._records(format)
            self._counts[format.prefix] = 0
            first = next(records, None)
            if first:
                lists[format.prefix] = chain([first], records)
        if not lists:
            raise OrditoError(f"{self._source} has no published record, and a static repository needs one.")
        offered = [format for format in formats if format.prefix in lists]
        entries = [format_entry(format.prefix, format.schema, format.namespace) for format in offered]
        yield f'{DECLARATION}<sr:Repository xmlns:sr="{STATIC}" xmlns="{OAI}"'
        yield schema_location(STATIC, STATIC + ".xsd") + ">\n"
        yield wrap("sr:Identify", [self._identity()]) + "\n"
        yield wrap("sr:ListMetadataFormats", entries) + "\n"
        for prefix, listed in lists.items():
            yield f'<sr:ListRecords metadataPrefix="{prefix}">\n'
            yield from listed
            yield "</sr:ListRecords>\n"
        yield "</sr:Repository>\n"

    def _identity(self) -> str:
        settings = self._snapshot.manifest.settings
        name = settings.sources[self._source].title or self._source
        emails = [admin_email(settings, self._address)]
        return identity(name, self.base_url, emails, earliest=self._day_of(1), deletions="no")

    def _day_of(self, change: int) -> str:
        """A static repository's datestamps have no time of day."""
        return self._snapshot.went_live(change).partition("T")[0]

    def _records(self, format: MetadataFormat) -> Iterator[str]:
        for record in live_records(self._snapshot, [self._source]):
            item = Item(self._snapshot, record, online=False)
            if format.has(item):
                self._counts[format.prefix] += 1
                header = (
                    element("identifier", oai_identifier(self._repository, record.path)),
                    element("datestamp", self._day_of(record.stamp.change)),
                )
                yield wrap("record", (wrap("header", header), wrap("metadata", [format.write(item)]))) + "\n"
