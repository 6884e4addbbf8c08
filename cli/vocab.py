"""`ordito vocab`: loading, listing, searching and removing vocabularies."""

from typing import Annotated

import typer

from ..sdk import LoadedVocabulary, Site
from .console import (
    DEFAULT_SITE,
    JsonOption,
    SchedulerOption,
    SiteOption,
    Terminal,
    count,
    exit_if_held_back,
    print_json,
    print_remark,
    print_result,
    publication_line,
)

app = typer.Typer(name="vocab", help="Load, list, search and remove vocabularies.", no_args_is_help=True)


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
    opened = Site(site)
    with Terminal() as progress:
        publication = opened.load_vocabulary(name, *(inputs or []), scheduler=scheduler, progress=progress)
    loaded = opened.vocabularies()[name]
    if as_json:
        print_json({**vars(loaded), "publication": publication})
    else:
        print_result(_headline(loaded))
        print_result(publication_line(publication))
    exit_if_held_back(publication)


@app.command("list")
def list_loaded(site: SiteOption = DEFAULT_SITE, as_json: JsonOption = False) -> None:
    """Show the loaded vocabularies, with their versions and licences."""
    vocabularies = list(Site(site).vocabularies().values())
    if as_json:
        print_json(vocabularies)
        return
    if not vocabularies:
        print_remark("No vocabulary is loaded. Add one with `ordito vocab load NAME FILE`.")
    for vocabulary in vocabularies:
        print_result(_headline(vocabulary))
        print_result(f"  Licence: {vocabulary.licence or 'not stated'}")
        print_result(f"  Attribution: {vocabulary.attribution or 'not stated'}")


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
    opened = Site(site)
    if not vocab and len(words) > 1 and _names_a_vocabulary(opened, words[0]):
        vocab, *words = words
    text = " ".join(words)
    found = opened.search_concepts(text, vocabulary=vocab, lang=lang, limit=limit)
    if as_json:
        print_json(found)
        return
    if not found:
        searched = vocab or ", ".join(opened.vocabularies()) or "any vocabulary"
        print_remark(f"No concept in {searched} matches {text!r}.")
    for concept in found:
        print_result("\t".join([concept.uri, concept.vocabulary, concept.label, concept.note]))


@app.command()
def remove(
    name: Annotated[str, typer.Argument(help="The vocabulary.")],
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Remove a vocabulary, then relink and publish."""
    with Terminal() as progress:
        publication = Site(site).remove_vocabulary(name, progress=progress)
    if as_json:
        print_json({"name": name, "publication": publication})
    else:
        print_result(f"Removed {name}.")
        print_result(publication_line(publication))
    exit_if_held_back(publication)


def _names_a_vocabulary(site: Site, word: str) -> bool:
    return word in site.vocabularies() or word in site.known_vocabularies()


def _headline(vocabulary: LoadedVocabulary) -> str:
    size = count(vocabulary.concepts, "concept")
    return f"{vocabulary.name}: {vocabulary.title}, version {vocabulary.version}, {size}"
