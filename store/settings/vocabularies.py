"""[vocabularies.NAME]: where a vocabulary is downloaded from."""

from pydantic import Field

from .section import Section


class VocabularySettings(Section):
    url: str = Field(
        default="",
        description="Where `ordito vocab load NAME` fetches it, in place of the publisher's address: "
        "a file's URL, or a Skosmos API such as https://example.org/rest/v1/ID.",
    )
    timeout: float = Field(
        default=60,
        gt=0,
        description="Seconds to wait for the server's answer. A whole download may take ten times this, "
        "and one second for each 1,000 bytes.",
    )
    retries: int = Field(default=3, ge=0, le=20, description="Times to try again after a passing failure.")
