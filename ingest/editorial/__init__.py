"""What the site's own people write. Articles become the records of a source named `editorial`."""

from collections.abc import Mapping
from hashlib import sha256
from urllib.parse import urlsplit

from ...base.errors import SettingsError
from ...base.progress import Progress
from ...ontology.keys import key_for, record_path
from ...ontology.record import Record
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import HarvestRun, load_state
from ...store.ledger.harvesting import HarvestWriter
from ...store.ledger.sources import remove_source
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ...store.snapshot.content import EDITORIAL, Content, DraftContent
from .articles import KEYS, read_article
from .citations import Citations
from .documents import MarkdownFile, read_folder
from .markup import Renderer

# Tells our records in the ledger from those of a provider that the operator called "editorial".
_ORIGIN = "articles "


def gather_content(
    site: SiteFolder, ledger: Ledger, settings: Settings, progress: Progress
) -> tuple[Settings, DraftContent]:
    """Brings the articles' records up to date. Gives the settings with their source, and the pages."""
    language = settings.portal.language
    pages = read_folder(site.path / "pages", ("title", "summary"), language, progress)
    articles = read_folder(site.path / EDITORIAL, KEYS, language, progress)
    if articles and EDITORIAL in settings.sources:
        raise SettingsError(
            f"{site.settings_file}: the source name {EDITORIAL} is taken by the articles in "
            f"{site.path / EDITORIAL}. Rename the source."
        )
    draft = DraftContent()
    citations = Citations(ledger, settings, {_article_path(name) for name in articles})
    renderer = Renderer(site.path, urlsplit(settings.base_url).path, draft, citations, progress)
    if settings.portal.logo:
        draft.content.logo = renderer.add_image(site.path / settings.portal.logo, site.settings_file)
    for name, versions in pages.items():
        draft.content.pages[name] = {lang: renderer.render(file).text for lang, file in versions.items()}
    records = _add_articles(articles, renderer, draft.content)
    _save_records(ledger, records)
    if articles:
        settings = _with_editorial_source(settings)
    return settings, draft


def _article_path(name: str) -> str:
    return record_path(EDITORIAL, key_for(name))


def _add_articles(
    files: Mapping[str, Mapping[str, MarkdownFile]], renderer: Renderer, content: Content
) -> list[Record]:
    """Adds them latest first, and returns their records oldest first."""
    articles = {}
    records = {}
    for name, versions in files.items():
        articles[name], records[name] = read_article(name, versions, renderer)
    latest_first = sorted(articles, key=lambda name: articles[name].date, reverse=True)
    content.articles = {_article_path(name): articles[name] for name in latest_first}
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
