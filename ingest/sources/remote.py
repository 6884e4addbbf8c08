"""A source on the web: an OAI-PMH endpoint, or a file that is fetched only when it has changed."""

from contextlib import closing
from pathlib import PurePosixPath
from urllib.parse import unquote, urlsplit

from ...base.archives.streams import CHUNK
from ...base.errors import InputError
from ...base.locations import redact
from ...store.ledger.harvest_state import HarvestRun
from ..readers import RECORD_ENDINGS, ReadOptions, detect, read_path
from .job import HarvestJob, HarvestOutcome
from .oai.client import FEW_RETRIES, is_endpoint, split_address
from .oai.endpoint import harvest_endpoint
from .web import FetchError, Reply, Web, http_date


def harvest_address(job: HarvestJob, location: str) -> HarvestOutcome:
    try:
        base_url, pasted = split_address(location)
        name = PurePosixPath(unquote(urlsplit(location).path)).name
    except ValueError:
        raise InputError(f"{job.where} is not a valid web address. Check it.") from None
    with closing(Web(location, job.settings, job.site.scratch, job.progress)) as web:
        # A static repository's gateway ends in .xml, so that ending decides nothing.
        is_file = name.lower().endswith(RECORD_ENDINGS) and not name.lower().endswith(".xml")
        is_file = is_file or job.state.origin == job.origin or pasted.get("verb") == "GetRecord"
        meant_oai = not is_file and bool(job.source.set or job.source.prefix or pasted)
        if job.state.endpoint == job.where or (not is_file and _identifies(web, base_url)):
            return harvest_endpoint(job, web)
        try:
            answer = web.get(location, headers=_conditions(job), judge=_fault_of_file, retries=FEW_RETRIES)
        except FetchError as error:
            # Some endpoints refuse Identify, and a request with no verb, and still list their records.
            refused = error.answer is not None and error.answer.status in (400, 404, 405, 422, 501)
            if meant_oai or (refused and not is_file):
                return harvest_endpoint(job, web)
            raise
        in_its_place = meant_oai and answer.status != 304 and detect(answer.part(CHUNK), name) == "html"
        if is_endpoint(answer) or in_its_place or pasted.get("verb", "GetRecord") != "GetRecord":
            return harvest_endpoint(job, web)
        return _harvest_file(job, answer, name)


def _identifies(web: Web, base_url: str) -> bool:
    try:
        answer = web.get(
            base_url, {"verb": "Identify"}, judge=_fault_of_file, retries=FEW_RETRIES, head_only=True
        )
    except FetchError as error:
        if error.answer is None or error.answer.status in (429, 503):
            raise
        return False
    return is_endpoint(answer)


def _fault_of_file(answer: Reply) -> str:
    return "" if is_endpoint(answer) else answer.fault()


def _conditions(job: HarvestJob) -> dict[str, str]:
    """Only when the ledger holds exactly the copy that they describe."""
    return {} if job.full or job.state.run or job.state.missing else job.state.validators


def _harvest_file(job: HarvestJob, answer: Reply, name: str) -> HarvestOutcome:
    job.state.endpoint = ""
    if answer.status == 304:
        receiver = job.receiver(HarvestRun(job.origin, full=False))
        receiver.commit()
        return HarvestOutcome(receiver, [], whole_list=False, not_modified=True)
    reading = ReadOptions(
        job.settings.harvest, job.site.scratch, job.mapping, job.source.prefix, _public(answer.url)
    )
    outcome = job.take_all(read_path(answer.path, job.where, reading, name))
    job.state.validators = _validators(answer)
    return outcome


def _validators(answer: Reply) -> dict[str, str]:
    modified = answer.headers.get("Last-Modified", "")
    # A file written in the very second that it was sent may change again with the same date.
    trusted = http_date(modified) and modified != answer.headers.get("Date")
    found = {
        "If-None-Match": answer.headers.get("ETag", ""),
        "If-Modified-Since": modified if trusted else "",
    }
    return {header: value for header, value in found.items() if value}


def _public(url: str) -> str:
    """Fit to be published: links on a page are resolved against it."""
    parts = urlsplit(url)
    return redact(parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl())
