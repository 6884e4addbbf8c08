"""The operations that write to a site. Each takes the writer's lock and ends with a publication."""

import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..base.errors import InputError, SettingsError, SiteError, UsageError
from ..base.files import write_atomically
from ..base.progress import SILENT, Progress
from ..ingest import publication as publishing
from ..ingest.sources.harvest import harvest_source
from ..ingest.sources.vocabularies import install_vocabulary, remove_vocabulary
from ..store.ledger.database import Ledger
from ..store.ledger.sources import remove_source
from ..store.ledger.vocabularies import vocabulary_files
from ..store.settings import Settings
from ..store.settings.site import check_base_url, check_name
from ..store.site import SiteFolder
from ..vocabularies.editions import Edition
from .results import Harvest, Publication, Update

_EXAMPLE = Path(__file__).parent.parent / "ingest" / "example"


@dataclass(frozen=True)
class Options:
    full: bool = False
    force: bool = False
    scheduler: str = ""
    progress: Progress = SILENT


def create_site(site: SiteFolder, base_url: str) -> Publication:
    if site.settings_file.exists():
        raise SiteError(
            f"There is a site in {site.path} already. To change its address, "
            "edit base_url in ordito.toml and run `ordito rebuild`."
        )
    with site.writing("ordito init", check_base_url(base_url)) as ledger:
        return _publish(site, ledger, Options())


def add_source(site: SiteFolder, name: str, location: str, options: Options, **keys: str | None) -> Update:
    """Registers a source and harvests it. A location that gives nothing leaves the settings as they were."""
    check_name(name)
    with site.writing(f"ordito harvest --name {name}") as ledger:
        known = name in site.settings().sources
        saved = site.settings_file.read_bytes()
        given = {key: value for key, value in keys.items() if value is not None}
        if given.get("mapping"):
            given["mapping"] = _from_site(site, given["mapping"])
        settings = site.set_source(name, location=_from_site(site, location), **given)
        try:
            harvest = _harvest(site, ledger, settings, name, options)
        except (InputError, SettingsError, UsageError):
            write_atomically(site.settings_file, saved)
            if not known:
                remove_source(ledger, name)
            raise
        return Update([harvest], publication=_publish(site, ledger, options))


def update_sources(site: SiteFolder, names: Sequence[str], options: Options) -> Update:
    """Brings the named sources up to date, or all of them. One that fails does not stop the others."""
    sources = site.settings().sources
    for name in names:
        if name not in sources:
            raise _no_such_source(name, list(sources))
    if not sources:
        raise UsageError("The site has no sources yet. Add one with `ordito harvest LOCATION --name NAME`.")
    with site.writing("ordito harvest") as ledger:
        return _update(site, ledger, list(dict.fromkeys(names or sources)), options)


def drop_source(site: SiteFolder, name: str, progress: Progress = SILENT) -> Publication:
    sources = site.settings().sources
    with site.writing(f"ordito remove {name}") as ledger:
        if not remove_source(ledger, name) and name not in sources:
            raise _no_such_source(name, list(sources))
        site.drop_source(name)
        return _publish(site, ledger, Options(progress=progress))


def load_vocabulary(
    site: SiteFolder, name: str, inputs: Sequence[str], progress: Progress = SILENT, scheduler: str = ""
) -> tuple[Edition, Publication]:
    check_name(name)
    with site.writing(f"ordito vocab load {name}") as ledger:
        edition = install_vocabulary(site, ledger, name, inputs, progress)
        edition.close()
        return edition, _publish(site, ledger, Options(scheduler=scheduler, progress=progress))


def unload_vocabulary(site: SiteFolder, name: str, progress: Progress = SILENT) -> Publication:
    _require_site(site)
    with site.writing(f"ordito vocab remove {name}") as ledger:
        remove_vocabulary(site, ledger, name)
        return _publish(site, ledger, Options(progress=progress))


def republish(site: SiteFolder, options: Options, *, fresh: bool) -> Publication:
    """Applies changed settings and ended embargoes, without harvesting."""
    _require_site(site)
    with site.writing("ordito rebuild" if fresh else "ordito publish") as ledger:
        return _publish(site, ledger, options, fresh=fresh)


def build_example(site: SiteFolder, base_url: str, progress: Progress = SILENT) -> Update:
    marker = site.path / "EXAMPLE.txt"
    if site.settings_file.exists() and not marker.exists():
        raise SiteError(f"{site.path} holds a site of your own. Give the example another folder with --site.")
    if not site.settings_file.exists():
        site.path.mkdir(parents=True, exist_ok=True)
        marker.write_text("An illustrative site, made by `ordito demo`.\n", encoding="utf-8")
        skipped = shutil.ignore_patterns("vocabularies", "*.py", "__pycache__")
        shutil.copytree(
            _EXAMPLE, site.path, ignore=skipped, copy_function=shutil.copyfile, dirs_exist_ok=True
        )
    with site.writing("ordito demo") as ledger:
        site.set_base_url(base_url)
        loaded = vocabulary_files(ledger)
        for file in sorted((_EXAMPLE / "vocabularies").glob("*.ttl")):
            if file.stem not in loaded:
                install_vocabulary(site, ledger, file.stem, [str(file)], SILENT).close()
        return _update(site, ledger, list(site.settings().sources), Options(progress=progress))


def public_publication(done: publishing.PublicationSummary) -> Publication:
    return Publication(done.snapshot, done.records, done.triples, done.created, done.updated, done.deleted)


def _require_site(site: SiteFolder) -> None:
    """Raises if there is none, where taking the writer's lock would create one."""
    site.settings()


def _update(site: SiteFolder, ledger: Ledger, names: list[str], options: Options) -> Update:
    settings = site.settings()
    harvests = []
    failures = {}
    for name in names:
        try:
            harvests.append(_harvest(site, ledger, settings, name, options))
        except (InputError, SettingsError, UsageError) as error:
            failures[name] = str(error)
    return Update(harvests, failures, _publish(site, ledger, options))


def _harvest(site: SiteFolder, ledger: Ledger, settings: Settings, name: str, options: Options) -> Harvest:
    done = harvest_source(
        site, ledger, settings, name, full=options.full, force=options.force, progress=options.progress
    )
    return Harvest(
        source=done.source,
        received=done.received,
        added=done.added,
        changed=done.changed,
        unchanged=done.unchanged,
        deleted=done.deleted,
        set_aside=done.set_aside,
        repairs=done.repairs,
        missing=done.missing,
    )


def _publish(site: SiteFolder, ledger: Ledger, options: Options, *, fresh: bool = False) -> Publication:
    done = publishing.publish(site, ledger, options.progress, fresh=fresh, scheduler=options.scheduler)
    return public_publication(done)


def _from_site(site: SiteFolder, location: str) -> str:
    """A path as the settings need it: absolute, or relative to the site so that it moves with it."""
    if "://" in location:
        return location
    path = Path(location).expanduser().absolute()
    if path.is_relative_to(site.path) and ".." not in path.parts:
        return path.relative_to(site.path).as_posix()
    return str(path)


def _no_such_source(name: str, known: list[str]) -> UsageError:
    return UsageError(f"There is no source named {name}. The site has: {', '.join(known) or 'none'}.")
