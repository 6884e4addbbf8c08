"""[sources.NAME.withhold]: what must not be published. ingest/mapping/withholding.py applies it."""

from datetime import date
from typing import Annotated, Any

from pydantic import Field, StringConstraints, field_validator

from .section import Section

Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


class Withholding(Section):
    fields: tuple[Filled, ...] = Field(
        default=(), description="Elements (with their refinements) or columns that are never published."
    )
    records: dict[Filled, Annotated[tuple[Filled, ...], Field(min_length=1)]] = Field(
        default_factory=dict,
        description="For an element or a column, the values that withhold a whole record; * is any text.",
    )
    embargo_until: date | None = Field(default=None, description="Nothing is published before this day.")
    embargo_field: str = Field(
        default="", description="The element or column that gives the day on which a record may be published."
    )
    release: tuple[Filled, ...] = Field(
        default=(),
        description="The provider's own marks of privacy that are to be ignored, such as o:is_public.",
    )

    @field_validator("fields", "release", mode="before")
    @classmethod
    def _one_or_several(cls, given: Any) -> Any:
        return _texts(given)

    @field_validator("records", mode="before")
    @classmethod
    def _each_one_or_several(cls, given: Any) -> Any:
        return {name: _texts(values) for name, values in given.items()} if isinstance(given, dict) else given

    @field_validator("embargo_until", mode="before")
    @classmethod
    def _not_a_number(cls, given: Any) -> Any:
        # pydantic would take a number for seconds since 1970, and so for a day long past.
        if isinstance(given, int | float) or (isinstance(given, str) and "-" not in given[1:]):
            raise ValueError("must be a day, such as 2030-01-01")
        return given

    def only_loosens(self, previous: "Withholding") -> bool:
        """Whether everything that `previous` let through is still let through."""
        return (
            set(self.fields) <= set(previous.fields)
            and all(
                set(values) <= set(previous.records.get(name, ())) for name, values in self.records.items()
            )
            and (self.embargo_until or date.min) <= (previous.embargo_until or date.min)
            and set(self.release) >= set(previous.release)
            and self.embargo_field in ("", previous.embargo_field)
        )


def _texts(given: Any) -> Any:
    several = given if isinstance(given, list | tuple) else [given]
    return [str(one).lower() if isinstance(one, int) else one for one in several]
