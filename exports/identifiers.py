"""How a repository names itself, its items and its operator."""

import re
from urllib.parse import urlsplit

from ..store.settings import Settings

_EMAIL = re.compile(r"[^\s@]+@[^\s@.]+(\.[^\s@.]+)+")


def repository_identifier(settings: Settings, address: str) -> str:
    """The host of `address`, made to fit the oai-identifier scheme, which has no room for 127.0.0.1."""
    if settings.provider.repository_identifier:
        return settings.provider.repository_identifier
    labels = re.sub(r"[^a-z0-9.-]", "-", urlsplit(address).hostname or "").strip(".").split(".")
    labels = [label if label[:1].isalpha() else "n" + label for label in labels]
    return ".".join(labels if len(labels) > 1 else [*labels, "localdomain"])


def oai_identifier(repository: str, path: str) -> str:
    return f"oai:{repository}:{path.removeprefix('/id/record/')}"


def is_email(text: str) -> bool:
    return _EMAIL.fullmatch(text) is not None


def admin_email(settings: Settings, address: str) -> str:
    """The protocol requires one."""
    return (
        settings.email
        if is_email(settings.email)
        else f"postmaster@{repository_identifier(settings, address)}"
    )
