"""ordito harvest."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..base.errors import UsageError
from .console import (
    DEFAULT_SITE,
    INCOMPLETE,
    JsonOption,
    SiteOption,
    Terminal,
    count,
    print_json,
    print_remark,
    print_result,
)

if TYPE_CHECKING:
    from ..ingest.publication import Publication
    from ..sdk.pipeline import Update

SchedulerOption = Annotated[str, typer.Option(metavar="ADDRESS", help="Map and link on this Dask cluster.")]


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
    from ..sdk import pipeline
    from ..store.site import SiteFolder

    folder, targets = SiteFolder(site), targets or []
    with Terminal() as progress:
        options = pipeline.Options(full, force, scheduler, progress)
        if name is not None:
            if len(targets) != 1:
                raise UsageError("--name goes with one LOCATION. For several files, give their folder.")
            update = pipeline.add_source(
                folder, name, targets[0], options, prefix=prefix, set=set_spec, mapping=mapping
            )
        else:
            known = folder.settings().sources if folder.settings_file.exists() else {}
            places = [
                one for one in targets if one not in known and (set(one) & set("/\\.") or Path(one).exists())
            ]
            if places or prefix or set_spec or mapping:
                raise UsageError("A new source needs a name: ordito harvest LOCATION --name NAME.")
            update = pipeline.update_sources(folder, targets, options)
    report_update(update, as_json)


def report_update(update: "Update", as_json: bool) -> None:
    """Exits with 3 if anything is missing, and with 1 if no source gave anything."""
    if as_json:
        print_json({"complete": update.complete, **vars(update)})
    else:
        for one in update.harvests:
            figures = {"new": one.added, "changed": one.changed, "unchanged": one.unchanged}
            figures |= {"deleted": one.deleted, "set aside": one.set_aside}
            details = ", ".join(f"{number:,} {what}" for what, number in figures.items() if number)
            print_result(f"{one.source}: {details or 'nothing new'}")
        if update.publication:
            print_result(publication_line(update.publication))
    for one in update.harvests:
        for missing in one.missing:
            print_remark(f"Incomplete: {one.source}: {missing}")
    for source, failure in update.failures.items():
        print_remark(f"Error: {source}: {failure}")
    if not update.complete:
        raise typer.Exit(INCOMPLETE if update.harvests else 1)


def publication_line(publication: "Publication") -> str:
    return (
        f"Snapshot {publication.snapshot} is published: {count(publication.records, 'record')}, "
        f"{count(publication.triples, 'triple')} ({publication.created:,} created, "
        f"{publication.updated:,} updated, {publication.deleted:,} deleted)."
    )
