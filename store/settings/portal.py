"""[portal]: how the site looks."""

from pydantic import Field

from .section import Section


class PortalSettings(Section):
    logo: str = Field(default="", description="An image in the site's folder.")
