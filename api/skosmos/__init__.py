"""The loaded vocabularies through Skosmos's REST API, as far as skosmos-client uses it."""

from .routes import router

__all__ = ["router"]
