"""The feed of changes."""

from .routes import router

__all__ = ["router"]
