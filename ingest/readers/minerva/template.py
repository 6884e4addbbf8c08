"""The workbook that a provider fills in: `python -m ordito.ingest.readers.minerva.template FILE [it]`."""

import sys
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ....ontology.namespaces import ORDITO
from ....ontology.profile import profile
from .attributes import ATTRIBUTES, Attribute
from .sheets import GUIDE_SHEETS
from .terms import concepts

_LAST_ROW = 2000
_GUIDE = {
    "en": (
        "Minerva inventory",
        "Give each institution, project, collection and service one row in its sheet.",
        "Give each row an identifier, and never change it: the row's web address is made from it.",
        "To refer to another row, write its identifier or its exact name.",
        "Put a semicolon between several values in one cell.",
        "A list in a cell offers Minerva's terms. You may also write your own.",
        "Columns that you add are not published, unless they are named like a Dublin Core element.",
    ),
    "it": (
        "Inventario Minerva",
        "Ogni istituzione, progetto, collezione e servizio occupa una riga del proprio foglio.",
        "Dai a ogni riga un identificativo e non cambiarlo: ne deriva l'indirizzo web della riga.",
        "Per rinviare a un'altra riga, scrivi il suo identificativo o il suo nome esatto.",
        "Separa con il punto e virgola i valori di una stessa cella.",
        "Gli elenchi nelle celle propongono i termini di Minerva. Puoi anche scriverne altri.",
        "Le colonne aggiunte non sono pubblicate, se non hanno il nome di un elemento Dublin Core.",
    ),
}
_REFERS = {"en": "Identifier or name of a row in: ", "it": "Identificativo o nome di una riga in: "}


def write_template(path: Path, lang: str = "en") -> None:
    italian = lang == "it"
    book = Workbook()
    guide = book.worksheets[0]
    guide.title = GUIDE_SHEETS[lang][0]
    for line in _GUIDE[lang]:
        guide.append([line])
    guide["A1"].font = Font(bold=True, size=14)
    guide.column_dimensions["A"].width = 100
    sheets = {
        entity: book.create_sheet(entity.italian if italian else entity.english) for entity in ATTRIBUTES
    }
    lists = _write_terms(book.create_sheet(GUIDE_SHEETS[lang][1]), lang)
    for entity, sheet in sheets.items():
        sheet.freeze_panes = "C2"
        for number, attribute in enumerate(ATTRIBUTES[entity], 1):
            heading = _write_heading(sheet, number, attribute.names[italian])
            if attribute.refers_to:
                targets = ", ".join(sheets[target].title for target in attribute.refers_to)
                heading.comment = Comment(_REFERS[lang] + targets, "Ordito")
            _offer_terms(sheet, heading.column_letter, attribute, lists)
    book.properties.creator = "Ordito"
    book.save(path)


def _write_heading(sheet: Any, number: int, name: str) -> Any:
    cell = sheet.cell(1, number, name)
    cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    column = sheet.column_dimensions[get_column_letter(number)]
    # As text, so that a postal code keeps its zeros and a telephone number its plus sign.
    column.width, column.number_format = max(22, len(name) + 4), "@"
    return cell


def _write_terms(sheet: Any, lang: str) -> dict[str, str]:
    """A column for each terminology, and the range that holds each."""
    names = dict.fromkeys(found.terminology for group in ATTRIBUTES.values() for found in group)
    ranges = {}
    for number, name in enumerate(filter(None, names), 1):
        letter = _write_heading(sheet, number, profile().labels(ORDITO + name)[lang]).column_letter
        terms = concepts(name)
        for row, concept in enumerate(terms, 2):
            sheet.cell(row, number, profile().labels(concept)[lang])
        ranges[name] = f"{sheet.title}!${letter}$2:${letter}${len(terms) + 1}"
    return ranges


def _offer_terms(sheet: Any, letter: str, attribute: Attribute, lists: dict[str, str]) -> None:
    if attribute.terminology:
        choice = DataValidation(type="list", formula1=lists[attribute.terminology], showErrorMessage=False)
        choice.add(f"{letter}2:{letter}{_LAST_ROW}")
        sheet.add_data_validation(choice)


if __name__ == "__main__":
    write_template(Path(sys.argv[1]), *sys.argv[2:3])
