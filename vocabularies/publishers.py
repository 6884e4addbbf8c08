"""The former name of the table in known.py."""

from .known import KNOWN_VOCABULARIES

PUBLISHERS = KNOWN_VOCABULARIES
