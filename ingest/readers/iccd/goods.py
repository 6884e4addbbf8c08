"""The sheet of a work, a find, a photograph, a coin or a building. This file is the list of public fields.

Every field named here has visibility level 1, except in `_details`.
"""

import re
from collections.abc import Iterator

from ....base.locations import is_web
from ....ontology import iccd
from ....ontology.namespaces import DC, DCTERMS, EDM, ORDITO, PICO
from ....ontology.record import Value
from ....ontology.relators import relator_code
from .access import clearance
from .fields import Scheda, coded_values, plain_value

# The best first. Photographs have their subject in a paragraph of its own.
_TITLES = ("SG/SGL/SGLT", "OG/SGT/SGTT", "OG/SGT/SGTP", "SG/SGT/SGTT", "SG/SGL/SGLA", "OG/OGT/OGTN")
_SUBJECTS = ("OG/SGT/SGTI", "SG/SGT/SGTI")
_DESCRIPTIONS = ("DA/DES", "DA/DES/DESO", "DA/DES/DESS", "DA/DSO", "SG/SGT/SGTD")
_MEASURES = "MISO MISZ MISU MISM MISA MISL MISP MISD MISN MISS MISG MISV MIST"
_CONSTRUCTION = re.compile("costruzione|fondazione|edificazione|realizzazione|origin", re.I)
_INSTITUTION = re.compile("muse[oi]|galleri[ae]|pinacoteca|archivio|biblioteca|antiquarium", re.I)
# In a photograph's sheet, these made the work that it shows.
_ARTISTS = ("art", "scl", "arc", "egr", "drm")


def goods_values(sheet: Scheda, kind: str) -> Iterator[Value]:
    yield from _identifiers(sheet)
    yield from _titles(sheet)
    yield from _types_and_subjects(sheet, kind)
    yield from _makers(sheet, kind)
    yield from _other_agents(sheet)
    yield from _dates(sheet)
    yield from _materials_and_measures(sheet)
    yield from _descriptions(sheet)

    town, details = clearance(sheet)
    for place in sheet.all("LC/PVC"):
        yield from town.guard(coded_values(DCTERMS + "spatial", place.fields("PVCS PVCR PVCP PVCC")))
    # These have level 1 too, but may tell where the thing is or whose it was.
    yield from town.guard(_history(sheet))
    yield from details.guard(_details(sheet))


def _identifiers(sheet: Scheda) -> Iterator[Value]:
    """The national code. The parts of a complex thing share it, and differ by their level: 0, 1, 1.1."""
    if not sheet.first("CD/NCT/NCTN"):
        # Some regions number their sheets themselves.
        yield from (
            code._replace(lang="") for code in sheet.values(DC + "identifier", "AC/ACC/ACCC", "AC/ACC")
        )
        return
    code = "".join(sheet.texts("CD/NCT/NCTR", "CD/NCT/NCTN", "CD/NCT/NCTS"))
    level = sheet.first("RV/RVE/RVEL")
    yield plain_value(DC + "identifier", f"{code}-{level}" if level else code, "NCT", lang="")
    whole, _, position = level.rpartition(".")
    if position.isdecimal() and position.strip("0"):
        yield plain_value(DCTERMS + "isPartOf", f"{code}-{whole or 0}", "RVEL", lang="")
        yield plain_value(ORDITO + "position", position, "RVEL", lang="")


def _titles(sheet: Scheda) -> Iterator[Value]:
    """Most things have no title, and are called by their subject or by what they are."""
    titles = sheet.values(DC + "title", *_TITLES) or sheet.values(DC + "title", *_SUBJECTS)[:1]
    if not titles and (name := ", ".join(sheet.texts("OG/OGT/OGTD", "OG/OGT/OGTT", "OG/OGT/OGTO"))):
        titles = [plain_value(DC + "title", name, "OGTD")]
    yield from titles[:1]
    yield from (title._replace(property=DCTERMS + "alternative") for title in titles[1:])
    yield from sheet.values(DCTERMS + "alternative", "SG/SGL/SGLL", "OG/SGT/SGTR")


def _types_and_subjects(sheet: Scheda, kind: str) -> Iterator[Value]:
    for thing in sheet.all("OG/OGT"):
        yield from coded_values(DC + "type", thing.fields("OGTD OGTT"))
    yield from coded_values(DC + "type", {iccd.SHEET: kind})
    yield from sheet.values(DC + "subject", *_SUBJECTS, "OG/CLS", "SG/THS/THSD")
    for notation in sheet.values(DC + "subject", "DA/DES/DESI", "SG/DES/DESI", "SG/SGS/SGSI"):
        yield notation._replace(scheme=PICO + "ICONCLASS", lang="")


def _makers(sheet: Scheda, kind: str) -> Iterator[Value]:
    photographers = sheet.all("AU/AUF")
    for group in photographers:
        yield from _author(group, PICO + "author", relator_code(group.first("AUFR")) or "pht")
    for group in sheet.all("AU/AUT"):
        role = relator_code(group.first("AUTR"))
        made_what_is_shown = kind == "F" and role != "pht" and (photographers or role in _ARTISTS)
        yield from _author(
            group, ORDITO + "associatedArtist" if made_what_is_shown else PICO + "author", role
        )
    for group in sheet.all("AU/ATB"):
        yield from coded_values(PICO + "author", group.fields("ATBD"))
    for name in sheet.texts("AU/AAT", "AU/AAT/AATN", "AU/AAF/AAFN", "AU/AAF/AAFB"):
        yield from coded_values(PICO + "author", {"AATN": name})


def _author(group: Scheda, property: str, role: str) -> list[Value]:
    """The name of a person (N) or a body (B), with the life dates (A) and the attribution (S)."""
    if not group.first(group.name + "N", group.name + "B"):
        return []
    fields = group.fields(" ".join(group.name + letter for letter in "NBAS"))
    return [value._replace(role=role) for value in coded_values(property, fields)]


def _other_agents(sheet: Scheda) -> Iterator[Value]:
    for group in sheet.all("AU/EDT"):
        role = relator_code(group.first("EDTR"))
        yield from (value._replace(role=role) for value in group.values(DC + "publisher", "EDTN"))
    for group in sheet.all("PD/PDF"):
        role = relator_code(group.first("PDFR"))
        if role in ("pbl", "prt"):
            yield from (value._replace(role=role) for value in group.values(DC + "publisher", "PDFN", "PDFB"))


def _dates(sheet: Scheda) -> Iterator[Value]:
    for dating in sheet.all("DT"):
        fields: iccd.Fields = {}
        for group in dating.all("DTZ") + dating.all("DTS"):
            fields |= group.fields("DTZG DTZS DTSI DTSV DTSF DTSL")
        yield from coded_values(DCTERMS + "created", fields)
    # A building has a list of the events in its history instead.
    events = [event for event in sheet.all("RE") if event.all("REL")]
    built = [event for event in events if _CONSTRUCTION.match(event.first("REN/RENS"))]
    for event in built[:1]:
        fields = {
            "DTZG": "-".join(dict.fromkeys(event.texts("REL/RELS", "REV/REVS"))),
            "DTSI": event.first("REL/RELI"),
            "DTSF": event.first("REV/REVI"),
        }
        yield from coded_values(DCTERMS + "created", {name: text for name, text in fields.items() if text})


def _materials_and_measures(sheet: Scheda) -> Iterator[Value]:
    yield from sheet.values(PICO + "materialAndTechnique", "MT/MTC")
    for group in sheet.all("MT/MTC"):
        yield from coded_values(PICO + "materialAndTechnique", group.fields("MTCM MTCT"))
    for group in sheet.all("MT/MIS"):
        fields = group.fields(_MEASURES)
        if any(map(str.isdigit, "".join(fields.values()))):
            yield from coded_values(DCTERMS + "extent", fields)


def _descriptions(sheet: Scheda) -> Iterator[Value]:
    yield from sheet.values(DC + "description", *_DESCRIPTIONS)
    yield from sheet.values(DC + "description", "DA/DES/DESA", label="Dritto: ")
    yield from sheet.values(DC + "description", "DA/DES/DESM", label="Rovescio: ")
    yield from sheet.values(DC + "description", "DA/ISR/ISRI", "DA/ISE/ISEI", label="Iscrizione: ")
    for group in sheet.all("CO/STC"):
        yield from coded_values(DC + "description", group.fields("STCC"))
    # The kind of owner, such as "proprietà Stato", which names nobody.
    yield from sheet.values(DC + "rights", "TU/CDG/CDGG")
    for group in sheet.all("LR/LRC"):
        if place := _place_name(group):
            yield plain_value(DCTERMS + "spatial", place, "LRC")


def _place_name(group: Scheda) -> str:
    """From the fields for the comune (C), province (P), region (R) and state (S)."""
    fields = group.fields(" ".join(group.name + letter for letter in "CPRS"))
    as_town = {iccd.TOWN + name[-1]: text for name, text in fields.items()}
    return iccd.readable(as_town) if as_town else ""


def _history(sheet: Scheda) -> Iterator[Value]:
    yield from sheet.values(DC + "description", "DA/NSC")
    for patron in sheet.values(DC + "contributor", "AU/CMM/CMMN"):
        if "?" in patron.text:
            # Beside a name, the sign would be taken for a doubtful attribution of the work.
            yield patron._replace(property=DC + "description", text="Committenza: " + patron.text)
        else:
            yield patron._replace(role="pat")


def _details(sheet: Scheda) -> Iterator[Value]:
    """Fields of levels 2 and 3. The room and shelf (LDCS) are never among them."""
    for group in sheet.all("LC/LDC"):
        yield from coded_values(DCTERMS + "spatial", group.fields("LDCN LDCC LDCM LDCU"))
        buildings = group.values(ORDITO + "heldBy", "LDCN")
        museums = [building for building in buildings if _INSTITUTION.match(building.text)]
        yield from group.values(ORDITO + "heldBy", "LDCM") or museums
    yield from _point_and_images(sheet)


def _point_and_images(sheet: Scheda) -> Iterator[Value]:
    for point in sheet.all("harvesting/geocoding"):
        if point.first("x") and point.first("y"):
            text = f"north={point.first('y')}; east={point.first('x')}"
            yield Value(DCTERMS + "spatial", text, scheme=DCTERMS + "Point", origin="geocoding")
    images = [image for image in sheet.values("", "harvesting/media", "DO/FTA/FTAW") if is_web(image.text)]
    for number, image in enumerate(images):
        yield image._replace(property=EDM + "hasView" if number else ORDITO + "image", lang="")
