"""[sparql]: the endpoint's limits and options."""

from ipaddress import ip_network

from pydantic import Field, field_validator

from .section import Section

_YASGUI = "https://unpkg.com/@zazuko/yasgui@4.6.2/build/yasgui.min"


class SparqlSettings(Section):
    timeout: float = Field(default=30, gt=0, description="Seconds after which a query is stopped.")
    max_query_bytes: int = Field(default=200_000, gt=0, description="The longest query accepted.")
    max_nesting: int = Field(default=100, gt=0, description="The deepest nesting accepted in a query.")
    max_memory_mb: int = Field(default=1024, ge=100, description="The memory that one query worker may use.")
    max_result_mb: float = Field(default=256, gt=0, description="The largest result that is sent.")
    workers: int = Field(
        default=0,
        ge=0,
        description="Long queries that run at once; one more worker is kept for quick ones. "
        "0 is the number of cores, from 2 to 8.",
    )
    max_queue: int = Field(default=128, ge=0, description="Queries that may wait for a worker.")
    max_wait: float = Field(default=20, gt=0, description="Seconds that a query may wait for a worker.")
    client_queries: int = Field(
        default=32, ge=0, description="Queries that one client may have under way. 0 is no limit."
    )
    client_queries_per_minute: int = Field(
        default=0, ge=0, description="Queries that one client may send in a minute. 0 is no limit."
    )
    trusted_proxies: tuple[str, ...] = Field(
        default=(), description="Addresses or networks of the proxies whose X-Forwarded-For is believed."
    )
    cache_mb: float = Field(default=64, ge=0, description="Memory for recent results. 0 turns the cache off.")
    allowed_services: tuple[str, ...] = Field(default=(), description="Endpoints that SERVICE may call.")
    planner: bool = Field(default=True, description="Rewrite queries so that they run faster.")
    columns: bool = Field(default=True, description="Answer large queries from the columns, with DuckDB.")
    editor_script: str = Field(
        default=_YASGUI + ".js", description="Where browsers get YASGUI. Empty leaves the plain form."
    )
    editor_script_integrity: str = Field(
        default="sha384-PHnh6NwOkxapuqrOSGWoU3gL5yzpM3UyH8b61pBZa2CGVBIx3zaMRua0OjVzxTE5",
        description="The integrity hash of that script.",
    )
    editor_stylesheet: str = Field(default=_YASGUI + ".css", description="Where browsers get its stylesheet.")
    editor_stylesheet_integrity: str = Field(
        default="sha384-XrXS+j7Q5QPO5/8oDm3teEl9OpxieOPoG+28Qw1GpFjZcEGvZw++uYGBsSy/E3df",
        description="The integrity hash of that stylesheet.",
    )

    @field_validator("trusted_proxies")
    @classmethod
    def _networks(cls, proxies: tuple[str, ...]) -> tuple[str, ...]:
        for proxy in proxies:
            try:
                ip_network(proxy, strict=False)
            except ValueError:
                raise ValueError(f"{proxy!r} is not an address such as 127.0.0.1 or 10.0.0.0/8") from None
        return proxies

    @field_validator("editor_script", "editor_stylesheet")
    @classmethod
    def _web_address(cls, url: str) -> str:
        plain = url.isascii() and url.isprintable() and not set(url) & set(" ;,'\"")
        if url and not (plain and url.startswith(("http://", "https://", "/")) and url[:2] != "//"):
            raise ValueError("must be an http or https address, or a path that starts with one /")
        return url
