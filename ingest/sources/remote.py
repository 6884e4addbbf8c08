"""A source on the web: an OAI-PMH endpoint, or a file that is fetched only when it has changed."""

from contextlib import closing
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

from ...base.errors import InputError
from ...base.http import http_date
from ...base.locations import redact
from ...store.ledger.harvest_state import HarvestRun
from ..readers import detect, read_path, record_endings
from .job import HarvestJob, HarvestOutcome
from .oai.checks import is_endpoint
from .oai.client import FEW_RETRIES, split_address
from .oai.endpoint import harvest_endpoint
from .web import FetchError, ProviderConnection, SavedResponse

# Some endpoints refuse Identify, and a request with no verb, with one of these, and still list their records.
_REFUSALS = (400, 404, 405, 422, 501)


def harvest_address(job: HarvestJob, location: str) -> HarvestOutcome:
    try:
        name = PurePosixPath(unquote(urlsplit(location).path)).name
    except ValueError:
        raise InputError(f"{job.where} is not a valid web address. Check it.") from None
    with closing(ProviderConnection(location, job.settings, job.site.scratch, job.progress)) as connection:
        file = _download_if_file(job, connection, location, name)
        if file is None:
            return harvest_endpoint(job, connection)
        return _harvest_file(job, file, name)


def _download_if_file(
    job: HarvestJob, connection: ProviderConnection, location: str, name: str
) -> SavedResponse | None:
    """None if the address turns out to be an OAI-PMH endpoint."""
    if job.state.endpoint == job.where:
        return None
    base_url, pasted = split_address(location)
    if _expects_file(job, name, pasted):
        response = _download(job, connection, location)
    elif _answers_identify(connection, base_url):
        return None
    else:
        meant_as_oai = bool(job.source.set or job.source.prefix or pasted)
        return _download_doubtful(job, connection, location, name, meant_as_oai)
    if _is_oai(response, location):
        return None
    return response


def _download_doubtful(
    job: HarvestJob, connection: ProviderConnection, location: str, name: str, meant_as_oai: bool
) -> SavedResponse | None:
    """For an address that neither looks like a file nor answers Identify. None if it is no file."""
    try:
        response = _download(job, connection, location)
    except FetchError as error:
        if meant_as_oai or (error.response and error.response.status in _REFUSALS):
            return None
        raise
    is_web_page = meant_as_oai and response.status != 304 and detect(response.head(), name) == "html"
    if is_web_page or _is_oai(response, location):
        return None
    return response


def _expects_file(job: HarvestJob, name: str, pasted: dict[str, str]) -> bool:
    # A static repository's gateway ends in .xml, so that ending decides nothing.
    has_file_ending = name.lower().endswith(record_endings()) and not name.lower().endswith(".xml")
    was_file_before = job.state.origin == job.origin
    return has_file_ending or was_file_before or pasted.get("verb") == "GetRecord"


def _is_oai(response: SavedResponse, location: str) -> bool:
    """A pasted GetRecord request is read as a file. Any other verb stands for its endpoint."""
    _, pasted = split_address(location)
    return is_endpoint(response) or pasted.get("verb", "GetRecord") != "GetRecord"


def _answers_identify(connection: ProviderConnection, base_url: str) -> bool:
    try:
        response = connection.get(
            base_url, {"verb": "Identify"}, check=_check_file, max_retries=FEW_RETRIES, head_only=True
        )
    except FetchError as error:
        if error.response is None or error.response.status in (429, 503):
            raise
        return False
    return is_endpoint(response)


def _download(job: HarvestJob, connection: ProviderConnection, location: str) -> SavedResponse:
    # Ask whether the file has changed only if the ledger holds all of the last copy.
    conditions = job.state.validators
    if job.full or job.state.run or job.state.missing:
        conditions = {}
    return connection.get(location, check=_check_file, headers=conditions, max_retries=FEW_RETRIES)


def _check_file(response: SavedResponse) -> None:
    if not is_endpoint(response):
        response.check()


def _harvest_file(job: HarvestJob, response: SavedResponse, name: str) -> HarvestOutcome:
    job.state.endpoint = ""
    if response.status == 304:
        collector = job.collector(HarvestRun(job.origin, full=False))
        collector.commit()
        return HarvestOutcome(collector, [], whole_list=False, not_modified=True)
    options = job.read_options(_base_for_links(response.url))
    outcome = job.collect_all(read_path(response.path, job.where, options, name))
    job.state.validators = _validators(response)
    return outcome


def _validators(response: SavedResponse) -> dict[str, str]:
    """The request headers that will ask whether this file has changed."""
    validators = {}
    if response.headers.get("ETag"):
        validators["If-None-Match"] = response.headers["ETag"]
    modified = response.headers.get("Last-Modified", "")
    # A file written in the very second that it was sent may change again with the same date.
    if http_date(modified) and modified != response.headers.get("Date"):
        validators["If-Modified-Since"] = modified
    return validators


def _base_for_links(url: str) -> str:
    """A page's links are resolved against it and then published, so it has not even a user name."""
    parts = urlsplit(url)
    host = parts.netloc.rpartition("@")[2]
    return redact(parts._replace(netloc=host).geturl())
