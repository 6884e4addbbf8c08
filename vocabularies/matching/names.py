"""Takes a cataloguer's name apart: the name itself, nicknames, life dates, role and attribution."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..model import Attribution
from .lifedates import Life, parse_life
from .words import fold

_OF = r"(?:of(?: the)?|di|del|dello|della|dei|degli|delle|de|du|des|von|van)\b|dell['’]|d['’]"
_CIRCLE = (
    "workshop|studio|school|circle|followers?|manner|style|imitator|pupil|assistants?|associate|copy|copyist"
    "|entourage|milieu|bottega|scuola|cerchia|ambito|seguace|seguaci|maniera|modi|stile|imitatore|allievo"
    "|allieva|aiuto|aiuti|collaboratore|collaboratori|copia|copista|officina|atelier|[ée]cole|suiveur"
    "|mani[èe]re|[ée]l[èe]ve|werkstatt|schule|umkreis|nachfolger|taller|escuela|c[íi]rculo|seguidor"
)
_AFTER = r"(?:copy |copied |cast )?after|(?:copia|derivato|derivazione|replica|tratto) da(?:l|lla)?|d['’]apr[èe]s|(?:kopie )?nach"
_FORMER = r"(?:formerly|previously|once|gi[àa]) (?:attr\w*\.?|ascribed)(?: (?:to|a|ad|al)\b)?|pseudo-?|falso|forger of"
_ATTRIBUTED = (
    r"(?:attributed|attribuit[oaie]|attribuzione(?: incerta)?|attribu[ée]e?|atribuido|attrib|attr|ascribed|zugeschrieben"
    r"|possibly|probably|perhaps|forse|probabilmente)\b\.?(?: (?:to|by|a|ad|al|alla|à|di)\b)?"
)
_ASSOCIATED_BEFORE = re.compile(
    rf"(?:(?:in the|alla|nella|nei|nello) )?(?:(?:{_CIRCLE}) (?:{_OF})|(?:{_AFTER}|{_FORMER})(?:(?<=\W)|\b))[ :]*",
    re.I,
)
_ATTRIBUTED_BEFORE = re.compile(rf"(?:{_ATTRIBUTED}|\?)[ :]*", re.I)
_ASSOCIATED = re.compile(
    rf"(?:(?:and|e|ed|et|und|&|in the|alla|nei) )?(?:(?:{_CIRCLE})(?: ?(?:{_OF}))?|{_AFTER}|{_FORMER}|da)[ .?]*",
    re.I,
)
_ATTRIBUTED_ALONE = re.compile(rf"(?:{_ATTRIBUTED}|\?)[ .]*", re.I)
# Without a comma or brackets only these words are safely a qualifier: "Glasgow School" is a name.
_TRAILING = re.compile(
    rf" (?:((?:and|e|ed|et|und|&) (?:{_CIRCLE})|(?:{_CIRCLE}) (?:{_OF})|bottega|cerchia|seguace|ambito|workshop of)"
    rf"|({_ATTRIBUTED}|\?))$",
    re.I,
)
_ROLE = re.compile(
    r"(?:(?:painter|sculptor|architect|engraver|etcher|photographer|artist|author|editor|translator|illustrator"
    r"|designer|printer|publisher|printmaker|draughtsman|draftsman|lithographer|composer|compiler|creator|maker"
    r"|goldsmith|contributor|director|advisor|supervisor|pittore|pittrice|scultore|scultrice|architetto|incisore"
    r"|fotograf[oa]|autore|autrice|curatore|curatrice|a cura di|traduttore|illustratore|disegnatore|inventore"
    r"|stampatore|editore|esecutore|orafo|miniatore|relatore|principale|peintre|graveur|sculpteur|maler|hrsg"
    r"|joint|and|e|eds?(?=\.)|aut|trad|trans|ill|comp)\b[ ./]*)+",
    re.I,
)
_CALLED = re.compile(
    r"(?:^|[ ,])(?:dett[oa]|dit|dite|called|known as|genannt|alias|a\.?k\.?a\.?|llamado|soprannominat[oa])(?: anche)? ",
    re.I,
)
_NOBODY = re.compile(
    r"(?:(?:autor[ei]|artista|artist|author|maker|creator|pittore|scultore|fotografo|photographer|maestro|auteur) )?"
    r"(?:anonim[oaie]|anonym(?:e|ous|us)?|anon|unknown|unidentified|unattributed|ignot[oaie]|sconosciut[oa]|inconnu"
    r"|unbekannt|onbekend|desconocido|non (?:identificat[oa]|not[oa]|rilevat[oa]|specificat[oa]|disponibile)"
    r"|not (?:known|recorded|identified|available|specified))\b.*"
    r"|(?:autori vari|various(?: \w+)?|vari|aa\W*vv|vv\W*aa|n\W+[and]|s\W+[na]|nr|none|null|nessuno|et al)\W*|\W*"
)
_BRACKETS = re.compile(r"[(\[<]([^()\[\]<>]*)[)\]>]")
_ASIDE = re.compile(r"([^()]+) \(([^()]+)\)")
_DATED = re.compile(
    r"(?<![\w#])\d{3,4}(?![\d])|\b(?:sec|secolo)\b\.? ?[xvi]+\b|\b[xvi]+ sec|\d(?:th|st) cent", re.I
)
# Where dates start when only a space parts them from the name: a span, or a year after a telling word.
_BARE_DATES = re.compile(
    r" (?=(?:(?:ca?|fl|b|d|n|m)\. ?|(?:born|died|active|attivo|notizie(?: dal)?|circa) )\d{3,4}\b"
    r"|\d{4}(?: ca\.?|\?)? ?[-–/] ?(?:$|(?:ca?\.? ?)?\d{2,4}\b)|sec\. ?[XVI]+\b)"
)


class Name(NamedTuple):
    """`text` is empty when the value names nobody."""

    text: str
    # Forms to look up: the name without its nickname, then the nickname.
    forms: tuple[str, ...]
    life: Life
    attribution: Attribution


class _Reader:
    def __init__(self) -> None:
        self.attribution: Attribution = "plain"
        self.dates: list[str] = []

    def note(self, attribution: Attribution) -> None:
        if self.attribution != "associated":
            self.attribution = attribution

    def absorbs(self, part: str) -> bool:
        """Whether a bracket or a part between commas is something other than name."""
        part = part.strip()
        if _ASSOCIATED.fullmatch(part):
            self.note("associated")
        elif _ATTRIBUTED_ALONE.fullmatch(part):
            self.note("attributed")
        elif _DATED.search(part):
            self.dates.append(part)
        else:
            return not part or bool(_ROLE.fullmatch(part))
        return True

    def bracket(self, found: re.Match[str]) -> str:
        absorbed = [self.absorbs(part) for part in re.split("[,;:]", found[1])]
        return " " if any(absorbed) else found[0]

    def prefixes(self, text: str) -> str:
        while True:
            if found := _ASSOCIATED_BEFORE.match(text):
                self.note("associated")
            elif found := _ATTRIBUTED_BEFORE.match(text):
                self.note("attributed")
            else:
                return text
            text = text[found.end() :]

    def parts(self, text: str) -> str:
        first, *rest = re.split(r"[,;]| [-–] (?!\d)", _BARE_DATES.sub(", ", text, count=1))
        kept = [first.strip()]
        for position, part in enumerate(rest):
            dated = len(self.dates)
            # "Silva, da" is a particle, although "Raffaello (da)" is a copy.
            if part.strip().lower() == "da" or not self.absorbs(part):
                if not (dated and position > 1):
                    kept.append(part.strip())
        text = ", ".join(kept)
        if found := _TRAILING.search(text):
            self.note("associated" if found[1] else "attributed")
            text = text[: found.start()]
        return text


@lru_cache(maxsize=4096)
def parse_name(text: str, dates: str = "") -> Name:
    reader = _Reader()
    text = " ".join(text.split())
    if text[:1] == "[" and text.find("]") == len(text) - 1:  # supplied by the cataloguer
        text = text[1:-1]
    text = " ".join(_BRACKETS.sub(reader.bracket, text).split())
    text = reader.parts(reader.prefixes(text)).strip(" ,;:/")
    text = re.sub(r"(?<=[^\W\d]{4})\.$", "", text)
    life = parse_life(dates) or parse_life(", ".join(reader.dates))
    if _NOBODY.fullmatch(fold(text).strip("[]() ")):
        return Name("", (), life, reader.attribution)
    return Name(text, _forms(text, bool(life)), life, reader.attribution)


def _forms(text: str, dated: bool) -> tuple[str, ...]:
    main, aside = (found[1], found[2]) if (found := _ASIDE.fullmatch(text)) else (text, "")
    forms = _CALLED.split(main)
    surname, comma, given = main.partition(", ")
    if _CALLED.match(aside):
        forms += _CALLED.split(aside)
    elif comma and aside[:1] == given[:1] and "." in given:  # "Turner, J. M. W. (Joseph Mallord William)"
        forms = [f"{surname}, {aside}"]
    elif dated and " " in aside:  # another name, or a town: only dates can tell
        forms.append(aside)
    return tuple(form for part in forms if (form := part.strip(" ,")))
