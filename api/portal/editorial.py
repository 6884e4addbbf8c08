"""Articles, static pages and their images."""

from itertools import islice
from typing import Any, NamedTuple

from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import Response

from ...store.snapshot.content import IMAGE_TYPES, PORTAL, Article, Text
from ..web.context import snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import respond
from ..web.pages import content_of, render, text_in
from .cards import Card, article_kind, card, live_records
from .labels import Labeller, dotted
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


def teasers(labeller: Labeller, size: int, start: int = 0, kind: str = "") -> list[Teaser]:
    articles = (pair for pair in content_of(labeller.request).articles.items() if kind in ("", pair[1].kind))
    return [_teaser(labeller, path, article) for path, article in islice(articles, start, start + size)]


def editorial_page(request: Request) -> Response:
    labeller = Labeller(request)
    page = page_of(request, _A_PAGE, None)
    kind = request.query_params.get("kind", "")
    kinds = [article.kind for article in content_of(request).articles.values()]
    context = {
        "stories": teasers(labeller, _A_PAGE, (page - 1) * _A_PAGE, kind),
        "kinds": {one: name for one, name in _PLURALS.items() if one in kinds},
        "kind": kind,
        "pager": pager(request, page, sum(kind in ("", one) for one in kinds), _A_PAGE),
    }
    return render(request, "editorial.html", context)


def article_context(labeller: Labeller, path: str, article: Article) -> dict[str, Any]:
    story = _teaser(labeller, path, article)
    return {"story": story, "author": article.author, "blocks": _blocks(labeller, story.text)}


def static_page(request: Request) -> Response:
    labeller = Labeller(request)
    if not (versions := content_of(request).pages.get(request.path_params["name"])):
        raise HttpError(404, "There is no such page.")
    lang, text = text_in(versions, labeller.lang)
    story = Teaser("", "", text, labeller.foreign(lang), "")
    return render(request, "page.html", {"story": story, "author": "", "blocks": _blocks(labeller, text)})


def image(request: Request) -> Response:
    name = request.path_params["name"]
    if name not in content_of(request).images:
        raise HttpError(404, "There is no such file.")
    file = snapshot_of(request).folder / PORTAL / name
    # An SVG image that is opened by itself could run scripts.
    # Caches must ask again before they show it, since its article may be withdrawn.
    headers = {"Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'; sandbox"}
    return respond(request, file.read_bytes(), IMAGE_TYPES[file.suffix], headers)


def _teaser(labeller: Labeller, path: str, article: Article) -> Teaser:
    lang, text = text_in(article.texts, labeller.lang)
    days = labeller.translator.days(article.start or article.date, article.end)
    kind = article_kind(labeller, article)
    return Teaser(labeller.page(path), kind, text, labeller.foreign(lang), dotted(days, article.place))


def _blocks(labeller: Labeller, text: Text) -> list[Markup | Card]:
    shown: list[Markup | Card] = []
    for block in text.blocks:
        if block.record:
            shown += (card(labeller, record) for record in live_records(labeller, [block.record]))
        else:
            # Made at publication from Markdown, with the writer's own HTML escaped.
            shown.append(Markup(block.html))
    return shown
