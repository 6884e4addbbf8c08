"""The public Python API: these names, and nothing else in the package. docs/python.md describes them."""

from ..base.errors import OrditoError
from ..ingest.publication import Publication
from ..ingest.sources.harvest import Harvest
from .pipeline import Update
from .site import Site

__all__ = ["Harvest", "OrditoError", "Publication", "Site", "Update"]
