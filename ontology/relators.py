"""The MARC relator code for the words that a catalogue puts beside a name."""

from ..base.text import fold_words, words

# Folded, in English, Italian, German, Dutch, French, Spanish and Romanian.
_NAMES = {
    "act": "actor, attore",
    "adp": "adapter",
    "ann": "annotator",
    "arc": "architect, architetto, architekt, architecte, arquitecto, arhitect",
    "arr": "arranger, arr",
    "art": "artist, artista, painter, pittore, pittrice, kunstler, maler, malerin, schilder, peintre, "
    "pintor, pictor",
    "aui": "author of introduction, writer of introduction, writer of preface, prefatore",
    "aut": "author, joint author, autore, autor, auteur, verfasser, verfasserin, writer, schrijver",
    "bnd": "binder, legatore",
    "bsl": "bookseller, libraio",
    "cll": "calligrapher",
    "cmm": "commentator",
    "cmp": "composer, compositore, komponist, componist, compositeur",
    "cnd": "conductor",
    "col": "collector, collezionista, sammler",
    "com": "compiler, comp",
    "cre": "creator, originator, maker, realizzazione, hersteller, vervaardiger, producator",
    "crp": "correspondent",
    "ctb": "contributor",
    "ctg": "cartographer, cartografo",
    "dnr": "donor, donatore, stifter, schenker, donateur",
    "dpc": "depicted, sitter, dargestellt, dargestellte, dargestellter, geportretteerde",
    "drm": "draftsman, disegnatore, draughtsman, zeichner, tekenaar, dessinateur, dibujante",
    "drt": "director, regista",
    "dsr": "designer, inventor, inventore, ideatore, progettista, entwerfer, ontwerper",
    "dst": "distributor, distributore",
    "dte": "dedicatee, dedicatario",
    "edt": "editor, ed, curatore, herausgeber, eds, curatrice, hrsg",
    "egr": "engraver, incisore, stecher, kupferstecher, graveur, grabador, gravor",
    "etr": "etcher, acquafortista, radierer, etser",
    "fmo": "former owner, possessore, vorbesitzer",
    "ill": "illustrator, ill, illus, illustratore, illustrateur, ilustrador",
    "ilu": "illuminator, miniatore",
    "isb": "issuing body",
    "ive": "interviewee, intervistato, intervistata",
    "ivr": "interviewer, intervistatore, intervistatrice",
    "lbt": "librettist, librettista",
    "len": "lender",
    "ltg": "lithographer, litografo, lithograf, lithograph, lithographe",
    "lyr": "lyricist",
    "mfr": "manufacturer, manifattura, fabbricante, manufaktur, fabrikant, fabricant, fabricante",
    "mus": "musician",
    "nrt": "narrator",
    "own": "owner, buyer, proprietario, eigentumer, besitzer, eigenaar, proprietaire, propietario",
    "pat": "patron, committente, commissioner, paymaster, auftraggeber, opdrachtgever, commanditaire, "
    "comanditar",
    "pbl": "publisher, editore, verleger, verlag, uitgever, editeur",
    "pht": "photographer, fotografo, fotografa, fotograf, fotografin, photograph, fotograaf, photographe",
    "prf": "performer, interprete, esecutore",
    "prm": "printmaker, prentmaker, grafiker",
    "pro": "producer, produttore",
    "prt": "printer, stampatore, tipografo, impresor, drucker, drukker, imprimeur",
    "rcp": "addressee, recipient, destinatario",
    "rps": "repository",
    "scl": "sculptor, scultore, scultrice, bildhauer, bildhauerin, beeldhouwer, sculpteur, escultor",
    "scr": "scribe, copista",
    "sll": "seller, vendor, verkaufer",
    "sng": "singer",
    "spn": "sponsor",
    "ths": "thesis advisor, advisor, supervisor, relatore",
    "trl": "translator, tr, trad, traduttore, traductor, trans, traduttrice, ubersetzer, traducteur",
    "tyg": "typographer",
    "wde": "wood engraver",
}
_CODES = {name: code for code, names in _NAMES.items() for name in names.split(", ")}
# In a library these perform or produce a recording. Elsewhere they made the object.
_IN_MUSEUMS = {"esecutore": "cre", "producer": "cre"}


def relator_named(name: str) -> str:
    """For a role's whole name or its code, as a library gives them. Empty if it is unknown."""
    name = fold_words(name)
    return name if name in _NAMES else _CODES.get(name, "")


def relator_code(text: str) -> str:
    """By the first word that is known, so "fotografo principale" is "pht". Empty if there is none."""
    for word in words(text):
        if word in _CODES:
            return _IN_MUSEUMS.get(word, _CODES[word])
    return ""
