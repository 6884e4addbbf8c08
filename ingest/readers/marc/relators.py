"""What a person did, as a MARC relator code, from the ways in which cataloguers say it."""

import re

from ....base.text import fold_words
from ....ontology.namespaces import expand
from ....ontology.relators import relator_code

# By relator code: UNIMARC's number for it, and the words that are used instead.
_SAID_AS = {
    "act": "005, actor, attore",
    "adp": "010, adapter",
    "ann": "020, annotator",
    "arc": "architect, architetto",
    "arr": "030, arranger, arr",
    "art": "040, artist, artista, painter, pittore",
    "aui": "080, author of introduction, writer of introduction, writer of preface, prefatore",
    "aut": "070, author, joint author, autore, autor, auteur, verfasser, verfasserin",
    "bnd": "110, binder, legatore",
    "bsl": "160, bookseller, libraio",
    "cll": "170, calligrapher",
    "cmm": "210, commentator",
    "cmp": "230, composer, compositore",
    "cnd": "250, conductor",
    "col": "collector, collezionista",
    "com": "220, compiler, comp",
    "cre": "creator, originator",
    "crp": "correspondent",
    "ctb": "205, contributor",
    "ctg": "180, cartographer, cartografo",
    "dnr": "320, donor, donatore",
    "dpc": "depicted",
    "drm": "draftsman, disegnatore",
    "drt": "300, director, regista",
    "dsr": "designer",
    "dst": "310, distributor, distributore",
    "dte": "280, dedicatee, dedicatario",
    "edt": "340, editor, ed, curatore, herausgeber",
    "egr": "350, engraver, incisore",
    "etr": "360, etcher",
    "fmo": "390, former owner, possessore",
    "ill": "440, illustrator, ill, illus, illustratore",
    "ilu": "430, illuminator, miniatore",
    "isb": "475, issuing body",
    "ive": "460, interviewee",
    "ivr": "470, interviewer",
    "lbt": "480, librettist, librettista",
    "ltg": "510, lithographer, litografo",
    "lyr": "520, lyricist",
    "mus": "545, musician",
    "nrt": "550, narrator",
    "own": "owner",
    "pat": "patron, committente",
    "pbl": "650, publisher, editore",
    "pht": "600, photographer, fotografo",
    "prf": "590, performer, interprete, esecutore",
    "pro": "630, producer, produttore",
    "prt": "610, printer, stampatore, tipografo, impresor",
    "rcp": "660, addressee, recipient, destinatario",
    "rps": "repository",
    "scl": "705, sculptor, scultore",
    "scr": "700, scribe, copista",
    "sng": "721, singer",
    "spn": "723, sponsor",
    "ths": "727, thesis advisor, advisor",
    "trl": "730, translator, tr, trad, traduttore, traductor",
    "tyg": "750, typographer",
    "wde": "760, wood engraver",
}
_RELATORS = {name: code for code, names in _SAID_AS.items() for name in (code, *names.split(", "))}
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
    if name in _RELATORS:
        return _RELATORS[name]
    if (is_code or "/relators/" in text) and _CODE.fullmatch(name):
        return name
    return relator_code(name) if name.isalpha() else ""
