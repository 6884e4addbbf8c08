"""A snapshot's account of itself."""

import json
from pathlib import Path

from pydantic import BaseModel, Field, field_serializer

from ...base.errors import SiteError
from ...base.files import write_atomically
from ..settings import Settings
from .statistics import Statistics

SNAPSHOT_FORMAT = 1
MANIFEST = "manifest.json"


class Manifest(BaseModel):
    format: int = SNAPSHOT_FORMAT
    number: int
    token: str
    # With no locations and no withholding rules: a snapshot may be copied anywhere.
    settings: Settings
    # Source name to its OAI-PMH endpoint, for provenance. Only if nothing of it is withheld.
    origins: dict[str, str] = Field(default_factory=dict)
    # Vocabulary name to file, in order of loading.
    vocabularies: dict[str, str] = Field(default_factory=dict)
    # Source name to the number of its published records.
    records: dict[str, int] = Field(default_factory=dict)
    statistics: Statistics = Field(default_factory=Statistics)
    # A digest of the logo, pages and articles; empty when there are none.
    content: str = ""
    last_change: int = 0
    # When this snapshot went live.
    live: str = ""
    # (last change, when it went live), oldest first, for the earlier publications that date a record.
    earlier: list[tuple[int, str]] = Field(default_factory=list)

    @field_serializer("settings")
    def _chosen_settings(self, settings: Settings) -> dict[str, object]:
        """Without the defaults, so that a server of an earlier release meets no key that is new to it."""
        return settings.model_dump(mode="json", exclude_defaults=True)

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        try:
            data = json.loads((folder / MANIFEST).read_bytes())
            if data["format"] == SNAPSHOT_FORMAT:
                return cls.model_validate(data)
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise SiteError(
                f"The snapshot {folder} is missing or damaged. Run `ordito rebuild`, or copy it again."
            ) from error
        remedy = "Upgrade Ordito." if data["format"] > SNAPSHOT_FORMAT else "Run `ordito rebuild`."
        raise SiteError(
            f"The snapshot {folder} has format {data['format']}, "
            f"and this Ordito reads {SNAPSHOT_FORMAT}. {remedy}"
        )

    def write(self, folder: Path) -> None:
        write_atomically(folder / MANIFEST, self.model_dump_json().encode())
