"""The SPARQL endpoint, its editor and its examples."""

from .endpoint import endpoint_of, lifespan
from .routes import router

__all__ = ["endpoint_of", "lifespan", "router"]
