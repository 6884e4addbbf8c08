"""Which sources' addresses may be published. Whoever has one can fetch all that the provider gives."""

from collections.abc import Collection
from urllib.parse import urlsplit

from ...base.locations import is_web, redact
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import load_state
from ...store.settings import Settings
from ...store.settings.withholding import Withholding


def public_origins(ledger: Ledger, settings: Settings, guarded: Collection[str]) -> dict[str, str]:
    """By source, the address of each OAI-PMH endpoint from which nothing is withheld.

    `guarded` are the sources that are held back or have private marks.
    """
    origins = {}
    secret = set()
    for name, source in settings.sources.items():
        address = _bare_address(source.location)
        if name in guarded or source.withhold != Withholding():
            # Another source may be another set of the same endpoint.
            secret.add(_endpoint_key(address))
        elif address and _is_endpoint(ledger, name, source.location):
            origins[name] = address
    return {name: address for name, address in origins.items() if _endpoint_key(address) not in secret}


def _is_endpoint(ledger: Ledger, name: str, location: str) -> bool:
    """Only a harvest by OAI-PMH has a metadata prefix."""
    state = load_state(ledger, name)
    prefix = state.run.prefix if state.run else state.prefix
    return bool(prefix) and state.endpoint == redact(location.strip())


def _bare_address(location: str) -> str:
    """Without user, password, parameters or query. Empty if it is not a web address."""
    if not is_web(location.strip()):
        return ""
    try:
        parts = urlsplit(location.strip())
    except ValueError:
        return ""
    _credentials, _, host = parts.netloc.rpartition("@")
    path, _, _parameters = parts.path.partition(";")
    return f"{parts.scheme}://{host}{path}"


def _endpoint_key(address: str) -> str:
    _scheme, _, rest = address.partition("://")
    return rest.lower().rstrip("/")
