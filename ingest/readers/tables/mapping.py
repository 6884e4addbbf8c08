"""The TOML mapping of a table, a query or a list of links. docs/formats.md describes it."""

import codecs
import difflib
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from ....base.errors import SettingsError
from ....ontology.namespaces import DC, DCTERMS, expand, split
from ....ontology.record import Value
from ....store.settings.file import read_toml
from ....store.settings.section import Section
from .columns import Target, target_of
from .everyday_names import any_target_of

_ELEMENTS = "title creator subject description publisher contributor date type format identifier rights"


def _element(name: str) -> str:
    """The IRI for `title`, `dcterms:created` or `pico:author`; "" leaves a column out."""
    if not name:
        return ""
    if target := target_of(name):
        return target.property
    if ":" not in name and (target := any_target_of(name)):
        return target.property
    iri = expand(name)
    if "://" in iri and split(iri)[0] not in (DC, DCTERMS):
        return iri
    close = difflib.get_close_matches(split(iri)[1].lower(), _ELEMENTS.split(), n=1)
    hint = f"did you mean {close[0]}?" if close else "write one such as title, dcterms:created or pico:author"
    raise ValueError(f'"{name}" is not an element ({hint})')


def _many(given: Any) -> Any:
    return given if isinstance(given, list | tuple) else [given]


def _texts(given: Any) -> Any:
    # TOML reads 1957 and 1957-03-25 as a number and a date.
    return [item if isinstance(item, dict | list | bool) else str(item) for item in _many(given)]


def _rules(given: Any) -> Any:
    return [{"to": item} if isinstance(item, str) else item for item in _many(given)]


Element = Annotated[str, AfterValidator(_element)]
Texts = Annotated[tuple[str, ...], BeforeValidator(_texts)]


class Rule(Section):
    to: Element
    language: str = ""
    scheme: str = ""
    separator: str = ""

    def target(self) -> Target:
        return Target(self.to, self.language, self.scheme, self.separator)


class Joined(Rule):
    columns: tuple[str, ...] = Field(min_length=1)
    between: str = " "


class Mapping(Section):
    identifier: Texts = ()
    query: str = ""
    sheet: str = ""
    encoding: str = ""
    delimiter: str = Field(default="", max_length=1, pattern=r'^[^"\r\n ]?$')
    merge_rows: bool | None = None
    links: bool | None = None
    within: str = ""
    columns: dict[str, Annotated[tuple[Rule, ...], BeforeValidator(_rules)]] = Field(default_factory=dict)
    joined: tuple[Joined, ...] = ()
    constants: dict[str, Texts] = Field(default_factory=dict)

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str) -> str:
        try:
            b"a".decode(name, "ignore")
        except (LookupError, UnicodeError):
            raise ValueError(f'"{name}" is not an encoding (write one such as "windows-1252")') from None
        return codecs.lookup(name).name

    @field_validator("constants")
    @classmethod
    def _known_elements(cls, constants: dict[str, tuple[str, ...]]) -> dict[str, tuple[str, ...]]:
        for name in constants:
            _element(name)
        return constants

    def named_columns(self) -> list[str]:
        return [*self.identifier, *self.columns, *(name for rule in self.joined for name in rule.columns)]

    def constant_values(self) -> tuple[Value, ...]:
        return tuple(
            Value(_element(name), text, (target_of(name) or Target()).lang)
            for name, texts in self.constants.items()
            for text in texts
            if text
        )


def read_mapping(path: Path | None) -> Mapping:
    mapping = read_toml(path, Mapping) if path else Mapping()
    if path and not mapping.model_fields_set:
        # Reading on without it would publish the columns that it used to leave out.
        raise SettingsError(f"The mapping {path} is empty. Restore it, or harvest without a mapping.")
    return mapping
