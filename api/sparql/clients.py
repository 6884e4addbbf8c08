"""Who is asking, and how much each client may ask."""

import math
import time
from collections import Counter
from functools import lru_cache
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

from cachetools import LRUCache
from starlette.requests import Request

from ...store.settings.sparql import SparqlSettings
from ..web.errors import HttpError

_MOST_REMEMBERED = 50_000


class Clients:
    def __init__(self, settings: SparqlSettings) -> None:
        self._proxies = [ip_network(proxy, strict=False) for proxy in settings.trusted_proxies]
        self._most_at_once = settings.client_queries
        self._per_minute = settings.client_queries_per_minute
        self._under_way: Counter[str] = Counter()
        # When each client's allowance for a minute will be full again.
        self._refilled_at: LRUCache[str, float] = LRUCache(_MOST_REMEMBERED)

    def identify(self, request: Request) -> str:
        """The nearest address that is not a trusted proxy's. What lies beyond it could be forged."""
        address = _address(request.client.host) if request.client else None
        if self._proxies:
            hops = ",".join(request.headers.getlist("x-forwarded-for")).split(",")
            while hops and address and any(address in proxy for proxy in self._proxies):
                earlier = _address(hops.pop()[:100])
                if not earlier:
                    break
                address = earlier
        return _client_key(address)

    def enter(self, client: str) -> None:
        """Raises a 429, or counts one query under way until `leave`."""
        if 0 < self._most_at_once <= self._under_way[client]:
            raise HttpError(
                429,
                f"You have {self._most_at_once} queries under way (sparql.client_queries). Let one end.",
                {"Retry-After": "1"},
            )
        if self._per_minute:
            self._spend(client)
        self._under_way[client] += 1

    def leave(self, client: str) -> None:
        self._under_way[client] -= 1
        if not self._under_way[client]:
            self._under_way.pop(client)

    def _spend(self, client: str) -> None:
        now = time.monotonic()
        owed = max(self._refilled_at.get(client, now) - now, 0) + 60 / self._per_minute
        if round(owed, 6) > 60:
            raise HttpError(
                429,
                f"You have sent more than {self._per_minute} queries in a minute "
                "(sparql.client_queries_per_minute). Slow down.",
                {"Retry-After": str(math.ceil(owed - 60))},
            )
        self._refilled_at[client] = now + owed


@lru_cache(maxsize=1024)
def _address(text: str) -> IPv4Address | IPv6Address | None:
    text = text.strip()
    # Some proxies add the port.
    if text.startswith("["):
        text = text[1:].partition("]")[0]
    elif text.count(":") == 1:
        text = text.partition(":")[0]
    try:
        address = ip_address(text)
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


@lru_cache(maxsize=1024)
def _client_key(address: IPv4Address | IPv6Address | None) -> str:
    """One IPv6 subscriber has a whole /64."""
    return address.packed[:8].hex() if address else ""
