"""The sets: by source, by theme and by Minerva entity."""

from collections.abc import Iterator
from functools import cache

from tantivy import Query

from ...exports.walking import any_of, term
from ...ontology.minerva import BY_SLUG, ENTITIES
from ...ontology.namespaces import ORDITO, SKOS
from ...ontology.profile import profile
from ...store.search.documents import Published
from ...store.snapshot.reading import Snapshot

_THEME = ORDITO + "theme-"


def all_sets(snapshot: Snapshot) -> Iterator[tuple[str, str]]:
    """Each setSpec with its name. A set stays for as long as it has a tombstone."""
    sources = snapshot.manifest.settings.sources
    yield "source", "By source"
    for name in sorted({*sources, *_in_use(snapshot, "provider")}):
        yield f"source:{name}", (name in sources and sources[name].title) or name
    if themes := _in_use(snapshot, "themes"):
        yield "theme", "By theme"
        for theme in themes:
            labels = profile().labels(theme)
            yield f"theme:{theme.removeprefix(_THEME)}", " / ".join(dict.fromkeys(labels.values()))
    if entities := _in_use(snapshot, "entity"):
        yield "entity", "By Minerva entity"
        for slug in entities:
            yield f"entity:{slug}", f"{BY_SLUG[slug].italian} / {BY_SLUG[slug].english}"


def sets_of(record: Published) -> Iterator[str]:
    yield f"source:{record.source}"
    yield from (f"theme:{theme.removeprefix(_THEME)}" for theme in sorted(record.entry.themes))
    if record.entry.entity:
        yield f"entity:{record.entry.entity}"


def members(spec: str) -> Query | None:
    """None for every record."""
    family, _, name = spec.partition(":")
    if family == "source" or not spec:
        return term("provider", name) if name else None
    return any_of([term("themes" if family == "theme" else "entity", value) for value in _values(spec)])


def former_members(spec: str) -> Query:
    return any_of([term("former", value) for value in _values(spec)])


def can_be_left(spec: str) -> bool:
    """A record's source is part of its identifier. Its themes and its entity can change."""
    return bool(_values(spec))


def _values(spec: str) -> list[str]:
    """The themes or entities that put a record in the set."""
    family, _, name = spec.partition(":")
    if family == "theme":
        return [theme for theme in _themes() if not name or theme == _THEME + name]
    return [entity.slug for entity in ENTITIES if family == "entity" and name in ("", entity.slug)]


def _in_use(snapshot: Snapshot, field: str) -> list[str]:
    found = snapshot.search.records.searcher.terms_with_prefix(field, "", Query.all_query())
    return sorted(value for value, count in found if count)


@cache
def _themes() -> list[str]:
    return profile().subjects(SKOS + "inScheme", ORDITO + "themes")
