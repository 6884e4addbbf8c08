"""Finding and filling the gaps of a list that ended, yet is short or repeated some records."""

from ....base.errors import InputError
from ....ontology.record import Notice
from .client import FEW_RETRIES
from .listing import ListWalker

_MAX_SINGLE_REQUESTS = 10_000
_MAX_FAILURES = 5
_MAX_EXTRA_PASSES = 2


def find_gaps(listing: ListWalker, source: str) -> list[str]:
    """What is still missing after asking again."""
    run = listing.run
    if not run.size and run.moving_token and listing.client.web.retried:
        return [
            "A page had to be asked for twice, and the provider, which keeps the place itself, "
            "may have moved on. Harvest again."
        ]
    # A list that was started again repeats records for that reason alone.
    shuffled = bool(run.repeats) and not run.deepest_page
    in_doubt = run.listed < run.size if run.size else shuffled
    if not in_doubt or _recovered(listing, _MAX_EXTRA_PASSES if shuffled else 0):
        return []
    advice = f"Tell the provider; if nothing is really missing, add {source!r} to harvest.inexact_list_sizes."
    if not run.size:
        return [f"The list's pages repeat records, so they may skip others, and it has no total. {advice}"]
    why = "its pages repeat some records and skip others" if shuffled else "the list ended early"
    return [
        f"{run.size - run.listed:,} of the {run.size:,} records announced did not arrive: {why}. {advice}"
    ]


def _recovered(listing: ListWalker, passes: int) -> bool:
    run = listing.run
    confirmed = _fetch_skipped(listing)
    for _ in range(passes):
        if run.listed >= run.size if run.size else confirmed:
            break
        listed, repeats = run.listed, run.repeats
        listing.rewind()
        # If a pass has as many known entries as there were known records, its list has no room for more.
        confirmed = not listing.walk() and run.repeats - repeats == listed
        if run.listed == listed:
            break
    return run.listed >= run.size if run.size else confirmed


def _fetch_skipped(listing: ListWalker) -> bool:
    """By GetRecord. True if ListIdentifiers gave a sound list, and all its records are now here."""
    lacking, sound = _lacking(listing)
    failures = 0
    for identifier in lacking[:_MAX_SINGLE_REQUESTS]:
        failures += not _fetch(listing, identifier)
        if failures >= _MAX_FAILURES:
            break
    return sound and not failures and len(lacking) <= _MAX_SINGLE_REQUESTS


def _lacking(listing: ListWalker) -> tuple[list[str], bool]:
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


def _fetch(listing: ListWalker, identifier: str) -> bool:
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
