"""The description of the dataset."""

from .routes import router

__all__ = ["router"]
