"""Canonical Creative Commons and RightsStatements.org URIs."""

import re
from functools import lru_cache

from ....base.text import fold_words

_MAX_LENGTH = 4000
_CC = "http://creativecommons.org/"
_CC0 = _CC + "publicdomain/zero/1.0/"
_MARK = _CC + "publicdomain/mark/1.0/"
_STATEMENTS = {
    "InC": "in copyright",
    "InC-OW-EU": "in copyright eu orphan work",
    "InC-EDU": "in copyright educational use permitted",
    "InC-NC": "in copyright non commercial use permitted",
    "InC-RUU": "in copyright rights holder s unlocatable or unidentifiable",
    "NoC-CR": "no copyright contractual restrictions",
    "NoC-NC": "no copyright non commercial use only",
    "NoC-OKLR": "no copyright other known legal restrictions",
    "NoC-US": "no copyright united states",
    "CNE": "copyright not evaluated",
    "UND": "copyright undetermined",
    "NKC": "no known copyright",
}
_BY_ID = {name.lower(): f"http://rightsstatements.org/vocab/{name}/1.0/" for name in _STATEMENTS}
_BY_TITLE = {title: _BY_ID[name.lower()] for name, title in _STATEMENTS.items()}
_URI = re.compile(
    r"(?<![\w.-])(?:www\.)?(?:rightsstatements\.org/(?:vocab|page|data)/(?P<statement>[a-z-]{3,9})/1\.0"
    r"|creativecommons\.org/(?:publicdomain/(?P<tool>zero|mark)/1\.0"
    r"|licenses/(?P<terms>by(?:-[a-z]{2}){0,2})/(?P<version>\d\.\d)(?:/(?P<port>[a-z]{2}|igo|scotland)\b)?))"
)
_TERMS = {
    "by": "attribution|attribuzione",
    "nc": "non ?commerciale?",
    "nd": "no ?deriv(?:ative works|atives|s)|non opere derivate",
    "sa": "share ?alike|condividi allo stesso modo|stessa licenza",
}
_NAME = re.compile(
    r"\bcc ?(by(?: (?:nc|nd|sa)){0,2}) (?:licen[cs]e )?(?:v|version |versione )?(\d) (\d)\b(?: (\w+))?"
)
_LICENCES = frozenset({"by", "by-sa", "by-nd", "by-nc", "by-nc-sa", "by-nc-nd"})
_VERSIONS = frozenset({"1.0", "2.0", "2.1", "2.5", "3.0", "4.0"})
_PORTS = {"it": "it", "italia": "it", "italy": "it", "igo": "igo", "us": "us"}
_UNPORTED = frozenset({"", "unported", "generic", "generico", "license", "licence", "international", "cc"})
_NEGATION = re.compile(r"\b(?:not|except|excluding|tranne|eccetto|esclus[oaie]|salvo|non (?:e|sono))\b")


def rights_uri(text: str) -> str | None:
    """The one licence or statement that the text gives, by its address or by its name and version."""
    return _rights_uri(text) if len(text) <= _MAX_LENGTH else None


@lru_cache(maxsize=1024)
def _rights_uri(text: str) -> str | None:
    found = {_from_address(address) for address in _URI.finditer(text.lower())}
    if not found:
        found = _from_names(fold_words(text))
    return found.pop() if len(found) == 1 else None


def _from_address(address: re.Match[str]) -> str | None:
    if address["statement"]:
        return _BY_ID.get(address["statement"])
    if address["tool"]:
        return _CC0 if address["tool"] == "zero" else _MARK
    return _licence(address["terms"].split("-"), address["version"], address["port"] or "")


def _from_names(words: str) -> set[str | None]:
    if words in _BY_TITLE:
        return {_BY_TITLE[words]}
    if _NEGATION.search(words):
        return set()
    words = words.replace("creative commons", "cc").replace("united states", "us")
    for term, names in _TERMS.items():
        words = re.sub(rf"\b(?:{names})\b", term, words)
    # A title such as "Attribution 4.0 International" stands alone in DSpace's records.
    found = {_from_name(name) for name in _NAME.finditer("cc " + words)}
    if re.search(r"\bcc ?(?:0|zero)\b", words):
        found.add(_CC0)
    if re.search(r"\b(?:public domain mark|marchio di pubblico dominio)\b", words):
        found.add(_MARK)
    return found


def _from_name(name: re.Match[str]) -> str | None:
    terms, major, minor, next_word = name.groups("")
    # Version 4 has no ports, so the next word is no country.
    port = "" if major == "4" else next_word
    # A port is a different licence, so one that we cannot name gives none.
    if port not in _PORTS and port not in _UNPORTED:
        return None
    return _licence(terms.split(), f"{major}.{minor}", _PORTS.get(port, ""))


def _licence(terms: list[str], version: str, port: str) -> str | None:
    name = "-".join(sorted(terms))
    if name not in _LICENCES or version not in _VERSIONS:
        return None
    if (name, version) == ("by-nc-nd", "1.0"):
        name = "by-nd-nc"
    return f"{_CC}licenses/{name}/{version}/" + (f"{port}/" if port and version != "4.0" else "")
