"""The manifest that a new snapshot starts with. A snapshot may be copied anywhere, so it holds no secret."""

import secrets

from ...store.ledger.changes import last_change_number
from ...store.ledger.database import Ledger
from ...store.ledger.publications import next_publication_number
from ...store.settings import Settings
from ...store.settings.external import ExternalSettings
from ...store.snapshot.content import DraftContent
from ...store.snapshot.manifest import Manifest

# What a server needs. A setting that is not listed stays at home.
_OF_THE_SITE = {"base_url", "name", "description", "email", "licence", "sparql", "provider", "catalogue"}
_OF_THE_PORTAL = {"headline", "colour", "background", "language", "tiles", "tiles_credit"}
_OF_A_SOURCE = {"title", "description", "homepage", "licence", "language", "edm"}


def new_manifest(ledger: Ledger, settings: Settings, content: DraftContent) -> Manifest:
    return Manifest(
        number=next_publication_number(ledger),
        token=secrets.token_hex(4),
        settings=_public_settings(settings),
        content=content.digest(),
        last_change=last_change_number(ledger),
    )


def may_hold_a_key(address: str) -> bool:
    return any(sign in address for sign in "@?#;")


def _public_settings(settings: Settings) -> Settings:
    public = settings.model_dump(include=_OF_THE_SITE)
    services = settings.sparql.allowed_services
    public["sparql"]["allowed_services"] = [address for address in services if not may_hold_a_key(address)]
    public["portal"] = settings.portal.model_dump(include=_OF_THE_PORTAL)
    public["external"] = _public_external(settings.external.query_url)
    public["sources"] = {
        name: {"location": "", **source.model_dump(include=_OF_A_SOURCE)}
        for name, source in settings.sources.items()
    }
    return Settings.model_validate(public)


def _public_external(query_url: str) -> ExternalSettings:
    """A server only queries. The two addresses for writing are required, so that one stands in for them."""
    if may_hold_a_key(query_url):
        return ExternalSettings()
    return ExternalSettings(query_url=query_url, graph_store_url=query_url, update_url=query_url)
