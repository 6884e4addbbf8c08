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
    table = language_table.languages()
    # A POSIX locale ends with its encoding: it_IT.UTF-8.
    tag = _TAG.fullmatch(re.split(r"[.@]", text)[0].replace("_", "-"))
    if (
        tag
        and tag[1] not in _NO_LANGUAGE
        and tag[1] in table["codes"]
        and (not tag[2] or name not in table["names"])
    ):
        found = _language(table["codes"][tag[1]])
        return found, found.tag + (tag[2] if _SUBTAGS.fullmatch(tag[2]) else "")
    unqualified = fold_words(text.partition("(")[0])
    code = (
        table["names"].get(name)
        or table["names"].get(unqualified)
        or ("lingua" in text and table["names"].get(name.removesuffix("a") + "o"))
        or table["codes"].get(unqualified)
        or language_table.own_names().get(name)
    )
    return (_language(code), _language(code).tag) if code else (None, "")


def _language(code: str) -> Language:
    tag, english, italian = language_table.languages()["languages"][code]
    return Language(LEXVO + code, tag, {"en": english, "it": italian} if italian else {"en": english})
