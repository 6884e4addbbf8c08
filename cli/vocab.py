"""`ordito vocab`: loading, listing, searching and removing vocabularies."""

from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .console import (
    DEFAULT_SITE,
    JsonOption,
    SiteOption,
    Terminal,
    count,
    print_json,
    print_remark,
    print_result,
)
from .harvest import SchedulerOption, publication_line

if TYPE_CHECKING:
    from ..vocabularies.editions import Edition, Vocabularies
    from ..vocabularies.model import Concept

app = typer.Typer(name="vocab", help="Load, list, search and remove vocabularies.", no_args_is_help=True)

_FACTS = ("name", "title", "version", "licence", "attribution", "scheme", "namespaces", "languages")


@app.command()
def load(
    name: Annotated[
        str, typer.Argument(help="ulan, aat, iconclass, unesco, eurovoc, pico, or a name of your own.")
    ],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE-OR-URL]...",
            help="Files, archives, folders, URLs or a Skosmos API (…/rest/v1/ID); "
            "by default the publisher's download.",
        ),
    ] = None,
    scheduler: SchedulerOption = "",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Load a vocabulary or a new edition of it, then relink and publish."""
    from ..sdk.pipeline import load_vocabulary
    from ..store.site import SiteFolder

    with Terminal() as progress:
        edition, publication = load_vocabulary(SiteFolder(site), name, inputs or [], progress, scheduler)
    edition.close()
    if as_json:
        print_json(_summary(edition) | {"publication": publication})
    else:
        print_result(_edition_line(edition))
        print_result(publication_line(publication))


@app.command("list")
def list_loaded(site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False) -> None:
    """Show the loaded vocabularies, with their versions and licences."""
    with closing(_loaded(site)) as vocabularies:
        editions = list(vocabularies.editions.values())
    if as_json:
        print_json([_summary(edition) for edition in editions])
        return
    if not editions:
        print_remark("No vocabulary is loaded. Add one with `ordito vocab load NAME FILE`.")
    for edition in editions:
        print_result(_edition_line(edition))
        print_result(f"  Licence: {edition.licence or 'not stated'}")
        print_result(f"  Attribution: {edition.attribution or 'not stated'}")


@app.command()
def search(
    words: Annotated[
        list[str],
        typer.Argument(
            metavar="[NAME] TEXT...", help="The beginnings of a label's words, a notation or an id."
        ),
    ],
    vocab: Annotated[str, typer.Option(metavar="NAME", help="Search only this vocabulary.")] = "",
    lang: Annotated[str, typer.Option(metavar="L", help="Search only labels in this language.")] = "",
    limit: Annotated[int, typer.Option(min=1, max=10_000, help="The most concepts to show.")] = 20,
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Find concepts. Prints URI, vocabulary, label and note, separated by tabs."""
    from ..vocabularies.publishers import PUBLISHERS

    with closing(_loaded(site)) as vocabularies:
        if not vocab and len(words) > 1 and words[0] in {*vocabularies.editions, *PUBLISHERS}:
            vocab, *words = words
        text = " ".join(words)
        concepts = vocabularies.search(text, vocab or None, lang or None, limit)
    found = [_hit(concept, lang.lower()) for concept in concepts]
    if as_json:
        print_json(found)
        return
    if not found:
        print_remark(
            f"No concept in {vocab or ', '.join(vocabularies.editions) or 'any vocabulary'} matches {text!r}."
        )
    for hit in found:
        print_result("\t".join(hit[column] for column in ("uri", "vocabulary", "label", "note")))


@app.command()
def remove(
    name: Annotated[str, typer.Argument(help="The vocabulary.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Remove a vocabulary, then relink and publish."""
    from ..sdk.pipeline import unload_vocabulary
    from ..store.site import SiteFolder

    with Terminal() as progress:
        publication = unload_vocabulary(SiteFolder(site), name, progress)
    if as_json:
        print_json({"name": name, "publication": publication})
    else:
        print_result(f"Removed {name}.")
        print_result(publication_line(publication))


def _loaded(site: Path) -> "Vocabularies":
    from ..store.site import SiteFolder
    from ..vocabularies.editions import Vocabularies

    folder = SiteFolder(site)
    with folder.reading() as ledger:
        return Vocabularies(folder.vocabulary_files(ledger))


def _summary(edition: "Edition") -> dict[str, Any]:
    return {fact: getattr(edition, fact) for fact in _FACTS} | {"concepts": edition.concept_count}


def _edition_line(edition: "Edition") -> str:
    size = count(edition.concept_count, "concept")
    return f"{edition.name}: {edition.title}, version {edition.version}, {size}"


def _hit(concept: "Concept", lang: str) -> dict[str, Any]:
    return {
        "uri": concept.uri,
        "vocabulary": concept.vocabulary,
        "label": concept.label(lang),
        "note": concept.note
        if concept.linkable
        else f"({concept.kind}: never linked) {concept.note}".strip(),
        "notation": concept.notation,
        "born": concept.born,
        "died": concept.died,
    }
