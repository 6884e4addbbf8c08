"""What the site's own people write. Articles become the records of a source named `editorial`."""

from collections.abc import Collection, Mapping
from hashlib import sha256
from pathlib import Path
from urllib.parse import urlsplit

from ...base.progress import SILENT, Progress
from ...ontology.keys import key_for, record_path
from ...ontology.record import Record
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import HarvestRun, load_state
from ...store.ledger.harvesting import HarvestWriter
from ...store.ledger.sources import remove_source
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ...store.snapshot.content import EDITORIAL, DraftContent
from .articles import KEYS, read_article
from .citations import Citations
from .documents import MarkdownFile, noting_fault, read_folder
from .markup import Renderer

# Tells our records in the ledger from those of a provider that the operator called "editorial".
_ORIGIN = "articles "

# By name, then language.
_Files = Mapping[str, Mapping[str, MarkdownFile]]


def gather_content(
    site: SiteFolder,
    ledger: Ledger,
    settings: Settings,
    barred: Collection[tuple[str, str]],
    progress: Progress,
) -> tuple[Settings, DraftContent, dict[str, str]]:
    """Brings the articles' records up to date. `barred` are the records that are held back.

    Gives the settings with the articles' source, the pages, and why each faulty file is left out.
    """
    faults: dict[Path, str] = {}
    language = settings.portal.language
    pages = read_folder(site.path / "pages", ("title", "summary"), language, progress, faults)
    articles = read_folder(site.path / EDITORIAL, KEYS, language, progress, faults)
    if articles and EDITORIAL in settings.sources:
        faults[site.path / EDITORIAL / "*"] = (
            f"{site.settings_file}: the source name {EDITORIAL} is needed for the articles in "
            f"{site.path / EDITORIAL}. Rename the source."
        )
        articles = {}

    # After a fault all is rendered again, so that no image of the faulty file, or link to it, is left.
    while True:
        known_faults = len(faults)
        citations = Citations(ledger, settings, {_article_path(name) for name in articles}, barred)
        renderer = Renderer(site.path, urlsplit(settings.base_url).path, DraftContent(), citations, progress)
        _add_logo(site, settings.portal.logo, renderer, faults)
        _add_pages(pages, renderer, faults)
        records = _add_articles(articles, renderer, faults)
        if len(faults) == known_faults:
            break
        pages = _without_faults(pages, faults)
        articles = _without_faults(articles, faults)
        progress = SILENT

    _save_records(ledger, records)
    if articles:
        settings = _with_editorial_source(settings)
    messages = {
        file.relative_to(site.path).as_posix(): f"{fault} Until then, it is not published."
        for file, fault in faults.items()
    }
    return settings, renderer.draft, messages


def _article_path(name: str) -> str:
    return record_path(EDITORIAL, key_for(name))


def _first_file(versions: Mapping[str, MarkdownFile]) -> Path:
    """A fault in rendering holds back all the translations, and is noted under this one."""
    return next(iter(versions.values())).file


def _without_faults(files: _Files, faults: Collection[Path]) -> dict[str, dict[str, MarkdownFile]]:
    return {name: dict(versions) for name, versions in files.items() if _first_file(versions) not in faults}


def _add_logo(site: SiteFolder, logo: str, renderer: Renderer, faults: dict[Path, str]) -> None:
    if logo:
        with noting_fault(site.settings_file, faults):
            renderer.draft.content.logo = renderer.add_image(site.path / logo, site.settings_file)


def _add_pages(files: _Files, renderer: Renderer, faults: dict[Path, str]) -> None:
    for name, versions in files.items():
        with noting_fault(_first_file(versions), faults):
            texts = {lang: renderer.render(file).text for lang, file in versions.items()}
            renderer.draft.content.pages[name] = texts


def _add_articles(files: _Files, renderer: Renderer, faults: dict[Path, str]) -> list[Record]:
    """Adds them latest first, and returns their records oldest first."""
    articles = {}
    records = {}
    for name, versions in files.items():
        with noting_fault(_first_file(versions), faults):
            articles[name], records[name] = read_article(name, versions, renderer)
    latest_first = sorted(articles, key=lambda name: articles[name].date, reverse=True)
    renderer.draft.content.articles = {_article_path(name): articles[name] for name in latest_first}
    return [records[name] for name in reversed(latest_first)]


def _with_editorial_source(settings: Settings) -> Settings:
    source = SourceSettings(
        location="", title=settings.name, licence=settings.licence, language=settings.portal.language
    )
    return settings.model_copy(update={"sources": {**settings.sources, EDITORIAL: source}})


def _save_records(ledger: Ledger, records: list[Record]) -> None:
    """As a full harvest would, unless they are what the last one saved."""
    state = load_state(ledger, EDITORIAL)
    if not records:
        last_origin = state.run.origin if state.run else state.origin
        if last_origin.startswith(_ORIGIN):
            remove_source(ledger, EDITORIAL)
        return
    origin = _ORIGIN + sha256(repr(records).encode()).hexdigest()
    if state.origin == origin:
        return
    writer = HarvestWriter(ledger, EDITORIAL, state, HarvestRun(origin, full=True), EDITORIAL)
    for record in records:
        writer.add(record)
    writer.commit()
    writer.stage_vanished(force=True)
    writer.apply_staged()
    writer.end([], whole_list=True, keep_notices=False, resumable=False)
