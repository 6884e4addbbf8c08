"""An article, as a page and as a record."""

from collections.abc import Iterator, Mapping

from ...base.errors import InputError
from ...base.text import fold_words
from ...ontology.namespaces import DC, DCMITYPE, DCTERMS, ORDITO
from ...ontology.record import Record, Value
from ...store.snapshot.content import KINDS, Article, Kind
from ..mapping.themes import theme_named
from .documents import MarkdownFile
from .markup import Rendered, Renderer

KEYS = ("title", "summary", "kind", "date", "author", "place", "start", "end", "themes")
_DAY_KEYS = ("date", "start", "end")
_KIND_NAMED = {fold_words(name): kind for kind, names in KINDS.items() for name in names}


def read_article(
    name: str, versions: Mapping[str, MarkdownFile], renderer: Renderer
) -> tuple[Article, Record]:
    rendered = {lang: renderer.render(document) for lang, document in versions.items()}
    first = next(iter(versions.values()))
    article = Article(
        kind=_kind(_heading_value(versions, "kind"), first),
        date=_heading_value(versions, "date"),
        author=_heading_value(versions, "author"),
        place=_heading_value(versions, "place"),
        start=_heading_value(versions, "start"),
        end=_heading_value(versions, "end"),
        texts={lang: version.text for lang, version in rendered.items()},
    )
    if not article.date:
        raise InputError(f"{first.file} has no date. Add a line such as `date: 2026-03-31` to its heading.")
    if article.end and (not article.start or article.start > article.end):
        raise InputError(f"{first.file}: `end` needs a `start` that is not after it. Correct the heading.")
    values = list(_facts(article, _themes(_heading_value(versions, "themes"), first)))
    for lang in sorted(rendered, reverse=True):
        values += _text_values(rendered[lang], lang)
    distinct = tuple(value for value in dict.fromkeys(values) if value.text)
    return article, Record(name, distinct, article.date)


def _heading_value(versions: Mapping[str, MarkdownFile], key: str) -> str:
    """What is said once for all languages. Of two names for a place or an author, the Italian is kept."""
    english_last = sorted(versions.values(), key=lambda version: ".en." in version.file.name)
    texts = []
    for version in english_last:
        text = version.day(key) if key in _DAY_KEYS else version.heading.get(key, "")
        if text:
            texts.append(text)
    must_agree = key in _DAY_KEYS or key == "kind"
    meanings = {_KIND_NAMED.get(fold_words(text), text) for text in texts}
    if must_agree and len(meanings) > 1:
        files = " and ".join(str(version.file) for version in versions.values())
        raise InputError(f"{files} differ in their {key}. Give it in one of them only.")
    return texts[0] if texts else ""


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
    english, italian = KINDS[article.kind]
    yield Value(DC + "type", english, "en")
    yield Value(DC + "type", italian, "it")
    yield Value(DC + "creator", article.author)
    yield Value(DCTERMS + "spatial", article.place)
    if article.start:
        # An event's years are those in which it is held.
        days = f"{article.start}/{article.end}" if article.end else article.start
        yield Value(DC + "date", days)
        yield Value(DCTERMS + "available", article.date)
    else:
        yield Value(DCTERMS + "issued", article.date)
    for theme in themes:
        yield Value(ORDITO + "theme", theme)


def _text_values(version: Rendered, lang: str) -> Iterator[Value]:
    yield Value(DC + "title", version.text.title, lang)
    yield Value(DCTERMS + "abstract", version.text.summary, lang)
    yield Value(DC + "description", "\n".join(text for text in version.plain if text), lang)
    yield Value(DC + "language", lang)
    for path in version.cited:
        yield Value(DCTERMS + "references", path)
