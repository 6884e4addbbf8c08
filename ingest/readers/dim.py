"""DSpace dim. It has its place in the registry, and recognises nothing yet."""

from .reader import Reader

READER = Reader(name="DSpace dim")
