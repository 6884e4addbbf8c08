"""The settings in ordito.toml, one module for each table."""

from .site import Settings
from .sources import SourceSettings

__all__ = ["Settings", "SourceSettings"]
