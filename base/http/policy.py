"""The limits of an HTTP client: time, size, redirects and retries."""

from collections.abc import Callable
from dataclasses import dataclass

# Bytes a second that a download must average once its base time is over. Dial-up gives five times this.
MIN_DOWNLOAD_RATE = 1000


@dataclass(frozen=True, slots=True, kw_only=True)
class HttpPolicy:
    # Seconds for a whole exchange: the host's look-up, connecting, TLS, sending, redirects, headers, body.
    deadline: float
    # If set, each `min_rate` bytes of the body add a second to the deadline, so a large download can finish.
    min_rate: float | None = None
    # Seconds for which the server may send nothing, and seconds for making one connection.
    max_silence: float = float("inf")
    max_connect: float = float("inf")

    # The largest body, after decompression.
    max_bytes: int

    # With 0, a redirect is returned like any other response.
    max_redirects: int = 30
    # Asked about the first address, and about each one that a redirect leads to.
    allows: Callable[[str], bool] | None = None
    # Send no password, not even one from the user's .netrc file.
    anonymous: bool = False

    # Further tries after a failure that may pass. The first comes after `backoff` seconds, which then double.
    retries: int = 0
    backoff: float = 1
    # Further tries that the server asks for with Retry-After. They do not use up `retries`.
    max_throttles: int = 0
    # The longest pause between tries. If the server asks for more, the request fails.
    max_wait: float = 600
    # Whether to try again when a host that has never answered cannot be reached. It may just be mistyped.
    retry_first_contact: bool = True
