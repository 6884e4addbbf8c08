"""Where a source is: a path, a web address or a database URL."""

import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

_URL = re.compile(r"[A-Za-z][A-Za-z0-9+._-]{1,40}://")
# Up to the last "@", as people do not escape the "@", "/" or "#" in a password. A port is no password.
_PASSWORD = re.compile(r"^(?!https?://[^:/]*:\d{2,5}/)([^:]*://[^:/]*):.*@", re.DOTALL | re.IGNORECASE)
# In a web address, a user name with no password is an access token.
_TOKEN = re.compile(r"^(https?://)[^:/?#]*@(?=[^/?#@]*(?:[/?#]|$))", re.IGNORECASE)
_SECRET_ARGUMENT = re.compile(
    r"((?:[?&;]|%3B)[\w.-]{0,30}?(?:pass(?:word|wd)?|pwd|secret|(?<!resumption)token|key|sig(?:nature)?)"
    r"(?:=|%3D))[^&]*",
    re.IGNORECASE,
)


def is_url(location: str) -> bool:
    return bool(_URL.match(location))


def is_web(location: str) -> bool:
    return location.lower().startswith(("http://", "https://"))


def is_location(text: str) -> bool:
    """A URL, or a path that exists."""
    try:
        return is_url(text) or (bool(text) and Path(text).expanduser().exists())
    except (OSError, ValueError, RuntimeError):
        return False


def redact(location: str) -> str:
    """The location without its password or access key, fit for a message."""
    if not is_url(location):
        return location
    location = _PASSWORD.sub(r"\1:***@", location)
    location = _TOKEN.sub(r"\1***@", location)
    return _SECRET_ARGUMENT.sub(r"\1***", location)


def local_path(location: str, folder: Path) -> Path | None:
    """The file or folder meant, if it is one. A relative path starts at `folder`."""
    if location.lower().startswith("file://"):
        return Path(url2pathname(urlsplit(location).path))
    if is_url(location):
        return None
    if location.startswith(("~/", "~\\")):
        return folder / Path(location).expanduser()
    return folder / location
