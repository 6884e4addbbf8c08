"""What an OAI-PMH provider has, for an operator who is choosing a format and a set."""

import tempfile
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ....base.errors import InputError
from ....base.locations import redact
from ....base.progress import SILENT, Progress
from ....store.settings import Settings
from ..web import ProviderConnection
from .client import OaiClient, split_address


class ProviderDescription(NamedTuple):
    name: str
    # The namespace of each metadataPrefix, and the name of each setSpec.
    formats: dict[str, str]
    sets: dict[str, str]


def describe_provider(location: str, settings: Settings, progress: Progress = SILENT) -> ProviderDescription:
    """Raises InputError if the provider cannot be asked, or a list is incomplete. It needs no site."""
    try:
        base_url, _ = split_address(location)
    except ValueError:
        raise InputError(f"{redact(location)} is not a valid web address. Check it.") from None
    with (
        tempfile.TemporaryDirectory() as scratch,
        closing(ProviderConnection(location, settings, Path(scratch), progress)) as connection,
    ):
        client = OaiClient(base_url, connection)
        return ProviderDescription(client.identity().name, client.formats(), client.sets())
