import re

import pytest
from lxml import etree

from tests.formats.museums import MuseumSite, listed_counts
from tests.harvest.provider import Provider, dc
from tests.harvest.sites import Site

TERMS = "http://terminology.lido-schema.org/"
MARK = "http://creativecommons.org/publicdomain/mark/1.0/"
BY = "http://creativecommons.org/licenses/by/4.0/"
ZERO = "http://creativecommons.org/publicdomain/zero/1.0/"
NAMESPACES = (
    'xmlns="http://www.lido-schema.org" xmlns:lido="http://www.lido-schema.org" '
    'xmlns:skos="http://www.w3.org/2004/02/skos/core#" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"'
)


def at(path, *content):
    """Elements inside one another, as in "repositoryWrap > repositorySet lido:type='former'"."""
    xml = "".join(content)
    for tag in reversed(path.split(" > ")):
        xml = f"<{tag}>{xml}</{tag.split()[0]}>"
    return xml


def lido(identifier, *events, about="", relations="", administration=""):
    description = at(
        "descriptiveMetadata xml:lang='it'",
        at("objectIdentificationWrap", about, at("titleWrap > titleSet > appellationValue", "Veduta")),
        at("eventWrap", *events),
        at("objectRelationWrap", relations),
    )
    identification = at("lidoRecID", identifier)
    return at(f"lido {NAMESPACES}", identification, description, at("administrativeMetadata", administration))


def event(kind, *content):
    return at("eventSet > event", at("eventType", kind if "<" in kind else at("term", kind)), *content)


def actor(name, more="", in_role=""):
    return at(
        "eventActor > actorInRole", at("actor", at("nameActorSet > appellationValue", name), more), in_role
    )


def when(start, end, display=""):
    limits = at("date", at("earliestDate", start), at("latestDate", end))
    return at("eventDate", at("displayDate", display), limits)


def facts(name):
    place = at("eventPlace > place > namePlaceSet > appellationValue", name + "polis")
    material = at("eventMaterialsTech > materialsTech > termMaterialsTech > term", name + "ite")
    return actor(name) + when("1650", "1650") + place + material


def picture(rights, **links):
    sizes = [
        at(f"resourceRepresentation lido:type='{kind}' > linkResource", url) for kind, url in links.items()
    ]
    return at("resourceSet", *sizes, at("rightsResource > rightsType > conceptID", rights))


def published(tmp_path, *records):
    site = MuseumSite(tmp_path)
    site.add_text("s", at("lidoWrap", *records))
    return site


def plain_tree(path):
    """Without prefixes and namespaces, which one file does not declare."""
    return etree.fromstring(re.sub(rb'(?<=[</ ])(?:lido|xsi):(?=\w)| xmlns="[^"]*"', b"", path.read_bytes()))


def test_the_real_files_agree_with_a_plain_reading(data, tmp_path):
    counts = listed_counts(data, "lido")
    site = MuseumSite(tmp_path)
    for folder in {path.parent for path in counts}:
        site.add(folder.name, folder)
    things = site.things()
    assert len(things) == sum(counts.values()) == 533
    for path, count in counts.items():
        tree = plain_tree(path)
        records = list(tree.iter("lido"))
        assert len(records) == count
        for record in records:
            compare(record, things[tree.findtext(".//header/identifier") or record.findtext("lidoRecID")])


def compare(record, thing):
    def texts(path):
        return [" ".join(text.split()) for text in record.xpath(path + "/text()") if text.strip()]

    titles = {" ".join(text.split()) for text in thing["dc:title"]}
    assert titles == set(texts(".//titleSet/appellationValue"))
    kinds = "eventType/term[.='Production' or .='creation' or .='Expression creation' or .='{}']"
    makers = f".//event[{kinds.format('design')}]//actorInRole[not(roleActor/term='paymaster')]"
    given = texts(makers + "/actor/nameActorSet[1]/appellationValue[1]")
    names = {name.strip() for text in given for name in text.split(";")}
    assert {re.sub(r", (d\. )?\d{4}.*| \(attributed\)$", "", name) for name in thing["dc:creator"]} == names
    if starts := texts(f".//event[{kinds.format('creation')}]/eventDate/date/earliestDate"):
        assert thing["ordito:yearFrom"] <= {start[:4] for start in starts}
        assert thing["ordito:yearFrom"]
    images = [link.replace(" ", "%20") for link in texts(".//linkResource")]
    assert thing["foaf:depiction"] == set(images[:1])
    with_image = ".//resourceSet[.//linkResource/text()]"
    rights = texts(with_image + "/rightsResource/rightsType/*[starts-with(., 'http')]")
    assert {url.partition(":")[2] for url in thing["edm:rights"]} == {url.partition(":")[2] for url in rights}
    assert ZERO not in thing["dcterms:rights"]


def test_only_the_making_gives_maker_date_place_and_material(tmp_path):
    makings = [
        *("Production", "Herstellung", "création", "Vervaardiging", "Produzione", "Παραγωγή", "Entwurf"),
        at("conceptID", TERMS + "lido00007"),
        at("conceptID", TERMS + "eventType/expression_creation"),
        f'<skos:Concept rdf:about="{TERMS}lido00012"/>',
    ]
    others = ["Acquisition", "Provenienz", "Exhibition", "Restoration", "Reproduction", "Image creation", ""]
    history = [event(kind, facts("Nobod")) for kind in others]
    records = [lido(str(number), *history, event(kind, facts("Reni"))) for number, kind in enumerate(makings)]
    site = published(tmp_path, *records, lido("none", *history))
    things = site.things()
    assert not things.pop("none")["dc:date"]
    assert len(things) == len(makings)
    for thing in things.values():
        found = [thing[name] for name in ("dc:creator", "dcterms:created", "dc:coverage", "dc:format")]
        assert found == [{"Reni"}, {"1650"}, {"Renipolis"}, {"Reniite"}]
    assert "nobod" not in " ".join(site.shown())


def test_titles_dates_attributions_and_measurements(tmp_path):
    titles = at(
        "titleWrap",
        at("titleSet lido:type='former title' > appellationValue", "Marina"),
        at("titleSet > appellationValue xml:lang='en'", "View"),
        at("titleSet > appellationValue xml:lang='en' lido:pref='preferred'", "Harbour"),
    )
    size = at("measurementType", "Höhe") + at("measurementUnit", "cm") + at("measurementValue", "53")
    sizes = at("objectMeasurementsWrap > objectMeasurementsSet > objectMeasurements > measurementsSet", size)
    doubtful = actor("Bol, Ferdinand", in_role=at("attributionQualifierActor", "toegeschreven aan"))
    workshop = actor("Reni, Guido", in_role=at("attributionQualifierActor > term", "Werkstatt"))
    patron = actor("Medici, Cosimo", in_role=at("roleActor > term", "Auftraggeber"))
    things = published(
        tmp_path,
        lido("1", event("Production", doubtful, workshop, patron), about=titles + sizes),
        lido("cast", event("Design", when("1880", "1880")), event("Production", when("1925", "1926"))),
        lido("words", event("Production", when("1645", "1655", "um 1650; Guss=neu"))),
        lido("ancient", event("Production", when("-0550", "-0500"))),
        lido("day", event("Production", when("1944-05-19T00:00:00", "1945-00-00"))),
    ).things()
    thing = things["1"]
    assert thing["skos:prefLabel"] == {"Veduta", "Harbour"}
    assert thing["dcterms:alternative"] == {"Marina", "View"}
    assert thing["dcterms:extent"] == {"height 53 cm"}
    assert (thing["attributedTo"], thing["associatedArtist"]) == ({"Bol, Ferdinand"}, {"Reni, Guido"})
    assert thing["dc:contributor"] == {"Medici, Cosimo"}
    years = {"cast": "1925 1926", "words": "1645 1655", "ancient": "-550 -500", "day": "1944 1945"}
    for name, expected in years.items():
        assert [*things[name]["ordito:yearFrom"], *things[name]["ordito:yearTo"]] == expected.split()
    assert things["words"]["dcterms:created"] == {"um 1650; Guss=neu (1645-1655)"}


def test_authorities_and_roles_are_kept(tmp_path):
    ids = at("actorID lido:source='GND'", "118599593") + at("actorID lido:source='ULAN'", "500030334")
    life = at("vitalDatesActor", at("earliestDate", "1575-11-04"), at("latestDate", "1642"))
    maker = actor("Reni, Guido", ids + life, at("roleActor > term", "Maler"))
    place = at("eventPlace > place > placeID", "http://vocab.getty.edu/page/tgn/7004847")
    concept = '<skos:Concept rdf:about="http://vocab.getty.edu/aat/300008626"><skos:prefLabel>paesaggi'
    subjects = at(
        "subjectWrap > subjectSet > subject > subjectConcept", concept, "</skos:prefLabel></skos:Concept>"
    )
    file = tmp_path / "lido.xml"
    file.write_text(lido("1", event("Production", maker, place), relations=subjects), encoding="utf-8")
    site = Site(tmp_path / "site", file)
    site.harvest()
    assert {(value.text, value.code, value.role) for value in site.records()["1"] if value.code} == {
        ("Reni, Guido, 1575-1642", "http://vocab.getty.edu/ulan/500030334", "art"),
        ("http://vocab.getty.edu/tgn/7004847", "http://vocab.getty.edu/tgn/7004847", ""),
        ("paesaggi", "http://vocab.getty.edu/aat/300008626", ""),
    }


def test_rights_images_and_parts(tmp_path):
    web = "https://museo.example/"
    administration = (
        at("rightsWorkWrap > rightsWorkSet > rightsType > conceptID", MARK)
        + at("recordWrap > recordRights > rightsType > conceptID", ZERO)
        + at(
            "resourceWrap",
            picture(BY, image_master="C:\\scans\\1.tif"),
            picture(BY, image_thumb=web + "t.jpg", image_master=web + "1.jpg", iiif=web + "manifest.json"),
            picture(BY, image_master=web + "2.jpg"),
            picture("http://rightsstatements.org/vocab/InC/1.0/", image_master=web + "3.jpg"),
        )
    )
    part_of = at("relatedWork > object > objectID", "whole") + at("relatedWorkRelType > term", "Teil von")
    part = lido("part", relations=at("relatedWorksWrap > relatedWorkSet", part_of))
    things = published(tmp_path, lido("whole", administration=administration), part).things()
    whole = things["whole"]
    assert whole["edm:rights"] == {BY}
    assert whole["dc:rights"] == {BY, MARK}
    images = [whole[name] for name in ("foaf:depiction", "ordito:image", "edm:hasView", "ordito:iiif")]
    assert images == [{web + name} for name in ("t.jpg", "1.jpg", "2.jpg", "manifest.json")]
    assert any("/id/record/s/whole" in target for target in things["part"]["dcterms:isPartOf"])


def test_owners_and_prices_are_not_shown(tmp_path):
    def note(kind, text):
        return at(
            f"objectDescriptionWrap > objectDescriptionSet lido:type='{kind}' > descriptiveNoteValue", text
        )

    def repository(kind, name, place):
        holder = at("repositoryName > legalBodyName > appellationValue", name)
        location = at("repositoryLocation > namePlaceSet > appellationValue", place)
        return at(f"repositoryWrap > repositorySet lido:type='{kind}'", holder, location)

    measured = "objectMeasurementsWrap > objectMeasurementsSet"
    price = at("measurementType", "insurance value") + at("measurementValue", "secret1")
    about = [
        at(measured + " > objectMeasurements > measurementsSet", price),
        at(measured + " > displayObjectMeasurements", "secret2 EUR"),
        note("Provenienz", "secret3"),
        note(TERMS + "lido01110", "secret4"),
        repository("former", "secret5", "secret6"),
        repository("current", "Privatbesitz", "withheld1"),
        repository(TERMS + "lido01017", "Museo civico", "Livorno"),
        note("http://vocab.getty.edu/aat/300000001", "withheld2"),
        note("http://vocab.getty.edu/aat/300435416", "Un porto"),
    ]
    administration = at("rightsWorkWrap > rightsWorkSet > creditLine", "Gift of withheld3")
    administration += at("resourceWrap", picture(BY, internal="https://museo.example/secret7.jpg"))
    owner = event("Production", actor("secret8", in_role=at("roleActor > term", "former owner")))
    sale = at("eventSet > displayEvent", "Sold by secret9")
    site = published(tmp_path, lido("1", owner, sale, about="".join(about), administration=administration))
    thing = site.things()["1"]
    assert (thing["heldBy"], thing["keptIn"]) == ({"Museo civico"}, {"Livorno"})
    assert thing["dc:description"] == {"Un porto"}
    assert not re.findall(r"(?:secret|withheld)\d", " ".join(site.shown()))
    marks = ("credit line", "private holder", "note of unknown type", "owners and prices")
    site.release("s", *(f"LIDO: {mark}" for mark in marks), "LIDO: former repositories")
    found = set(re.findall(r"(?:secret|withheld)\d", " ".join(site.shown())))
    assert found == {"withheld1", "withheld2", "withheld3"}


def test_a_broken_record_is_set_aside(tmp_path):
    site = MuseumSite(tmp_path)
    empty = at("lido > lidoRecID", "2")
    assert site.add_text("s", at("lidoWrap", lido("1"), empty, lido("3"))).set_aside == 1
    assert set(site.things()) == {"1", "3"}


@pytest.mark.parametrize("is_nested", [False, True])
def test_a_provider_is_asked_for_lido(tmp_path, is_nested):
    identifier = "oai:museo.example:1"
    title = "descriptiveMetadata xml:lang='it' > objectIdentificationWrap > titleWrap > titleSet"
    metadata = at(f"lido {NAMESPACES} > {title} > appellationValue", "Veduta del porto")
    if is_nested:
        metadata = at("record", at("header > identifier", identifier), at("metadata", metadata))
    site = MuseumSite(tmp_path)
    with Provider() as provider:
        provider.put(identifier, dc(title="Flattened"))
        provider.put(identifier, metadata, prefix="lido")
        site.add("s", provider.url)
    assert site.things()[identifier]["dc:title"] == {"Veduta del porto"}
