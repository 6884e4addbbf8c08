"""Published values that look like e-mail addresses, telephone numbers or tax codes."""

import re
from collections import Counter
from typing import NamedTuple

import orjson
from stdnum import isbn
from stdnum.it import codicefiscale

from ...ontology.namespaces import DC, compact
from ...ontology.profile import profile
from ...ontology.record import Value
from ..mapping.withholding import RuleTarget

EMAIL = "e-mail address"
TELEPHONE = "telephone number"
TAX_CODE = "tax code"

_WEB_ADDRESS = re.compile(r"(?:https?|ftp)://\S+", re.IGNORECASE)
_EMAIL = re.compile(
    r"(?<=\w)@(?:[\w-]{1,63}\.){1,8}(?!(?:jpe?g|png|gif|tiff?|pdf)\b)[a-z]{2,24}\b", re.IGNORECASE
)
_DIGIT = re.compile(r"\d")
# Letters stand in for digits where two people would have the same code.
_TAX_CODE = re.compile(
    r"\b[A-Z]{3} ?[A-Z]{3} ?[\dL-V]{2}[A-T][\dL-V]{2} ?[A-Z][\dL-V]{3}[A-Z]\b", re.IGNORECASE
)

_SIX_DIGITS = re.compile(r"\d(?:[ ./()-]{0,2}\d){5}")
_PHONE_WORD = r"\b(?:t[eé]l|t[eé]l[eé](?:fon|phon)[eoi]?|phone|cell|cellulare|mobile|fax|recapito|whatsapp)\b"
_NAMES_A_PHONE = re.compile(_PHONE_WORD, re.IGNORECASE)
_AFTER_PHONE_WORD = re.compile(
    _PHONE_WORD + r"[ .:]{0,3}(?:(?:n|no|number|numero)[ .:]{1,3})?([+(]{0,2}\d(?:[ ./()-]{0,2}\d){5,14})",
    re.IGNORECASE,
)
_YEARS_OR_DAY = re.compile(r"\(?(?:[12]\d{3}(?:[ /-]{1,2}\d{1,4}){1,2}|\d\d?[./-]\d\d?[./-]\d{2,4})")
# Not a part of a longer number or code.
_ALONE = r"(?<![\w./:=+-])(?<!\d )(?:{})(?![\w/-]|[., ]\d)"
_INTERNATIONAL = re.compile(_ALONE.format(r"\+[1-9]\d{0,2}[ .-]?\(?\d(?:[ ()-]{0,2}\d){7,12}"))
_NATIONAL = re.compile(
    _ALONE.format(
        # North America; then Italy's mobiles, and its landlines.
        r"(?:1-)?(?:\([2-9]\d\d\) ?|[2-9]\d\d[-.])[2-9]\d\d[-.]\d{4}"
        r"|3[2-9]\d(?:[ /.-]?\d{7}| \d{3} \d{4}| \d\d \d\d \d{3})"
        r"|0[1-9]\d{0,2}(?:[ /-]\d{6,8}| \d{3,4} \d{4})"
    )
)
_NUMBER_WORD = re.compile(r"\b(?:inv|isbn|issn|cat|prot|n|nr|no|id|cod|grant)\b[^\d]{0,8}$", re.IGNORECASE)
_LONGEST_LABEL = 16
# Elements that are full of other numbers.
_NUMBERED = (DC + "identifier", DC + "relation", DC + "source", DC + "date", DC + "format")


class PersonalFinding(NamedTuple):
    kind: str
    field: str
    records: int
    example: str
    rule: str


class PersonalDataCounter:
    """It keeps the names of fields, and never the values."""

    def __init__(self) -> None:
        self._records = Counter[tuple[str, str]]()
        self._examples: dict[tuple[str, str], str] = {}

    def add(self, identifier: str, published: tuple[Value, ...]) -> None:
        found = {(kind, _field(value)) for value in published for kind in personal_kinds(value)}
        for key in found:
            self._records[key] += 1
            self._examples.setdefault(key, identifier)

    def findings(self) -> list[PersonalFinding]:
        findings = []
        for (kind, field), records in sorted(self._records.items()):
            rule = f"fields = [{orjson.dumps(field).decode()}]"
            findings.append(PersonalFinding(kind, field, records, self._examples[kind, field], rule))
        return findings


def personal_kinds(value: Value) -> list[str]:
    text = f"{value.text}\n{value.code}"
    if "://" in text:
        text = _WEB_ADDRESS.sub("\n", text)
    kinds = []
    if "@" in text and _EMAIL.search(text):
        kinds.append(EMAIL)
    if not _DIGIT.search(text):
        return kinds
    if _SIX_DIGITS.search(text) and _has_telephone(text, value):
        kinds.append(TELEPHONE)
    if any(map(codicefiscale.is_valid, _TAX_CODE.findall(text))):
        kinds.append(TAX_CODE)
    return kinds


def _has_telephone(text: str, value: Value) -> bool:
    if _NAMES_A_PHONE.search(value.origin.replace("_", " ")) or _INTERNATIONAL.search(text):
        return True
    if any(not _YEARS_OR_DAY.fullmatch(number) for number in _AFTER_PHONE_WORD.findall(text)):
        return True
    if profile().element(value.property) in _NUMBERED:
        return False
    return any(not _is_other_number(found) for found in _NATIONAL.finditer(text))


def _is_other_number(found: re.Match[str]) -> bool:
    before = found.string[max(found.start() - _LONGEST_LABEL, 0) : found.start()]
    return bool(_NUMBER_WORD.search(before) or (found[0].isdigit() and isbn.is_valid(found[0])))


def _field(value: Value) -> str:
    """The narrowest name by which a rule withholds the value."""
    if value.origin and RuleTarget(value.origin).holds(value):
        return value.origin
    return compact(value.property)
