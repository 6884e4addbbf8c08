"""An OAI-PMH request's arguments, checked, and the resumption tokens that stand for them."""

import re
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections import Counter
from typing import NamedTuple

from ...base.errors import OrditoError
from ...exports.dublin_core import is_date
from ...ontology.quads import safe_iri

_SELECTING = ("from", "until", "set")
# Each verb's required and optional arguments.
_VERBS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), ()),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListIdentifiers": (("metadataPrefix",), _SELECTING),
    "ListRecords": (("metadataPrefix",), _SELECTING),
}
_RESUMABLE = ("ListSets", "ListIdentifiers", "ListRecords")
WORD = re.compile(r"[A-Za-z0-9_.!~*'()-]+")
DATESTAMP = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)
_LONGEST = 2000


class OaiError(OrditoError):
    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class ListRequest(NamedTuple):
    """A list, and how far into it the harvester is. A token is only this, so it never expires."""

    prefix: str
    set: str = ""
    since: str = ""
    until: str = ""
    # The position of the last record sent, which each repository counts in its own way.
    after: int = 0
    cursor: int = 0
    # The length of the list when it was first asked for; 0 if unknown.
    size: int = 0
    # For a repository whose positions hold only while it is unchanged.
    version: str = ""

    def token(self) -> str:
        """In characters that need no escaping, since many harvesters do none."""
        data = "|".join(map(str, self)).encode()
        return urlsafe_b64encode(zlib.crc32(data).to_bytes(4) + data).decode().rstrip("=")

    @classmethod
    def of(cls, arguments: dict[str, str]) -> "ListRequest":
        if "resumptionToken" not in arguments:
            return cls(
                prefix=arguments.get("metadataPrefix", ""),
                set=arguments.get("set", ""),
                since=arguments.get("from", ""),
                until=arguments.get("until", ""),
            )
        token = arguments["resumptionToken"]
        try:
            prefix, spec, since, until, *numbers, version = (
                urlsafe_b64decode(token + "==")[4:].decode().split("|")
            )
            after, cursor, size = (abs(int(number)) for number in numbers)
            selection = cls(prefix, spec, since, until, after, cursor, size, version)
            if selection.token() == token:
                return selection
        except ValueError:
            pass
        raise bad_token("This repository did not issue that token.")


def bad_token(cause: str) -> OaiError:
    return OaiError("badResumptionToken", f"{cause} Start the list again.")


def checked(pairs: list[tuple[str, str]], *, seconds: bool) -> dict[str, str]:
    """`seconds` is whether the repository's datestamps have them."""
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb, from: {', '.join(_VERBS)}.")
    arguments = dict(pairs)
    times_given = Counter(name for name, _ in pairs)
    faults = _argument_faults(arguments, times_given, seconds) or _span_faults(arguments)
    if faults:
        raise OaiError("badArgument", " ".join(faults[:10]))
    return arguments


def _argument_faults(arguments: dict[str, str], times_given: Counter[str], seconds: bool) -> list[str]:
    verb = arguments["verb"]
    required, optional = _VERBS[verb]
    if "resumptionToken" in arguments and verb in _RESUMABLE:
        required, optional = ("resumptionToken",), ()
        verb += " with a resumptionToken"
    faults = [f"{verb} needs {name}." for name in required if name not in arguments]
    for name, times in times_given.items():
        if name not in ("verb", *required, *optional):
            faults.append(f"{verb} takes no {name[:50]!r}.")
        elif times > 1:
            faults.append(f"{name} is repeated.")
        elif fault := _value_fault(name, arguments[name], seconds):
            faults.append(f"{name} {fault}.")
    return faults


def _span_faults(arguments: dict[str, str]) -> list[str]:
    if "from" not in arguments or "until" not in arguments:
        return []
    if len(arguments["from"]) != len(arguments["until"]):
        return ["from and until must have the same granularity."]
    if arguments["from"] > arguments["until"]:
        return ["from is later than until."]
    return []


def _value_fault(name: str, value: str, seconds: bool) -> str:
    if not value or len(value) > _LONGEST:
        return f"must have from 1 to {_LONGEST} characters"
    if name in ("from", "until"):
        return _date_fault(value, seconds)
    if name == "metadataPrefix" and not WORD.fullmatch(value):
        return "has a character that no prefix may have"
    if name == "set" and not all(map(WORD.fullmatch, value.split(":"))):
        return "is not a setSpec"
    return ""


def _date_fault(value: str, seconds: bool) -> str:
    if DATESTAMP.fullmatch(value) and is_date(value) and (seconds or "T" not in value):
        return ""
    if seconds:
        return "must be a date such as 2026-01-31 or 2026-01-31T12:00:00Z"
    return "must be a date such as 2026-01-31"


def as_uri(identifier: str) -> str:
    """The schemas want a URI, and providers and harvesters send any text. A relative one will do."""
    if absolute := safe_iri(identifier):
        return absolute
    # safe_iri takes only absolute IRIs, so it is lent a scheme.
    escaped = safe_iri("x:/" + identifier.lstrip("/").replace(":", "%3A"))
    return escaped.removeprefix("x:/") if escaped else ""
