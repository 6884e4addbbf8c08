"""Commands that look after a site."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Publication, Site, SourceStanding
from .console import (
    DEFAULT_SITE,
    JsonOption,
    SchedulerOption,
    SiteOption,
    Terminal,
    count,
    exit_if_held_back,
    print_json,
    print_result,
    publication_line,
)


def init(
    base_url: Annotated[
        str, typer.Option(metavar="URL", help="The public address; every URI starts with it.")
    ] = "http://localhost:8000",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Create an empty site."""
    created = Site.create(site, base_url)
    if as_json:
        print_json({"site": created.path, "base_url": created.status().base_url})
    else:
        settings = created.path / "ordito.toml"
        print_result(f"Created {settings}. Add a source with `ordito harvest LOCATION --name NAME`.")


def status(site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False) -> None:
    """Show the sources, the vocabularies and what is published."""
    found = Site(site).status()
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
            f"{name}: {source.published:,} of {count(source.records, 'record')} published; {_state(source)}"
        )
        for missing in source.missing:
            print_result(f"  {missing}")
        if source.reread_owed:
            print_result(f"  An older Ordito read it. `ordito harvest {name}` reads all of it again.")
    for name, reason in found.held_back.items():
        print_result(f"Held back: {name}: {reason}")
    if found.purge_owed:
        print_result(
            "A purge is owed: withdrawn text is still in the snapshot's files. Run `ordito publish`."
        )


def publish(
    scheduler: SchedulerOption = "", site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False
) -> None:
    """Publish changed settings, pages and ended embargoes, without harvesting."""
    with Terminal() as progress:
        publication = Site(site).publish(scheduler=scheduler, progress=progress)
    _show(publication, as_json)


def rebuild(
    scheduler: SchedulerOption = "", site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False
) -> None:
    """Build the snapshot afresh from the ledger."""
    with Terminal() as progress:
        publication = Site(site).rebuild(scheduler=scheduler, progress=progress)
    _show(publication, as_json)


def remove(
    name: Annotated[str, typer.Argument(help="The source.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Remove a source. Its records are deleted, and their URIs answer 410. Its rules are kept."""
    with Terminal() as progress:
        publication = Site(site).remove(name, progress=progress)
    _show(publication, as_json)


def backup(
    file: Annotated[Path, typer.Argument(help="The zip file to write.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Save the site in one file, even while it is in use."""
    saved = Site(site).backup(file)
    if as_json:
        print_json(saved)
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
    with Terminal() as progress:
        publication = Site(site).restore(file, progress=progress)
    _show(publication, as_json)


def _state(source: SourceStanding) -> str:
    if not source.harvested:
        return "not harvested here"
    if source.missing:
        return f"harvested {source.harvested}, incomplete"
    return f"harvested {source.harvested}"


def _show(publication: Publication, as_json: bool) -> None:
    if as_json:
        print_json(publication)
    else:
        print_result(publication_line(publication))
    exit_if_held_back(publication)
