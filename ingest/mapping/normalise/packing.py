"""Several subjects or names packed into one value."""

import re
from itertools import pairwise

_DCSV = re.compile(r"(?:^\s{0,40}|;\s{1,40})[A-Za-z][\w.]{0,30} ?=")
_TOKEN = re.compile(
    r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z][A-Za-z0-9]{1,30});|\\;|(?:https?|ftp)://|[][(){}<>;\s]"
)
_NEXT_URL = re.compile(r"\s|$|(?:https?|ftp)://")
_CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">"}


def split_packed(text: str) -> list[str]:
    """The values between semicolons, each once. Brackets, URLs, entities and DCSV are left whole."""
    if ";" not in text or _DCSV.search(text):
        return [text.strip()] if text.strip() else []
    cuts = [-1, *_separators(text), len(text)]
    parts = (text[start + 1 : end].strip() for start, end in pairwise(cuts))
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
            del cuts[brackets.pop()[1] :]
            in_url = False
        elif sign.isspace() or sign.endswith("//"):
            in_url = not sign.isspace()
        elif sign[0] == "&" and sign[1] != "#" and not in_url and not _is_entity(sign):
            cuts.append(token.end() - 1)  # "AT&T;", "Dolce&Gabbana;"
    return cuts


def _is_entity(text: str) -> bool:
    from html.entities import html5

    return text[1:] in html5
