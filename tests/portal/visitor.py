"""Asking the portal for things, in this process."""

from urllib.parse import quote, urlsplit

from lxml import html
from starlette.testclient import TestClient

from ordito.api.server.app import create_app
from ordito.api.web.context import Service
from ordito.ontology.namespaces import expand
from tests.portal import odd

CALLING = odd.page("oai:example.org:vocazione-di-san-matteo", "catalogo")


def resource(name):
    return "/resource?uri=" + quote(expand(name), safe="")


EXAMPLE_PAGES = [
    *(
        "/",
        "/who",
        "/what",
        "/when",
        "/where",
        "/themes",
        "/search?q=caravaggio&where=/id/geo/it",
        "/search?q=zzz",
    ),
    *("/search?kind=place", "/search/advanced", "/search/where", "/sources", "/doc/source/catalogo"),
    *(
        "/sources/catalogo/1599",
        "/inventory",
        "/editorial",
        odd.page("caravaggio", "editorial"),
        "/pages/about",
        "/dumps",
    ),
    *(
        "/list",
        CALLING,
        "/doc/geo/it-region-09",
        resource("ulan:500115312"),
        resource("aat:300033618"),
        "/ns",
        "/no",
    ),
]
ODD_PAGES = [
    *(odd.page(name) for name in ("sharp", "pictured", "untitled", "long", "arabic", "oai:museo:fondo")),
    *("/search?q=veduta+OR+interminabile*+OR+script", "/where", "/doc/source/museo"),
    f"/related?of={odd.path('oai:museo:fondo')}&by=dcterms:hasPart&page=3",
]


class Visitor:
    def __init__(self, site):
        self.service = Service(site)
        self.base_url = self.service.snapshot().base_url
        self.prefix = urlsplit(self.base_url).path
        self.client = TestClient(
            create_app(self.service), headers={"Accept": "text/html", "Accept-Language": "en"}
        )

    def get(self, route, status=200, **options):
        response = self.client.get(
            route if route.startswith(self.prefix + "/") else self.prefix + route, **options
        )
        assert response.status_code == status, (route, response.text[-2000:])
        return response

    def page(self, route, status=200, **options):
        return html.fromstring(self.get(route, status, **options).text)

    def search(self, parameters=(), **more):
        return self.get("/api/search", params=[*parameters, *more.items()]).json()

    def titles(self, text="", **more):
        return [result["title"] for result in self.search(q=text, size=100, lang="it", **more)["results"]]


def texts(page, path):
    return [" ".join(element.text_content().split()) for element in page.xpath(path)]
