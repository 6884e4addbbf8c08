"""How a failure becomes a response: a page for a browser, and plain text for a program."""

from collections.abc import Mapping

from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from ...base.errors import InputError, SettingsError, SiteError
from ...ontology.syntaxes import HTML, Format
from .context import log, service_of
from .errors import HttpError
from .negotiation import choose
from .pages import render

_TEXT = Format("Text", "txt", ("text/plain",))
_HEADINGS = {404: "Page not found", 410: "This record is gone", 503: "Please try again later"}


def refusal(request: Request, error: Exception) -> Response:
    status = 400
    message = str(error)
    headers = {"Vary": "Accept"}
    if isinstance(error, HttpError):
        status = error.status
        headers |= error.headers
    elif isinstance(error, HTTPException):
        status, message = error.status_code, error.detail
        headers |= error.headers or {}
    elif isinstance(error, RequestValidationError):
        message = "; ".join(f"{found['loc'][-1]}: {found['msg']}" for found in error.errors())
    elif isinstance(error, SiteError | SettingsError | InputError | OSError):
        # Its text names the operator's files.
        log.error("%s", error)
        service_of(request).follower.check_again()
        status, message = 503, "The site cannot read its data just now. Its log says why."
    if choose(request.headers.get("accept", "")[:1000], (_TEXT, HTML)) is HTML:
        return _error_page(request, status, message, headers)
    return PlainTextResponse(message + "\n", status, headers)


def _error_page(request: Request, status: int, message: str, headers: Mapping[str, str]) -> Response:
    if message == "Not Found":  # the framework's
        message = "There is nothing at this address. Check it, or try the search."
    context = {"status": status, "heading": _HEADINGS.get(status, "That did not work"), "message": message}
    return render(request, "error.html", context, status=status, headers=headers)
