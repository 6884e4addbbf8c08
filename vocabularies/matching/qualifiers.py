"""The words that cataloguers put around a name: attributions, roles, and ways of saying "nobody"."""

import re

from ...base.text import words
from ..model import Attribution
from .words import wordset

_OF = r"(?:of(?: the)?|di|del|dello|della|dei|degli|delle|de|du|des|von|van)\b|dell['’]|d['’]"
_CIRCLE = (
    "workshop|studio|school|circle|followers?|manner|style|imitator|pupil|assistants?|associate|copy|copyist"
    "|entourage|milieu|bottega|scuola|cerchia|ambito|seguace|seguaci|maniera|modi|stile|imitatore|allievo"
    "|allieva|allievi|aiuto|aiuti|collaboratore|collaboratori|copia|copista|officina|atelier|[ée]cole|suiveur"
    "|mani[èe]re|[ée]l[èe]ve|werkstatt|schule|umkreis|nachfolger|taller|escuela|c[íi]rculo|seguidor"
)
_AFTER = (
    r"(?:copy |copied |cast )?after|(?:copia|derivato|derivazione|replica|tratto) da(?:l|lla)?"
    r"|d['’]apr[èe]s|(?:kopie )?nach|falso|forger of"
    r"|(?:formerly|previously|once|gi[àa]) (?:attr\w*\.?|ascribed)(?: (?:to|a|ad|al)\b)?"
)
_ATTRIBUTED = (
    r"(?:attributed|attribuit[oaie]|attribuzione(?: incerta)?|attribu[ée]e?|atribuido|attrib|attr|ascribed"
    r"|zugeschrieben|possibly|probably|perhaps|forse|probabilmente)\b\.?(?: (?:to|by|a|ad|al|alla|à|di)\b)?"
)
_AND = "and|or|e|ed|o|et|und|&"
_ARTICLE = "(?:in |from |by )?(?:the|a)|la|alla|nella|nei|nello"
_BEFORE = re.compile(
    rf"(?:(?P<associated>(?:(?:{_ARTICLE}) )?(?:{_CIRCLE}) (?:{_OF})|(?:{_AFTER})(?=[ :])|pseudo[- ])"
    rf"|(?:{_ATTRIBUTED}|\?)(?!,))[ :]*",
    re.I,
)
_ALONE = re.compile(
    rf"(?:(?P<associated>(?:(?:{_AND}|{_ARTICLE}) )?(?:(?:{_CIRCLE})(?: ?(?:{_OF}))?|{_AFTER}|pseudo))"
    rf"|{_ATTRIBUTED}|\?)[ .?]*",
    re.I,
)
_ASSOCIATED_WITHIN = re.compile(rf"\b(?:{_CIRCLE}|{_AFTER}|^da$)\b(?! \d)", re.I)
_ATTRIBUTED_WITHIN = re.compile(rf"\b{_ATTRIBUTED}", re.I)
# Without a comma or brackets only these words are safely a qualifier: "Glasgow School" is a name.
_LAST = re.compile(
    rf" (?:(?P<associated>(?:{_AND}) (?:{_CIRCLE})|(?:{_CIRCLE}) (?:{_OF})|bottega|cerchia|seguace|ambito)"
    rf"|{_ATTRIBUTED})$| ?\?$",
    re.I,
)
_ROLES = (
    "painter|sculptor|architect|engraver|etcher|photographer|artist|author|editor|translator|illustrator"
    "|designer|printer|publisher|printmaker|draughtsman|draftsman|lithographer|composer|compiler|creator"
    "|maker|goldsmith|contributor|director|advisor|supervisor|pittore|pittrice|scultore|scultrice|architetto"
    "|incisore|fotograf[oa]|autore|autrice|curatore|curatrice|a cura di|traduttore|illustratore|disegnatore"
    "|inventore|stampatore|editore|esecutore|orafo|miniatore|relatore|principale|peintre|graveur|sculpteur"
    "|maler|hrsg|joint|(?-i:eds?|aut|trad|trans|ill|comp)"
)
ROLE = re.compile(rf"(?:{_ROLES})(?:[ ./]+(?:(?:and|e) )?(?:{_ROLES}))*\.?", re.I)
CALLED = re.compile(
    r"\b(?=[dckgals])(?:dett[oa]|dit|dite|called|known as|genannt|alias|a\.?k\.?a\.?"
    r"|llamado|soprannominat[oa])(?: anche)? ",
    re.I,
)
# For folded text.
NOBODY = re.compile(
    r"(?:(?:autor[ei]|artista|artist|author|maker|creator|pittore|scultore|fotografo|photographer|auteur) )?"
    r"(?:anonim[oaie]?|anonym(?:e|ous|us)?|anon(?!,)|unknown|unidentified|unattributed|ignot[oaie]|inconnu"
    r"|sconosciut[oa]|unbekannt|onbekend|desconocido|not (?:known|recorded|identified|available|specified)"
    r"|non (?:identificat[oa]|not[oa]|rilevat[oa]|specificat[oa]|disponibile))\b.*"
    r"|(?:autori vari|various(?: \w+)?|vari|aa\W*vv|vv\W*aa|n\W+[and]|s\W+[na]"
    r"|nr|none|null|nessuno|et al)?\W*"
)
# A name made only of these fits a body in every country.
INSTITUTIONAL = wordset(
    """national state royal public city county central municipal general federal university college school
    academy institute institution department faculty division office ministry government council committee
    commission board library libraries museum museums gallery archive archives society association foundation
    center centre company press studio group collection collections private special art arts fine modern
    contemporary history historical natural science sciences technology research education architecture design
    engineering planning works for in biblioteca museo musei galleria archivio accademia istituto universita
    ministero comune nazionale civico civica civici comunale stato statale archeologico diocesano pinacoteca
    belle arti arte moderna collezione privata bibliotheque musee nationale"""
)
_DISCIPLINES = INSTITUTIONAL - {"in", "for"} | wordset(
    """law medicine business music health nursing management studies information communication journalism
    pharmacy dentistry chemistry philosophy geography computing languages english humanities agriculture
    environment mines social graduate divinity dance drama theatre forestry economics physics mathematics
    informatics linguistics medicina architettura ingegneria economia lettere musica restauro specializzazione
    dottorato giurisprudenza"""
)


def leading(text: str) -> tuple[Attribution, str] | None:
    """The qualifier that opens the text, and the rest."""
    found = _BEFORE.match(text)
    if not found or (found["associated"] and _is_academic(text)):
        return None
    return _attribution(found), text[found.end() :]


def trailing(text: str) -> tuple[Attribution, str] | None:
    found = _LAST.search(text, max(0, len(text) - 30))
    return (_attribution(found), text[: found.start()]) if found else None


def alone(text: str) -> Attribution | None:
    found = _ALONE.fullmatch(text)
    return _attribution(found) if found else None


def within(aside: str) -> Attribution | None:
    """For words in brackets, which can qualify a name in too many ways to list: "late copy", "or a pupil"."""
    if _ASSOCIATED_WITHIN.search(aside) and not _is_academic(aside):
        return "associated"
    return "attributed" if _ATTRIBUTED_WITHIN.search(aside) else None


def _attribution(found: re.Match[str]) -> Attribution:
    return "associated" if found["associated"] else "attributed"


def _is_academic(text: str) -> bool:
    """The School of Law is not the following of a painter called Law."""
    found = words(text)
    if {"school", "scuola", "ecole", "escuela", "studio"}.isdisjoint(found):
        return False
    return any(
        (word in _DISCIPLINES and word not in ("school", "studio"))
        or word.endswith(("ology", "ologia", "sciences"))
        for word in found
    )
