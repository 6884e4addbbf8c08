"""Articles, static pages and their images."""

from itertools import islice
from typing import Any, NamedTuple

from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import Response

from ...store.snapshot.content import IMAGE_TYPES, KINDS, PORTAL, Article, Text
from ..web.context import snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import respond
from .assets import FOR_A_YEAR
from .cards import Card, card, live_records
from .names import Labeller
from .pages import content_of, render, version
from .paging import pager
from .state import page_of

_A_PAGE = 24
_PLURALS = {"itinerary": "Itineraries", "focus": "Focuses", "event": "Events", "news": "News"}


class Teaser(NamedTuple):
    href: str
    kind: str
    text: Text
    lang: str
    # When it was written, or when and where it is held.
    details: str


def teasers(names: Labeller, size: int, start: int = 0, kind: str = "") -> list[Teaser]:
    articles = (pair for pair in content_of(names.request).articles.items() if kind in ("", pair[1].kind))
    return [_teaser(names, path, article) for path, article in islice(articles, start, start + size)]


def editorial_page(request: Request) -> Response:
    names, page, kind = (
        Labeller(request),
        page_of(request, _A_PAGE, None),
        request.query_params.get("kind", ""),
    )
    kinds = [article.kind for article in content_of(request).articles.values()]
    context = {
        "stories": teasers(names, _A_PAGE, (page - 1) * _A_PAGE, kind),
        "kinds": {one: name for one, name in _PLURALS.items() if one in kinds},
        "kind": kind,
        "pager": pager(request, page, sum(kind in ("", one) for one in kinds), _A_PAGE),
    }
    return render(request, "editorial.html", context)


def article_context(names: Labeller, path: str, article: Article) -> dict[str, Any]:
    story = _teaser(names, path, article)
    return {"story": story, "author": article.author, "blocks": _blocks(names, story.text)}


def static_page(request: Request) -> Response:
    names = Labeller(request)
    if not (versions := content_of(request).pages.get(request.path_params["name"])):
        raise HttpError(404, "There is no such page.")
    lang, text = version(versions, names.say.lang)
    story = Teaser("", "", text, names.foreign(lang), "")
    return render(request, "page.html", {"story": story, "author": "", "blocks": _blocks(names, text)})


def image(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in content_of(request).images:
        raise HttpError(404, "There is no such file.")
    file = snapshot_of(request).folder / PORTAL / name
    # An SVG image that is opened by itself could run scripts.
    headers = {
        **FOR_A_YEAR,
        "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox",
    }
    return respond(request, file.read_bytes(), IMAGE_TYPES[file.suffix], headers)


def _teaser(names: Labeller, path: str, article: Article) -> Teaser:
    say = names.say
    lang, text = version(article.texts, say.lang)
    details = " · ".join(filter(None, (say.days(article.start or article.date, article.end), article.place)))
    return Teaser(names.page(path), KINDS[article.kind][say.lang == "it"], text, names.foreign(lang), details)


def _blocks(names: Labeller, text: Text) -> list[Markup | Card]:
    shown: list[Markup | Card] = []
    for block in text.blocks:
        if block.record:
            shown += (card(names, record) for record in live_records(names, [block.record]))
        else:
            # Made at publication from Markdown, with the writer's own HTML escaped.
            shown.append(Markup(block.html))
    return shown
