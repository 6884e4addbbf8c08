"""What all settings have in common."""

from pydantic import BaseModel, ConfigDict


class Section(BaseModel):
    """A table of ordito.toml. An unknown key is an error, so that a typo never passes as a default."""

    model_config = ConfigDict(extra="forbid", frozen=True)
