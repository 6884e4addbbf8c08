"""Small files for the readers' tests, and ways to look at what they give."""

import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl

from ordito.ontology.namespaces import expand
from ordito.ontology.record import Notice, Record, SetAside
from ordito.ontology.table_header import TABLE_HEADER

EXAMPLES = Path(__file__).parents[2] / "examples"
PORTA_EUROPA = EXAMPLES / "porta-europa"

INVENTORY = {
    "Institution": [
        {"Identifier": "1", "Institution name": "Ministero di esempio", "Legal status": "Public"},
        {
            "Identifier": "2",
            "Institution name": "Archivio di esempio",
            "Type": "archivio",
            "Jurisdiction": "1",
            "Role": "Coordinator",
            "Telephone number": "+39 055 0000000",
            "Fax number": "+39 055 0000001",
            "Email address": "info@example.org",
            "Street": "Via Esempio 1; scala B",
            "PO box": "7",
            "Locality": "Firenze",
            "Region": "Toscana",
            "Postal code": "50100",
            "Country": "Italia",
            "URL": "https://example.org/",
        },
    ],
    "Project": [
        {
            "Identifier": "1",
            "Title": "Carte in rete",
            "Status": "ongoing",
            "Start date": "2003-04-01",
            "Completion date": "2005",
            "Description": "Maps go online.",
            "Digitisation process": "Direct scanning",
            "Funding": "Regional grant",
            "Institution in charge": "archivio di esempio",
            "Contributing institution": "1; Società esterna",
            "Associated project": "2",
            "Contact person": "Project office",
        },
        {"Identifier": "2", "Title": "Catasti storici", "Status": "planned"},
    ],
    "Digital collection": [
        {
            "Identifier": "1",
            "Title": "Mappe digitali",
            "Description": "Scanned maps.",
            "Digital document format": "JPEG file",
            "Language": "ita",
            "Digital document type": "Still Image",
            "Access control": "Free",
            "Size": "1200 images",
            "Accrual status": "closed",
            "Standards": "ISAD(G)",
            "Legal status and IPR": "Public domain",
            "Subject": "Geography; bonifiche",
            "Spatial coverage": "Toscana; Europe",
            "Temporal coverage": "Bronze age; XVIII c",
            "Owner": "2",
            "Associated project": "1",
            "Illustration": "https://example.org/map.jpg",
            "Audience": "general public",
        }
    ],
    "Physical collection": [
        {
            "Identifier": "1",
            "Title": "Fondo mappe",
            "Description": "Rolled maps.",
            "Physical document formats": "Maps",
            "Institution": "2",
            "Associated digital collection": "1",
        }
    ],
    "Service": [
        {
            "Identifier": "1",
            "Name": "Atlante in linea",
            "Language": "eng",
            "Type": "Online database",
            "Description": "Searchable atlas.",
            "Technical environment": "Any browser",
            "Communication protocol": "OAI-PMH",
            "Access conditions": "Staff only",
            "Collection contained": "Mappe digitali",
            "Audience": "academic research",
            "Maintenance": "Yearly",
            "Publisher": "1",
            "Administrator": "2",
            "Location": "https://example.org/atlante",
        }
    ],
}


def fill_template(path, inventory=INVENTORY):
    book = openpyxl.load_workbook(EXAMPLES / "minerva" / "template.xlsx")
    for name, rows in inventory.items():
        header = [cell.value for cell in book[name][1]]
        for row in rows:
            book[name].append({header.index(column) + 1: text for column, text in row.items()})
    book.save(path)
    return path


def xlsx(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def ods(path, rows, more=""):
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    body = "".join(
        f"<table:table-row>{''.join(cell.format(escape(text)) for text in row)}</table:table-row>"
        for row in rows
    )
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="One">{body}{more}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return path


def write(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return path


class Read:
    def __init__(self, results):
        results = list(results)
        self.records = [one for one in results if isinstance(one, Record)]
        self.notices = [one for one in results if isinstance(one, Notice)]
        self.set_aside = [one for one in results if isinstance(one, SetAside)]
        self.by_identifier = {record.identifier: record for record in self.records}


def values(record, term):
    return [
        value for value in record.values if value.property == expand(term) and value.scheme != TABLE_HEADER
    ]


def texts(record, term):
    return [value.text for value in values(record, term)]
