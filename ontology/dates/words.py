"""The Italian and English words of dates, and the tokens they make."""

import re
from collections.abc import Iterable
from itertools import pairwise

from ...base.text import fold
from .terms import Part


def _numbered(*lists: str, start: int = 1, step: int = 1) -> dict[str, int]:
    return {word: start + step * index for words in lists for index, word in enumerate(words.split())}


def _any(words: Iterable[str]) -> str:
    return "|".join(sorted(words, key=len, reverse=True))


ORDINALS = _numbered(
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth twenty-first",
    "primo secondo terzo quarto quinto sesto settimo ottavo nono decimo undicesimo dodicesimo tredicesimo "
    "quattordicesimo quindicesimo sedicesimo diciassettesimo diciottesimo diciannovesimo ventesimo "
    "ventunesimo",
    "prima seconda terza",
)
ROMANS = _numbered("i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi")
CENTURIES = _numbered(
    "duecento trecento quattrocento cinquecento seicento settecento ottocento novecento", start=13
)
DECADES = _numbered(
    "dieci venti trenta quaranta cinquanta sessanta settanta ottanta novanta", start=10, step=10
)
_COUNTS = _numbered("two three four", "due tre quattro", start=2)
_SHARES = {
    **dict.fromkeys(("half", "meta", "cinquantennio"), 50),
    **dict.fromkeys(("quarter", "quarto", "quarti", "venticinquennio"), 25),
    **dict.fromkeys(("third", "terzo"), 33),
    **dict.fromkeys(("decade", "decades", "decennio", "decenni"), 10),
    "ventennio": 20,
    "trentennio": 30,
    "quarantennio": 40,
}
_LAST = ("last", "latter", "final", "ultimo", "ultima", "ultimi")
PARTS: dict[str, Part] = {
    **dict.fromkeys(("inizio", "inizi", "primi", "principio", "beginning", "start"), (0, 10)),
    "early": (0, 32),
    **dict.fromkeys(("meta", "mid", "middle"), (40, 60)),
    **dict.fromkeys(("late", "tardo"), (67, 99)),
    **dict.fromkeys(("fine", "ultimi", "end"), (90, 99)),
}

_MONTH = (
    r"(?:jan(?:uary)?|feb(?:ruary|braio|br)?|mar(?:ch|zo)?|apr(?:ile?)?|may|june?|july?|aug(?:ust)?"
    r"|sept?(?:ember)?|oct(?:ober)?|nov(?:ember|embre)?|dec(?:ember)?|gen(?:n|naio)?|mag(?:gio)?|giu(?:gno)?"
    r"|lug(?:lio)?|ago(?:sto)?|set(?:t|tembre)?|ott(?:obre)?|dic(?:embre)?)(?![a-z])\.?"
)
_DAY = r"[0-3]?\d(?:st|nd|rd|th|°|o)?(?![\da-z])"
_RANK = rf"(?:{_any([*ORDINALS, *_LAST])}|primi|i{{1,3}}|iv|[1-9](?:st|nd|rd|th|°|[oa]|\.)?)"
_END = r"(?![a-z])"

# The first pattern that matches wins. Each is bounded, or consumes all that it scans.
_PATTERNS = {
    "address": r"https?://\S+|(?:inv|nr?|no|pp?|vol|patent|isbn|issn|cap)\b\.? ?\d[\d,./-]*",
    "time": r"t?\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?:z| ?\+\d\d:?\d\d|-\d\d:?\d\d(?![\d-])| -\d{4})?",
    "ymd": r"\d{4}(?:-[01x]?[\dx]-[0-3x]?[\dx]|/[01]?\d/[0-3]?\d|\.[01]?\d\.[0-3]?\d|-xx)(?!\d)"
    r"|[12]\d{3}[01]\d[0-3]\d(?:t?\d{6}(?:\.\d)?z?)?(?!\d)",
    "dmy": rf"[0-3]?\d[-/.] ?(?:[0-3]?\d|[ivx]{{1,4}}|{_MONTH})[-/.] ?\d{{4}}(?!\d)"
    r"|[01]?\d[/.][12]\d{3}(?!\d)",
    "decimal": r"\d{1,3}[.,]\d{4,}",
    "short_date": rf"\d\d?[-/.](?:\d\d?|{_MONTH})[-/.]\d\d(?!\d)",
    "month": rf"(?:{_DAY} ?(?:of )?)?{_MONTH}"
    rf"(?: ?{_DAY}(?! ?[ab]\.? ?[cd]\b)(?!:)(?:[-–]{_DAY}(?! ?{_MONTH}))?)?",
    "masked": r"\d{3}[xu?_](?![\da-z])|\d\d[xu?_]{2}(?![\da-z])|[12]\d(?:--|\.\.)(?![\d.])"
    r"|(?:1\d|20)\d[-.](?= ?[?\]]|$)",
    "share": rf"(?P<rank>{_RANK})"
    rf"(?:(?<=[a-z]{{3}})(?: e | and | ?[-–/] ?)(?!first|prim)(?P<to_rank>{_RANK}))?[ -]"
    rf"(?:(?P<count>{_any(_COUNTS)}) )?(?P<size>{_any(_SHARES)}){_END}",
    "decade": rf"anni ['‘]?(?P<tens>\d0(?!\d)|{_any(DECADES)})"
    rf"(?:(?: e | ?[-–/] ?)['‘]?(?P<to_tens>\d0(?!\d)|{_any(DECADES)}))?",
    "run": rf"\d{{1,3}}0'?s{_END}|anni [12]\d\d0(?! ?[-–/\d])",
    "century": rf"(?:{_any(CENTURIES)}){_END}|'[2-9]00(?!\d)",
    "ordinal": rf"\d\d?(?:st|nd|rd|th|°|o|mo){_END}|(?:{_any(ORDINALS)}){_END}",
    "number": r"\d{1,3}(?:[.,]\d{3})+(?!\d)|\d+",
    "bc": rf"(?:b\.? ?c(?:\.? ?e)?|a(?:v|vanti)?\.? ?c(?:r|risto)?|a\.e\.v|v\. ?chr(?:istus)?){_END}\.?",
    "ad": rf"(?:a\.? ?d|c\.?e|d(?:opo)?\.? ?c(?:r|risto)?|e\.v|n\. ?chr(?:istus)?){_END}\.?",
    "other_era": rf"(?:a\.?h|b\.?p|e\.f){_END}\.?",
    "unit": rf"(?:centur(?:y|ies)|cent|secol[oi]|secc?|saec|siecle|jh|jahrhundert"
    rf"|millenn?i(?:um|a|o)?){_END}\.?",
    "copyright": r"c(?=\d{4})",
    "circa": rf"(?:circa|ca|c\.a|c|about|around|"
    rf"approx(?:imately)?|verso(?= il| l| \d)|intorno){_END}\.?|[~%]",
    "part": rf"(?:{_any(PARTS)}){_END}",
    "before": rf"(?:before|pre|ante|prima|entro|by|not? later than|non dopo){_END}",
    "after": rf"(?:after(?! a )|post|dopo|not? earlier than|not before|non prima){_END}",
    "aside": rf"(?:bulk|style of|model of|models of|copy of|copia d\w+|original[ei]?|stile del){_END}",
    "joiner": rf"[-–/]+|\.\.+|(?:to|or|and|till|until|through|al|a|ed?|o){_END}",
    "dated": rf"(?:dated?|datat[oa]|year|anno){_END}",
    "filler": r"(?:of|the|in|from|between|probably|possibly|perhaps|active|fl|born|died|del|dell[ao]?"
    r"|dal|dall[ao]?|all[ao]?|nel|nell[ao]?"
    rf"|negli|degli|il|la|l|gli|tra|fra|anni|notizie|attiv[oaie]){_END}",
    "word": r"[^\W\d_]+",
    "stop": r"[,;:()]",
}
_ALTERNATIVES = "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items())
# The lookahead spares trying every pattern on each space.
_SOURCE = rf"(?=\S)(?:{_ALTERNATIVES})"
UNIT = re.compile(rf"(?<![a-z]){_PATTERNS['unit']}")
BEFORE_CHRIST = re.compile(rf"(?<![a-z]){_PATTERNS['bc']}")
_DASHES = str.maketrans({"‐": "-", "‑": "-", "−": "-", "‒": "–", "—": "–", "―": "–"})
# Brackets inside a year: "186[3?]", "[19]63".
_SUPPLIED_DIGITS = re.compile(r"(?<!\d)\[?(\d{2,3})[][](\d{1,2}(?!\d)|--?)")
_DOTTED_ROMAN = re.compile(r"\bm(?:\. ?[dclxvi]{1,9}){2,4}\b")
_ROMAN_YEAR = re.compile(r"m(?:m|cm|cd|d?c{0,4})(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_ROMAN_DIGITS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}


def plain(text: str) -> str:
    """The folded text, with one kind of space, hyphen and dash, and each year in one piece."""
    if not text.isascii():
        text = text.translate(_DASHES)
    text = " ".join(fold(text).split())
    if "[" in text:
        text = _SUPPLIED_DIGITS.sub(r"\1\2", text)
    if "m." in text:
        text = _DOTTED_ROMAN.sub(lambda year: re.sub(r"[. ]", "", year[0]), text)
    return text


def tokens(text: str) -> Iterable[re.Match[str]]:
    """Matches whose `lastgroup` names their kind. `re` compiles the pattern on first use, and keeps it."""
    return re.finditer(_SOURCE, text)


def rank(word: str) -> int:
    """The number of "third", "iii" or "3rd"."""
    return ORDINALS.get(word) or ROMANS.get(word) or int("".join(filter(str.isdecimal, word)) or 1)


def share(token: re.Match[str]) -> Part:
    """The part meant by "second half", "ultimi due decenni" or "primo-secondo quarto"."""
    ranks = [word for word in token.group("rank", "to_rank") if word]
    size = _SHARES[token["size"]]
    if len(ranks) == 1:
        size = min(100, size * _count(token))
    last_start = 100 - size
    starts = [last_start if word in _LAST else min(last_start, (rank(word) - 1) * size) for word in ranks]
    return min(starts), max(starts) + size - 1


def _count(token: re.Match[str]) -> int:
    """How many shares are meant. With no number, "the last decades" are three."""
    if token["count"]:
        return _COUNTS[token["count"]]
    return {"decades": 3, "decenni": 3, "quarti": 2}.get(token["size"], 1)


def decades(token: re.Match[str]) -> Part:
    """The part of a century meant by "anni Trenta" or "anni '20-'30"."""
    tens = [DECADES.get(word) or int(word) for word in token.group("tens", "to_tens") if word]
    return min(tens), max(tens) + 9


def roman_year(word: str) -> int | None:
    """The year of a title page: "mdccxii"."""
    if len(word) < 3 or not _ROMAN_YEAR.fullmatch(word):
        return None
    values = [_ROMAN_DIGITS[letter] for letter in word]
    year = 0
    for value, following in pairwise([*values, 0]):
        year += -value if value < following else value
    # Below this are words such as "mix", and no printed book.
    return year if year >= 1400 else None
