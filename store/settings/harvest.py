"""[harvest]: patience with providers, and limits on what they send."""

from pydantic import Field

from .section import Section


class HarvestSettings(Section):
    timeout: float = Field(
        default=60,
        gt=0,
        le=86_400,
        description="Seconds to wait for a provider's answer. A whole OAI-PMH page may take ten times this; "
        "a file, that and one second for each 1,000 bytes.",
    )
    retries: int = Field(default=4, ge=0, le=20, description="Further tries after a request fails.")
    backoff: float = Field(
        default=1, ge=0, le=3600, description="Seconds before the first retry; doubled for each later one."
    )
    max_wait: float = Field(
        default=600, ge=0, le=86_400, description="The longest Retry-After, in seconds, that is waited for."
    )
    max_empty_pages: int = Field(
        default=100, ge=1, description="Empty OAI-PMH pages in a row after which a list counts as endless."
    )
    inexact_list_sizes: tuple[str, ...] = Field(
        default=(), description="Sources whose completeListSize is known to be wrong, and is not checked."
    )
    max_record_mb: int = Field(default=8, ge=1, le=256, description="The largest XML record, in MB.")
    max_expansion: int = Field(
        default=500, ge=1, description="How many times its own size compressed input may grow, past 32 MB."
    )
    max_file_gb: float = Field(
        default=50, gt=0, description="The largest download or unpacked archive, in GB."
    )
