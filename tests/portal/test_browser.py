"""Chromium walks through the site, and axe-core and the Nu checker look at every kind of page."""

import shutil
import subprocess
from urllib.parse import urlsplit

import pytest

from tests.conftest import ROOT
from tests.portal import odd
from tests.portal.visitor import CALLING, EXAMPLE_PAGES, ODD_PAGES
from tests.serving import serving

AXE = ROOT / "node_modules/axe-core/axe.min.js"
NU = ROOT / "node_modules/vnu-jar/build/dist/vnu.jar"
AUDIT = """async () => (await axe.run({rules: {"target-size": {enabled: true}}, resultTypes: ["violations"]}))
    .violations.map(one => `${one.id}: ${one.nodes[0].html.slice(0, 150)}`)"""
OVERFLOWS = "document.documentElement.scrollWidth > innerWidth"
scripts_on_and_off = pytest.mark.parametrize("scripts", [True, False], ids=["scripts", "no scripts"])


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])


@pytest.fixture(scope="module")
def odd_url(odd_site):
    with serving(odd_site.path, "--workers", 1, port=urlsplit(odd_site.base_url).port):
        yield odd_site.base_url


@pytest.fixture
def visit(browser):
    """Opens a page. A script error, a breach of the policy or a call to another host fails the test."""
    faults, contexts = [], []

    def elsewhere(route):
        if "yasgui" not in route.request.url:  # the editor's script, which the settings name
            faults.append(route.request.url)
        route.abort()

    def open_page(url, scripts=True, **options):
        contexts.append(browser.new_context(**{"locale": "en", "java_script_enabled": scripts, **options}))
        page = contexts[-1].new_page()
        page.route(lambda address: urlsplit(address).hostname not in ("127.0.0.1", "localhost"), elsewhere)
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.goto(url)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


def follow(page, target):
    with page.expect_navigation():
        target.click()
    return page.inner_text("h1")


def press_on(page, text):
    """Tabs to the control with that text, and presses Enter."""
    for _ in range(120):
        page.keyboard.press("Tab")
        label, outline = page.evaluate(
            "[document.activeElement.textContent, getComputedStyle(document.activeElement).outlineStyle]"
        )
        assert outline != "none", label
        if text in label:
            with page.expect_navigation():
                return page.keyboard.press("Enter")
    raise AssertionError(f"Tab never reaches {text}")


@scripts_on_and_off
def test_a_tourist_goes_from_the_map_to_a_record(visit, example_url, scripts):
    page = visit(example_url, scripts, locale="it", viewport={"width": 390, "height": 800})
    assert follow(page, page.get_by_role("link", name="Dove", exact=True)) == "Dove"
    assert follow(page, page.locator("svg a:has-text('Toscana') circle")) == "Toscana"
    assert follow(page, page.locator("svg a:has-text('Pisa') circle")) == "Pisa"
    assert follow(page, page.get_by_role("link", name="Torre di Pisa")) == "Torre di Pisa"
    follow(page, page.get_by_role("button", name="Aggiungi alla mia lista"))
    follow(page, page.get_by_role("link", name="La mia lista"))
    assert page.locator("ol h2").all_inner_texts() == ["Torre di Pisa"]


@scripts_on_and_off
def test_a_researcher_goes_from_a_search_to_turtle_and_the_editor(visit, example_url, scripts):
    page = visit(example_url, scripts)
    page.get_by_placeholder("A work").fill("paintings")
    follow(page, page.get_by_role("button", name="Search"))
    assert follow(page, page.locator("#refine").get_by_role("link", name="Caravaggio")) == "7 records"
    assert follow(page, page.locator("#refine").get_by_role("link", name="Lazio")) == "3 records"
    follow(page, page.get_by_role("link", name="The Calling of Saint Matthew"))
    turtle = page.request.get(example_url + page.get_by_role("link", name="Turtle").get_attribute("href"))
    assert "dcterms:creator ulan:500115312" in turtle.text()
    follow(page, page.get_by_role("link", name="Open in the SPARQL editor"))
    assert "vocazione-di-san-matteo" in page.input_value("textarea")
    follow(page, page.get_by_role("button", name="Run the query"))
    assert "Merisi, Michelangelo" in page.inner_text("#answer")


@scripts_on_and_off
def test_the_keyboard_is_enough(visit, example_url, scripts):
    page = visit(example_url, scripts)
    press_on(page, "Skip to the content")
    page.keyboard.press("Tab")
    page.keyboard.type("david")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    press_on(page, "Bernini, Gian Lorenzo")
    press_on(page, "High contrast")
    press_on(page, "Larger text")
    style = page.evaluate("(({color, fontSize}) => [color, fontSize])(getComputedStyle(document.body))")
    assert (page.inner_text("h1"), style) == ("1 record", ["rgb(0, 0, 0)", "19.2px"])
    press_on(page, "Remove Who")
    press_on(page, "Head of Goliath")
    assert page.inner_text("h1") == "David with the Head of Goliath"


def test_suggestions_are_chosen_by_keyboard(visit, example_url):
    page = visit(example_url)
    page.get_by_role("combobox").press_sequentially("carav")
    page.get_by_role("option").first.wait_for()
    page.keyboard.press("ArrowDown")
    assert "Merisi" in page.locator("[aria-selected=true]").inner_text()
    if AXE.exists():
        page.evaluate(AXE.read_text("utf-8"))
        assert not page.evaluate(AUDIT)
    with page.expect_navigation():
        page.keyboard.press("Enter")
    assert page.inner_text("h1") == "7 records"


def test_images_show_and_a_lost_one_leaves_no_frame(visit, odd_url):
    page = visit(odd_url + odd.page("pictured"))
    box = page.get_by_alt_text("Preview of Veduta").bounding_box()
    assert box["width"] / box["height"] == pytest.approx(900 / 1400, abs=0.01)
    page.goto(odd_url + odd.page("lost"))
    assert page.locator("main figure").count() == 0


def test_print_leaves_out_the_controls(visit, example_url):
    page = visit(example_url + CALLING)
    page.emulate_media(media="print")
    assert [page.is_visible(part) for part in ("h1", ".fields", ".menu", ".finder")] == [
        True,
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(("lang", "width"), [("en", 1280), ("it", 320)])
def test_axe_finds_no_violation_and_nothing_overflows(visit, example_url, odd_url, lang, width):
    if not AXE.exists():
        pytest.skip("needs `npm install`")
    page = visit(example_url + CALLING, locale=lang, viewport={"width": width, "height": 800})
    follow(page, page.locator("main button"))
    page.add_init_script(path=AXE)
    found = {}
    for url in [example_url + route for route in EXAMPLE_PAGES] + [odd_url + route for route in ODD_PAGES]:
        page.goto(url)
        # The ontology's hundreds of terms are all alike, and would take as long as every other page together.
        page.evaluate("document.querySelectorAll('.terms > :nth-child(n+12)').forEach(one => one.remove())")
        page.evaluate("document.querySelectorAll('.results > :nth-child(n+6)').forEach(one => one.remove())")
        page.evaluate("document.querySelectorAll('details').forEach(one => one.open = true)")
        if faults := page.evaluate(AUDIT) + ["overflows"] * page.evaluate(OVERFLOWS):
            found[url] = faults
    assert not found


def test_the_nu_checker_finds_no_error(example, awkward, tmp_path):
    if not (NU.exists() and shutil.which("java")):
        pytest.skip("needs Java, and `npm install`")
    for visitor, routes in ((example, EXAMPLE_PAGES), (awkward, ODD_PAGES)):
        for route in routes:
            for lang in ("it", "en"):
                response = visitor.client.get(
                    visitor.prefix + route, headers={"Accept-Language": lang, "Cookie": "list=1.2"}
                )
                name = "".join(filter(str.isalnum, visitor.prefix + route))[:80]
                (tmp_path / f"{name}.{lang}.html").write_bytes(response.content)
    command = [
        "java",
        "-Xss8m",
        "-XX:TieredStopAtLevel=1",
        "-jar",
        NU,
        "--errors-only",
        "--no-langdetect",
        tmp_path,
    ]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300)
    assert (done.returncode, done.stdout + done.stderr) == (0, "")
