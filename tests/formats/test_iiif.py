"""IIIF manifests and collections."""

import json

import pytest

from ordito.ontology.record import Record, SetAside
from tests.formats.graph_sites import assert_counts, fields, harvested, read_text
from tests.harvest.provider import Provider
from tests.sites import SmallSite

CONTEXT = "http://iiif.io/api/presentation/3/context.json"


def manifest(body=None, **keys):
    canvas = {"type": "Canvas", "items": [{"items": [{"body": body}]}]}
    return {"@context": CONTEXT, "id": "https://b.example/m", "type": "Manifest", "items": [canvas], **keys}


def test_real_files_give_their_counts(data, tmp_path):
    assert_counts(data, "iiif", tmp_path)


def test_the_graph_says_what_the_json_does(data, tmp_path):
    site = SmallSite(tmp_path)
    for name in ("bl-manifest", "codex", "ghent"):
        path = data / "formats/iiif/v2" / f"{name}.json"
        given = json.loads(path.read_bytes())
        found = harvested(site, name, path)[given["@id"]]
        assert given["label"] in found["dc:title"]
        assert found["ordito:iiif"] == {given["@id"]}
        assert found["foaf:depiction"] == {given["thumbnail"]["@id"]}
        service = given["sequences"][0]["canvases"][0]["images"][0]["resource"]["service"]
        assert found["ordito:image"] == {service["@id"] + "/full/full/0/default.jpg"}
        assert given.get("license", given["attribution"]) in found["dc:rights"]
        for pair in given["metadata"]:
            property = {"Creator": "dc:creator", "Date": "dc:date", "Date Created": "dc:date"}.get(
                pair["label"]
            )
            assert not property or pair["value"] in found[property]
    for path in (data / "formats/iiif/v3").iterdir():
        given = json.loads(path.read_bytes())
        records = harvested(site, path.stem, path)
        for member in given["items"] if given["type"] == "Collection" else [given]:
            (label,) = member["label"].values()
            assert set(label) <= records[member["id"]]["dc:title"]
            assert records[member["id"]]["foaf:depiction"] == {member["thumbnail"][0]["id"]}


def test_metadata_is_mapped_by_any_of_its_labels_and_html_is_text(tmp_path):
    metadata = [
        {
            "label": {"cy": ["Awdur"], "it": ["Autore"]},
            "value": {"none": ["<b>Rossi</b>, Carlo<br>Bianchi &amp; C."]},
        },
        {"label": {"de": ["Datierung"]}, "value": {"none": [1780]}},
        {"label": {"en": ["Price"]}, "value": {"none": ["12"]}},
    ]
    summary = {"it": ["<p>Uno<script>x()</script></p><p>1 &lt; 2</p>"]}
    given = manifest(
        label={"it": ["a < b"]}, summary=summary, metadata=metadata, navDate="1780-01-01T00:00:00Z"
    )
    (record,) = read_text(tmp_path, "m.json", json.dumps(given))
    assert fields(record) == {
        "dc:title": ["a < b"],
        "dc:description": ["Uno\n1 < 2"],
        "pico:author": ["Rossi, Carlo", "Bianchi & C."],
        "dc:date": ["1780"],
        "ordito:iiif": ["https://b.example/m"],
    }
    assert record.values[0].lang == "it"
    assert [value.origin for value in record.values if not value.property] == ["metadata/Price"]


@pytest.mark.parametrize(
    ("service", "image"),
    [
        ({"type": "ImageService3", "profile": "level2"}, "s/full/max/0/default.jpg"),
        ({"@type": "ImageService2"}, "s/full/full/0/default.jpg"),
        ({"profile": "http://library.stanford.edu/iiif/image-api/1.1/"}, "s/full/full/0/native.jpg"),
        ({"type": "ImageService3", "profile": "level0"}, "1.jpg"),
        ({"type": "AuthCookieService1"}, "1.jpg"),
    ],
)
def test_the_full_image_is_asked_for_as_its_service_wants(tmp_path, service, image):
    body = {
        "id": "https://b.example/1.jpg",
        "type": "Image",
        "service": [{"id": "https://b.example/s/", **service}],
    }
    (record,) = read_text(tmp_path, "m.json", json.dumps(manifest({"type": "Choice", "items": [body]})))
    assert fields(record)["ordito:image"] == ["https://b.example/" + image]


def test_a_collections_members_are_not_fetched(tmp_path):
    with Provider() as server:
        members = [{"id": f"{server.url}/{n}", "type": "Manifest", "label": {"en": [n]}} for n in "ab"]
        given = {
            "@context": [CONTEXT, server.url],
            "type": "Collection",
            "label": {"en": ["All"]},
            "items": members,
        }
        (tmp_path / "c.json").write_text(json.dumps(given))
        records = harvested(SmallSite(tmp_path), "c", tmp_path / "c.json")
        assert server.requests == []
    assert records[f"{server.url}/b"]["ordito:position"] == {"2"}
    assert records[f"{server.url}/b"]["dcterms:isPartOf"] == {"All"}


def test_a_broken_manifest_leaves_its_neighbours(tmp_path):
    good = json.dumps(manifest())
    for text in (f"[{good}, 7, {good}]", f"{good}\n{good[:40]}\n{good}\n"):
        assert [type(result) for result in read_text(tmp_path, "m.json", text)] == [Record, SetAside, Record]
