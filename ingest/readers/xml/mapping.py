"""The mapping of a provider's own XML: a table's, with XPath for columns. See docs/formats/xml.md."""

from functools import cached_property, lru_cache
from pathlib import Path
from typing import Self

from lxml import etree
from pydantic import BaseModel, ConfigDict, Field, model_validator

from ....store.settings.file import read_toml
from ..tables.mapping import Mapping, read_mapping
from .paths import RecordPath, compile_path

_KEYS = {"record", "namespaces", "identifier", "columns", "joined", "constants"}


class XmlMapping(Mapping):
    record: str
    namespaces: dict[str, str] = Field(default_factory=dict)

    @cached_property
    def record_path(self) -> RecordPath:
        return RecordPath(self.record, self.namespaces)

    @cached_property
    def paths(self) -> dict[str, etree.XPath]:
        return {path: compile_path(path, self.namespaces) for path in self.named_columns()}

    @model_validator(mode="after")
    def _can_be_applied(self) -> Self:
        if for_tables := sorted(self.model_fields_set - _KEYS):
            raise ValueError(f"`{for_tables[0]}` does not apply to XML (a mapping with `record` is for XML)")
        if not all(self.namespaces) or not all(self.namespaces.values()):
            raise ValueError("each of [namespaces] needs a prefix and an address")
        if not (self.record_path and self.paths):
            raise ValueError("it names no path: add [columns], with a path for each element")
        return self


class _AnyKeys(BaseModel):
    model_config = ConfigDict(extra="allow")


def read_xml_mapping(path: Path) -> XmlMapping | None:
    """None if the mapping is for tables."""
    try:
        content = path.read_bytes()
    except OSError:
        # Reading it as TOML fails in the same way, with the message.
        content = b""
    return _read_once(path, content)


@lru_cache(maxsize=8)
def _read_once(path: Path, content: bytes) -> XmlMapping | None:
    """A folder may have a file for each record. `content` is there so that an edit is seen."""
    if "record" in read_toml(path, _AnyKeys).model_fields_set:
        return read_toml(path, XmlMapping)
    # This refuses a mapping that is empty or misspelt, rather than read on without it.
    read_mapping(path)
    return None
