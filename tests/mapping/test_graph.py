import pytest

from ordito.base.errors import SettingsError
from ordito.ingest.mapping import describe_source
from ordito.ingest.readers.minerva.inventory import BORROWED
from ordito.ontology.keys import key_for
from ordito.ontology.minerva import INSTITUTION
from ordito.store.settings import SourceSettings
from tests.mapping.graphs import mapper, select, value

ICCD = "http://purl.org/pico/iccd/3.00/oa/"
CERQUOZZI = "<ulan:500007713>"


def test_the_example_of_the_guide(mapped):
    found = mapped(
        value("dc:title", "Rivolta di Masaniello", "IT"),
        value("pico:author", "name=Cerquozzi, Michelangelo; value=500007713", scheme="pico:ULAN"),
        value("dc:date", "1647-1648"),
        value("dc:type", "PhysicalObject", scheme="dcterms:DCMIType"),
        value("dcterms:abstract", "Piazza del Mercato; Napoli", "it_IT"),
    )
    assert found["a"] == ["<dcmitype:PhysicalObject>", "<ordito:Resource>"]
    assert found["dc:title"] == found["skos:prefLabel"] == ["Rivolta di Masaniello@it"]
    assert found["dc:creator"] == ["Cerquozzi, Michelangelo"]
    assert found["pico:author"] == found["dcterms:creator"] == [CERQUOZZI]
    assert found["ordito:yearFrom|ordito:yearTo"] == ["1647", "1648"]
    assert found["dcterms:abstract"] == found["dc:description"] == ["Piazza del Mercato; Napoli@it-it"]
    assert found["^foaf:primaryTopic/(a|dcterms:identifier|void:inDataset)"] == [
        "</id/source/museo>",
        "<dcat:CatalogRecord>",
        "oai:museo.example:42",
    ]
    evidence = "?l a ordito:Link; ordito:value ?v; ordito:property ?p; ordito:concept ?c; ordito:score ?s"
    assert select(found.store, f"SELECT ?v ?p ?c ?s {{ {evidence} }}") == [
        ("Cerquozzi, Michelangelo", "<pico:author>", CERQUOZZI, "1")
    ]


@pytest.mark.parametrize(
    ("given", "property"),
    [
        (value("pico:commissioner", "Cerquozzi, Michelangelo"), "pico:commissioner"),
        (value("dc:creator", "Cerquozzi, Michelangelo (attr.)"), "ordito:attributedTo"),
        (value("pico:author", "bottega di Michelangelo Cerquozzi"), "ordito:associatedArtist"),
        (
            value("pico:author", "AUTN=Cerquozzi Michelangelo;AUTS=scuola", scheme=ICCD + "AUT"),
            "ordito:associatedArtist",
        ),
        (value("pico:author", "Cerquozzi Michelangelo", scheme=ICCD + "AAT"), "ordito:attributedTo"),
        (value("pico:translator", "Cerquozzi, Michelangelo"), "dcterms:contributor"),
    ],
)
def test_who_is_not_a_creator(mapped, given, property):
    found = mapped(given)
    assert found[property] == [CERQUOZZI]
    assert found["dcterms:creator|pico:author"] == []
    assert found.entry.who == ["http://vocab.getty.edu/ulan/500007713"]


def test_unlinked_names_get_local_nodes_and_namesakes_differ(mapped):
    found = mapped(value("dc:creator", "Rossi, Mario (1901-1950); Rossi, Mario (1850-1899); Anonimo"))
    assert len(found["dc:creator"]) == 3
    assert found["dcterms:creator/skos:prefLabel"] == ["Rossi, Mario (1850-1899)", "Rossi, Mario (1901-1950)"]
    assert all(agent.startswith("</id/agent/museo/") for agent in found["dcterms:creator"])


def test_a_link_remembers_the_local_node(mapped):
    name = value("dc:creator", "Cerquozzi, Michelangelo")
    before, after = mapped(name, vocabularies=()), mapped(name)
    assert before["dcterms:creator"] == after["dcterms:creator/^ordito:concept/ordito:localNode"] != []


def test_subjects_ancestors_and_themes(mapped):
    found = mapped(
        value("dc:subject", "http://culturaitalia.it/pico/thesaurus/4.1#fotografie", scheme="pico:Thesaurus"),
        value("dc:subject", "zampogne; ceste"),
        themes=["Musica"],
    )
    assert found["dcterms:subject"] == ["<http://culturaitalia.it/pico/thesaurus/4.2#fotografie>"]
    assert found["dc:subject"] == ["ceste", "fotografie@it", "zampogne"]
    assert found["ordito:theme"] == ["<ordito:theme-music>", "<ordito:theme-visual-arts>"]
    assert "Photographs" in found.entry.linked
    assert "Visual works" in found.entry.broader
    assert ("unlinked", "ceste") in found.findings


def test_an_unlisted_notation_is_described_in_the_shared_graph(mapped):
    found = mapped(value("dc:subject", "name=san Rocco; value=11 H (ROCH)", scheme="ICONCLASS"))
    assert found["dcterms:subject/skos:broader"] == ["<iconclass:11H%28...%29>"]
    assert select(found.store, "SELECT DISTINCT ?g { GRAPH ?g { ?c skos:broader ?p } }") == [
        ("</graph/shared>",)
    ]
    assert "http://iconclass.org/11" in found.entry.what


def test_an_id_of_a_vocabulary_that_is_not_loaded_has_no_label(mapped):
    found = mapped(value("dcterms:medium", "name=tela; value=300014078", scheme="AAT"))
    assert found["dcterms:medium"] == ["<aat:300014078>"]
    assert found["dcterms:medium/skos:prefLabel"] == []


def test_a_wrong_theme_is_refused(vocabularies):
    with pytest.raises(SettingsError, match=r"sources\.museo\.themes.*Did you mean music"):
        mapper(vocabularies, themes=["musik"])


@pytest.mark.parametrize(
    ("dates", "years"),
    [
        ([("dc:date", "2004"), ("dcterms:issued", "1900"), ("dcterms:created", "1850")], (1850, 1850)),
        ([("dc:date", "2004"), ("dcterms:issued", "1900")], (1900, 1900)),
        ([("dc:date", "1947-03-02"), ("dcterms:created", "2007-01-09")], (1947, 1947)),
        ([("dc:date", "1890"), ("dcterms:created", "1947")], (1947, 1947)),
        ([("dcterms:available", "2004"), ("dcterms:modified", "2005")], (None, None)),
        ([("dc:date", "2004-02-03T10:58:05Z"), ("dc:date", "2009")], (2009, 2009)),
        ([("dc:date", "2004-02-03T10:58:05Z")] * 2, (None, None)),
        ([("dc:date", "2012-05-01"), ("dc:date", "1921"), ("dc:date", "1920")], (1920, 1921)),
        ([("dcterms:created", "SEC. III A.C."), ("dcterms:created", "start=299; end=250")], (-299, -250)),
        ([("dcterms:created", "DTZG=sec. IV a.C.;DTSI=350;DTSF=340")], (-350, -340)),
        (
            [("pico:dateOfBirth", "1571-09-29"), ("pico:dateOfDeath", "1610"), ("dc:date", "2007")],
            (1571, 1610),
        ),
        ([("pico:dateOfBirth", "1950")], (1950, None)),
        ([("dcterms:temporal", "1940-1945"), ("dc:date", "s.d.")], (None, None)),
    ],
)
def test_years(mapped, dates, years):
    found = mapped(*(value(*date) for date in dates))
    assert (found.entry.year_from, found.entry.year_to) == years
    assert found["ordito:yearFrom"] + found["ordito:yearTo"] == [str(year) for year in years if year]
    assert found.findings == []


def test_plain_coverage_is_a_place_or_a_period(mapped):
    found = mapped(*(value("dc:coverage", text) for text in ("1940-1945", "Firenze", "Zona del Chianti")))
    assert found["ordito:aboutYearFrom|ordito:aboutYearTo"] == ["1940", "1945"]
    assert found["dcterms:spatial/skos:prefLabel"] == ["Firenze@it", "Florence@en"]
    assert len(found["dc:coverage"]) == 3


def test_buildings_of_one_name_in_two_towns_differ(mapped):
    def kept_in(town):
        building = value("dcterms:spatial", "LDCN=Palazzo Comunale;", scheme=ICCD + "LDC")
        return mapped(building, value("dcterms:spatial", f"PVCS=Italia;PVCC={town};", scheme=ICCD + "PVC"))

    siena, pienza = kept_in("Siena"), kept_in("Pienza")
    assert len(siena["ordito:keptIn"]) == 2
    assert siena["ordito:keptIn"] == siena["dcterms:spatial"]
    assert not set(siena["ordito:keptIn"]) & set(pienza["ordito:keptIn"])
    assert "Pienza@it" in pienza["ordito:keptIn/skos:broader/skos:prefLabel"]


def test_a_person_with_an_address(mapped):
    found = mapped(
        value("dc:type", "Physical Person"),
        value("pico:placeOfBirth", "Urbino"),
        value(
            "dcterms:spatial",
            "PlaceType=Via; PlaceName=Dante; City=Roma; Province=RM",
            scheme="PostalAddress",
        ),
    )
    assert found.entry.kind == "person"
    assert "<pico:PhysicalPerson>" in found["a"]
    assert "Urbino@it" in found["pico:placeOfBirth/skos:prefLabel"]
    assert found["vcard:hasAddress/(vcard:street-address|vcard:locality)"] == ["Roma", "Via Dante"]
    assert found["dcterms:spatial/skos:notation"] == ["058091"]


def test_a_minerva_institution(mapped):
    found = mapped(
        value("dc:type", INSTITUTION.iri, scheme="URI"),
        value("ordito:institutionType", "Museo", code="ordito:institution-type-museum"),
        value("ordito:legalForm", "Pubblico", code="ordito:legal-form-public"),
        value("vcard:hasEmail", "mailto:info@museo.example"),
        value("vcard:hasAddress", "street-address=Via Roma 1; locality=Lucca; region=Toscana"),
        value("ordito:jurisdiction", "ente-12"),
    )
    assert (found.entry.entity, found.entry.kind) == ("institution", "person")
    assert found["ordito:legalForm/skos:prefLabel"] == ["Pubblico@it", "Public@en"]
    assert found["ordito:institutionType"] == ["<ordito:institution-type-museum>"]
    assert found["vcard:hasEmail"] == ["<mailto:info@museo.example>"]
    assert found["vcard:hasAddress/vcard:locality"] == ["Lucca"]
    assert "Toscana@it" in found["dcterms:spatial/skos:broader+/skos:prefLabel"]
    assert [one[:2] for one in found.description.mentions] == [
        ("https://w3id.org/ordito#jurisdiction", "ente-12")
    ]


def test_normalised_values_stand_beside_the_text(mapped):
    found = mapped(
        value("dc:language", "Italiano; eng"),
        value("dc:format", "JPEG"),
        value("dc:identifier", "ISBN 0-306-40615-2"),
        value("dc:rights", "https://creativecommons.org/licenses/by/4.0/deed.it"),
    )
    assert found["dc:language"] == ["Italiano", "eng"]
    assert found["dcterms:language"] == [f"<http://lexvo.org/id/iso639-3/{code}>" for code in ("eng", "ita")]
    assert found["dcterms:format/skos:prefLabel"] == ["image/jpeg"]
    assert found["schema:isbn"] == ["9780306406157"]
    assert found["dcterms:rights"] == ["<http://creativecommons.org/licenses/by/4.0/>"]


def test_only_web_addresses_become_the_image_and_the_page(mapped):
    found = mapped(
        value("pico:preview", "javascript:alert(1)"),
        value("pico:object", "http://museo.example/foto è <1>.jpg"),
        value("dcterms:isReferencedBy", "title=vai; URL=fedora/objects/1", scheme="pico:Anchor"),
        value("dc:identifier", "https://museo.example/opere/42"),
    )
    assert found.entry.image == "http://museo.example/foto%20è%20%3C1%3E.jpg"
    assert found["ordito:page"] == ["<https://museo.example/opere/42>"]
    assert ("bad-url", "javascript:alert(1)") in found.findings


def test_aliases_and_mentions_meet(vocabularies):
    def meet(identifier, mention, source="museo"):
        whole = mapper(vocabularies, source).describe("a", identifier, ())
        part = mapper(vocabularies).describe("b", "part", (value("dcterms:isPartOf", mention),))
        return part.mentions[0][1] in whole.aliases

    assert meet("oai:ci.example:oai:ci.example:coll_445", "oai:ci.example:coll_445", "other")
    assert meet("http://hdl.handle.net/1/2", "https://hdl.handle.net/1/2", "other")
    assert meet("doi:10.1000/182", "https://dx.doi.org/10.1000/182", "other")
    assert meet("12", "12")
    assert not meet("12", "12", "other")


def test_a_record_uri_is_left_to_publication(mapped):
    path = f"/id/record/other/{key_for('x')}"
    found = mapped(
        value("pico:isOwnedBy", "https://data.example" + path), value("dcterms:isPartOf", "Fondo Zeri")
    )
    assert found.description.mentions[0] == ("http://purl.org/pico/1.0/isOwnedBy", path, "")
    assert found["pico:isOwnedBy"] == []
    assert found["dcterms:isPartOf"] == ["Fondo Zeri"]


def test_unknown_elements_are_kept_or_reported(mapped):
    found = mapped(
        value("http://example.org/terms/shelf", "A 1"),
        value("http://example.org/terms/1", "a"),
        value("rdf:li", "b"),
        value("ordito:yearFrom", "c"),
        value("", "d", origin="Prezzo"),
        value("", "e", scheme=BORROWED, origin="Nome + dc:title"),
    )
    assert found["<http://example.org/terms/shelf>"] == ["A 1"]
    assert found.findings == [
        ("unwritable", "a"),
        ("unwritable", "b"),
        ("unwritable", "c"),
        ("unmapped", "d"),
    ]
    assert [one.text for one in found.entry.values] == ["A 1"]


def test_a_source_never_shows_its_location():
    settings = SourceSettings(
        location="postgresql://u:secret@db/x", title="Museo", homepage="https://m.example"
    )
    text = "\n".join(describe_source("museo", settings))
    assert "secret" not in text
    assert all(
        part in text for part in ('prefLabel> "Museo"', "homepage> <https://m.example>", "void#Dataset")
    )


def test_the_label_is_the_title_that_says_most(mapped):
    untitled = value("dc:title", "Senza titolo")
    assert mapped(untitled, value("dcterms:alternative", "Calabria"))["skos:prefLabel"] == ["Calabria"]
    assert mapped(untitled)["skos:prefLabel"] == ["Senza titolo"]
    titles = (
        value("dc:title", text, lang) for text, lang in (("Pala", "it"), ("Ancona", "it"), ("Altar", "en"))
    )
    assert mapped(*titles)["skos:prefLabel"] == ["Altar@en", "Pala@it"]
    assert mapped()["skos:prefLabel"] == ["oai:museo.example:42"]


def test_other_authorities(mapped):
    found = mapped(
        value("dc:creator", "Rossi, Mario", code="http://viaf.org/viaf/1"),
        value("dc:subject", "Bagpipe", code="http://id.loc.gov/authorities/subjects/sh1"),
        value("dc:subject", "http://museo.example/tag/1"),
    )
    assert found["dcterms:creator/(skos:prefLabel|skos:exactMatch)"] == [
        "<http://viaf.org/viaf/1>",
        "Rossi, Mario",
    ]
    assert found["dcterms:subject"] == ["<http://id.loc.gov/authorities/subjects/sh1>"]


def test_a_mapper_gives_the_same_from_its_cache(vocabularies):
    values = (value("dc:creator", "Rossi, Mario"), value("dc:subject", "ceste"), value("dc:date", "1900"))
    describe = mapper(vocabularies).describe
    first = describe("k", "a", values)
    for _ in range(3):
        describe("other", "b", (*values, value("dc:subject", "zampogne")))
    assert describe("k", "a", values) == first


@pytest.mark.parametrize(
    ("type", "kind"), [("Sito archeologico", "place"), ("dipinto", "object"), ("A", "object")]
)
def test_what_one_goes_to_is_a_place(mapped, type, kind):
    assert mapped(value("dc:type", "PhysicalObject"), value("dc:type", type)).entry.kind == kind


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("PVCS=Città del Vaticano;", "/id/geo/va"),
        ("PVCS=Italia;PVCR=Toscana;PVCC=;", "/id/geo/it-region-09"),
        ("PVCS=Francia;PVCE=Parigi;", "/id/place/"),
    ],
)
def test_an_iccd_location_with_no_town_is_the_area_that_it_names(mapped, text, place):
    assert mapped(value("dcterms:spatial", text, scheme=ICCD + "PVC")).entry.where[0].startswith(place)
