"""ordito harvest."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..sdk import DryRun, Site, Update, UsageError
from .console import (
    DEFAULT_SITE,
    INCOMPLETE,
    JsonOption,
    SchedulerOption,
    SiteOption,
    Terminal,
    print_held_back,
    print_json,
    print_result,
    publication_line,
)
from .harvest_lines import harvest_line, preview_lines, print_faults, withheld_line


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
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Change nothing; show what would be published and withheld.")
    ] = False,
    scheduler: SchedulerOption = "",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Add a source, or bring sources up to date; then link and publish."""
    opened = Site(site)
    targets = targets or []
    _check_targets(opened, targets, name, has_source_options=bool(prefix or set_spec or mapping))
    options: dict[str, Any] = {"full": full, "force": force}
    if name is not None:
        options.update(location=targets[0], prefix=prefix, set=set_spec, mapping=mapping)
        targets = [name]
    if dry_run:
        with Terminal() as progress:
            found = opened.dry_run(*targets, progress=progress, **options)
        _report_dry_run(found, as_json)
        return
    with Terminal() as progress:
        if name is None:
            update = opened.update(*targets, scheduler=scheduler, progress=progress, **options)
        else:
            update = opened.harvest(name=name, scheduler=scheduler, progress=progress, **options)
    report_update(update, as_json)


def report_update(update: Update, as_json: bool) -> None:
    """Exits with 3 if anything is missing or held back, and with 1 if no source gave anything."""
    if as_json:
        print_json({"complete": update.complete, **vars(update)})
    else:
        for one in update.harvests:
            print_result(harvest_line(one))
            for withheld in one.private:
                print_result(withheld_line(withheld))
        if update.publication:
            print_result(publication_line(update.publication))
    print_faults(update.harvests, update.failures)
    if update.publication:
        print_held_back(update.publication.held_back)
    if not update.complete:
        raise typer.Exit(INCOMPLETE if update.harvests else 1)


def _report_dry_run(found: DryRun, as_json: bool) -> None:
    """Exits as the harvest would."""
    if as_json:
        print_json({"complete": found.complete, **vars(found)})
    else:
        for preview in found.sources.values():
            print_result("\n".join(preview_lines(preview)) + "\n")
        print_result("This was a dry run: nothing was changed.")
    print_faults([preview.harvest for preview in found.sources.values()], found.failures)
    if not found.complete:
        raise typer.Exit(INCOMPLETE if found.sources else 1)


def _check_targets(site: Site, targets: list[str], name: str | None, *, has_source_options: bool) -> None:
    if name is None:
        if _has_location(site, targets) or has_source_options:
            raise UsageError("A new source needs a name: ordito harvest LOCATION --name NAME.")
    elif len(targets) != 1:
        raise UsageError("--name goes with one LOCATION. For several files, give their folder.")


def _has_location(site: Site, targets: list[str]) -> bool:
    """Whether a target looks like a path or a URL, and not like the name of a source."""
    sources = site.source_names()
    for target in targets:
        if target in sources:
            continue
        if any(sign in target for sign in "/\\.") or Path(target).exists():
            return True
    return False
