"""[sparql]: the endpoint's limits and options."""

from pydantic import Field

from .section import Section


class SparqlSettings(Section):
    timeout: float = Field(default=30, gt=0, description="Seconds after which a query is stopped.")
    max_query_bytes: int = Field(default=200_000, gt=0, description="The longest query accepted.")
    max_nesting: int = Field(default=100, gt=0, description="The deepest nesting accepted in a query.")
    allowed_services: tuple[str, ...] = Field(default=(), description="Endpoints that SERVICE may call.")
    planner: bool = Field(default=True, description="Rewrite queries so that they run faster.")
