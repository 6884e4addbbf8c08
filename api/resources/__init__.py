"""Linked data URIs."""

from .pages import ResourcePages
from .routes import router

__all__ = ["ResourcePages", "router"]
