"""The functions on strings."""

from collections.abc import Callable
from functools import cache

from ...store.columns.terms import TermType
from .regexes import in_re2, replacement_in_re2
from .sql import EMPTY, GIVE_UP, NULL, all_of, any_of, case, infix, parameter, strict
from .values import STRINGS, SqlValue, TermPart, computed, string

PLAIN = frozenset({TermType.STRING})

# DuckDB changes case one letter for one. Unicode has a few more rules, which Oxigraph follows.
# A sigma is final after a Latin, Greek or Cyrillic letter: RE2 takes 50 ms to compile a class of all letters.
_CASED = "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u024f\u0386\u0388-\u0481\u048a-\u052f\u1e00-\u1ffc"
_SILENT = "\u0300-\u036f\u00ad\u00b7\u0387''.:‘’`^"
_FINAL_SIGMA = f"([{_CASED}][{_SILENT}]*)Σ([{_SILENT}]*(?:[^{_CASED}{_SILENT}]|$))"
_LOWER = (
    "lower(CASE WHEN contains({0}, 'Σ') OR contains({0}, 'İ') "
    rf"THEN regexp_replace(replace({{0}}, 'İ', 'i' || chr(775)), '{_FINAL_SIGMA}', "
    r"'\1ς\2', 'g') ELSE {0} END)"
)


def _text(value: SqlValue) -> str:
    return value.text_if(STRINGS)


def _like(value: SqlValue, text: str) -> SqlValue:
    """A string in the language of another."""
    return string(text, value.lang)


def _second_text(first: SqlValue, second: SqlValue) -> str:
    """NULL unless it has no language, or that of the first."""
    compatible = any_of([infix(second.lang, "=", EMPTY), infix(first.lang, "=", second.lang)])
    return case((compatible, _text(second)))


def _test(function: str) -> Callable[[SqlValue, SqlValue], SqlValue]:
    def test(text: SqlValue, part: SqlValue) -> SqlValue:
        return computed(
            TermType.BOOLEAN, strict(function + "({}, {})", _text(text), _second_text(text, part))
        )

    return test


def _beside(template: str) -> Callable[[SqlValue, SqlValue], SqlValue]:
    """STRBEFORE and STRAFTER, which give no language if the part is not found."""

    def beside(value: SqlValue, part: SqlValue) -> SqlValue:
        texts = _text(value), _second_text(value, part)
        found = strict("contains({}, {})", *texts)
        text = strict(f"CASE contains({{0}}, {{1}}) WHEN true THEN {template} WHEN false THEN '' END", *texts)
        return string(text, case((found, value.lang), otherwise=EMPTY))

    return beside


@cache
def _expanding_letters() -> str:
    return "".join(letter for letter in map(chr, range(0x100, 0x10000)) if len(letter.upper()) > 1)


def _upper(value: SqlValue) -> SqlValue:
    rare = f"regexp_matches({{0}}, '[{_expanding_letters()}]')"
    template = f"CASE WHEN {rare} THEN {GIVE_UP} ELSE upper(replace({{0}}, 'ß', 'SS')) END"
    return _like(value, strict(template, _text(value)))


def _substring(value: SqlValue, start: SqlValue, length: SqlValue | None = None) -> SqlValue:
    first = start.part(TermPart.INTEGER)
    if length is None:
        template = "substr({0}, CASE WHEN {1} < 1 THEN 1 ELSE {1} END)"
        return _like(value, strict(template, _text(value), first))
    # The part that lies before the first letter counts towards the length.
    template = (
        "CASE WHEN {1} + {2} IS NOT NULL "
        "THEN substr({0}, greatest({1}, 1), greatest({2} + least({1}, 1) - 1, 0)) END"
    )
    return _like(value, strict(template, _text(value), first, length.part(TermPart.INTEGER)))


def _concat(*values: SqlValue) -> SqlValue:
    if not values:
        return string(EMPTY, certain=True)
    texts = [_text(value) for value in values]
    text = NULL if NULL in texts else "(" + " || ".join(texts) + ")"
    langs = [value.lang for value in values]
    if EMPTY in langs:
        return string(text, certain=all(value.certain and value.types <= STRINGS for value in values))
    alike = all_of(infix(langs[0], "=", lang) for lang in langs[1:])
    return string(text, case((alike, langs[0]), otherwise=EMPTY))


def _lang_matches(tag: SqlValue, wanted: SqlValue) -> SqlValue:
    template = "CASE {1} WHEN '*' THEN {0} != '' ELSE starts_with(lower({0}) || '-', lower({1}) || '-') END"
    return computed(TermType.BOOLEAN, strict(template, tag.text_if(PLAIN), wanted.text_if(PLAIN)))


def _digest(function: str) -> Callable[[SqlValue], SqlValue]:
    return lambda value: string(strict(function + "({})", value.text_if(PLAIN)))


def matches(value: SqlValue, pattern: str, flags: str) -> SqlValue:
    regex = parameter(in_re2(pattern, flags, only_tests=True))
    return computed(TermType.BOOLEAN, strict("regexp_matches({}, {})", _text(value), regex))


def replaced(value: SqlValue, pattern: str, replacement: str, flags: str) -> SqlValue:
    regex = parameter(in_re2(pattern, flags, only_tests=False))
    rewrite = parameter(replacement_in_re2(replacement, pattern))
    return _like(value, strict("regexp_replace({}, {}, {}, 'g')", _text(value), regex, rewrite))


STRING_FUNCTIONS: dict[str, Callable[..., SqlValue]] = {
    "STRLEN": lambda value: computed(TermType.INTEGER, strict("length({})", _text(value))),
    "LCASE": lambda value: _like(value, strict(_LOWER, _text(value))),
    "UCASE": _upper,
    "SUBSTR": _substring,
    "CONCAT": _concat,
    "CONTAINS": _test("contains"),
    "STRSTARTS": _test("starts_with"),
    "STRENDS": _test("ends_with"),
    "STRBEFORE": _beside("left({0}, strpos({0}, {1}) - 1)"),
    "STRAFTER": _beside("substr({0}, strpos({0}, {1}) + length({1}))"),
    "LANGMATCHES": _lang_matches,
    "ENCODE_FOR_URI": lambda value: string(strict("url_encode({})", _text(value))),
    "MD5": _digest("md5"),
    "SHA1": _digest("sha1"),
    "SHA256": _digest("sha256"),
}
