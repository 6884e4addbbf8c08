"""From the regular expressions of Oxigraph (Rust's) to those of DuckDB (RE2), where both agree."""

import re

from .sql import NotTranslated

# RE2's own classes know only ASCII.
_WORD = r"\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc}\x{200C}\x{200D}\x{24B6}-\x{24E9}"
_CLASSES = {"d": r"\p{Nd}", "s": r"\t-\r\x{85}\p{Z}", "w": _WORD}
_ESCAPE = r"\\[nrt.\\+*?()|\[\]{}^$/#&~'\x22:,;!@%=_ -]|\\[pP]\{(?:L[ul]?|M|Nd?|P|S|Z)\}"
_MEMBER = rf"(?:{_ESCAPE}|\\[dsw]|(?!&&|--|~~)[^\\\[\]])"
_TOKEN = re.compile(
    rf"""(?P<set> \[\^?+{_MEMBER}+\] )
    | (?P<named> \\[dswDSW] )
    | (?P<boundary> \\b )
    | (?: [*+?] | \{{[0-9]{{1,3}}(?:,[0-9]{{0,3}})?\}} ) \?? (?![*+?{{])
    | \((?:\?:)?+ (?![*+?{{])
    | {_ESCAPE}
    | [^\\\[({{*+?]
    """,
    re.VERBOSE,
)
_REPLACEMENT = re.compile(r"\$([0-9])(?![0-9A-Za-z_])|[$\\]")


def in_re2(pattern: str, flags: str, *, only_tests: bool) -> str:
    """With `only_tests` it matches the same texts, but perhaps not the same part of them."""
    if not set(flags) <= set("ism"):
        raise NotTranslated("has a regular expression with a flag other than i, s and m")
    if pattern.startswith("(?i)"):
        pattern, flags = pattern[4:], flags + "i"
    pieces = [f"(?{''.join(sorted(set(flags)))})" if flags else ""]
    at = 0
    while at < len(pattern):
        token = _TOKEN.match(pattern, at)
        if not token or (token["boundary"] and not only_tests):
            raise _unknown()
        pieces.append(_translated(token))
        at = token.end()
    return "".join(pieces)


def _translated(token: re.Match[str]) -> str:
    if token["set"]:
        return re.sub(r"\\(.)", lambda escape: _CLASSES.get(escape[1], escape[0]), token[0])
    if token["named"]:
        letter = token[0][1]
        return f"[{'^' if letter.isupper() else ''}{_CLASSES[letter.lower()]}]"
    if token["boundary"]:
        return _boundary(token.string[: token.start()], token.string[token.end() :])
    return token[0]


def _boundary(before: str, after: str) -> str:
    """RE2 cannot look around, so only a pattern's start or end can be the edge of a word."""
    if not before and re.match(r"[^\W_](?![*?{])|\((?:\?:)?[^\W_]+(?:\|[^\W_]+)*\)(?![*?{])", after):
        return rf"(?:\A|[^{_WORD}])"
    if not after and re.search(r"(?:(?<!\\)[^\W_]|\((?:\?:)?[^\W_]+(?:\|[^\W_]+)*\))\Z", before):
        return rf"(?:\z|[^{_WORD}])"
    raise _unknown()


def replacement_in_re2(replacement: str, pattern: str) -> str:
    groups = len(re.findall(r"\((?!\?)", re.sub(r"\\.|\[(?:\\.|[^\]])*\]", "", pattern)))

    def reference(found: re.Match[str]) -> str:
        if not found[1] or int(found[1]) > groups:
            raise _unknown()
        return "\\" + found[1]

    return _REPLACEMENT.sub(reference, replacement)


def _unknown() -> NotTranslated:
    return NotTranslated("has a regular expression that DuckDB might read differently")
