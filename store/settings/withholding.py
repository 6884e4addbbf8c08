"""[sources.NAME.withhold]: what must not be published."""

from pydantic import Field

from .section import Section


class Withholding(Section):
    fields: tuple[str, ...] = Field(default=(), description="Elements or columns that are never published.")
