"""What the site's own people write. Articles become the records of a source named `editorial`."""

from hashlib import sha256
from urllib.parse import urlsplit

from ...base.errors import SettingsError
from ...base.progress import Progress
from ...ontology.keys import key_for, record_path
from ...ontology.record import Record
from ...store.ledger.database import Ledger
from ...store.ledger.harvest_state import HarvestRun, load_state
from ...store.ledger.harvesting import HarvestWriter, remove_source
from ...store.settings import Settings, SourceSettings
from ...store.site import SiteFolder
from ...store.snapshot.content import EDITORIAL, Bundle
from .articles import KEYS, read_article
from .citations import Citations
from .documents import read_folder
from .markup import Renderer

# Tells our records in the ledger from those of a provider that the operator called "editorial".
_ORIGIN = "articles "


def gather_content(
    site: SiteFolder, ledger: Ledger, settings: Settings, progress: Progress
) -> tuple[Settings, Bundle]:
    """Brings the articles' records up to date. Gives the settings with their source, and the pages."""
    lang = settings.portal.language
    pages = read_folder(site.path / "pages", ("title", "summary"), lang, progress)
    articles = read_folder(site.path / EDITORIAL, KEYS, lang, progress)
    if articles and EDITORIAL in settings.sources:
        raise SettingsError(
            f"{site.settings_file}: the source name {EDITORIAL} is taken by the articles in "
            f"{site.path / EDITORIAL}. Rename the source."
        )
    paths = {name: record_path(EDITORIAL, key_for(name)) for name in articles}
    bundle, citations = Bundle(), Citations(ledger.db, settings, set(paths.values()))
    renderer = Renderer(site.path, urlsplit(settings.base_url).path, bundle, citations, progress)
    content = bundle.content
    if settings.portal.logo:
        content.logo = renderer.add_image(site.path / settings.portal.logo, site.settings_file)
    for name, versions in pages.items():
        content.pages[name] = {lang: renderer.render(document).text for lang, document in versions.items()}
    read = [read_article(name, versions, renderer) for name, versions in articles.items()]
    read.sort(key=lambda pair: pair[0].date, reverse=True)
    content.articles = {paths[record.identifier]: article for article, record in read}
    _take_in(ledger, [record for _, record in reversed(read)])
    if articles:
        source = SourceSettings(location="", title=settings.name, licence=settings.licence, language=lang)
        settings = settings.model_copy(update={"sources": {**settings.sources, EDITORIAL: source}})
    return settings, bundle


def _take_in(ledger: Ledger, records: list[Record]) -> None:
    state = load_state(ledger, EDITORIAL)
    origin = _ORIGIN + sha256(repr(records).encode()).hexdigest()
    if not records:
        if (state.run.origin if state.run else state.origin).startswith(_ORIGIN):
            remove_source(ledger, EDITORIAL)
    elif state.origin != origin:
        intake = HarvestWriter(ledger, EDITORIAL, state, HarvestRun(origin, full=True), EDITORIAL)
        for record in records:
            intake.add(record)
        intake.commit()
        intake.stage_vanished(force=True)
        intake.apply_staged()
        intake.end([], whole_list=True, keep_notices=False, resumable=False)
