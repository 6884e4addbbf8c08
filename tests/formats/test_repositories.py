"""DSpace's formats and DataCite, from real files to the graph."""

import io
import tarfile
import zipfile
from xml.etree import ElementTree

import pytest

from ordito.ingest.readers import ReadOptions, read_path
from ordito.ingest.readers.registry import by_richness
from ordito.ontology.namespaces import DC, DCTERMS, EDM, FOAF, ORDITO, PICO
from ordito.ontology.record import Record, SetAside
from ordito.store.settings.harvest import HarvestSettings
from tests.formats.test_end_to_end import Site
from tests.harvest import sites
from tests.harvest.provider import Provider, dc
from tests.harvest.test_files import zipped
from tests.harvest.test_xml import of, read


@pytest.fixture(scope="module")
def site(data, tmp_path_factory):
    site = Site(tmp_path_factory.mktemp("repositories") / "site")
    for name in ("dspace", "datacite"):
        site.run("harvest", data / "formats" / name, "--name", name)
    return site


def published(site, source, property):
    rows = site.select("?o", f'?s a ordito:Resource ; {property} ?o FILTER(CONTAINS(STR(?s), "/{source}/"))')
    return {" ".join(text.split()) for (text,) in rows}


def texts(roots, *paths):
    return {
        " ".join(e.text.split()) for root in roots for path in paths for e in root.iterfind(path) if e.text
    }


def results_of(path):
    return list(read_path(path, path.name, ReadOptions(HarvestSettings(), path.parent / "site/scratch")))


def test_every_file_gives_the_records_that_are_counted(data):
    rows = [line.split("\t") for line in (data / "formats/SOURCES.tsv").read_text("utf-8").splitlines()]
    counts = {row[0]: int(row[5]) for row in rows if row[0].startswith(("dspace/", "datacite/"))}
    assert sum(counts.values()) == 47
    for name, count in counts.items():
        if count:
            assert [type(result) for result in results_of(data / "formats" / name)] == [Record] * count


def test_dspace_in_the_graph_equals_an_independent_read(site, data):
    folder = data / "formats/dspace"
    roots = [ElementTree.parse(path).getroot() for path in folder.glob("*.xml")]
    with zipfile.ZipFile(folder / "saf-bitstreams.zip") as archive:
        roots.append(ElementTree.fromstring(archive.read("saf/item_000/dublin_core.xml")))

    def fields(name, attribute="element"):
        return texts(roots, f".//*[@{attribute}='{name}']", f".//*[@name='{name}']/*/{{*}}field")

    assert published(site, "dspace", "dc:title") == fields("title")
    assert published(site, "dspace", "dcterms:issued") == fields("issued", "qualifier")
    assert published(site, "dspace", "dc:creator") == fields("creator") | fields("author", "qualifier")
    assert published(site, "dspace", "dc:rights") == fields("rights")
    urls = texts(roots, ".//*[@name='url']")
    images = published(site, "dspace", "ordito:image|edm:hasView")
    assert images == {url for url in urls if url.endswith((".jpg", ".png"))} != set()
    for private in ("@example.org", "DSpace on", "dspacedemo"):
        assert not site.mentions(private)
        assert private not in site.run("report")


def test_datacite_in_the_graph_equals_an_independent_read(site, data):
    roots = [ElementTree.parse(path).getroot() for path in (data / "formats/datacite").glob("*.xml")]
    assert published(site, "datacite", "dc:title") == texts(roots, ".//{*}title")
    years = {text[:4] for text in published(site, "datacite", "dcterms:issued")}
    issued = texts(roots, ".//{*}publicationYear", ".//*[@dateType='Issued']")
    assert years == {text[:4] for text in issued}
    inverted = {"Tyler Williams": "Williams, Tyler", "Esther Duflo": "Duflo, Esther"}
    names = {inverted.get(name, name) for name in texts(roots, ".//{*}creatorName")}
    assert published(site, "datacite", "dc:creator") == names
    assert published(site, "datacite", "dc:rights") >= texts(roots, ".//{*}rights")
    pages = {f"https://doi.org/{doi}" for doi in texts(roots, ".//*[@identifierType='DOI']")}
    assert published(site, "datacite", "ordito:page") == pages


def dim(*fields):
    return f'<dim xmlns="http://www.dspace.org/xmlns/dspace/dim">{"".join(fields)}</dim>'


def field(name, text, more=""):
    schema, element, qualifier = [*name.split("."), ""][:3]
    return f'<field mdschema="{schema}" element="{element}" qualifier="{qualifier}" {more}>{text}</field>'


def tree(names, inside):
    for name in reversed(names.split()):
        inside = f'<element name="{name}">{inside}</element>'
    return inside


def named(**fields):
    return "".join(f'<field name="{name}">{text}</field>' for name, text in fields.items())


def xoai(*elements):
    return f'<metadata xmlns="http://www.lyncode.com/xoai">{"".join(elements)}</metadata>'


def resource(inside, kernel=4):
    return f'<resource xmlns="http://datacite.org/schema/kernel-{kernel}">{inside}</resource>'


def public(xml):
    (record,) = read(xml)
    return [value for value in record.values if value.property and not value.private]


KERNEL_3 = resource("<title>Torri</title>", 3)
WRAPPED = f"<oai_datacite><schemaVersion>3</schemaVersion><payload>{KERNEL_3}</payload></oai_datacite>"


@pytest.mark.parametrize(
    ("prefix", "xml"),
    [
        ("dim", dim(field("dc.title", "Torri"))),
        ("xoai", xoai(tree("dc title none", named(value="Torri")))),
        ("oai_datacite", WRAPPED),
    ],
)
def test_each_is_chosen_and_read_over_oai_pmh(tmp_path, prefix, xml):
    with Provider() as provider:
        provider.put("a", dc(title="Flattened"))
        provider.put("a", xml, prefix=prefix)
        site = sites.Site(tmp_path, provider.url)
        assert not site.harvest().missing
    assert site.titles() == {"a": "Torri"}


def test_the_order_of_richness():
    order = ["pico", "xoai", "dim", "oai_datacite", "qdc", "oai_dc"]
    assert by_richness(dict.fromkeys(reversed(order), "")) == order


ORCID = "0000-0002-1825-0097"


def test_dim_gives_roles_and_sure_authorities_and_hides_what_is_for_staff():
    values = public(
        dim(
            field("dc.contributor.author", "Rossi, Anna", f'authority="{ORCID}" confidence="600"'),
            field("dc.contributor.advisor", "Neri, Ugo", f'authority="{ORCID}" confidence="100"'),
            field("dc.description.provenance", "Checked by Anna"),
            field("dc.description", "Submitted by Anna (anna@uni.example)"),
            field("dc.contributor.email", "anna@uni.example"),
            field("local.description", "Shelf 4"),
        )
    )
    assert [(value.property, value.role, value.code) for value in values] == [
        (PICO + "author", "aut", f"https://orcid.org/{ORCID}"),
        (DC + "contributor", "ths", ""),
    ]


def bundle(name, *files):
    return tree("bundle", named(name=name) + tree("bitstreams", "".join(tree("bitstream", f) for f in files)))


def test_xoai_gives_authorities_and_only_the_images_that_are_open():
    def image(name, **more):
        return named(format="image/jpeg", url=f"https://r.example/{name}", **more)

    authors = named(value="A") + named(value="B", authority="viaf:7", confidence="600")
    originals = bundle(
        "ORIGINAL", image(1), image(2, primary="true"), named(format="image/png", url="/srv/3")
    )
    files = tree("bundles", originals + bundle("THUMBNAIL", image("t")) + bundle("LICENSE", image("l")))
    values = public(xoai(tree("dc creator it_IT", authors), files))
    assert [(value.property, value.code or value.text) for value in values] == [
        (DC + "creator", "A"),
        (DC + "creator", "http://viaf.org/viaf/7"),
        (ORDITO + "image", "https://r.example/2"),
        (EDM + "hasView", "https://r.example/1"),
        (FOAF + "depiction", "https://r.example/t"),
    ]
    assert not public(xoai(files, tree("others access-status", named(value="embargo"))))
    for closed in (image(1, drm="restricted"), image(1) + tree("resourcePolicies p", named(group="Staff"))):
        assert not public(xoai(tree("bundles", bundle("ORIGINAL", closed) + bundle("THUMBNAIL", image("t")))))


def test_datacite_keeps_apart_what_is_not_the_works_own():
    values = public(
        resource(
            "<creators><creator><givenName>Anna</givenName><familyName>Rossi</familyName>"
            f'<nameIdentifier nameIdentifierScheme="ORCID">{ORCID}</nameIdentifier></creator></creators>'
            '<contributor contributorType="ContactPerson">'
            "<contributorName>Desk</contributorName></contributor>"
            '<relatedItem relationType="IsPublishedIn"><creator><creatorName>Other</creatorName></creator>'
            "<titles><title>Journal</title></titles></relatedItem>"
            "<geoLocation><geoLocationPoint>43.7 10.4</geoLocationPoint></geoLocation>"
            "<geoLocation><geoLocationPlace>Pisa</geoLocationPlace><geoLocationPoint><pointLongitude>10.4"
            "</pointLongitude><pointLatitude>43.7</pointLatitude></geoLocationPoint></geoLocation>"
        )
    )
    assert [(value.property, value.text) for value in values] == [
        (DC + "creator", "Rossi, Anna"),
        (DCTERMS + "isPartOf", "Journal"),
        (DCTERMS + "spatial", "north=43.7; east=10.4"),
        (DCTERMS + "spatial", "name=Pisa; north=43.7; east=10.4"),
    ]
    assert values[0].code == f"https://orcid.org/{ORCID}"


def dcvalue(schema, element, qualifier, text):
    value = f'<dcvalue element="{element}" qualifier="{qualifier}">{text}</dcvalue>'
    return f'<dublin_core schema="{schema}">{value}</dublin_core>'


ITEMS = {
    "item_1/a.csv": "id,title\n1,A restricted attachment\n",
    "item_1/contents": "a.csv",
    "item_1/dublin_core.xml": dcvalue("dc", "title", "none", "Torri"),
    "item_1/handle": "10673/4\n",
    "item_1/metadata_dcterms.xml": dcvalue("dcterms", "provenance", "none", "Made available in DSpace on"),
    "item_2/dublin_core.xml": dcvalue("dc", "title", "none", "Half an item"),
    "item_2/metadata_local.xml": dcvalue("local", "status", "none", "<private"),
}


@pytest.mark.parametrize("name", ["items", "items.zip", "items.tar"])
def test_a_simple_archive_gives_a_record_for_each_whole_item(tmp_path, name):
    (tmp_path / "items.zip").write_bytes(zipped(ITEMS))
    with zipfile.ZipFile(io.BytesIO(zipped(ITEMS))) as archive:
        archive.extractall(tmp_path / "items")
    with tarfile.open(tmp_path / "items.tar", "w") as archive:
        archive.add(tmp_path / "items", "items")
    results = results_of(tmp_path / name)
    (item,) = of(Record, results)
    assert [(value.text, bool(value.private)) for value in item.values] == [
        ("Torri", False),
        ("Made available in DSpace on", True),
        ("hdl:10673/4", False),
        ("https://hdl.handle.net/10673/4", False),
    ]
    assert len(ElementTree.fromstring(item.original)) == 2
    assert {"item_2" in aside.where for aside in of(SetAside, results)} == {True}
