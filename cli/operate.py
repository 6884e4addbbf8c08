"""Commands that look after a site."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .console import DEFAULT_SITE, JsonOption, SiteOption, Terminal, count, print_json, print_result
from .harvest import SchedulerOption, publication_line

if TYPE_CHECKING:
    from ..ingest.publication import Publication


def init(
    base_url: Annotated[
        str, typer.Option(metavar="URL", help="The public address; every URI starts with it.")
    ] = "http://localhost:8000",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Create an empty site."""
    from ..sdk.pipeline import create_site
    from ..store.site import SiteFolder

    folder = SiteFolder(site)
    create_site(folder, base_url)
    if as_json:
        print_json({"site": folder.path, "base_url": folder.settings().base_url})
    else:
        print_result(
            f"Created {folder.settings_file}. Add a source with `ordito harvest LOCATION --name NAME`."
        )


def status(site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False) -> None:
    """Show the sources, the vocabularies and what is published."""
    from ..sdk.status import site_status
    from ..store.site import SiteFolder

    found = site_status(SiteFolder(site))
    if as_json:
        print_json(found)
        return
    print_result(f"{found.base_url}: snapshot {found.snapshot} of {found.published or 'no date'}")
    print_result(f"{count(found.records, 'record')}, {count(found.triples, 'triple')}")
    if found.pending:
        print_result(f"{count(found.pending, 'change')} not yet published: run `ordito publish`.")
    print_result(f"Vocabularies: {', '.join(found.vocabularies) or 'none'}")
    for name, source in found.sources.items():
        print_result(
            f"{name}: {source.published:,} of {count(source.records, 'record')} published; {source.state}"
        )
        for missing in source.missing:
            print_result(f"  {missing}")


def publish(
    scheduler: SchedulerOption = "", site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False
) -> None:
    """Publish changed settings, pages and ended embargoes, without harvesting."""
    _republish(site, scheduler, as_json, fresh=False)


def rebuild(
    scheduler: SchedulerOption = "", site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False
) -> None:
    """Build the snapshot afresh from the ledger."""
    _republish(site, scheduler, as_json, fresh=True)


def remove(
    name: Annotated[str, typer.Argument(help="The source.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Remove a source. Its records are deleted, and their URIs answer 410."""
    from ..sdk.pipeline import drop_source
    from ..store.site import SiteFolder

    with Terminal() as progress:
        publication = drop_source(SiteFolder(site), name, progress)
    _show(publication, as_json)


def backup(
    file: Annotated[Path, typer.Argument(help="The zip file to write.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Save the site in one file, even while it is in use."""
    from ..store.backup import back_up
    from ..store.site import SiteFolder

    back_up(SiteFolder(site), file)
    if as_json:
        print_json({"file": file, "bytes": file.stat().st_size})
    else:
        print_result(
            f"Saved {file}. It holds withheld data and any passwords in the settings: keep it private."
        )


def restore(
    file: Annotated[Path, typer.Argument(help="A file made by `ordito backup`.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Make a site from a backup, in an empty folder, and publish it."""
    from ..store.backup import unpack
    from ..store.site import SiteFolder

    unpack(file, SiteFolder(site))
    _republish(site, "", as_json, fresh=True)


def _republish(site: Path, scheduler: str, as_json: bool, *, fresh: bool) -> None:
    from ..sdk.pipeline import Options, republish
    from ..store.site import SiteFolder

    with Terminal() as progress:
        publication = republish(
            SiteFolder(site), Options(scheduler=scheduler, progress=progress), fresh=fresh
        )
    _show(publication, as_json)


def _show(publication: "Publication", as_json: bool) -> None:
    if as_json:
        print_json(publication)
    else:
        print_result(publication_line(publication))
