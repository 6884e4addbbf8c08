"""The manifest that a new snapshot starts with. A snapshot may be copied anywhere, so it holds no secret."""

import secrets
from urllib.parse import urlsplit

from ...store.ledger.changes import last_change_number
from ...store.ledger.database import Ledger
from ...store.ledger.publications import live_history, next_publication_number
from ...store.settings import Settings, SourceSettings
from ...store.snapshot.content import DraftContent
from ...store.snapshot.manifest import Manifest


def new_manifest(ledger: Ledger, settings: Settings, content: DraftContent) -> Manifest:
    return Manifest(
        number=next_publication_number(ledger),
        token=secrets.token_hex(4),
        settings=_public_settings(settings),
        origins=_origins(settings),
        content=content.digest(),
        last_change=last_change_number(ledger),
        earlier=live_history(ledger),
    )


def _public_settings(settings: Settings) -> Settings:
    """Locations may hold passwords, and withholding rules say what they hide."""
    hidden = {"location": "", "mapping": "", "withhold": SourceSettings(location="").withhold}
    sources = {name: source.model_copy(update=hidden) for name, source in settings.sources.items()}
    return settings.model_copy(update={"sources": sources, "vocabularies": {}})


def _origins(settings: Settings) -> dict[str, str]:
    """Web addresses of sources, without the parts that may be secret."""
    origins = {}
    for name, source in settings.sources.items():
        if not source.location.lower().startswith(("http://", "https://")):
            continue
        try:
            parts = urlsplit(source.location)
        except ValueError:
            continue
        _credentials, _, host = parts.netloc.rpartition("@")
        origins[name] = f"{parts.scheme}://{host}{parts.path}"
    return origins
