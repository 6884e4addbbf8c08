"""The operations that write to a site. Each takes the writer's lock and ends with a publication."""

import shutil
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ..base.errors import InputError, SettingsError, SiteError, UsageError
from ..base.progress import SILENT, Progress
from ..ingest import publication as publishing
from ..ingest.sources.harvest import apply_received, faults_as_input_errors, harvest_source
from ..ingest.sources.vocabularies import install_vocabulary, remove_vocabulary
from ..store.ledger.database import Ledger
from ..store.ledger.sources import remove_source
from ..store.ledger.vocabularies import vocabulary_files
from ..store.settings import Settings
from ..store.settings.site import check_base_url, check_name
from ..store.settings.withholding import Withholding
from ..store.site import SiteFolder
from ..vocabularies.editions import Edition
from .results import Harvest, Publication, Update, VocabularyUpdate, Withheld
from .vocabularies import public_vocabulary

_EXAMPLE = Path(__file__).parent.parent / "ingest" / "example"
# What stops one source, and not the others.
SOURCE_FAULTS = (InputError, SettingsError, UsageError)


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
    """Registers a source and harvests it. If the location gives nothing, the source's keys are undone."""
    check_name(name)
    with site.writing(f"ordito harvest --name {name}") as ledger:
        before = site.settings().sources.get(name)
        written = source_keys(site, location, keys)
        if site.keeps_rules_of(name):
            options.progress.warn(
                f"{name}: the withholding rules that it had before its removal apply again."
            )
        settings = site.set_source(name, **written)
        try:
            harvest = harvest_one(site, ledger, settings, name, options)
        except SOURCE_FAULTS:
            if before is None:
                remove_source(ledger, name)
                site.undo_source(name, written, {})
            else:
                site.undo_source(name, written, before.model_dump())
                # It may have received withdrawals before it broke off.
                _publish(site, ledger, options)
            raise
        return Update([harvest], publication=_publish(site, ledger, options))


def source_keys(site: SiteFolder, location: str, keys: Mapping[str, str | None]) -> dict[str, str]:
    """What a harvest of `location` writes in the source's table."""
    given = {key: value for key, value in keys.items() if value is not None}
    if given.get("mapping"):
        given["mapping"] = _from_site(site, given["mapping"])
    return {"location": _from_site(site, location), **given}


def update_sources(site: SiteFolder, names: Sequence[str], options: Options) -> Update:
    """Brings the named sources up to date, or all of them. One that fails does not stop the others."""
    chosen = chosen_sources(site.settings(), names)
    with site.writing("ordito harvest") as ledger:
        return _update(site, ledger, chosen, options)


def chosen_sources(settings: Settings, names: Sequence[str]) -> list[str]:
    sources = settings.sources
    for name in names:
        if name not in sources:
            raise _no_such_source(name, list(sources))
    if not sources:
        raise UsageError("The site has no sources yet. Add one with `ordito harvest LOCATION --name NAME`.")
    return list(dict.fromkeys(names or sources))


def drop_source(site: SiteFolder, name: str, progress: Progress = SILENT) -> Publication:
    sources = site.settings().sources
    with site.writing(f"ordito remove {name}") as ledger:
        if not remove_source(ledger, name) and name not in sources:
            raise _no_such_source(name, list(sources))
        site.drop_source(name)
        if site.keeps_rules_of(name):
            progress.warn(
                f"The withholding rules of {name} are kept, and apply if it is added again. To be rid of "
                f"them, delete [sources.{name}] and [sources.{name}.withhold] from ordito.toml."
            )
        return _publish(site, ledger, Options(progress=progress))


def load_vocabulary(
    site: SiteFolder, name: str, inputs: Sequence[str], progress: Progress = SILENT, scheduler: str = ""
) -> tuple[Edition, Publication]:
    check_name(name)
    with site.writing(f"ordito vocab load {name}") as ledger:
        edition = install_vocabulary(site, ledger, name, inputs, progress)
        edition.close()
        return edition, _publish(site, ledger, Options(scheduler=scheduler, progress=progress))


def load_vocabularies(
    site: SiteFolder, inputs: Mapping[str, Sequence[str]], options: Options
) -> VocabularyUpdate:
    """Publishes once, unless none loads. One that fails does not stop the others."""
    if not inputs:
        raise UsageError("Name at least one vocabulary to load.")
    for name in inputs:
        check_name(name)
    loaded = {}
    failures = {}
    with site.writing(f"ordito vocab load {' '.join(inputs)}") as ledger:
        for name, locations in inputs.items():
            try:
                edition = install_vocabulary(site, ledger, name, locations, options.progress)
            except (InputError, UsageError) as error:
                failures[name] = str(error)
            else:
                edition.close()
                loaded[name] = public_vocabulary(edition)
        if not loaded:
            return VocabularyUpdate(loaded, failures)
        return VocabularyUpdate(loaded, failures, _publish(site, ledger, options))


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
    return Publication(
        snapshot=done.snapshot,
        records=done.records,
        triples=done.triples,
        created=done.created,
        updated=done.updated,
        deleted=done.deleted,
        held_back=dict(done.held_back),
    )


def _require_site(site: SiteFolder) -> None:
    """Raises if there is none, where taking the writer's lock would create one."""
    site.settings()


def _update(site: SiteFolder, ledger: Ledger, names: list[str], options: Options) -> Update:
    settings = site.settings()
    harvests = []
    failures = {}
    for name in names:
        try:
            harvests.append(harvest_one(site, ledger, settings, name, options))
        except SOURCE_FAULTS as error:
            failures[name] = str(error)
    return Update(harvests, failures, _publish(site, ledger, options))


def harvest_one(site: SiteFolder, ledger: Ledger, settings: Settings, name: str, options: Options) -> Harvest:
    with faults_as_input_errors(site):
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
        private=tuple(Withheld(**asdict(count)) for count in done.private),
    )


def _publish(site: SiteFolder, ledger: Ledger, options: Options, *, fresh: bool = False) -> Publication:
    rules = _rules(site)
    for name in rules:
        apply_received(ledger, name)
    done = publishing.publish(site, ledger, options.progress, fresh=fresh, scheduler=options.scheduler)
    publication = public_publication(done)
    if _rules(site) == rules:
        return publication
    # A rule was saved while the snapshot was being built.
    later = _publish(site, ledger, options)
    return replace(
        later,
        created=publication.created + later.created,
        updated=publication.updated + later.updated,
        deleted=publication.deleted + later.deleted,
    )


def _rules(site: SiteFolder) -> dict[str, Withholding]:
    return {name: source.withhold for name, source in site.settings().sources.items()}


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
