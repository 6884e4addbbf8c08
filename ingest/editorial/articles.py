"""An article, as a page and as a record."""

from collections.abc import Iterator, Mapping

from ...base.errors import InputError
from ...base.text import fold_words
from ...ontology.namespaces import DC, DCMITYPE, DCTERMS, ORDITO
from ...ontology.record import Record, Value
from ...store.snapshot.content import KINDS, Article, Kind
from ..mapping.themes import theme_named
from .documents import MarkdownFile
from .markup import Renderer

KEYS = ("title", "summary", "kind", "date", "author", "place", "start", "end", "themes")
_KIND_NAMED = {fold_words(name): kind for kind, names in KINDS.items() for name in names}


def read_article(
    name: str, versions: Mapping[str, MarkdownFile], renderer: Renderer
) -> tuple[Article, Record]:
    rendered = {lang: renderer.render(document) for lang, document in versions.items()}
    first = next(iter(versions.values()))
    article = Article(
        kind=_kind(_shared(versions, "kind"), first),
        date=_shared(versions, "date"),
        author=_shared(versions, "author"),
        place=_shared(versions, "place"),
        start=_shared(versions, "start"),
        end=_shared(versions, "end"),
        texts={lang: one.text for lang, one in rendered.items()},
    )
    if not article.date:
        raise InputError(f"{first.file} has no date. Add a line such as `date: 2026-03-31` to its heading.")
    if article.end and not "" < article.start <= article.end:
        raise InputError(f"{first.file}: `end` needs a `start` that is not after it. Correct the heading.")
    values = list(_facts(article, _themes(_shared(versions, "themes"), first)))
    for lang, one in sorted(rendered.items(), reverse=True):
        values += (
            Value(DC + "title", one.text.title, lang),
            Value(DCTERMS + "abstract", one.text.summary, lang),
            Value(DC + "description", "\n".join(filter(None, one.plain)), lang),
            Value(DC + "language", lang),
            *(Value(DCTERMS + "references", path) for path in one.cited),
        )
    return article, Record(name, tuple(value for value in dict.fromkeys(values) if value.text), article.date)


def _shared(versions: Mapping[str, MarkdownFile], key: str) -> str:
    """What is said once for all languages. Of two names for a place or an author, the Italian is kept."""
    is_day = key in ("date", "start", "end")
    given = {one.file: one.day(key) if is_day else one.heading.get(key, "") for one in versions.values()}
    said = [text for _, text in sorted(given.items(), key=lambda pair: ".en." in pair[0].name) if text]
    if (is_day or key == "kind") and len({_KIND_NAMED.get(fold_words(text), text) for text in said}) > 1:
        raise InputError(
            f"{' and '.join(map(str, given))} differ in their {key}. Give it in one of them only."
        )
    return said[0] if said else ""


def _kind(given: str, document: MarkdownFile) -> Kind:
    if fold_words(given) not in _KIND_NAMED:
        raise InputError(f"{document.file}: the heading needs a line `kind:` with one of {', '.join(KINDS)}.")
    return _KIND_NAMED[fold_words(given)]


def _themes(given: str, document: MarkdownFile) -> list[str]:
    names = [name.strip(" \"'") for name in given.strip("[]").replace(";", ",").split(",") if name.strip()]
    for name in names:
        if not theme_named(name):
            raise InputError(f"{document.file}: {name!r} is not a theme. Use a name from the Themes page.")
    return [theme_named(name) for name in names]


def _facts(article: Article, themes: list[str]) -> Iterator[Value]:
    yield Value(DC + "type", DCMITYPE + ("Event" if article.kind == "event" else "Text"))
    yield from (
        Value(DC + "type", name, lang) for name, lang in zip(KINDS[article.kind], ("en", "it"), strict=True)
    )
    yield Value(DC + "creator", article.author)
    yield Value(DCTERMS + "spatial", article.place)
    if article.start:
        # An event's years are those in which it is held.
        yield Value(DC + "date", "/".join(filter(None, (article.start, article.end))))
    yield Value(DCTERMS + ("available" if article.start else "issued"), article.date)
    yield from (Value(ORDITO + "theme", theme) for theme in themes)
