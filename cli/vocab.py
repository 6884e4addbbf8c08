"""`ordito vocab`: loading, listing, searching and removing vocabularies."""

import os
import re
from typing import Annotated

import typer

from ..sdk import LoadedVocabulary, Site
from .console import (
    DEFAULT_SITE,
    INCOMPLETE,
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

_NAMED_INPUT = re.compile(r"[\w-]+=")


@app.command()
def load(
    name: Annotated[
        str, typer.Argument(help=f"{', '.join(Site.known_vocabularies())}, or a name of your own.")
    ],
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FILE-OR-URL]...",
            help="Files, archives, folders, URLs or a Skosmos API (…/rest/v1/ID); "
            "by default the publisher's download. "
            "A known name, or NAME=FILE-OR-URL, begins another vocabulary.",
        ),
    ] = None,
    scheduler: SchedulerOption = "",
    site: SiteOption = DEFAULT_SITE,
    as_json: JsonOption = False,
) -> None:
    """Load vocabularies or new editions of them, then relink and publish once."""
    wanted = _inputs_by_name(name, inputs or [])
    if len(wanted) == 1:
        name, inputs = wanted.popitem()
        _load_one(Site(site), name, inputs, scheduler, as_json)
    else:
        _load_several(Site(site), wanted, scheduler, as_json)


def _inputs_by_name(first: str, words: list[str]) -> dict[str, list[str]]:
    """A word that is an existing path is never taken for a name."""
    name, _, location = first.partition("=")
    wanted = {name: [location] if location else []}
    for word in words:
        is_new_name = word in Site.known_vocabularies() and word not in wanted
        if (is_new_name or _NAMED_INPUT.match(word)) and not os.path.lexists(word):
            name, _, location = word.partition("=")
        else:
            location = word
        wanted.setdefault(name, [])
        if location or not word:
            wanted[name].append(location)
    return wanted


def _load_several(site: Site, wanted: dict[str, list[str]], scheduler: str, as_json: bool) -> None:
    with Terminal() as progress:
        update = site.load_vocabularies(wanted, scheduler=scheduler, progress=progress)
    if as_json:
        print_json(update)
    elif update.publication:
        for loaded in update.loaded.values():
            print_result(_headline(loaded))
        print_result(publication_line(update.publication))
    for name, failure in update.failures.items():
        print_remark(f"Not loaded: {name}: {failure}")
    if not update.publication:
        raise typer.Exit(1)
    exit_if_held_back(update.publication)
    if update.failures:
        raise typer.Exit(INCOMPLETE)


def _load_one(site: Site, name: str, inputs: list[str], scheduler: str, as_json: bool) -> None:
    with Terminal() as progress:
        publication = site.load_vocabulary(name, *inputs, scheduler=scheduler, progress=progress)
    loaded = site.vocabularies()[name]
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
