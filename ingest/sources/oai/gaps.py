"""Finding and filling the gaps of a list that ended, yet is short or repeated some records."""

from collections.abc import Iterator

from ....base.errors import InputError
from ....ontology.record import Notice
from ....store.ledger.harvest_state import HarvestRun
from ...readers.xml.envelope import Envelope
from .listing import ListWalker

_MAX_SINGLE_REQUESTS = 10_000
_MAX_FAILURES = 5
_MAX_EXTRA_PASSES = 2


def find_gaps(walker: ListWalker, source: str) -> list[str]:
    """What is still missing after asking again."""
    run = walker.run
    if not run.size and run.moving_token and walker.client.connection.has_retried:
        return [
            "A page had to be asked for twice, and the provider, which keeps the place itself, "
            "may have moved on. Harvest again."
        ]
    # A list that was started again repeats records for that reason alone.
    shuffled = bool(run.repeats) and not run.deepest_page
    if _is_complete(run, without_size=not shuffled) or _fill_gaps(walker, shuffled):
        return []
    return [_describe_gap(run, source, shuffled)]


def _is_complete(run: HarvestRun, *, without_size: bool) -> bool:
    """`without_size` is the answer for a list whose provider announced no size."""
    if run.size:
        return run.listed >= run.size
    return without_size


def _describe_gap(run: HarvestRun, source: str, shuffled: bool) -> str:
    advice = f"Tell the provider; if nothing is really missing, add {source!r} to harvest.inexact_list_sizes."
    if not run.size:
        return f"The list's pages repeat records, so they may skip others, and it has no total. {advice}"
    why = "its pages repeat some records and skip others" if shuffled else "the list ended early"
    return f"{run.size - run.listed:,} of the {run.size:,} records announced did not arrive: {why}. {advice}"


def _fill_gaps(walker: ListWalker, shuffled: bool) -> bool:
    """True if the list is now complete. A shuffled one is read again, as it may skip others this time."""
    run = walker.run
    confirmed = _fetch_skipped(walker)
    passes = _MAX_EXTRA_PASSES if shuffled else 0
    for _ in range(passes):
        if _is_complete(run, without_size=confirmed):
            break
        listed_before = run.listed
        repeats_before = run.repeats
        walker.rewind()
        stop = walker.walk()
        # If the pass repeated as many records as were known, it can have skipped none.
        confirmed = stop is None and run.repeats - repeats_before == listed_before
        if run.listed == listed_before:
            break
    return _is_complete(run, without_size=confirmed)


def _fetch_skipped(walker: ListWalker) -> bool:
    """By GetRecord. True if ListIdentifiers gave a reliable list, and all its records are now here."""
    skipped, is_reliable = _skipped_identifiers(walker)
    failures = 0
    for identifier in skipped[:_MAX_SINGLE_REQUESTS]:
        if not _fetch_record(walker, identifier):
            failures += 1
        if failures >= _MAX_FAILURES:
            break
    return is_reliable and not failures and len(skipped) <= _MAX_SINGLE_REQUESTS


def _skipped_identifiers(walker: ListWalker) -> tuple[list[str], bool]:
    """Those in ListIdentifiers that the harvest has not met, and whether that list can be trusted."""
    skipped: list[str] = []
    # Hashes take less memory than a million identifiers.
    seen: set[int] = set()
    has_repeats = False
    stale_pages = 0
    for page in _pages_of_identifiers(walker):
        identifiers = set(page.identifiers) - {""}
        new = sorted(identifier for identifier in identifiers if hash(identifier) not in seen)
        seen.update(map(hash, new))
        has_repeats |= len(new) < len(identifiers)
        skipped += walker.collector.writer.not_met(new)
        if not page.token:
            return skipped, bool(seen) and not has_repeats
        stale_pages = 0 if new else stale_pages + 1
        if stale_pages >= _MAX_FAILURES or len(skipped) > _MAX_SINGLE_REQUESTS:
            break
    return skipped, False


def _pages_of_identifiers(walker: ListWalker) -> Iterator[Envelope]:
    """Ends early if a page fails; the last page given then still has a token."""
    arguments = walker.arguments()
    while True:
        try:
            page = walker.client.identifiers(**arguments)
        except InputError:
            return
        if page.errors or page.token_lost:
            return
        yield page
        if not page.token:
            return
        arguments = {"resumptionToken": page.token}


def _fetch_record(walker: ListWalker, identifier: str) -> bool:
    try:
        page = walker.client.page(verb="GetRecord", identifier=identifier, metadataPrefix=walker.run.prefix)
        results = [
            result
            for result in page.records(mapping=walker.client.mapping)
            if result.identifier == identifier
        ]
    except InputError:
        return False
    for result in results:
        walker.collector.add(result)
    walker.collector.commit()
    return any(not isinstance(result, Notice) for result in results)
