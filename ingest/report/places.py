"""Saying where a fault is without saying where the source is, since a report is sent on."""

import re
from pathlib import Path, PureWindowsPath

from ...base.locations import is_url, local_path, redact
from ...store.ledger.notices import StoredNotice
from ...store.settings import SourceSettings

_THE_SOURCE = "the source"
_ABSOLUTE_PATH = re.compile(r"""(?<![^\s("'])(?:~?/|[A-Za-z]:\\|\\\\)(?:[^\s/\\]+[/\\])+""")
_URL_WITH_USER = re.compile(r"\b[\w+.-]{2,40}://[^\s/]*@\S+")


def without_locations(notice: StoredNotice, source: SourceSettings, site: Path) -> StoredNotice:
    """A local file keeps its name, and a folder's or archive's files their paths within it."""
    location = redact(source.location.strip())
    if not notice.where.startswith(location):
        # The source has moved since, or the notice names the address in another way.
        location = notice.where.partition(", ")[0]
    secrets = [location, source.location.strip(), source.mapping]
    secrets += [str(local_path(given, site) or "") for given in secrets if given]
    return notice._replace(where=_hidden(notice.where, secrets), message=_hidden(notice.message, secrets))


def _hidden(text: str, locations: list[str]) -> str:
    for location in sorted(locations, key=len, reverse=True):
        if "/" in location or "\\" in location:
            text = text.replace(location, _short_name(location))
    text = _URL_WITH_USER.sub(_THE_SOURCE, text)
    return _ABSOLUTE_PATH.sub("", text)


def _short_name(location: str) -> str:
    # Any part of an address may be its secret. A Windows path knows both kinds of slash.
    if is_url(location):
        return _THE_SOURCE
    name = PureWindowsPath(location).name
    if "." in name:
        return name
    return _THE_SOURCE
