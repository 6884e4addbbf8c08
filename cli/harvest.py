"""ordito harvest."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Harvest, Site, Update, UsageError
from .console import (
    DEFAULT_SITE,
    INCOMPLETE,
    JsonOption,
    SchedulerOption,
    SiteOption,
    Terminal,
    print_json,
    print_remark,
    print_result,
    publication_line,
)


def harvest(
    targets: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[LOCATION | NAME...]",
            help="An OAI-PMH base URL, file, folder, archive, file URL or database URL; or names of sources.",
        ),
    ] = None,
    name: Annotated[str | None, typer.Option(help="Register LOCATION as a source of this name.")] = None,
    prefix: Annotated[
        str | None, typer.Option(help="Metadata format; by default the richest on offer.")
    ] = None,
    set_spec: Annotated[str | None, typer.Option("--set", help="Harvest only this OAI-PMH set.")] = None,
    mapping: Annotated[str | None, typer.Option(metavar="FILE", help="TOML mapping of a table.")] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Fetch everything, and remove what has vanished.")
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Remove vanished records even if most are.")] = False,
    scheduler: SchedulerOption = "",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Add a source, or bring sources up to date; then link and publish."""
    opened = Site(site)
    targets = targets or []
    with Terminal() as progress:
        if name is None:
            if _has_location(opened, targets) or prefix or set_spec or mapping:
                raise UsageError("A new source needs a name: ordito harvest LOCATION --name NAME.")
            update = opened.update(*targets, full=full, force=force, scheduler=scheduler, progress=progress)
        elif len(targets) == 1:
            update = opened.harvest(
                targets[0],
                name=name,
                prefix=prefix,
                set=set_spec,
                mapping=mapping,
                full=full,
                force=force,
                scheduler=scheduler,
                progress=progress,
            )
        else:
            raise UsageError("--name goes with one LOCATION. For several files, give their folder.")
    report_update(update, as_json)


def report_update(update: Update, as_json: bool) -> None:
    """Exits with 3 if anything is missing, and with 1 if no source gave anything."""
    if as_json:
        print_json({"complete": update.complete, **vars(update)})
    else:
        for one in update.harvests:
            print_result(_harvest_line(one))
        if update.publication:
            print_result(publication_line(update.publication))
    for one in update.harvests:
        for missing in one.missing:
            print_remark(f"Incomplete: {one.source}: {missing}")
    for source, failure in update.failures.items():
        print_remark(f"Error: {source}: {failure}")
    if not update.complete:
        raise typer.Exit(INCOMPLETE if update.harvests else 1)


def _has_location(site: Site, targets: list[str]) -> bool:
    """Whether a target looks like a path or a URL, and not like the name of a source."""
    sources = site.source_names()
    for target in targets:
        if target in sources:
            continue
        if any(sign in target for sign in "/\\.") or Path(target).exists():
            return True
    return False


def _harvest_line(harvest: Harvest) -> str:
    figures = {
        "new": harvest.added,
        "changed": harvest.changed,
        "unchanged": harvest.unchanged,
        "deleted": harvest.deleted,
        "set aside": harvest.set_aside,
    }
    details = ", ".join(f"{number:,} {what}" for what, number in figures.items() if number)
    return f"{harvest.source}: {details or 'nothing new'}"
