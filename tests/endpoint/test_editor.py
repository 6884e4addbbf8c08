"""The editor in Chromium, with npm's copy of YASGUI served from loopback."""

import shutil
import subprocess
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlencode, urlsplit

import pytest
from lxml import html

from ordito.ontology.namespaces import DCTERMS, ULAN
from tests.conftest import ROOT
from tests.endpoint.asking import RUNAWAY, get

MODULES = ROOT / "node_modules"
WORKS = "SELECT ?work ?title {\n ?work dcterms:creator ulan:500115312 ; dc:title ?title }"
EDITOR_TEXT = "document.querySelector('.tabPanel.active .CodeMirror').CodeMirror.getValue()"


class Files(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not (chromium and (MODULES / "@zazuko/yasgui").is_dir()):
        pytest.skip("needs Chromium, and `npm install`")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium)


@pytest.fixture(scope="module")
def url(browser, example_with):
    """The integrity hashes are the default ones, so they are checked too."""
    handler = partial(Files, directory=MODULES / "@zazuko/yasgui/build")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as files:
        threading.Thread(target=files.serve_forever, daemon=True).start()
        yasgui = f"http://127.0.0.1:{files.server_port}/yasgui.min"
        with example_with(editor_script=yasgui + ".js", editor_stylesheet=yasgui + ".css") as (url, _):
            yield url
        files.shutdown()


@pytest.fixture
def visit(browser, url):
    """Opens pages. A script error, a breach of the policy or a call to another host fails the test."""
    faults, contexts = [], []

    def elsewhere(route):
        faults.append(route.request.url)
        route.abort()

    def open_page(path, **options):
        contexts.append(browser.new_context(**{"locale": "en", **options}))
        page = contexts[-1].new_page()
        page.route(lambda address: urlsplit(address).hostname != "127.0.0.1", elsewhere)
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.goto(url + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


def downloaded(page, selector):
    with page.expect_download() as download:
        page.click(selector)
    return download.value.path().read_text(encoding="utf-8")


def test_without_scripts(visit):
    page = visit("/sparql", java_script_enabled=False, locale="it")
    page.get_by_label("La tua query").fill(WORKS)
    page.get_by_role("button", name="Esegui la query").click()
    assert "Canestra di frutta" in page.inner_text("#answer table")
    assert page.input_value("#query") == WORKS
    assert "Canestra di frutta" in downloaded(page, ".downloads [value=csv]")
    page.click("#answer tr:has-text('Canestra di frutta') a")
    page.wait_for_url("**/doc/record/**")
    assert "Canestra di frutta" in page.content()


def test_an_example_is_run_with_other_values(visit):
    page = visit("/sparql")
    page.get_by_role("link", name="Who was alive in a given year").click()
    assert "Galileo" in page.inner_text("#answer")
    page.get_by_label("year", exact=True).fill("1300")
    page.get_by_role("button", name="Run with these values").click()
    page.wait_for_selector("#answer :text('Dante')")
    page.wait_for_load_state()
    assert "?born <= 1300" in page.evaluate(EDITOR_TEXT)


def test_yasgui_runs_shares_and_downloads(visit, url):
    page = visit("/sparql?" + urlencode({"query": WORKS, "edit": 1}))
    assert page.evaluate(EDITOR_TEXT) == WORKS
    assert not page.locator("#answer, .parseErrorIcon, #query:visible").count()
    page.click(".yasqe_queryButton")
    page.wait_for_selector(".yasr td:has-text('Canestra di frutta')")
    assert "Canestra di frutta" in downloaded(page, ".yasr_downloadIcon")
    page.click(".yasqe_share")
    shared = page.input_value(".yasqe_sharePopup input")
    assert "Canestra di frutta" in get(shared, "", "text/html").text
    page.evaluate(EDITOR_TEXT.replace("getValue()", "setValue('SELECT * {\\n?s }')"))
    page.click(".yasqe_queryButton")
    page.wait_for_selector(".yasr :text('line 2, column 4')")
    assert visit(page.url.removeprefix(url)).evaluate(EDITOR_TEXT) == "SELECT * {\n?s }"


def test_yasgui_keeps_to_the_dataset_in_its_address(visit, example_url):
    graph = {"default-graph-uri": example_url + "/graph/source/survey"}
    page = visit("/sparql?" + urlencode({"query": WORKS, **graph}))
    page.click(".yasqe_queryButton")
    page.wait_for_selector(".yasr td:has-text('Bacco')")
    assert "Canestra" not in page.inner_text("main")
    assert urlencode(graph) in page.url


def test_markup_in_a_result_stays_text_without_the_policy(visit):
    title = "<img src=/x onerror=window.ran=1> A & <b>B</b>"
    iri = "http://a.example/'style='color:red"
    query = f'SELECT * {{ VALUES ?x {{ "{title}" "{title}"@it <{iri}> <javascript:void(0)> }} }}'
    page = visit("/sparql?" + urlencode({"query": query, "edit": 1}), bypass_csp=True)
    asked = []
    page.on("request", lambda request: asked.append(urlsplit(request.url).path))
    page.click(".yasqe_queryButton")
    page.wait_for_selector(".yasr td:has-text('onerror')")
    links = page.locator(".yasr td a[href]").evaluate_all("all => all.map(one => one.href)")
    elements = page.locator(".yasr td :is(img, b, a[style])").count()
    page.click(".yasr th:has-text('x')")
    page.locator(".tableFilter").press_sequentially("<b>B")
    cells = page.locator(".yasr td .nonIri").all_text_contents()
    assert sorted(cells) == [f'"{title}"@it', title]
    assert page.locator(".yasr tbody tr").count() == 2
    page.evaluate("fetch('/health')")
    assert [path for path in asked if not path.startswith("/static/")] == ["/sparql", "/health"]
    assert page.evaluate("window.ran") is None
    assert (links, elements) == ([iri], 0)


def test_completion_comes_from_this_site(visit):
    page = visit("/sparql")
    for typed, completed in [
        ("SELECT * { ?w dcterms:creator Caravag", "SELECT * { ?w dcterms:creator ulan:500115312"),
        ("SELECT * { ?w dcterms:creator ulan:Caravag", "SELECT * { ?w dcterms:creator ulan:500115312"),
        ("SELECT * { ?w pico:commis", "SELECT * { ?w pico:commissioner"),
        ("SELECT * { ?w a ordito:Inst", "SELECT * { ?w a ordito:Institution"),
        ("PREFIX ula", f"PREFIX ulan: <{ULAN}>"),
    ]:
        page.click(".CodeMirror")
        page.keyboard.press("ControlOrMeta+A")
        page.keyboard.insert_text(typed)
        page.keyboard.press("Control+Space")
        page.click(".CodeMirror-hint >> nth=0")
        assert page.evaluate(EDITOR_TEXT) == completed


def result_of(visit, query, editor, **options):
    """As the server lays it out, or as YASGUI does."""
    page = visit("/sparql?" + urlencode({"query": query, **({"edit": 1} if editor else {})}), **options)
    if editor:
        page.click(".yasqe_queryButton")
    page.wait_for_selector(".views, .hints")
    return page


def choose(page, view):
    page.get_by_role("button", name=view, exact=True).click()


def boxes(page, selector):
    return [found.bounding_box() for found in page.locator(selector).all()]


@pytest.mark.parametrize("editor", [False, True])
def test_hints_are_shown_as_text(visit, editor):
    page = result_of(visit, 'SELECT * { ?r dc:titel ?t ; dc:title "<b>è</b>" }', editor)
    assert page.locator(".hints li").all_inner_texts() == [
        "The property dc:titel does not occur. Did you mean dc:title?",
        'No dc:title is "<b>è</b>".',
    ]


@pytest.mark.parametrize("editor", [False, True])
def test_the_other_views(visit, url, editor):
    markup = "<img src=/x onerror=window.ran=1>"
    query = f"""SELECT ?thing ?name ?picture ?lat ?long ?born ?died ?works {{
      VALUES (?thing ?name ?picture ?lat ?long ?born ?died ?works) {{
        (<javascript:x> "Milano"@it <{url}/static/icon.svg> 45.5 9.2 1500 1600 10)
        (ulan:1 "{markup}" <{url}/static/icon.svg> 38.1 13.4 1400 1450 40)
        (ulan:2 "Nowhere" UNDEF UNDEF UNDEF UNDEF UNDEF UNDEF) }} }} ORDER BY DESC(?born)"""
    page = result_of(visit, query, editor, bypass_csp=True)
    assert not page.locator(".views img").count()
    for view in ("Pictures", "Map", "Timeline", "Bar chart"):
        choose(page, view)
        assert markup in page.text_content(".views")
        assert "2 of 3 rows" in page.inner_text(".views")
        assert not page.locator("main table:visible, .views [onerror], .views [href^=javascript]").count()
    short, long = boxes(page, ".view-bars i")
    assert long["width"] == pytest.approx(4 * short["width"], abs=1)
    choose(page, "Timeline")
    early, late = boxes(page, ".view-timeline i")
    assert late["width"] == pytest.approx(2 * early["width"], abs=1)
    assert late["x"] - early["x"] == pytest.approx(late["width"], abs=1)
    choose(page, "Map")
    page.wait_for_selector(".view-map .italy")
    palermo, milan = boxes(page, ".view-map circle")
    assert milan["x"] < palermo["x"]
    assert milan["y"] < palermo["y"]
    page.click(".view-map circle >> nth=1")
    assert page.inner_text(".view-map figcaption p") == "Milano (10)"
    choose(page, "Pictures")
    page.locator(".views img").first.scroll_into_view_if_needed()
    page.wait_for_function("() => document.querySelector('.views img').naturalWidth")
    choose(page, "Table")
    assert page.locator("main table:visible").count()


def test_only_the_views_that_the_columns_allow_are_offered(visit):
    for name, views in {
        "by-century": ["Table", "Bar chart"],
        "made-between": ["Table", "Timeline"],
        "places-for-a-map": ["Table", "Map", "Bar chart"],
        "kept-in-a-place": [],
    }.items():
        assert visit(f"/queries/{name}").locator(".view-buttons button").all_inner_texts() == views


def test_on_a_phone_the_buttons_leave_the_query_clear(visit):
    page = visit("/queries/alive-in-a-year", viewport={"width": 360, "height": 700})
    (text,), (buttons,) = boxes(page, ".CodeMirror-scroll"), boxes(page, ".yasqe_buttons")
    assert buttons["y"] >= text["y"] + text["height"] - 2
    choose(page, "Timeline")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_sites_own_copy_of_yasgui_and_its_tiles(browser, example_with, example_url):
    portal = {"tiles": example_url + "/tiles/{z}/{x}/{y}.png", "tiles_credit": "<b>Ours</b>"}
    with example_with(editor=MODULES / "@zazuko/yasgui/build", portal=portal) as (url, _):
        page = browser.new_page(locale="en")
        elsewhere = []
        page.route(
            lambda address: not address.startswith(url + "/"),
            lambda route: (elsewhere.append(route.request.url), route.abort()),
        )
        page.goto(url + "/sparql?" + urlencode({"query": "SELECT (41.9 AS ?lat) (12.5 AS ?long) {}"}))
        assert page.locator(".yasqe_queryButton").is_visible()
        assert not elsewhere
        choose(page, "Map")
        # Rome, by OpenStreetMap's numbering.
        assert page.locator("image[href$='/13/4380/3044.png']").count() == 1
        assert "<b>Ours</b>" in page.inner_text(".view-map")
        page.close()
        for name in ("ordito.toml", "..%2Fordito.toml", "..%5Cordito.toml", "index.html"):
            assert get(url, "/sparql/editor/" + name).status_code == 404


def test_the_plain_pages_are_valid_and_accessible(browser, url, tmp_path):
    checker = MODULES / "vnu-jar/build/dist/vnu.jar"
    if not (shutil.which("java") and checker.exists()):
        pytest.skip("needs Java, and `npm install`")
    paths = ["/sparql?lang=it", "/queries/made-between?lang=en", "/sparql?query=ASK%7B%7D", "/sparql?query=x"]
    page = browser.new_page()
    page.route("**/*.js*", lambda route: route.abort())
    for number, path in enumerate(paths):
        (tmp_path / f"{number}.html").write_bytes(page.goto(url + path).body())
        page.evaluate((MODULES / "axe-core/axe.min.js").read_text(encoding="utf-8"))
        assert not page.evaluate("axe.run()")["violations"], path
    command = ["java", "-Xss8m", "-XX:TieredStopAtLevel=1", "-jar", checker, "--Werror", tmp_path]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr


def page_for(url, query, status=200, **parameters):
    response = get(url, accept="text/html", query=query, **parameters)
    assert response.status_code == status
    return html.fromstring(response.text)


def test_text_stays_text_and_only_web_addresses_are_links(example_url):
    query = (
        '\nSELECT * { VALUES ?x { "</textarea><b id=x>" <javascript:x> <http://a.example/> ulan:500115312 } }'
    )
    page = page_for(example_url, query)
    assert not page.xpath("//b")
    assert page.get_element_by_id("query").text == "\n" + query
    assert [urlsplit(link).path for link in page.xpath("//td/a/@href")] == ["/resource", "/", "/resource"]


def test_the_page_says_when_it_shows_a_part_or_a_failure(example_url):
    page = page_for(example_url, "SELECT ?s { ?s ?p ?o }", lang="en")
    assert len(page.xpath("//tbody/tr")) == 1000
    assert "Only the first 1,000 rows" in page.text_content()
    page = page_for(example_url, "SELECT ?s { ?s ?p ?o } LIMIT 1000", lang="en")
    assert "Only the first" not in page.text_content()
    page = page_for(example_url, "SELECT ?s { ?s }", 400, format="csv")
    assert "line 1, column 16" in page.get_element_by_id("answer").text_content()
    assert not page_for(example_url, RUNAWAY, edit="1").xpath("//*[@id='answer']")


def test_suggestions(example_url):
    def first(**asked):
        return get(example_url, "/sparql/complete", **asked).json()[0]["iri"]

    assert first(q="caravag") == first(q="ulan:merisi") == ULAN + "500115312"
    assert first(q="dcterms:sub", kind="property") == DCTERMS + "subject"
    assert get(example_url, "/sparql/complete", q="aat:caravag").json() == []
    assert get(example_url, "/sparql/complete", q="x", kind="verb").status_code == 400
