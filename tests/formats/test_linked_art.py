"""Linked Art."""

import json

from ordito.ontology.namespaces import AAT, ULAN
from tests.formats.graph_sites import assert_counts, fields, harvested, read_text
from tests.sites import SmallSite


def kind(number):
    return [{"id": AAT + number, "type": "Type"}]


def file_at(address, **keys):
    return [{"type": "DigitalObject", "access_point": [{"id": address}], **keys}]


VIEW = {
    "@context": "https://linked.art/ns/v1/linked-art.json",
    "id": "https://m.example/1",
    "type": "HumanMadeObject",
    "identified_by": [
        {"type": "Name", "content": "Porto"},
        {"type": "Name", "content": "Veduta", "classified_as": kind("300404670")},
        {"type": "Identifier", "content": "1901.4", "classified_as": kind("300312355")},
    ],
    "produced_by": {
        "timespan": {"begin_of_the_begin": "1780-01-01T00:00:00Z", "end_of_the_end": "1785-12-31T23:59:59Z"},
        "part": [{"carried_out_by": [{"id": "https://m.example/rossi", "type": "Person"}]}],
        "attributed_by": [{"assigned": [{"type": "Production", "carried_out_by": [{"_label": "Bianchi"}]}]}],
    },
    "dimension": [{"value": 53.0, "classified_as": kind("300055644"), "unit": kind("300379098")[0]}],
    "subject_of": [{"digitally_carried_by": file_at("https://m.example/page", format="text/html")}],
    "representation": [{"digitally_shown_by": file_at("https://m.example/1.jpg")}],
    "current_custodian": {"type": "Group", "_label": "Museo civico"},
}
ROSSI = {
    "id": "https://m.example/rossi",
    "type": "Person",
    "identified_by": [{"type": "Name", "content": "Rossi, Carlo"}],
    "born": {"timespan": {"begin_of_the_begin": "1740-01-01"}},
    "died": {"timespan": {"end_of_the_end": "1801-12-31"}},
    "equivalent": [{"id": ULAN + "500000001"}],
}


def test_real_files_give_their_counts(data, tmp_path):
    assert_counts(data, "linked-art", tmp_path)


def test_the_graph_says_what_the_json_does(data, tmp_path):
    folder = data / "formats" / "linked-art"
    records = harvested(SmallSite(tmp_path), "art", folder)
    objects = []

    def note(node):
        if node.get("type") == "HumanMadeObject":
            objects.append(node)
        return node

    for path in folder.iterdir():
        json.loads(path.read_bytes(), object_hook=note)
    assert len(objects) == len(records) == 6
    for given in objects:
        found = records[given["id"]]
        assert found["dc:title"] == {
            name["content"] for name in given["identified_by"] if name["type"] == "Name"
        }
        (maker,) = given["produced_by"]["carried_out_by"]
        (creator,) = found["dc:creator"]
        assert creator.startswith(maker.get("_label") or maker["identified_by"][0]["content"])
        assert found["ordito:yearFrom"] == {str(given["produced_by"]["timespan"]["begin_of_the_begin"])[:4]}
        images = [
            image["id"] for image in given.get("representation", []) if image.get("format") == "image/jpeg"
        ]
        assert found["ordito:image"] == set(images[:1])
        statements = given["referred_to_by"]
        assert {item["content"] for item in statements if item.get("_label") == "Rights Statement"} <= found[
            "dc:rights"
        ]


def test_version_one_with_its_maker_described_beside_it(tmp_path):
    record, notice = read_text(tmp_path, "a.json", json.dumps({"@graph": [VIEW, ROSSI]}))
    assert fields(record) == {
        "dc:title": ["Veduta"],
        "dcterms:alternative": ["Porto"],
        "dc:identifier": ["1901.4"],
        "dc:creator": ["Rossi, Carlo, 1740-1801"],
        "ordito:attributedTo": ["Bianchi"],
        "dcterms:created": ["1780-1785"],
        "dcterms:extent": ["height 53 cm"],
        "ordito:page": ["https://m.example/page"],
        "ordito:image": ["https://m.example/1.jpg"],
        "ordito:heldBy": ["Museo civico"],
    }
    assert ULAN + "500000001" in {value.code for value in record.values}
    assert "1 Person" in notice.message


def test_owners_and_provenance_are_not_published(tmp_path):
    secrets = {
        "current_owner": [
            {"type": "Person", "_label": "SECRET Museum"},
            {"type": "Group", "_label": "SECRET family"},
        ],
        "current_location": {"type": "Place", "_label": "Villa SECRET"},
        "changed_ownership_through": [{"transferred_title_to": [{"_label": "SECRET"}]}],
        "member_of": [{"type": "Set", "_label": "SECRET sale"}],
        "referred_to_by": [
            {"content": "Sold to SECRET", "classified_as": kind("300435438")},
            {"content": "Lent by SECRET", "classified_as": kind("300026687")},
            {"content": "Seen at SECRET"},
        ],
    }
    (record,) = read_text(tmp_path, "a.json", json.dumps(VIEW | secrets))
    assert "SECRET" not in repr([value for value in record.values if not value.private])
    site = SmallSite(tmp_path / "public")
    assert harvested(site, "art", tmp_path / "a.json")[VIEW["id"]]["skos:prefLabel"] == {"Veduta"}
    assert "secret" not in "\n".join(site.graph()).lower()
