"""The public Python API: these names, and nothing else in the package. docs/python.md describes them."""

from ..ingest.harvest import Harvest
from ..ingest.pipeline import Update
from ..ingest.publication import Publication
from ..ontology.errors import OrditoError
from .site import Site

__all__ = ["Harvest", "OrditoError", "Publication", "Site", "Update"]
