"""[sources.NAME]: where a source is, and how it is described and linked."""

from typing import Any

from pydantic import Field, model_validator

from .provider import EdmSettings
from .section import Section
from .withholding import Withholding


class SourceSettings(Section):
    location: str = Field(description="OAI-PMH base URL, file, folder, archive, file URL or database URL.")
    prefix: str = Field(default="", description="Metadata format; by default the richest on offer.")
    set: str = Field(default="", description="Harvest only this OAI-PMH set.")
    mapping: str = Field(default="", description="TOML mapping for a table, a database or a list of links.")
    title: str = Field(default="", description="The provider's name, as shown; by default the source's name.")
    description: str = Field(default="", description="A sentence about the provider.")
    homepage: str = Field(default="", description="The provider's web site.")
    licence: str = Field(default="", description="URL of the licence of the source's metadata.")
    language: str = Field(
        default="", description="Language of values that carry no tag, used when matching terms."
    )
    vocabularies: tuple[str, ...] | None = Field(
        default=None,
        description="Vocabularies to link to, in order of preference; by default all that are loaded.",
    )
    themes: tuple[str, ...] = Field(default=(), description="Themes given to every record of the source.")
    withhold: Withholding = Withholding()
    edm: EdmSettings = EdmSettings()
    # Said outright, since a table with rules and no location may also be a misspelt name.
    removed: bool = Field(
        default=False,
        exclude=True,
        description="Written by `ordito remove`: the source is gone, and its rules wait for its return.",
    )

    @model_validator(mode="before")
    @classmethod
    def _removed_has_no_location(cls, given: Any) -> Any:
        if not isinstance(given, dict) or given.get("removed") is not True:
            return given
        if "location" in given:
            raise ValueError("it has a location, so delete its line `removed = true`")
        return {**given, "location": ""}
