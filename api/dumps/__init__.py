"""The graph as downloads."""

from .routes import router

__all__ = ["router"]
