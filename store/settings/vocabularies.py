"""[vocabularies.NAME]: where a vocabulary is downloaded from."""

from pydantic import Field

from .section import Section


class VocabularySettings(Section):
    url: str = Field(default="", description="Download address, in place of the publisher's.")
