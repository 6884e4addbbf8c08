"""The pages that people read, and the same search as JSON."""

from .ontology import ontology_page
from .records import schema_org
from .routes import router
from .search_api import search_router
from .things import resource_page

__all__ = ["ontology_page", "resource_page", "router", "schema_org", "search_router"]
