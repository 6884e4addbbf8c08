"""Which function answers each of the portal's addresses."""

from fastapi import APIRouter

from . import bookmarks, browsing, editorial, feeds, inventory, places, records, searching, sources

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
}


router = APIRouter()
for _path, _page in _PAGES.items():
    router.add_route(_path, _page, ["GET"])
router.add_route("/list", bookmarks.change_list, ["POST"])
router.add_route("/display", bookmarks.change_display, ["POST"])
