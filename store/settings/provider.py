"""[provider], [catalogue] and [sources.NAME.edm]: how the site gives its records to other portals."""

import re
from typing import Literal

from pydantic import Field, field_validator

from ...ontology.edm import TYPES, accepted_rights
from .section import Section

# The oai-identifier schema's idea of a domain name.
DOMAIN = re.compile(r"[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+")
# No user, query or fragment, and nothing that two URL parsers could read differently.
PLAIN_ADDRESS = re.compile(
    r"(https?)://([a-z0-9.-]+|\[[0-9a-f:]+\])(?::(\d{1,5}))?((?:/[\w.~%!$&'()*+,=:@-]*)*)", re.ASCII | re.I
)


class ProviderSettings(Section):
    page_size: int = Field(default=100, ge=1, le=10_000, description="Records in one OAI-PMH response.")
    repository_identifier: str = Field(
        default="",
        description="The domain name in OAI identifiers; by default the base URL's. Never change it.",
    )
    dumps_at_once: int = Field(
        default=2, ge=1, le=16, description="Dumps that one server process sends at the same time."
    )
    gateway_addresses: tuple[str, ...] = Field(
        default=(),
        description="Sites, folders or files from which /gateway may fetch. With none, the gateway is off.",
    )
    gateway_max_mb: int = Field(default=20, ge=1, description="The largest static repository, in MB.")
    gateway_timeout: float = Field(default=30, gt=0, description="Seconds to fetch a static repository.")

    @field_validator("repository_identifier")
    @classmethod
    def _domain_name(cls, name: str) -> str:
        if name and not DOMAIN.fullmatch(name):
            raise ValueError(f"{name!r} is not a domain name such as data.example.org")
        return name

    @field_validator("gateway_addresses")
    @classmethod
    def _plain_addresses(cls, addresses: tuple[str, ...]) -> tuple[str, ...]:
        for address in addresses:
            if not PLAIN_ADDRESS.fullmatch(address):
                raise ValueError(f"{address!r} is not an address such as https://journal.example.org/oai/")
        return addresses


class CatalogueSettings(Section):
    publisher: str = Field(default="", description="The body that runs the site; by default the site's name.")
    publisher_id: str = Field(
        default="", description="Its IPA code or VAT number, which Italy's catalogue needs; by default a URI."
    )
    holder_ids: dict[str, str] = Field(
        default_factory=dict, description="The same for each source's provider, by the source's name."
    )
    theme: Literal[
        "AGRI", "ECON", "EDUC", "ENER", "ENVI", "GOVE", "HEAL", "INTR", "JUST", "REGI", "SOCI", "TECH", "TRAN"
    ] = Field(default="EDUC", description="The datasets' EU data theme. EDUC includes culture.")
    frequency: Literal[
        "CONT", "DAILY", "WEEKLY", "MONTHLY", "QUARTERLY", "ANNUAL_2", "ANNUAL", "IRREG", "NEVER", "UNKNOWN"
    ] = Field(default="UNKNOWN", description="How often you harvest, as an EU code such as DAILY or IRREG.")

    @field_validator("theme", "frequency", mode="before")
    @classmethod
    def _in_capitals(cls, code: object) -> str:
        return str(code).strip().upper()


class EdmSettings(Section):
    provider: str = Field(default="", description="edm:provider; by default the site's name.")
    data_provider: str = Field(default="", description="edm:dataProvider; by default the source's title.")
    rights: str = Field(default="", description="edm:rights, for records that give no rights statement.")
    type: str = Field(default="", description="edm:type, for records whose own type does not decide it.")
    language: str = Field(default="", description="dc:language, for texts that give none.")
    own_page: bool = Field(
        default=False, description="Whether a record with no page or file is shown at its page on this site."
    )

    @field_validator("rights")
    @classmethod
    def _accepted_rights(cls, given: str) -> str:
        if given and not accepted_rights(given):
            raise ValueError(
                f"Europeana does not accept {given!r}: give the address of a Creative Commons licence or "
                "tool, or of a statement such as http://rightsstatements.org/vocab/InC/1.0/"
            )
        return accepted_rights(given)

    @field_validator("type")
    @classmethod
    def _known_type(cls, given: str) -> str:
        if given and given.strip().upper() not in TYPES:
            raise ValueError(f"{given!r} is not one of {', '.join(TYPES)}")
        return given.strip().upper()
