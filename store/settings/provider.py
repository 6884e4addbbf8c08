"""[provider] and [sources.NAME.edm]: how the site gives its records to other portals."""

from pydantic import Field

from .section import Section


class ProviderSettings(Section):
    page_size: int = Field(default=100, ge=1, le=10_000, description="Records in one OAI-PMH response.")


class EdmSettings(Section):
    provider: str = Field(default="", description="edm:provider; by default the site's name.")
    data_provider: str = Field(default="", description="edm:dataProvider; by default the source's title.")
    rights: str = Field(default="", description="edm:rights, for records that give no rights statement.")
    type: str = Field(default="", description="edm:type, for records whose own type does not decide it.")
