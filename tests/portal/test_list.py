"""My list, and its exports."""

import csv
import io

import pytest

from ordito.api.portal.bookmarks import MOST_SAVED
from tests.portal import odd
from tests.portal.visitor import texts


def press(visitor, route, label):
    (button,) = visitor.page(route).xpath(f"//main//button[starts-with(., '{label}')]")[:1]
    (form,) = button.iterancestors("form")
    return visitor.client.post(form.action, data={**form.fields, button.get("name"): button.get("value")})


def test_records_are_added_exported_and_removed(awkward):
    assert "Remove from my list" in press(awkward, odd.page("formula"), "Add").text
    press(awkward, odd.page("paper"), "Add")
    assert texts(awkward.page("/list"), "//ol//h2") == ["=1+1 {100%} \\x", "Saggio"]
    rows = list(csv.DictReader(io.StringIO(awkward.get("/export.csv").content.decode("utf-8-sig"))))
    assert [row["title"] for row in rows] == ["'=1+1 {100%} \\x", "Saggio"]
    assert rows[1]["uri"] == awkward.base_url + odd.path("paper")
    bibtex = awkward.get("/export.bib").text
    assert r"title = {{=1+1 \textbraceleft{}100\%\textbraceright{} \textbackslash{}x}}," in bibtex
    assert "author = {Rossi, Ada and {Bianchi and Sons}}," in bibtex
    press(awkward, "/list", "Remove")
    assert awkward.get("/export.ris").text.split("\r\n") == [
        *("TY  - GEN", "TI  - Saggio", "AU  - Rossi, Ada", "PY  - 1999", "DB  - museo"),
        *(f"UR  - {rows[1]['uri']}", "ER  - ", ""),
    ]
    assert "Your list is empty" in press(awkward, "/list", "Yes").text


def test_a_deleted_record_is_reported_and_not_shown(awkward):
    gone = awkward.service.snapshot().search.record(odd.path("gone")).id
    page = awkward.page("/list", headers={"Cookie": f"list={gone}.nonsense.{10**30}"})
    assert texts(page, "//p[@class='notice']") == ["1 record of your list is no longer published."]
    awkward.get(f"/export.ris?record={odd.path('gone')}", 404)


def test_a_full_list_says_so(awkward):
    cookie = "list=" + ".".join(str(10**8 + n) for n in range(MOST_SAVED))
    assert len(cookie) < 4000
    response = awkward.client.post("/catalogo/list", data={"add": "1"}, headers={"Cookie": cookie})
    assert (response.status_code, "Your list is full" in response.text) == (400, True)


@pytest.mark.parametrize(
    "back", ["//localhost:1/", "/\\localhost:1", "http://localhost:1/", "/a\r\nX: y", ""]
)
def test_a_form_leads_back_only_to_this_site(example, back):
    response = example.client.post("/display", data={"size": "large", "back": back}, follow_redirects=False)
    assert (response.status_code, response.headers["location"]) == (303, "/")


def test_another_site_cannot_overwrite_the_list(example):
    response = example.client.post("/list", data={"add": "1"}, headers={"Sec-Fetch-Site": "cross-site"})
    assert (response.status_code, "set-cookie" in response.headers) == (403, False)
