"""The pages that people read."""

from collections.abc import Mapping

from fastapi import APIRouter
from starlette.requests import Request
from starlette.responses import Response

from . import (
    assets,
    bookmarks,
    browsing,
    editorial,
    feeds,
    inventory,
    places,
    records,
    search_api,
    searching,
    sources,
)
from .ontology import ontology_page
from .pages import render
from .things import resource_page

__all__ = ["error_page", "ontology_page", "resource_page", "router"]

_PAGES = {
    "/": browsing.home_page,
    "/who": browsing.who_page,
    "/what": browsing.what_page,
    "/when": browsing.when_page,
    "/where": places.where_page,
    "/themes": browsing.themes_page,
    "/search": searching.search_page,
    "/search/advanced": searching.advanced_page,
    "/search/{facet}": searching.values_page,
    "/related": records.related_page,
    "/sources": sources.sources_page,
    "/sources/{name}/{year}": sources.year_page,
    "/inventory": inventory.inventory_page,
    "/editorial": editorial.editorial_page,
    "/pages/{name}": editorial.static_page,
    "/media/{name}": editorial.image,
    "/list": bookmarks.list_page,
    "/export.{suffix}": bookmarks.export,
    "/rss.xml": feeds.feed,
    "/static/{name}": assets.static_file,
}
_HEADINGS = {404: "Page not found", 410: "This record is gone", 503: "Please try again later"}

router = APIRouter()
router.include_router(search_api.router)
for _path, _page in _PAGES.items():
    router.add_route(_path, _page, ["GET"])
router.add_route("/list", bookmarks.change_list, ["POST"])
router.add_route("/display", bookmarks.change_display, ["POST"])


def error_page(request: Request, status: int, message: str, headers: Mapping[str, str]) -> Response:
    if message == "Not Found":  # the framework's
        message = "There is nothing at this address. Check it, or try the search."
    context = {"status": status, "heading": _HEADINGS.get(status, "That did not work"), "message": message}
    return render(request, "error.html", context, status=status, headers=headers)
