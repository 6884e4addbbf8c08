import pytest

from tests.mapping.graphs import value

OMEKA, OMEKA_S = "0123456789abcdef" * 2, "0123456789" * 4
SITE = "https://foto.example"


def pictures(found):
    return [
        [address.strip("<>").removeprefix(SITE) for address in found[name]]
        for name in ("foaf:depiction", "ordito:image")
    ]


@pytest.mark.parametrize(
    ("address", "thumbnail", "full"),
    [
        (
            "/cdm/ref/collection/p1/id/7",
            "/utils/getthumbnail/collection/p1/id/7",
            "/digital/iiif/p1/7/full/full/0/default.jpg",
        ),
        ("/u?/p1,7", "/utils/getthumbnail/collection/p1/id/7", "/digital/iiif/p1/7/full/full/0/default.jpg"),
        (
            "/digital/collection/p1/id/7/rec/3",
            "/digital/api/singleitem/collection/p1/id/7/thumbnail",
            "/digital/iiif/p1/7/full/full/0/default.jpg",
        ),
        (
            "/iiif/a/full/full/0/default.jpg",
            "/iiif/a/full/400,/0/default.jpg",
            "/iiif/a/full/full/0/default.jpg",
        ),
        (
            "/iiif/3/a/full/200,/0/default.jpg",
            "/iiif/3/a/full/200,/0/default.jpg",
            "/iiif/3/a/full/max/0/default.jpg",
        ),
        (f"/files/original/{OMEKA}.png", f"/files/thumbnails/{OMEKA}.jpg", f"/files/original/{OMEKA}.png"),
        (f"/files/thumbnails/{OMEKA}.jpg", f"/files/thumbnails/{OMEKA}.jpg", f"/files/fullsize/{OMEKA}.jpg"),
        (f"/files/medium/{OMEKA_S}.jpg", f"/files/medium/{OMEKA_S}.jpg", f"/files/large/{OMEKA_S}.jpg"),
        ("/img/7.jpg", "/img/7.jpg", "/img/7.jpg"),
    ],
)
def test_a_platforms_address_gives_both_pictures(mapped, address, thumbnail, full):
    found = mapped(value("dc:type", "Image"), value("dc:identifier", SITE + address))
    assert pictures(found) == [[thumbnail], [full]]


def test_a_recording_and_a_plain_thumbnail_have_no_full_image(mapped):
    found = mapped(value("dc:type", "Sound"), value("dc:identifier", SITE + "/cdm/ref/collection/p1/id/7"))
    assert pictures(found) == [["/utils/getthumbnail/collection/p1/id/7"], []]
    assert pictures(mapped(value("dc:identifier", SITE + "/7/thumbnail.jpg"))) == [["/7/thumbnail.jpg"], []]


@pytest.mark.parametrize("field", ["foaf:depiction", "ordito:image"])
def test_withheld_pictures_are_not_derived(mapped, field):
    page = value("dc:identifier", SITE + "/cdm/ref/collection/p1/id/7")
    full = value("edm:isShownBy", SITE + "/img/7.jpg")
    assert pictures(mapped(value("dc:type", "Image"), page, full, withhold={"fields": [field]})) == [[], []]


def test_a_page_comes_before_a_download(mapped):
    download = value("dc:identifier", "https://ir.example/cgi/viewcontent.cgi?article=1&context=mag")
    found = mapped(
        value("dc:identifier", "local:1"), download, value("dc:identifier", "https://ir.example/mag/1")
    )
    assert found["ordito:page"] == ["<https://ir.example/mag/1>"]
