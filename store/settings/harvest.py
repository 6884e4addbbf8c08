"""[harvest]: patience with providers."""

from pydantic import Field

from .section import Section


class HarvestSettings(Section):
    timeout: float = Field(default=60, gt=0, description="Seconds to wait for a provider's answer.")
