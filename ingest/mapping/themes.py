"""The sixteen themes, and the concepts that lead to them. ontology/themes.ttl has both."""

import difflib
import re
from collections.abc import Iterable
from functools import cache

from ...base.errors import SettingsError
from ...base.text import fold_words
from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.profile import profile

SCHEME = ORDITO + "themes"
_THESAURUS_VERSION = re.compile(r"(?<=/pico/thesaurus/)[\d.]+#")


def themes() -> list[str]:
    return profile().subjects(SKOS + "inScheme", SCHEME)


def theme_named(name: str) -> str:
    """The theme with that name, Italian or English label or IRI, or ""."""
    return _names().get(fold_words(name), "")


def source_themes(source: str, names: Iterable[str]) -> list[str]:
    for name in names:
        if not theme_named(name):
            known = [_slug(theme) for theme in themes()]
            close = difflib.get_close_matches(name.lower(), known, n=1)
            advice = f"Did you mean {close[0]}?" if close else f"The themes are {', '.join(known)}."
            raise SettingsError(f"sources.{source}.themes in ordito.toml: {name!r} is not a theme. {advice}")
    return [theme_named(name) for name in names]


def themes_of(concepts: Iterable[str]) -> list[str]:
    """For a concept and its ancestors."""
    return [theme for concept in concepts for theme in _branches().get(_unversioned(concept), ())]


def _slug(theme: str) -> str:
    return theme.removeprefix(ORDITO + "theme-")


def _unversioned(concept: str) -> str:
    return _THESAURUS_VERSION.sub("#", concept)


@cache
def _names() -> dict[str, str]:
    return {
        fold_words(name): theme
        for theme in themes()
        for name in (theme, _slug(theme), *profile().labels(theme).values())
    }


@cache
def _branches() -> dict[str, list[str]]:
    branches: dict[str, list[str]] = {}
    for theme in themes():
        for concept in profile().objects(theme, SKOS + "narrowMatch"):
            branches.setdefault(_unversioned(concept), []).append(theme)
    return branches
