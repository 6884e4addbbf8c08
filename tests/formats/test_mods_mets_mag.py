import pytest

from ordito.ontology.record import private_record
from tests.formats.library_files import published, read_xml_text
from tests.formats.samples import texts, values

NAMESPACES = 'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:dc="http://purl.org/dc/elements/1.1/"'


def mods(title, more=""):
    return (
        f'<mods xmlns="http://www.loc.gov/mods/v3"><titleInfo><title>{title}</title></titleInfo>{more}</mods>'
    )


def section(name, content):
    return f'<dmdSec ID="{name}"><mdWrap><xmlData>{content}</xmlData></mdWrap></dmdSec>'


def mets(*parts):
    return f'<mets xmlns="http://www.loc.gov/METS/" {NAMESPACES} OBJID="libro">{"".join(parts)}</mets>'


def group(use, *addresses):
    files = [
        f'<file ID="{use}{number}" MIMETYPE="image/jpeg"><FLocat xlink:href="{address}"/></file>'
        for number, address in enumerate(addresses, 1)
    ]
    return f'<fileGrp USE="{use}">{"".join(files)}</fileGrp>'


def mag(bib="", images="", access=1):
    return (
        f'<metadigit xmlns="http://www.iccu.sbn.it/metaAG1.pdf" {NAMESPACES}><gen><agency>Biblioteca civica'
        f"</agency><access_rights>{access}</access_rights></gen><bib><dc:identifier>X1</dc:identifier>"
        f"<dc:title>La gazzetta</dc:title><dc:date>1880-1920</dc:date>{bib}</bib>{images}</metadigit>"
    )


def image(number, usage):
    return (
        f"<img><sequence_number>{number}</sequence_number><usage>{usage}</usage>"
        f'<file xlink:href="https://bib.example/{number}.jpg"/></img>'
    )


@pytest.fixture
def read_one(tmp_path):
    def read(text):
        [record] = read_xml_text(tmp_path, text).records
        return record

    return read


def test_mods_tells_the_work_from_its_host_and_its_scan(read_one):
    record = read_one(
        """<modsCollection><mods>
        <relatedItem type="host"><titleInfo><title>Opere</title></titleInfo>
          <name><namePart>Neri</namePart></name>
          <originInfo><dateIssued>1900</dateIssued></originInfo></relatedItem>
        <titleInfo><nonSort>L'</nonSort><title>arte</title><subTitle>saggio</subTitle></titleInfo>
        <name authority="gnd" valueURI="https://d-nb.info/gnd/1"><namePart type="given">Anna</namePart>
          <namePart type="family">Rossi</namePart><namePart type="date">1571-1610</namePart>
          <nameIdentifier type="ulan">500000001</nameIdentifier>
          <role><roleTerm>Photographer</roleTerm></role></name>
        <originInfo><dateCreated>1600</dateCreated><dateCaptured>2017</dateCaptured></originInfo>
        <originInfo eventType="digitization"><dateIssued>2018</dateIssued>
          <publisher>Lab</publisher></originInfo>
        <note type="private">secret</note><note type="acquisition">secret</note>
        <abstract shareable="no">secret</abstract>
        <location><url access="preview">https://a.example/t</url><url>C:/scans/1.jpg</url></location>
        </mods></modsCollection>"""
    )
    assert published(record) == {
        ("dc:title", "L'arte : saggio"),
        ("dcterms:isPartOf", "Opere"),
        ("pico:author", "Rossi, Anna, 1571-1610"),
        ("dcterms:created", "1600"),
        ("foaf:depiction", "https://a.example/t"),
    }
    [author] = values(record, "pico:author")
    assert (author.role, author.code) == ("pht", "http://vocab.getty.edu/ulan/500000001")


def test_mets_with_described_pages_is_one_book(read_one):
    pages = [section(f"p{number}", f"<dc:title>Pagina {number}</dc:title>") for number in (1, 2)]
    files = f"<fileSec>{group('THUMBS', 'https://bib.example/1.jpg')}</fileSec>"
    record = read_one(mets(section("book", "<dc:title>Libro dei conti</dc:title>"), *pages, files))
    assert published(record) == {
        ("dc:title", "Libro dei conti"),
        ("dcterms:tableOfContents", "Pagina 1 -- Pagina 2"),
        ("foaf:depiction", "https://bib.example/1.jpg"),
    }


def test_dublin_core_rights_do_not_hide_mods(read_one):
    book = mods("Libro delle erbe", "<name><namePart>Rossi, Carlo</namePart></name>")
    rights = "<amdSec><rightsMD><mdWrap><xmlData><dc:rights>In Copyright</dc:rights></xmlData></mdWrap>"
    assert published(read_one(mets(section("book", book), rights, "</rightsMD></amdSec>"))) == {
        ("dc:title", "Libro delle erbe"),
        ("dc:creator", "Rossi, Carlo"),
        ("dc:rights", "In Copyright"),
    }


def test_a_volume_has_its_own_section_and_its_pages_in_order(read_one):
    record = read_one(
        mets(
            *(section(name, mods(name)) for name in ("set", "chapter", "volume")),
            '<amdSec><digiprovMD><mdWrap><xmlData><links xmlns="http://dfg-viewer.de/">'
            "<iiif>https://b.example/iiif</iiif></links></xmlData></mdWrap></digiprovMD></amdSec><fileSec>",
            group("MIN", "https://b.example/small"),
            group("MAX", "file:///scans/1.jpg"),
            group("MAX restricted", "https://b.example/secret"),
            group("DEFAULT", "https://b.example/back", "https://b.example/front"),
            '</fileSec><structMap TYPE="PHYSICAL"><div><div ORDER="10"><fptr FILEID="DEFAULT1"/></div>'
            '<div ORDER="9"><fptr FILEID="DEFAULT2"/></div></div></structMap><structMap TYPE="LOGICAL">'
            '<div DMDID="set"><mptr/><div DMDID="volume"><div DMDID="chapter"/></div></div></structMap>',
        )
    )
    assert published(record) == {
        ("dc:title", "volume"),
        ("dcterms:tableOfContents", "chapter"),
        ("ordito:iiif", "https://b.example/iiif"),
        ("ordito:image", "https://b.example/front"),
        ("edm:hasView", "https://b.example/back"),
    }


def test_mets_2(read_one):
    record = read_one(
        '<mets xmlns="http://www.loc.gov/METS/v2"><mdSec><mdGrp USE="DESCRIPTIVE"><md ID="a">'
        "<mdWrap><xmlData>"
        f'{mods("Libro")}</xmlData></mdWrap></md></mdGrp></mdSec><fileSec><file ID="f">'
        '<FLocat LOCREF="https://b.example/1.jpg"/></file></fileSec></mets>'
    )
    assert published(record) == {("dc:title", "Libro"), ("ordito:image", "https://b.example/1.jpg")}


def test_an_issue_is_not_its_serial(read_one):
    piece = "<piece><year>1901</year><issue>n. {}</issue></piece>"
    record = read_one(mag(piece.format(3), image(2, 3) + image(1, 3)))
    assert published(record) == {
        ("dc:identifier", "X1"),
        ("dc:title", "La gazzetta. 1901, n. 3"),
        ("dcterms:isPartOf", "La gazzetta"),
        ("dcterms:issued", "1901"),
        ("ordito:heldBy", "Biblioteca civica"),
        ("ordito:image", "https://bib.example/1.jpg"),
        ("edm:hasView", "https://bib.example/2.jpg"),
    }
    assert record.identifier != read_one(mag(piece.format(4))).identifier


def test_what_mag_keeps_within_the_institution(read_one):
    assert private_record("access_rights=0") in read_one(mag(access=0)).values
    assert [value.private for value in values(read_one(mag(images=image(1, 2))), "ordito:image")] == [
        "usage=2"
    ]
    assert texts(read_one(mag(images=image(1, 1) + image(2, 3))), "ordito:image") == [
        "https://bib.example/2.jpg"
    ]
