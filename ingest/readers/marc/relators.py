"""What a person did, as a MARC relator code, from the ways in which cataloguers say it."""

import re

from ....base.text import fold_words
from ....ontology.namespaces import expand
from ....ontology.relators import relator_named

_UNIMARC_NUMBERS = {
    "005": "act", "010": "adp", "020": "ann", "030": "arr", "040": "art", "070": "aut", "080": "aui",
    "110": "bnd", "160": "bsl", "170": "cll", "180": "ctg", "205": "ctb", "210": "cmm", "220": "com",
    "230": "cmp", "250": "cnd", "280": "dte", "300": "drt", "310": "dst", "320": "dnr", "340": "edt",
    "350": "egr", "360": "etr", "390": "fmo", "430": "ilu", "440": "ill", "460": "ive", "470": "ivr",
    "475": "isb", "480": "lbt", "510": "ltg", "520": "lyr", "545": "mus", "550": "nrt", "590": "prf",
    "600": "pht", "610": "prt", "630": "pro", "650": "pbl", "660": "rcp", "700": "scr", "705": "scl",
    "721": "sng", "723": "spn", "727": "ths", "730": "trl", "750": "tyg", "760": "wde",
}  # fmt: skip
_CODE = re.compile("[a-z]{3}")

# The roles that the profile has a property for, by code, by number or by their first word.
_ROLE_NAMES = {
    "pico:author": "aut cre art pht cmp ctg scl arc egr 070 040 600 230 180 705 350 "
    "author creator artist photographer composer cartographer autore autor compositore fotografo",
    "pico:commissioner": "pat patron committente",
    "pico:editor": "edt edc 340 editor ed curatore",
    "pico:translator": "trl 730 translator tr trad traduttore traductor",
    "pico:performer": "prf act sng cnd nrt mus itr voc 590 005 721 250 550 545 performer actor singer "
    "conductor narrator interprete esecutore",
    "pico:producer": "pro 630 producer produttore",
    "pico:printer": "prt 610 750 printer stampatore tipografo impresor",
    "pico:distributor": "dst 310 distributor distributore",
    "dc:publisher": "pbl 650 publisher editore",
    "dcterms:provenance": "fmo dnr own 390 320 former donor owner possessore donatore",
}
ROLE_PROPERTIES = {name: expand(term) for term, names in _ROLE_NAMES.items() for name in names.split()}


def relator(text: str, *, is_code: bool = False) -> str:
    """The code for a word, number or IRI, or "". `is_code` says that an unlisted code can be believed."""
    name = fold_words(text.rstrip("/").rpartition("/")[2])
    if code := _UNIMARC_NUMBERS.get(name) or relator_named(name):
        return code
    if (is_code or "/relators/" in text) and _CODE.fullmatch(name):
        return name
    return ""
