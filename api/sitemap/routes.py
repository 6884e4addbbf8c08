"""/robots.txt, the sitemap index, and the sitemaps of record pages."""

import re
from collections.abc import Iterable

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from ...exports.markup import DECLARATION, element, wrap
from ...exports.walking import between
from ...ontology.keys import document_path
from ...store.search.reading import LIVE, all_of
from ..web.context import href, snapshot_of
from ..web.errors import HttpError
from ..web.negotiation import respond

router = APIRouter(include_in_schema=False)

# A sitemap has the records of this many ledger numbers, so a record stays in the same one.
SPAN = 5000
# Routes with endless addresses, or that are costly and have nothing to index.
_NOT_FOR_ROBOTS = (
    "/sparql?",
    "/search",
    "/list",
    "/export.",
    "/related",
    "/api/",
    "/dumps/",
    "/reconcile/",
    "/rest/",
    "/gateway?",
)


@router.get("/robots.txt")
def robots(request: Request) -> Response:
    lines = (
        "User-agent: *",
        *(f"Disallow: {href(request, path)}" for path in _NOT_FOR_ROBOTS),
        f"\nSitemap: {snapshot_of(request).iri('/sitemap.xml')}\n",
    )
    return respond(request, "\n".join(lines).encode(), "text/plain; charset=utf-8")


@router.get("/sitemap.xml")
def index(request: Request) -> Response:
    snapshot = snapshot_of(request)
    spans = {
        "histogram": {"field": "id", "interval": SPAN, "min_doc_count": 1},
        "aggs": {"latest": {"max": {"field": "change"}}},
    }
    sitemaps = [(snapshot.iri("/sitemap-home.xml"), snapshot.manifest.live)]
    for span in snapshot.search.records.searcher.aggregate(LIVE, {"spans": spans})["spans"]["buckets"]:
        address = snapshot.iri(f"/sitemap-{int(span['key']) // SPAN}.xml")
        sitemaps.append((address, snapshot.went_live(int(span["latest"]["value"]))))
    return _listing(request, "sitemapindex", "sitemap", sitemaps)


@router.get("/sitemap-{name}.xml")
def sitemap(request: Request, name: str) -> Response:
    """At the root, because a sitemap may list only what is under its own folder."""
    snapshot = snapshot_of(request)
    pages = []
    if name == "home":
        pages.append((snapshot.iri("/"), snapshot.manifest.live))
    elif re.fullmatch("[0-9]{1,9}", name):
        first = int(name) * SPAN
        searcher = snapshot.search.records.searcher
        query = all_of(LIVE, between("id", first, first + SPAN - 1))
        for _, address in searcher.search(query, SPAN, count=False, order_by_field="id").hits:
            document = searcher.doc(address)
            pages.append((snapshot.iri(document_path(document["path"][0])), document["modified"][0]))
    if not pages:
        raise HttpError(404, f"There is no such sitemap. {snapshot.iri('/sitemap.xml')} lists them.")
    return _listing(request, "urlset", "url", pages)


def _listing(request: Request, root: str, name: str, entries: Iterable[tuple[str, str]]) -> Response:
    children = (wrap(name, (element("loc", url), element("lastmod", time))) + "\n" for url, time in entries)
    body = DECLARATION + wrap(root, children, ' xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"')
    return respond(request, body.encode(), "application/xml")
