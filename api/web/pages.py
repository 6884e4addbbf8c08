"""From a template to a response. Templates are found in every api/*/templates/."""

import re
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any
from urllib.parse import quote, urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.requests import Request
from starlette.responses import Response

from ...base.errors import SiteError
from ...ontology.syntaxes import HTML
from ...store.snapshot.content import Content, Text, read_content
from .assets import asset_href
from .context import href, page_path, service_of, snapshot_of
from .language import LANGUAGES, TEMPLATE_FOLDERS, Translator, language_of
from .negotiation import respond

POLICY = {
    "default-src": ["'none'"],
    "style-src": ["'self'"],
    "script-src": ["'self'"],
    "connect-src": ["'self'"],
    # Providers keep their images anywhere.
    "img-src": ["'self'", "https:", "http:"],
    "form-action": ["'self'"],
    "base-uri": ["'none'"],
    "frame-ancestors": ["'none'"],
}
# Cookie to the values that it may have besides the default.
DISPLAY = {"size": ("large", "larger"), "contrast": ("high",)}
_A_YEAR = 365 * 24 * 3600
# HTML allows these neither as they are nor as references.
_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")

templates = Environment(
    loader=FileSystemLoader(TEMPLATE_FOLDERS),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)


def render(
    request: Request,
    template: str,
    context: Mapping[str, Any],
    *,
    status: int = 200,
    headers: Mapping[str, str] | None = None,
    policy: Mapping[str, Iterable[str] | str] | None = None,
) -> Response:
    """`policy` adds sources to the Content-Security-Policy: {"script-src": ["https://cdn.example"]}.

    Besides `context`, a template has `_` (a Translator), `lang`, `site` (the settings), `href(path)`,
    `page_of(iri)` and `asset(file name)`. base.html has the blocks title, head, content and scripts.
    """
    lang = language_of(request)
    body = fill_template(request, template, context)
    fields = {
        **(headers or {}),
        "Vary": "Accept, Accept-Language, Cookie",
        "Content-Language": lang,
        "Content-Security-Policy": _policy(policy or {}),
        "Referrer-Policy": "strict-origin-when-cross-origin",
    }
    if status == 200:
        response = respond(request, body, HTML.content_type, fields)
    else:
        response = Response(body, status, fields, HTML.content_type)
    if request.query_params.get("lang") in LANGUAGES:
        remember(request, response, "lang", lang)
    return response


def fill_template(request: Request, template: str, context: Mapping[str, Any]) -> bytes:
    text = templates.get_template(template).render(
        {**_common_context(request, language_of(request)), **context}
    )
    return _FORBIDDEN.sub("\ufffd", text).encode()


def content_of(request: Request) -> Content:
    snapshot = snapshot_of(request)
    return read_content(snapshot.folder, snapshot.manifest.content)


def text_in(texts: Mapping[str, Text], lang: str) -> tuple[str, Text]:
    """In that language if it was written in it."""
    return (lang, texts[lang]) if lang in texts else next(iter(texts.items()))


def remember(request: Request, response: Response, name: str, value: str) -> None:
    """Keeps a visitor's choice in a cookie; "" forgets it."""
    age = _A_YEAR if value else 0
    response.set_cookie(
        name, value, max_age=age, path=href(request, "") or "/", httponly=True, samesite="lax"
    )


def here(request: Request, **changes: str) -> str:
    """The route of this page, without the language switch. A change to "" removes a parameter."""
    kept = [pair for pair in request.query_params.multi_items() if pair[0] not in ("lang", *changes)]
    query = urlencode([*kept, *(pair for pair in changes.items() if pair[1])], safe=":/")
    return "/" + quote(request.scope["path"].lstrip("/")) + (f"?{query}" if query else "")


def _common_context(request: Request, lang: str) -> dict[str, Any]:
    snapshot = snapshot_of(request)
    try:
        content = content_of(request)
    except SiteError:  # the page that says so needs its frame too
        content = Content()
    chosen = {name: request.cookies.get(name, "") for name in DISPLAY}
    return {
        "_": Translator(lang),
        "lang": lang,
        "languages": LANGUAGES,
        "site": service_of(request).settings,
        "base_url": snapshot.base_url,
        "route": request.scope["path"],
        "here": partial(here, request),
        "href": partial(href, request),
        # Not the snapshot itself: Jinja's reference cycles would keep it on disk after it is replaced.
        "page_of": lambda target: href(request, page_path(snapshot_of(request), target)),
        "asset": partial(asset_href, request),
        "display": {name: value if value in DISPLAY[name] else "" for name, value in chosen.items()},
        "logo": href(request, f"/media/{content.logo}") if content.logo else "",
        "static_pages": {name: text_in(texts, lang)[1].title for name, texts in content.pages.items()},
        "has_editorial": bool(content.articles),
    }


def _policy(added: Mapping[str, Iterable[str] | str]) -> str:
    sources = {name: list(allowed) for name, allowed in POLICY.items()}
    for name, more in added.items():
        sources.setdefault(name, []).extend(more.split() if isinstance(more, str) else more)
    return "; ".join(f"{name} {' '.join(dict.fromkeys(allowed))}" for name, allowed in sources.items())
