"""The MARC relator code for the word that a catalogue puts beside a name."""

from ..base.text import words

# Folded, in English, Italian, German, Dutch, French, Spanish and Romanian.
_WORDS = {
    "arc": "architect architetto architekt architecte arquitecto arhitect",
    "art": "artist painter pittore pittrice artista kunstler maler malerin schilder peintre pintor pictor",
    "aut": "author writer autore autor verfasser auteur schrijver",
    "cmp": "composer compositore komponist componist compositeur",
    "com": "compiler",
    "cre": "maker creator producer esecutore realizzazione hersteller vervaardiger producator",
    "dpc": "sitter depicted dargestellt dargestellte dargestellter geportretteerde",
    "drm": "draughtsman draftsman disegnatore zeichner tekenaar dessinateur dibujante",
    "dsr": "designer inventor inventore ideatore progettista entwerfer ontwerper",
    "edt": "editor ed eds curatore curatrice hrsg herausgeber",
    "egr": "engraver incisore stecher kupferstecher graveur grabador gravor",
    "etr": "etcher acquafortista radierer etser",
    "ill": "illustrator illustratore illustrateur ilustrador",
    "ive": "interviewee intervistato intervistata",
    "ivr": "interviewer intervistatore intervistatrice",
    "ltg": "lithographer litografo lithograf lithograph lithographe",
    "lyr": "lyricist",
    "mfr": "manufacturer manifattura fabbricante manufaktur fabrikant fabricant fabricante",
    "own": "owner donor seller buyer vendor lender collector proprietario donatore collezionista eigentumer "
    "besitzer vorbesitzer stifter schenker sammler verkaufer eigenaar proprietaire donateur propietario",
    "pat": "patron commissioner paymaster committente auftraggeber opdrachtgever commanditaire comanditar",
    "pbl": "publisher editore verleger verlag uitgever editeur",
    "pht": "photographer fotografo fotografa fotograf fotografin photograph fotograaf photographe",
    "prf": "performer interprete",
    "prm": "printmaker prentmaker grafiker",
    "prt": "printer stampatore tipografo drucker drukker imprimeur impresor",
    "scl": "sculptor scultore scultrice bildhauer bildhauerin beeldhouwer sculpteur escultor",
    "ths": "advisor supervisor relatore",
    "trl": "translator trad trans traduttore traduttrice ubersetzer traducteur",
}
_CODES = {word: code for code, listed in _WORDS.items() for word in listed.split()}


def relator_code(text: str) -> str:
    """By the first word that is known, so "fotografo principale" is "pht". Empty if there is none."""
    return next((_CODES[word] for word in words(text) if word in _CODES), "")
