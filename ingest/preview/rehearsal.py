"""A stand-in for a site, which a harvest can write to without touching the real one."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...base.errors import SiteError
from ...base.locations import local_path
from ...store.ledger.database import Ledger, LedgerAccessError, copy_ledger
from ...store.settings import Settings
from ...store.site import SiteFolder


class Rehearsal(NamedTuple):
    # The real site's paths, but for its scratch folder.
    site: SiteFolder
    # A copy of its ledger, as last committed.
    ledger: Ledger


@contextmanager
def rehearsing(site: SiteFolder, settings: Settings, names: list[str]) -> Iterator[Rehearsal]:
    with ExitStack() as stack:
        # Temporary folders are private to their owner.
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="ordito-preview-")))
        stand_in = SiteFolder(site.path)
        # A folder's reader knows the site, which it must not enter, as the parent of the scratch folder.
        parent = folder
        if any(_holds_site(settings.sources[name].location, site) for name in names):
            parent = site.path
        stand_in.scratch = Path(stack.enter_context(TemporaryDirectory(dir=parent, prefix=".preview-")))
        try:
            ledger = stack.enter_context(closing(_copy_of_ledger(site, folder)))
            yield Rehearsal(stand_in, ledger)
        except LedgerAccessError as error:
            raise SiteError(
                f"A dry run needs room for a copy of the ledger in {folder.parent}: {error}. "
                "Free some space, or name another folder in TMPDIR."
            ) from error


def _copy_of_ledger(site: SiteFolder, folder: Path) -> Ledger:
    copy = folder / site.ledger_file.name
    if site.ledger_file.exists():
        with closing(Ledger(site.ledger_file, writable=False)) as ledger:
            copy_ledger(ledger, copy)
    return Ledger(copy, writable=True)


def _holds_site(location: str, site: SiteFolder) -> bool:
    path = local_path(location.strip(), site.path)
    return path is not None and site.path.is_dir() and path.resolve() in site.path.resolve().parents
