"""Putting a vocabulary into a site, and taking it out. Publication then relinks, and deletes the old file."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from ...base.errors import InputError, SiteError, UsageError
from ...base.files import sync_folder
from ...base.locations import is_url, is_web, redact
from ...base.progress import SILENT, Progress
from ...store.ledger.database import Ledger
from ...store.ledger.vocabularies import delete_vocabulary, save_vocabulary, vocabulary_files
from ...store.settings.site import check_name
from ...store.settings.vocabularies import VocabularySettings
from ...store.site import SiteFolder
from ...vocabularies.editions import Edition, not_loaded
from ...vocabularies.known import KNOWN_VOCABULARIES
from ...vocabularies.loading import build_edition
from ...vocabularies.loading.syntaxes import EmptyDocumentError, NotRdfError
from ...vocabularies.remote import skosmos
from ...vocabularies.remote.download import Download
from ...vocabularies.remote.web import VocabularyClient
from ...vocabularies.succession import check_succession


def install_vocabulary(
    site: SiteFolder, ledger: Ledger, name: str, inputs: Sequence[str], progress: Progress = SILENT
) -> Edition:
    """`inputs` are files, folders, URLs or Skosmos APIs; with none, the vocabulary's usual address."""
    check_name(name)
    site_settings = site.settings()
    settings = site_settings.vocabularies.get(name, VocabularySettings())
    max_bytes = int(site_settings.harvest.max_file_gb * 2**30)
    previous = _registered(site, ledger).get(name)
    with closing(VocabularyClient(settings.timeout, settings.retries, max_bytes, progress)) as web:
        fetcher = _Fetcher(site, name, web)
        try:
            file = _build(site, name, inputs or [_usual_address(name, settings)], fetcher, progress)
            if previous and file != previous:
                _compare(previous, file, ", ".join(map(redact, inputs)) or "The download", progress)
        except InputError as error:
            kept = f" The previous edition of {name} stays in place." if previous else ""
            raise InputError(f"{error}{fetcher.where_kept()}{kept}") from error
    for download in fetcher.downloads:
        download.discard()
    sync_folder(site.vocabularies)
    save_vocabulary(ledger, name, file.name)
    return Edition(file)


def remove_vocabulary(site: SiteFolder, ledger: Ledger, name: str) -> None:
    loaded = _registered(site, ledger)
    if name not in loaded:
        raise not_loaded(name, loaded)
    delete_vocabulary(ledger, name)


class _Fetcher:
    def __init__(self, site: SiteFolder, name: str, web: VocabularyClient) -> None:
        self._site, self._name, self._web = site, name, web
        self.downloads: list[Download] = []
        # Messages name the address that the user gave, not our copy.
        self.addresses: dict[Path, str] = {}

    def files(self, location: str) -> list[Path]:
        if not is_url(location):
            return [_local(location)]
        if not is_web(location):
            raise InputError(f"Cannot fetch {redact(location)}: give a path, or an http or https address.")
        files = self._from_skosmos(location) if skosmos.is_api(location) else [self._download(location)]
        self.addresses.update(dict.fromkeys(files, redact(location)))
        return files

    def where_kept(self) -> str:
        """For the message of a failed load."""
        return "".join(
            f" The download is kept as {download.file}: mend it and load that, or delete it to fetch it anew."
            for download in self.downloads
            if download.has_begun()
        )

    def _download(self, url: str) -> Path:
        download = Download(url, self._site.downloads, self._web)
        file = download.fetch()
        self.downloads.append(download)
        return file

    def _from_skosmos(self, url: str) -> list[Path]:
        server = skosmos.Skosmos(url, self._name, self._web)
        stem = self._site.scratch / f"skosmos-{len(self.addresses)}"
        dump = server.dump(self._site.downloads, self._site.scratch, self._site.settings().harvest)
        if dump:
            self.downloads.append(dump)
            data = dump.file
        else:
            data = server.crawl(stem.with_suffix(".nq"))
        return [data, server.write_title(stem.with_suffix(".nt"))]


def _build(site: SiteFolder, name: str, inputs: Sequence[str], fetcher: _Fetcher, progress: Progress) -> Path:
    files = [file for location in dict.fromkeys(inputs) for file in fetcher.files(location)]
    try:
        return build_edition(name, files, site.vocabularies, site.scratch, progress, site.settings().harvest)
    except InputError as error:
        message = str(error)
        for download in fetcher.downloads:
            # An error page is not worth keeping.
            if isinstance(error, NotRdfError | EmptyDocumentError) and message.startswith(str(download.file)):
                download.discard()
        for file, address in fetcher.addresses.items():
            message = message.replace(str(file), address).replace(f"{address}, {address}", address)
        raise InputError(message) from error


def _compare(previous: Path, file: Path, origin: str, progress: Progress) -> None:
    try:
        old = Edition(previous)
    except SiteError:
        # Loading again is the remedy for an edition that is damaged or of an older format.
        return
    try:
        with closing(old), closing(Edition(file)) as new:
            check_succession(old, new, origin, progress)
    except InputError:
        file.unlink()
        raise


def _local(location: str) -> Path:
    path = Path(location).expanduser()
    if not location or not path.exists():
        raise InputError(f"There is no file or folder {location!r}. Check the path.")
    return path


def _usual_address(name: str, settings: VocabularySettings) -> str:
    if settings.url:
        return settings.url
    known = KNOWN_VOCABULARIES.get(name)
    if known and known.download:
        return known.download
    raise UsageError(
        f"Cannot download {name}: no address is known for it. "
        f"Give a file or URL (`ordito vocab load {name} FILE`), "
        f"or set url under [vocabularies.{name}] in ordito.toml."
    )


def _registered(site: SiteFolder, ledger: Ledger) -> dict[str, Path]:
    rows = vocabulary_files(ledger).items()
    return {name: site.vocabularies / file for name, file in rows}
