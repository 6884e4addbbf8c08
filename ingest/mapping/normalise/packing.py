"""Several subjects or names packed into one value."""

import re
from html.entities import html5
from itertools import pairwise

_DCSV = re.compile(r"(?:^\s{0,40}|;\s{1,40})[A-Za-z][\w.]{0,30} ?=")
_TOKEN = re.compile(
    r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});|\\;|(?:https?|ftp)://|[][(){}<>;\s]"
)
_NEXT_URL = re.compile(r"\s|$|(?:https?|ftp)://")
# "United States|xHistory|y1861-1865" is one heading, with what is left of MARC's codes.
_MARC_SUBFIELD = re.compile(r"\|[a-z][A-Z0-9]")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}


def split_packed(text: str) -> list[str]:
    """The values between semicolons, each once. Brackets, URLs, entities and DCSV are left whole."""
    if ";" not in text or _DCSV.search(text):
        return [text.strip()] if text.strip() else []
    cuts = [-1, *_separators(text), len(text)]
    parts = (text[start + 1 : end].strip() for start, end in pairwise(cuts))
    return list(dict.fromkeys(part for part in parts if part))


def split_at_bars(text: str) -> list[str]:
    """The values of "A|B" or "A || B", each once."""
    if _DCSV.search(text) or "://" in text or _MARC_SUBFIELD.search(text):
        return [text]
    parts = (part.strip() for part in text.split("|"))
    return list(dict.fromkeys(part for part in parts if part))


def _separators(text: str) -> list[int]:
    cuts: list[int] = []
    # For each open bracket: its closer, and how many cuts came before it. An unclosed one hides nothing.
    brackets: list[tuple[str, int]] = []
    in_url = False
    for token in _TOKEN.finditer(text):
        sign = token[0]
        if sign == ";":
            if not in_url or _NEXT_URL.match(text, token.end()):
                cuts.append(token.start())
        elif sign in _CLOSERS:
            brackets.append((_CLOSERS[sign], len(cuts)))
        elif brackets and sign == brackets[-1][0]:
            _, cuts_before = brackets.pop()
            del cuts[cuts_before:]
            in_url = False
        elif sign.isspace():
            in_url = False
        elif sign.endswith("//"):
            in_url = True
        elif not in_url and _only_looks_like_entity(sign):
            cuts.append(token.end() - 1)
    return cuts


def _only_looks_like_entity(sign: str) -> bool:
    """True of the end of "AT&T;" and of "Dolce&Gabbana;"."""
    if not sign.startswith("&") or sign.startswith("&#"):
        return False
    return sign.removeprefix("&") not in html5
