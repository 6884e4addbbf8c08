"""What a visitor chooses: a list of records, and the display. Both are kept in cookies, and nowhere else."""

import re
from urllib.parse import parse_qsl

from starlette.requests import Request
from starlette.responses import Response

from ...store.search.documents import Published
from ..web.bodies import read_body
from ..web.context import href, snapshot_of
from ..web.errors import HttpError
from ..web.pages import DISPLAY, remember, render
from .cards import card, live_records
from .citing import EXPORTS, Citation
from .labels import Labeller

# A cookie holds about 4,000 bytes.
MOST_SAVED = 300
_MOST_FORM_BYTES = 16_000
_ID = re.compile(r"[0-9]{1,12}")
_OWN_ROUTE = re.compile(r"/(?![/\\])[!-~]*")
_PRIVATE = {"Cache-Control": "private, no-cache"}


def saved_ids(request: Request) -> list[int]:
    """The ledger's numbers for the records, which are short and never reused."""
    given = request.cookies.get("list", "").split(".")[:MOST_SAVED]
    return list(dict.fromkeys(int(one) for one in given if _ID.fullmatch(one)))


def list_page(request: Request) -> Response:
    labeller = Labeller(request)
    records = _saved(request)
    context = {
        "cards": [card(labeller, one) for one in records],
        "gone": len(saved_ids(request)) - len(records),
    }
    return render(request, "list.html", context, headers=_PRIVATE)


def export(request: Request) -> Response:
    """The list, or with ?record= that one record."""
    labeller = Labeller(request)
    suffix = request.path_params["suffix"]
    path = request.query_params.get("record")
    records = live_records(labeller, [path]) if path else _saved(request)
    if suffix not in EXPORTS or (path and not records):
        raise HttpError(404, "There is nothing to export by that name.")
    media_type, write = EXPORTS[suffix]
    name = records[0].path.rpartition("/")[2] if path else "list"
    headers = {**_PRIVATE, "Content-Disposition": f'attachment; filename="{name}.{suffix}"'}
    text = write([Citation.of(labeller, record) for record in records])
    return Response(text, headers=headers, media_type=f"{media_type}; charset=utf-8")


async def change_list(request: Request) -> Response:
    form = await _form(request)
    ids = [saved for saved in saved_ids(request) if str(saved) != form.get("remove")]
    if "clear" in form:
        ids = []
    if _ID.fullmatch(form.get("add", "")) and int(form["add"]) not in ids:
        if len(ids) >= MOST_SAVED:
            raise HttpError(400, "Your list is full. Export it, then remove some records.")
        ids.append(int(form["add"]))
    response = _back(request, form)
    remember(request, response, "list", ".".join(map(str, ids)))
    return response


async def change_display(request: Request) -> Response:
    form = await _form(request)
    response = _back(request, form)
    for name in DISPLAY.keys() & form.keys():
        remember(request, response, name, form[name] if form[name] in DISPLAY[name] else "")
    return response


def _saved(request: Request) -> list[Published]:
    found = map(snapshot_of(request).search.numbered, saved_ids(request))
    return [record for record in found if record and record.live]


async def _form(request: Request) -> dict[str, str]:
    # Such a request comes without our cookies, so answering it would overwrite the list.
    if request.headers.get("sec-fetch-site") == "cross-site":
        raise HttpError(403, "This form works only from this site's own pages.")
    body = await read_body(request, _MOST_FORM_BYTES, "The form is too large.")
    return dict(parse_qsl(body.decode("utf-8", "replace")))


def _back(request: Request, form: dict[str, str]) -> Response:
    route = form.get("back", "")
    return Response(
        status_code=303, headers={"Location": href(request, route if _OWN_ROUTE.fullmatch(route) else "/")}
    )
