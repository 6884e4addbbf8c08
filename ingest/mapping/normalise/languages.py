"""Language codes and names."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from ....base.text import fold_words
from . import language_table

LEXVO = "http://lexvo.org/id/iso639-3/"

_MAX_LENGTH = 120
_TAG = re.compile(r"([a-z]{2,3})((?:-[a-z0-9]{1,8})*)")
# The grammar of BCP 47 after the language: script, region, variants, extensions, private use.
_SUBTAGS = re.compile(
    r"(?:-[a-z]{4})?(?:-[a-z]{2}|-[0-9]{3})?(?:-[a-z0-9]{5,8}|-[0-9][a-z0-9]{3})*"
    r"(?:-[a-wyz0-9](?:-[a-z0-9]{2,8})+)*(?:-x(?:-[a-z0-9]{1,8})+)?"
)
_CODE_URI = re.compile(r"https?://(?:www\.)?(?:lexvo\.org|id\.loc\.gov|publications\.europa\.eu)/\S*/(\w+)/?")
_AROUND_NAME = re.compile(r"^(?:in )?lingua |^in | language$")
# They say "undetermined", "several", "not coded" and "no text"; "n/a" and "unk" are what forms leave behind.
_NO_LANGUAGE = frozenset({"und", "mul", "mis", "zxx", "unk", "n a"})


@dataclass(frozen=True, slots=True)
class Language:
    uri: str
    # The shortest BCP 47 tag.
    tag: str
    labels: Mapping[str, str] = field(compare=False)


def language(text: str) -> Language | None:
    """The language of a code (`it`, `ita`, `it_IT`, `ger`), a URI or a name (`Italiano`, `Deutsch`)."""
    return _read(text)[0] if len(text) <= _MAX_LENGTH else None


def language_tag(text: str) -> str:
    """A valid lower-case BCP 47 tag for an xml:lang value, or "" if it names no language."""
    if text in ("", "it", "en"):
        return text
    return _read(text)[1] if len(text) <= _MAX_LENGTH else ""


@lru_cache(maxsize=2048)
def _read(text: str) -> tuple[Language | None, str]:
    text = text.strip().lower()
    if uri := _CODE_URI.fullmatch(text):
        text = uri[1]
    name = _AROUND_NAME.sub("", fold_words(text))
    if not name or name in _NO_LANGUAGE:
        return None, ""
    return _read_tag(text, name) or _read_name(text, name)


def _read_tag(text: str, name: str) -> tuple[Language, str] | None:
    table = language_table.languages()
    # A POSIX locale ends with its encoding: it_IT.UTF-8.
    locale = re.split(r"[.@]", text)[0]
    tag = _TAG.fullmatch(locale.replace("_", "-"))
    if not tag:
        return None
    code, subtags = tag.groups()
    if code in _NO_LANGUAGE or code not in table["codes"]:
        return None
    # A name with a hyphen in it only looks like a tag.
    if subtags and name in table["names"]:
        return None
    found = _language(table["codes"][code])
    if _SUBTAGS.fullmatch(subtags):
        return found, found.tag + subtags
    return found, found.tag


def _read_name(text: str, name: str) -> tuple[Language | None, str]:
    table = language_table.languages()
    unqualified = fold_words(text.partition("(")[0])
    code = table["names"].get(name) or table["names"].get(unqualified)
    if not code and "lingua" in text:
        # "Lingua italiana" is listed as "italiano".
        code = table["names"].get(name.removesuffix("a") + "o")
    code = code or table["codes"].get(unqualified) or language_table.own_names().get(name)
    if not code:
        return None, ""
    found = _language(code)
    return found, found.tag


def _language(code: str) -> Language:
    tag, english, italian = language_table.languages()["languages"][code]
    labels = {"en": english}
    if italian:
        labels["it"] = italian
    return Language(LEXVO + code, tag, labels)
