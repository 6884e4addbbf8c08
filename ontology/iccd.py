"""Values coded with the field names of ICCD's catalogue sheets: `AUFN=Patellani, Federico;AUFA=1911/ 1977`.

A field's first three letters name its group, and the fourth the subfield.
"""

import re
from collections.abc import Callable

# Of the encoding schemes, whose local names are those of the fields and groups.
NAMESPACE = "http://purl.org/pico/iccd/"
_SCHEME = re.compile(r"https?://purl\.org/pico/iccd/|(?:iccd\d?|oa[cd]?|bd[mi]|s?mi|nu|pst|ra|[dfs]):")
# Groups that say where the thing is kept: the town, and the building within it.
TOWN, BUILDING = "PVC", "LDC"
# "Ambito culturale" names no one; "altre attribuzioni" names artists who may have made the work.
CULTURE, OTHER_ATTRIBUTION = "ATB", "AAT"

# The kind of catalogue sheet.
SHEET = "TSK"

Fields = dict[str, str]

# Providers drop separators ("OGTD=negativoOGTB=m"), so a field's name counts wherever it stands.
_FIELD = re.compile(
    r"(?:^|;) ?(?:[A-Za-z]{2,4}\.){0,2}([A-Za-z]{3,5}) ?=|(?:[A-Z]{3}\.)?([A-Z]{3,4})=",
)
_SHEETS = {
    "A": "architettura",
    "BDI": "bene demoetnoantropologico immateriale",
    "BDM": "bene demoetnoantropologico materiale",
    "D": "disegno",
    "F": "fotografia",
    "MI": "matrice incisa",
    "NU": "bene numismatico",
    "OA": "opera o oggetto d'arte",
    "OAC": "opera d'arte contemporanea",
    "PST": "patrimonio scientifico e tecnologico",
    "RA": "reperto archeologico",
    "S": "stampa",
    "SI": "sito archeologico",
}
_MEASURES = {
    "MISA": "altezza",
    "MISL": "larghezza",
    "MISP": "profondità",
    "MISD": "diametro",
    "MISN": "lunghezza",
    "MISS": "spessore",
    "MISG": "peso",
}
_ROMAN = re.compile(r"[IVX]+\b")
_UNKNOWN_MONTH_OR_DAY = re.compile(r"(?:/00){1,2}$")


def is_scheme(scheme: str) -> bool:
    """Whether an encoding scheme is one of ICCD's, by its namespace or by a prefix left undeclared."""
    return _SCHEME.match(scheme) is not None


def parse(text: str) -> Fields:
    """The fields by name, or nothing if the text does not start with one. Repeated fields are joined."""
    if not _FIELD.match(text):
        return {}
    pieces = _FIELD.split(text)
    fields: dict[str, list[str]] = {}
    for separated, joined, content in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        fields.setdefault((separated or joined).upper(), []).append(content.strip("; "))
    return {name: "; ".join(filter(None, parts)) for name, parts in fields.items()}


def coded(fields: Fields) -> str:
    """What `parse` reads. The notation has no escapes, so an equals sign in a text becomes a wide one."""
    wide = "\N{FULLWIDTH EQUALS SIGN}"
    return ";".join(f"{name}={text.replace('=', wide)}" for name, text in fields.items())


def is_known(fields: Fields) -> bool:
    """Whether these are surely ICCD's fields, for a value whose encoding scheme does not say so."""
    return bool(fields) and group(fields) in _WRITERS


def group(fields: Fields) -> str:
    return next(iter(fields))[:3]


def readable(fields: Fields) -> str:
    """What a catalogue would print. Fields of an unknown group are listed in their order."""
    filled = {name: text for name, text in fields.items() if text}
    writer = _WRITERS.get(group(fields))
    return (writer(filled) if writer and filled else "") or ", ".join(filled.values())


def subfield(fields: Fields, letters: str) -> str:
    """The first of these subfields of the value's own group that is filled."""
    own = group(fields)
    return next((fields[own + letter] for letter in letters if fields.get(own + letter)), "")


def life_dates(fields: Fields) -> str:
    return subfield(fields, "A") if group(fields) in ("AUT", "AUF") else ""


def date_limits(fields: Fields) -> list[str]:
    """The first and last date of a chronology, as far as it gives them."""
    limits = (_UNKNOWN_MONTH_OR_DAY.sub("", fields.get(name, "")) for name in ("DTSI", "DTSF"))
    return [limit for limit in limits if limit.strip("0")]


def century(fields: Fields) -> str:
    text = fields.get("DTZG", "")
    return _listed("sec. " + text if _ROMAN.match(text) else text, fields.get("DTZS", ""))


def _listed(*parts: str) -> str:
    return ", ".join(dict.fromkeys(filter(None, parts)))


def _author(fields: Fields) -> str:
    name, qualifier = subfield(fields, "NB"), subfield(fields, "S")
    return f"{name} ({qualifier})" if name and qualifier else name


def _chronology(fields: Fields) -> str:
    limits = date_limits(fields)
    if len(limits) == 2:
        limits = [
            f"{fields.get('DTSV', '')} {limits[0]}".strip(),
            f"{fields.get('DTSL', '')} {limits[1]}".strip(),
        ]
    elif limits:
        limits = [f"{fields.get('DTSV') or fields.get('DTSL', '')} {limits[0]}".strip()]
    dash = "-" if all(limit.isdigit() for limit in limits) else " - "
    return dash.join(dict.fromkeys(limits)) or century(fields)


def _measures(fields: Fields) -> str:
    if "MISM" in fields:
        return _measures_of_version_4(fields)
    unit = fields.get("MISU", "")
    return _listed(
        *(
            f"{_MEASURES[name]} {text} {'' if name == 'MISG' else unit}".strip()
            if name in _MEASURES
            else text
            for name, text in fields.items()
            if name != "MISU"
        )
    )


def _measures_of_version_4(fields: Fields) -> str:
    """MISZ names what MISM gives ("altezzaxlunghezza", "122x171"), and MISP is the part, not the depth."""
    names, numbers = fields.get("MISZ", "").split("x"), fields["MISM"].split("x")
    if len(names) != len(numbers):
        names, numbers = [fields.get("MISZ", "")], [fields["MISM"]]
    unit = fields.get("MISU", "")
    sizes = [" ".join(f"{name} {number} {unit}".split()) for name, number in zip(names, numbers, strict=True)]
    return _listed(fields.get("MISP", ""), *sizes, fields.get("MISV", ""))


def _town(fields: Fields) -> str:
    town, province = fields.get("PVCC", ""), fields.get("PVCP", "")
    town = f"{town} ({province})" if town and province else town or province
    return _listed(
        *(subfield(fields, letter) for letter in "LFE"), town, *map(fields.get, ("PVCR", "PVCS"), ("", ""))
    )


def _subfields(letters: str) -> Callable[[Fields], str]:
    return lambda fields: _listed(*(subfield(fields, letter) for letter in letters))


_WRITERS: dict[str, Callable[[Fields], str]] = {
    "SGL": lambda fields: subfield(fields, "TAL"),
    "SGT": lambda fields: subfield(fields, "TPI"),
    "AUT": _author,
    "AUF": _author,
    CULTURE: _subfields("D"),
    OTHER_ATTRIBUTION: _subfields("N"),
    "CMM": _subfields("N"),
    "EDT": _subfields("N"),
    "DTZ": _chronology,
    "DTS": _chronology,
    "OGT": _subfields("DTVN"),
    SHEET: lambda fields: _SHEETS.get(fields.get("TSK", "").upper(), ""),
    "MTC": _subfields("MT"),
    "MIS": _measures,
    "STC": lambda fields: "Stato di conservazione: " + _listed(*fields.values()),
    "NCT": lambda fields: "".join(subfield(fields, letter) for letter in "RNS"),
    TOWN: _town,
    BUILDING: _subfields("NCMUS"),
    "CDG": _subfields("GSI"),
}
