"""EAD, MODS, METS, MAG and MARC, from real files and providers to the graph. XPath is the referee."""

import re
import shutil

import pytest
from lxml import etree

from ordito.sdk import pipeline
from tests.formats.library_files import Graph, read_file
from tests.formats.test_ead import aid, unit
from tests.formats.test_mods_mets_mag import image, mag, mets, mods, section
from tests.harvest.provider import Provider, dc
from tests.sites import SmallSite

FORMATS = ("ead", "mods", "mets", "mag", "marc")


@pytest.fixture(scope="module")
def counts(data):
    rows = [line.split("\t") for line in (data / "formats/SOURCES.tsv").read_text("utf-8").splitlines()]
    wanted = [row for row in rows if row[0].split("/")[0] in FORMATS and row[5] != "0"]
    return {data / "formats" / row[0]: int(row[5]) for row in wanted}


@pytest.fixture(scope="module")
def graph(counts, tmp_path_factory):
    folder = tmp_path_factory.mktemp("library")
    (folder / "files").mkdir()
    for path in counts:
        shutil.copy(path, folder / "files")
    site = SmallSite(folder)
    pipeline.add_source(site.folder, "real", str(folder / "files"), pipeline.Options())
    return Graph(site.snapshot())


def parsed(path):
    """Without namespaces, so that the paths below are short."""
    tree = etree.parse(path, etree.XMLParser(remove_comments=True, remove_pis=True, resolve_entities=False))
    for element in tree.iter("*"):
        element.tag = etree.QName(element).localname
    return tree


def found(element, path):
    matches = element.xpath(path)
    texts = [match if isinstance(match, str) else match.xpath("string()") for match in matches]
    return [" ".join(text.split()) for text in texts if text.strip()]


def says(record, terms, text):
    """Whether one value has all the text's words."""
    words = set(re.findall(r"\w+", text))
    return any(words <= set(re.findall(r"\w+", given)) for term in terms.split() for given in record[term])


def titled(graph, title):
    return [record for record in graph.records_of("real") if says(record, "dc:title", title)]


def test_every_file_gives_its_count(counts, graph):
    assert {path: len(read_file(path).records) for path in counts} == counts
    # USM2001674 comes twice, as UNIMARC and as MARC21.
    assert len(graph.records_of("real")) == sum(counts.values()) - 1


def test_finding_aids(counts, graph):
    def compare(element, identifier, parts):
        record = graph.record(identifier)
        for title in found(element, "did/unittitle[not(*)]"):
            assert title.rstrip(",") in record["dc:title"]
        for name in found(element, "did/origination/*[not(*)] | did/origination/*/part[1]"):
            assert says(record, "dc:creator dc:contributor", name)
        for year in found(element, "did/unitdate[not(@type='bulk')]/@normal[not(starts-with(., '0'))]"):
            assert says(record, "dcterms:created", year[:4])
        for paragraph in found(element, "userestrict/p[not(*)]"):
            assert says(record, "dc:rights", paragraph)
        children = element.xpath(
            "(. | dsc)/*[self::c or starts-with(name(), 'c0') or starts-with(name(), 'c1')]"
        )
        below = parts.get(graph.uris[identifier], {})
        assert sorted(below) == list(range(1, len(children) + 1))
        for position, child in enumerate(children, 1):
            compare(child, below[position], parts)

    parts = {}
    for identifier in graph.uris:
        for position in graph.record(identifier)["ordito:position"]:
            [whole] = graph.record(identifier)["dcterms:isPartOf"]
            parts.setdefault(whole, {})[int(position)] = identifier
    for path in counts:
        if "ead" in path.parts:
            compare(parsed(path).find(".//archdesc"), min(read_file(path).by_identifier, key=len), parts)


# Where the title is, from the record's element; then other paths with the properties that should say them.
REFEREES = {
    "//mods": (
        "titleInfo[not(@type)][1]/title",
        {
            "name/namePart[not(@type) or @type='family']": "dc:creator dc:contributor",
            "originInfo/dateIssued | originInfo/dateCreated": "dc:date",
            "location/url[@access='preview']": "foaf:depiction",
            "accessCondition": "dc:rights",
            "ancestor::mets//rights/license": "dc:rights",
            "ancestor::mets//fileGrp[@USE='DEFAULT']/file[1]/FLocat/@*[local-name()='href']": "ordito:image",
            "ancestor::mets//fileGrp[@USE='DEFAULT']/file[2]/FLocat/@*[local-name()='href']": "edm:hasView",
        },
    ),
    "//bib": ("title", {"creator": "dc:creator", "date": "dc:date", "rights": "dc:rights"}),
    "//dmdSec//record": (
        "datafield[@tag='245']/subfield[@code='a'][1]",
        {
            "datafield[@tag='100']/subfield[@code='a']": "dc:creator",
            "datafield[@tag='260']/subfield[@code='c']": "dc:date",
        },
    ),
}


@pytest.mark.parametrize(("records", "count"), [("//mods", 27), ("//bib", 2), ("//dmdSec//record", 4)])
def test_described_objects(counts, graph, records, count):
    title, paths = REFEREES[records]
    files = [path for path in counts if path.suffix == ".xml" and "ead" not in path.parts]
    elements = [element for path in files for element in parsed(path).xpath(records)]
    assert len(elements) == count
    for element in elements:
        candidates = titled(graph, found(element, title)[0])
        for path, terms in paths.items():
            for text in found(element, path):
                assert any(says(record, terms, text) for record in candidates), (path, text)


def test_providers(tmp_path):
    secret = (
        "<acqinfo audience='internal'><p>secret</p></acqinfo><odd audience='internal'><p>secret</p></odd>"
    )
    units = unit("Serie", unit("Busta", did="<unitid>ead</unitid>"))
    units += unit("secret", unit("secret too"), " audience='internal'")
    offers = {
        "ead": (aid(units, ' xmlns="urn:isbn:1-931666-22-9"', after=secret), "Fondo"),
        "mods": (mods("Libro"), "Libro"),
        "mets": (mets(section("a", mods("Codice"))), "Codice"),
        "mag": (mag(images=image(1, 3)), "La gazzetta"),
    }
    site = SmallSite(tmp_path)
    for prefix, (metadata, _) in offers.items():
        with Provider() as provider:
            provider.put(f"oai:a.example:{prefix}", dc(title="Poorer"))
            provider.put(f"oai:a.example:{prefix}", metadata, prefix=prefix)
            pipeline.add_source(site.folder, prefix, provider.url, pipeline.Options())
    graph = Graph(site.snapshot())
    for prefix, (_, title) in offers.items():
        assert graph.record(f"oai:a.example:{prefix}")["dc:title"] == {title}
    parts = [graph.record(name) for name in graph.uris if name.startswith("oai:a.example:ead/")]
    wholes = {min(part["dc:title"]): graph.nodes[min(part["dcterms:isPartOf"])]["dc:title"] for part in parts}
    assert wholes == {"Serie": {"Fondo"}, "Busta": {"Serie"}}
    assert "secret" not in graph.text
