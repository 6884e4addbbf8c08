"""RSS of new records, for the site and for each source."""

from datetime import UTC, datetime
from email.utils import format_datetime

from starlette.requests import Request
from starlette.responses import Response

from ...ontology.keys import document_path
from ...store.search.highlighting import shorten
from ...store.search.selection import Selection, query_for, records
from ..web.errors import HttpError
from ..web.negotiation import respond
from ..web.pages import content_of, fill_template
from .cards import makers_of, summary_of, title_of
from .labels import Labeller

_ITEMS = 50


def feed(request: Request) -> Response:
    labeller = Labeller(request)
    source = request.query_params.get("source", "")
    snapshot = labeller.snapshot
    articles = content_of(request).articles
    if source and source not in snapshot.manifest.records:
        raise HttpError(404, "There is no such source.")
    selection = Selection.of("provider", source) if source else Selection()
    items = []
    for record in records(labeller.search, query_for(labeller.search, selection), "added", 0, _ITEMS):
        article = articles.get(record.path)
        moment = datetime.fromisoformat(article.date if article else snapshot.went_live(record.stamp.created))
        items.append(
            {
                "title": title_of(labeller, record)[0],
                "link": snapshot.iri(document_path(record.path)),
                "guid": snapshot.iri(record.path),
                "summary": shorten(summary_of(labeller, record)[0], 500),
                "creators": makers_of(record)[:10],
                "date": format_datetime(moment.replace(tzinfo=UTC), usegmt=True),
            }
        )
    context = {"items": items, "source": source, "name": labeller.source(source).label if source else ""}
    body = fill_template(request, "rss.xml", context)
    return respond(request, body, "application/rss+xml; charset=utf-8", {"Vary": "Accept-Language, Cookie"})
