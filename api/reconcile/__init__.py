"""Reconciliation against the loaded vocabularies."""

from .routes import router

__all__ = ["router"]
