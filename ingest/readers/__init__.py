"""Reading records from files of any format in `registry.py`."""

from .detection import detect
from .files import read_path
from .reader import ReadOptions
from .registry import record_endings

__all__ = ["ReadOptions", "detect", "read_path", "record_endings"]
