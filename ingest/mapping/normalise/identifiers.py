"""ISBN and ISSN, as URNs."""

import re

_MAX_LENGTH = 200
_IDENTIFIER = re.compile(
    r"(?:urn:|info:)?(?:(?:[ep]-?)?(?P<label>isbn|issn)(?:-?1[03](?=[: ])|-l)?(?: ?\([a-z]+\))?[ :./=]{0,3})?"
    r"(?P<number>[0-9][0-9 -]{6,16}[0-9x])(?: ?[(:;].*|\.| [a-z].*)?"
)
_DASHES = str.maketrans("‐‑‒–—−", "------")
_HYPHENATED_ISBN = re.compile(r"[0-9]{1,5}-[0-9]{1,7}-[0-9]{1,7}-[0-9x]")
_YEARS = re.compile(r"(?:1[0-9]|20)[0-9]{2}-(?:1[0-9]|20)[0-9]{2}")


def standard_identifier(text: str, scheme: str = "") -> str | None:
    """`urn:isbn:` with 13 digits, or `urn:issn:`, if the check digit is right.

    One number in eleven passes the check by chance, so a number with no label or scheme must also have
    the standard's own shape.
    """
    if len(text) > _MAX_LENGTH:
        return None
    found = _IDENTIFIER.fullmatch(" ".join(text.lower().translate(_DASHES).split()))
    if not found:
        return None
    number = found["number"]
    standard = found["label"] or _named_by(scheme) or _by_shape(number)
    if standard == "isbn":
        return _isbn(number)
    if standard == "issn":
        return _issn(number)
    return None


def _isbn(number: str) -> str | None:
    from stdnum import isbn

    # stdnum also takes the nine digits of the SBN of the 1960s, which would hide a lost digit.
    digits = number.replace("-", "").replace(" ", "")
    if len(digits) not in (10, 13) or not isbn.is_valid(number):
        return None
    return f"urn:isbn:{isbn.compact(number, convert=True)}"


def _issn(number: str) -> str | None:
    from stdnum import issn

    if not issn.is_valid(number):
        return None
    return f"urn:issn:{issn.format(number)}"


def _named_by(scheme: str) -> str:
    # Only the end: the namespace before the scheme's name may hold any letters.
    ending = scheme.lower()[-12:]
    for standard in ("isbn", "issn"):
        if standard in ending:
            return standard
    return ""


def _by_shape(number: str) -> str:
    if len(number) >= 13 and number.startswith(("978", "979")):
        return "isbn"
    if _HYPHENATED_ISBN.fullmatch(number):
        return "isbn"
    if len(number) == 9 and number[4] == "-" and not _YEARS.fullmatch(number):
        return "issn"
    return ""
