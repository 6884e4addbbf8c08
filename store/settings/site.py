"""The whole of ordito.toml."""

import re

from pydantic import Field, field_validator

from ...base.errors import UsageError
from ...ontology.quads import safe_iri
from .external import ExternalSettings
from .harvest import HarvestSettings
from .portal import PortalSettings
from .provider import CatalogueSettings, ProviderSettings
from .section import Section
from .sources import SourceSettings
from .sparql import SparqlSettings
from .vocabularies import VocabularySettings

DEFAULT_BASE_URL = "http://localhost:8000"
_NAME = re.compile(r"[a-z0-9][a-z0-9_-]{0,63}")
_BASE_URL = re.compile(r"https?://([\w.-]+|\[[0-9a-f:]+\])(:\d{1,5})?(/[\w.~%-]+)*", re.ASCII)
_NAME_RULE = "it goes in URIs, so use up to 64 lower-case letters, digits, '-' and '_', such as museo-civico"


def check_name(name: str) -> str:
    """The name of a source or vocabulary."""
    if not _NAME.fullmatch(name):
        raise UsageError(f"{name!r} cannot be a name: {_NAME_RULE}.")
    return name


def check_base_url(url: str) -> str:
    url = url.strip().rstrip("/")
    if not (_BASE_URL.fullmatch(url) and safe_iri(url) == url):
        raise UsageError(
            f"{url!r} cannot be the base URL: give a web address such as https://data.example.org."
        )
    return url


class Settings(Section):
    base_url: str = Field(
        default=DEFAULT_BASE_URL, description="The public address; every URI starts with it."
    )
    name: str = Field(default="Ordito", description="The site's name.")
    description: str = Field(default="", description="A sentence about the site.")
    email: str = Field(default="", description="The operator's address, for harvesters and providers.")
    licence: str = Field(default="", description="URL of the licence of the site's metadata.")
    harvest: HarvestSettings = HarvestSettings()
    sparql: SparqlSettings = SparqlSettings()
    provider: ProviderSettings = ProviderSettings()
    catalogue: CatalogueSettings = CatalogueSettings()
    portal: PortalSettings = PortalSettings()
    external: ExternalSettings = ExternalSettings()
    vocabularies: dict[str, VocabularySettings] = Field(default_factory=dict)
    sources: dict[str, SourceSettings] = Field(default_factory=dict)

    @field_validator("base_url")
    @classmethod
    def _web_address(cls, url: str) -> str:
        try:
            return check_base_url(url)
        except UsageError as error:
            raise ValueError(str(error).rstrip(".")) from None

    @field_validator("sources")
    @classmethod
    def _source_names(cls, sources: dict[str, SourceSettings]) -> dict[str, SourceSettings]:
        for name in sources:
            if not _NAME.fullmatch(name):
                raise ValueError(f"{name!r} cannot be a name: {_NAME_RULE}")
        return sources
