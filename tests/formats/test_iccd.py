import re
from collections import defaultdict

import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from ordito.ontology import iccd
from tests.formats.museums import MuseumSite, listed_counts
from tests.harvest.provider import Provider, dc
from tests.harvest.sites import Site
from tests.sites import record

XS = "{http://www.w3.org/2001/XMLSchema}"
PUBLIC, PRIVATE = "proprietà Stato", "proprietà privata"


def nested(path, text):
    names = path.split("/")
    return "".join(f"<{name}>" for name in names) + text + "".join(f"</{name}>" for name in reversed(names))


def scheda(number, body="", kind="OA", profile="1", condition=PUBLIC):
    access = nested("AD/ADS/ADSP", profile) + nested("TU/CDG/CDGG", condition)
    code = f"<CD><TSK>{kind}</TSK><NCT><NCTR>09</NCTR><NCTN>{number}</NCTN></NCT></CD>"
    return f"<scheda>{code}{access}{body}</scheda>"


def export(*sheets):
    info = "<csm_info><nome_normativa>OA</nome_normativa></csm_info>"
    return f"<csm_root>{info}<schede>{''.join(sheets)}</schede></csm_root>"


@pytest.fixture(scope="module")
def real(data, tmp_path_factory):
    site = MuseumSite(tmp_path_factory.mktemp("iccd"))
    site.add("oai", data / "formats/iccd/oai")
    site.add("bare", data / "formats/iccd/bare")
    return site.things()


def test_every_real_file_gives_its_records(data, real):
    counts = listed_counts(data, "iccd")
    assert len(real) == sum(counts.values()) == 17
    for path in counts:
        tree = etree.parse(path)
        code = "".join(tree.xpath("//NCTR/text() | //NCTN/text()"))
        code = "-".join([code, *tree.xpath("//RVEL/text()")])
        thing = real[tree.findtext("header/identifier") or code]
        names = ("SGLT", "SGTT", "SGTP", "SGLA", "OGTN", "SGTI", "OGTD", "BIBT", "BIBG")
        title = next(filter(None, (tree.findtext(f".//{name}") for name in names)))
        assert any(text.startswith(title) for text in thing["skos:prefLabel"]), path
        for maker in tree.xpath("//AUTN/text() | //AUFN/text() | //AUFB/text() | //BI//BIBA/text()"):
            assert any(text.startswith(maker) for text in thing["dc:creator"]), path
        for start in tree.xpath("//DTSI/text() | //RELI/text() | //BI//BIBD/text()"):
            sign = "-" if "a.C" in start else ""
            assert thing["ordito:yearFrom"] == {sign + re.match(r"\d+", start)[0]}, path
        assert thing["dc:rights"] == set(tree.xpath("//CDGG/text()"))
        assert not thing["foaf:depiction"], "the sheets name photographs, but give no address"


@pytest.mark.parametrize("name", ["F-300-ICCD8353344", "OA-300-ICCD2100596", "RA-300-ICCD10055673"])
def test_agrees_with_arco(data, real, name):
    ours = real[f"oai:oaicat.iccd.org:@{name.rpartition('-')[2]}@"]
    arco = rdflib.Graph().parse(data / "formats/rdf" / f"{name}.ttl")
    work = next(arco.subjects(rdflib.DC.coverage))

    def follow(*steps):
        nodes = {work}
        for step in steps:
            statements = (statement for node in nodes for statement in arco.predicate_objects(node))
            nodes = {target for link, target in statements if re.split("[/#]", link)[-1] == step}
        return set(map(str, nodes))

    kinds = follow("hasCulturalPropertyType", "hasCulturalPropertyDefinition", "label")
    assert kinds
    assert kinds <= ours["dc:type"]
    titles = follow("title", "label") or follow("hasSubject", "label") or kinds
    assert ours["skos:prefLabel"] == titles
    assert ours["dc:creator"] == follow("hasAuthor", "label")
    assert ours["pico:materialAndTechnique"] == follow("materialAndTechnique", "label")

    (date,) = ours["dcterms:created"]
    century = follow("hasDating", "hasDatingEvent", "atTime", "time")
    times = follow("date", "startTime") | follow("date", "endTime") or century
    assert times
    assert set(date.removeprefix("sec. ").split(" - ")) == times

    (extent,) = ours["dcterms:extent"]
    sizes = dict(re.findall(r"([\d.]+) ?([cm]m)?", extent))
    measures = ("format", "hasMeasurement", "hasValue")
    assert set(sizes) == follow(*measures, "value")
    units = {unit.rpartition("/")[2] for unit in follow(*measures, "hasMeasurementUnit")}
    assert set(sizes.values()) - {""} == units

    (town,) = follow("coverage", "label")
    assert town.lower() in {place.lower() for place in ours["keptIn"]}
    (building,) = follow("hasTimeIndexedTypedLocation", "atSite", "label")
    assert any(text.startswith(building) for text in ours["dc:coverage"])
    assert ours["heldBy"] == follow("hasTimeIndexedTypedLocation", "atSite", "isSiteOf", "label")


def schema_levels(data):
    """The visibility levels that the schemas give each field, by its path."""
    levels = defaultdict(set)
    for schema in (data / "formats/iccd/xsd").glob("*.xsd"):
        for level in etree.parse(schema).iterfind(f".//{XS}simpleContent/*/*[@name='node_visibility']"):
            names = [element.get("name") for element in level.iterancestors(XS + "element")]
            levels["/".join(reversed(names[:-1]))].add(level.get("fixed"))
    return levels


def marker(path):
    return "zq" + path.replace("/", "").lower() + "qz"


def planted(paths):
    """A marker in each field. Fields of one group stay together, as in a real sheet."""
    root = etree.Element("root")
    for path in paths:
        parent = root
        *groups, name = path.split("/")
        for group in groups:
            found = [child for child in parent.iterfind(group) if not child.text]
            parent = found[0] if found else etree.SubElement(parent, group)
        address = "https://museo.example/" if name == "FTAW" else ""
        etree.SubElement(parent, name).text = address + marker(path)
    return "".join(etree.tostring(child, encoding="unicode") for child in root)


DETAILS = {"LC/LDC/LDCN", "LC/LDC/LDCC", "LC/LDC/LDCM", "LC/LDC/LDCU", "DO/FTA/FTAW"}
TOWN = {"LC/PVC/PVCS", "LC/PVC/PVCR", "LC/PVC/PVCP", "LC/PVC/PVCC", "DA/NSC", "AU/CMM/CMMN"}
ALL_MARKS = (
    *("ADSP missing", "ADSP=2", "ADSP=3", "ADSP unreadable", "CDGG unknown", "CDGG not public"),
    *("ICCD: owners", "ICCD: inventories and valuations", "ICCD: locations", "ICCD: other fields"),
)


@pytest.fixture(scope="module")
def fields(data):
    """Every field's path, and those that are confidential in any sheet."""
    levels = schema_levels(data)
    paths = [path for path in levels if not path.startswith(("CD/", "AD/")) and path != "TU/CDG/CDGG"]
    assert {level for found in levels.values() for level in found} == set("0123")
    of_owners_or_places = ("TU/", "UB/COL", "UB/IN", "UB/STI", "LA/", "LC/", "CS/", "RE/", "RP/")
    secret = {path for path in paths if levels[path] != {"1"} or path.startswith(of_owners_or_places)}
    return paths, secret | TOWN


@pytest.mark.parametrize(
    ("profile", "condition", "public", "once_released"),
    [
        ("1", PUBLIC, TOWN | DETAILS, TOWN | DETAILS),
        ("2", "proprietà Ente pubblico territoriale", TOWN, TOWN),
        ("3", PUBLIC, TOWN, TOWN),
        ("riservato", PUBLIC, set(), set()),
        ("", PUBLIC, TOWN, TOWN | DETAILS),
        ("1", "", TOWN, TOWN),
        ("2", "", set(), TOWN),
        ("1", "detenzione Stato", set(), TOWN),
        ("1", PRIVATE, set(), set()),
        ("", "proprietà mista pubblica/privata", set(), set()),
        ("1", "proprietà Ente religioso cattolico", set(), set()),
    ],
)
def test_only_what_the_levels_allow_is_shown(fields, tmp_path, profile, condition, public, once_released):
    paths, secret = fields
    site = MuseumSite(tmp_path)
    point = "<harvesting><geocoding><x>11.4321</x><y>44.8765</y></geocoding></harvesting>"
    sheet = scheda(1, planted(paths), profile=profile, condition=condition)
    site.add_text("s", f"<record><metadata><schede>{sheet}{point}</schede></metadata></record>")
    for allowed in (public, once_released):
        graph, index, report = site.shown()
        assert {path for path in secret if marker(path) in graph} == allowed
        assert ("44.8765" in graph) == (allowed >= DETAILS)
        for text in (index, report):
            assert marker("OG/SGT/SGTI") in text
            assert {path for path in secret if marker(path) in text} <= allowed
        site.release("s", *ALL_MARKS)


def test_a_sheet_that_contradicts_itself_is_read_strictly(tmp_path):
    place = "<LC><PVC><PVCC>Livorno</PVCC></PVC><LDC><LDCN>Villa Segreta</LDCN></LDC></LC>"
    site = MuseumSite(tmp_path)
    two_owners = scheda(1, place + nested("TU/CDG/CDGG", PRIVATE))
    private_reason = scheda(2, place + nested("AD/ADS/ADSM", "scheda di bene di proprietà privata"))
    site.add_text("s", export(two_owners, private_reason))
    assert len(site.things()) == 2
    assert not re.search("livorno|segreta", " ".join(site.shown()))


def test_the_same_content_gives_the_same_graph_as_in_pico(tmp_path):
    groups = {
        "AU/AUT": ("pico:author", "AUTN=Reni Guido;AUTA=1575/ 1642;AUTS=attribuito"),
        "AU/ATB": ("pico:author", "ATBD=ambito bolognese"),
        "DT/DTS": ("dcterms:created", "DTSI=1620;DTSV=ca;DTSF=1625"),
        "MT/MIS": ("dcterms:extent", "MISU=cm;MISA=53;MISL=77"),
        "MT/MTC": ("pico:materialAndTechnique", "MTCM=tela;MTCT=pittura a olio"),
        "OG/SGT": ("dc:title", "SGTT=Aurora"),
        "LC/PVC": ("dcterms:spatial", "PVCP=BO;PVCC=Bologna"),
        "LC/LDC": ("dcterms:spatial", "LDCN=Palazzo Pepoli"),
    }
    body, pico = "", []
    for path, (element, text) in groups.items():
        body += nested(path, "".join(nested(*field.split("=")) for field in text.split(";")))
        pico.append((f'{element} xmlns:oa="{iccd.NAMESPACE}3.00/oa/" xsi:type="oa:{path[3:]}"', text))
    site = MuseumSite(tmp_path)
    site.add_text("s", export(scheda(1, body)))
    native = site.things()["091"]
    site.harvest("s", [record("091", *pico)])
    flattened = site.things()["091"]
    assert flattened["attributedTo"] == {"Reni Guido (1575-1642)"}
    assert flattened["keptIn"] == {"Bologna", "Palazzo Pepoli"}
    for property, values in flattened.items():
        assert native[property] == values, property


def test_an_export_with_parts_authorities_and_a_broken_sheet(tmp_path):
    sizes = "<MISP>foglio</MISP><MISZ>altezzaxlunghezza</MISZ><MISU>mm</MISU><MISM>122x171</MISM>"
    author = "<AUTN>Reni Guido</AUTN><AUTD>1575</AUTD><AUTT>1642</AUTT><AUTH>7</AUTH>"
    photograph = "<AU><AUF><AUFN>Alinari</AUFN></AUF><AUT><AUTN>Reni Guido</AUTN></AUT></AU>"
    sheets = [
        scheda(1, nested("RV/RVE/RVEL", "0") + nested("OG/OGT/OGTD", "polittico")),
        scheda(1, nested("RV/RVE/RVEL", "2") + nested("DA/DES/DESI", "73 D 6")),
        "<scheda><CD><TSK/></CD></scheda>",
        scheda(2, nested("MT/MIS", sizes) + photograph, kind="F"),
        f"<scheda><CD><TSK>AUT</TSK><ESC>S1</ESC></CD>{nested('AU/AUT', author)}</scheda>",
        f"<scheda><CD><TSK>DSC</TSK></CD>{nested('RE/DSC/DSCH', 'necropoli')}</scheda>",
    ]
    site = MuseumSite(tmp_path)
    assert site.add_text("s", export(*sheets)).set_aside == 1
    things = site.things()
    assert set(things) == {"091-0", "091-2", "092", "S1-AUT-7"}
    assert any("/id/record/s/091-0" in target for target in things["091-2"]["dcterms:isPartOf"])
    assert things["091-2"]["ordito:position"] == {"2"}
    assert things["091-2"]["dcterms:subject"] == {"http://iconclass.org/73D6"}
    assert things["092"]["dcterms:extent"] == {"foglio, altezza 122 mm, lunghezza 171 mm"}
    assert things["092"]["associatedArtist"] == {"Reni Guido"}
    assert "http://purl.org/pico/1.0/PhysicalPerson" in things["S1-AUT-7"]["rdf:type"]
    assert things["S1-AUT-7"]["ordito:yearTo"] == {"1642"}


def test_a_provider_is_asked_for_iccd(tmp_path):
    sheet = (
        '<schede xmlns=""><OA version="3.00"><CD><TSK>OA</TSK><NCT><NCTR>09</NCTR><NCTN>00000001</NCTN></NCT>'
        "</CD><OG><OGT><OGTD>dipinto</OGTD></OGT><SGT><SGTI>Veduta del porto</SGTI></SGT></OG>"
        "<LC><PVC><PVCC>Livorno</PVCC></PVC></LC></OA></schede>"
    )
    site = MuseumSite(tmp_path)
    with Provider() as provider:
        provider.put("oai:museo.example:1", dc(title="Flattened"))
        provider.put("oai:museo.example:1", sheet, prefix="iccd")
        site.add("s", provider.url)
    thing = site.things()["oai:museo.example:1"]
    assert thing["dc:title"] == {"Veduta del porto"}
    assert "dipinto" in thing["dc:type"]
    assert thing["keptIn"] == {"Livorno"}


def test_roles_are_kept(tmp_path):
    file = tmp_path / "sheet.xml"
    file.write_text(scheda(1, nested("AU/AUT", "<AUTN>Reni</AUTN><AUTR>incisore</AUTR>")), encoding="utf-8")
    site = Site(tmp_path / "site", file)
    site.harvest()
    assert [value.role for value in site.records()["091"] if value.role] == ["egr"]


@given(st.text("AUTS=;. x"), st.text("AUTN=; 1"))
def test_no_text_can_become_another_field(name, dates):
    assert list(iccd.parse(iccd.coded({"AUTN": name, "AUTA": dates}))) == ["AUTN", "AUTA"]
