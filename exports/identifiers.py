"""How a repository names itself, its items and its operator."""

import re
from urllib.parse import urlsplit

from ..store.settings import Settings

_EMAIL = re.compile(r"[^\s@]+@[^\s@.]+(\.[^\s@.]+)+")


def repository_identifier(settings: Settings, address: str) -> str:
    """The host of `address`, made to fit the oai-identifier scheme, which has no room for 127.0.0.1."""
    if settings.provider.repository_identifier:
        return settings.provider.repository_identifier
    host = re.sub(r"[^a-z0-9.-]", "-", urlsplit(address).hostname or "")
    # The scheme asks for at least two labels, each of which starts with a letter.
    labels = []
    for label in host.strip(".").split("."):
        if not label[:1].isalpha():
            label = "n" + label
        labels.append(label)
    if len(labels) == 1:
        labels.append("localdomain")
    return ".".join(labels)


def oai_identifier(repository: str, path: str) -> str:
    return f"oai:{repository}:{path.removeprefix('/id/record/')}"


def is_email(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def admin_email(settings: Settings, address: str) -> str:
    """OAI-PMH requires one, so a site that gives none gets a guess."""
    if is_email(settings.email):
        return settings.email
    return f"postmaster@{repository_identifier(settings, address)}"
