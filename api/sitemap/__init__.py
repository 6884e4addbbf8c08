"""What search engines read."""

from .routes import router

__all__ = ["router"]
