"""Titles that tell a visitor nothing."""

import re

from ...base.text import fold_words

_PLACEHOLDER = re.compile(
    r"(?:untitled|no title|title|title (?:unknown|not (?:known|available|given))|unknown|none|null"
    r"|nan|n a|n d|s t"
    r"|senza titolo|titolo|titolo (?:sconosciuto|mancante|non (?:disponibile|presente|rilevato|indicato))"
    r"|sans titre|ohne titel|sin titulo|test|prova|tbd|x{2,}"
    r"|(?:image|immagine|photo|photograph|foto|fotografia|scan|page|pagina|document|documento|record|scheda|item))"
    r"(?: (?:n |no )?\d+)?|(?:img|dsc[nf]?|scan|p) ?\d{3,}"
)
_FILE_NAME = re.compile(r"\S+\.(?:jpe?g|png|gif|tiff?|pdf|docx?|mp[34]|wav|xml)", re.I)
_LONGEST = 100
_DIGITS_IN_YEAR = 4


def is_meaningless(title: str, identifiers: list[str]) -> bool:
    """A placeholder, a file's name, or the record's own number. "1984" may be a real title."""
    if len(title) > _LONGEST:
        return False
    words = fold_words(title)
    is_long_number = words.isdigit() and len(words) > _DIGITS_IN_YEAR
    if not words or is_long_number or title in identifiers:
        return True
    return bool(_PLACEHOLDER.fullmatch(words) or _FILE_NAME.fullmatch(title))
