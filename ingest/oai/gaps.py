"""A second opinion on a doubtful list: ListIdentifiers says what there is, and GetRecord fetches what is lacking."""

from ...ontology.errors import InputError
from ...ontology.record import Notice
from .client import FEW_RETRIES
from .listing import Listing

_MAX_SINGLE_REQUESTS = 10_000
_MAX_FAILURES = 5


def fetch_skipped(listing: Listing) -> bool:
    """True if the provider gave a sound list of identifiers, and all its records are now here."""
    lacking, sound = _lacking(listing)
    failures = 0
    for identifier in lacking[:_MAX_SINGLE_REQUESTS]:
        failures += not _fetch(listing, identifier)
        if failures >= _MAX_FAILURES:
            break
    return sound and not failures and len(lacking) <= _MAX_SINGLE_REQUESTS


def _lacking(listing: Listing) -> tuple[list[str], bool]:
    client, intake = listing.client, listing.receiver.intake
    arguments = listing.arguments()
    lacking: list[str] = []
    met: set[int] = set()
    sound, barren = True, 0
    while barren < _MAX_FAILURES and len(lacking) <= _MAX_SINGLE_REQUESTS:
        envelope = client.envelope(FEW_RETRIES, verb="ListIdentifiers", **arguments)
        if envelope.errors or envelope.token_lost:
            break
        names = set(envelope.identifiers) - {""}
        new = sorted(name for name in names if hash(name) not in met)
        met.update(map(hash, new))
        sound = sound and len(new) == len(names)
        barren = 0 if new else barren + 1
        lacking += intake.not_met(new)
        if not envelope.token:
            return lacking, sound and bool(met)
        arguments = {"resumptionToken": envelope.token}
    return lacking, False


def _fetch(listing: Listing, identifier: str) -> bool:
    arguments = {"verb": "GetRecord", "identifier": identifier, "metadataPrefix": listing.run.prefix}
    try:
        arrivals = list(listing.client.harvest("GetRecord", FEW_RETRIES, **arguments))
    except InputError:
        return False
    wanted = [arrival for arrival in arrivals if arrival.identifier == identifier]
    for arrival in wanted:
        listing.receiver.take(arrival)
    listing.receiver.commit()
    return any(not isinstance(arrival, Notice) for arrival in wanted)
