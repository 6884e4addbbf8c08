"""A record in a list."""

from collections.abc import Iterable
from typing import NamedTuple

from ...ontology.decoding import decode
from ...ontology.namespaces import DC, DCTERMS, PICO
from ...store.search.documents import Published
from ...store.search.highlighting import Highlighter, Marked, shorten
from ...store.search.selection import Selection, query_for, records
from ...store.snapshot.content import KINDS, Article
from ..web.pages import content_of
from .labels import Labeller

SUMMARIES = (DCTERMS + "abstract", DC + "description", DCTERMS + "description", PICO + "information")
_NO_MARKS = Highlighter(())
_ALSO_SEARCHED = ("subject", "title", "contributor", "coverage", "publisher", "format", "description")


class Card(NamedTuple):
    id: int
    href: str
    title: Marked
    lang: str
    kind: str
    makers: Marked
    years: str
    place: str
    excerpt: Marked
    excerpt_lang: str
    source: str
    image: str


def card(labeller: Labeller, record: Published, marks: Highlighter = _NO_MARKS) -> Card:
    entry = record.entry
    title, lang = title_of(labeller, record)
    excerpt, excerpt_lang = summary_of(labeller, record)
    makers = shorten("; ".join(makers_of(record)[:3]), 100)
    if marks is not _NO_MARKS and not any(map(marks.finds, (title, makers, excerpt))):
        matching = _other_match(record, marks)
        if matching:
            excerpt, excerpt_lang = matching, ""
    place = next((one for one in entry.where if one.startswith("/id/geo/")), "")
    return Card(
        id=record.id,
        href=labeller.page(record.path),
        title=marks.mark(shorten(title, 90 if marks is _NO_MARKS else 160)),
        lang=labeller.foreign(lang),
        kind=kind_of(labeller, record),
        makers=marks.mark(makers),
        years=labeller.translator.years(entry.year_from, entry.year_to),
        place=labeller.label(place)[0] if place else "",
        excerpt=marks.excerpt(excerpt, 200) if entry.title else [],
        excerpt_lang=labeller.foreign(excerpt_lang),
        source=labeller.source(record.source).label,
        image=entry.image,
    )


def cards_of(labeller: Labeller, selection: Selection, size: int, order: str = "relevance") -> list[Card]:
    found = records(labeller.search, query_for(labeller.search, selection), order, 0, size)
    return [card(labeller, record) for record in found]


def live_records(labeller: Labeller, paths: Iterable[str]) -> list[Published]:
    return [record for record in map(labeller.search.record, paths) if record and record.live]


def title_of(labeller: Labeller, record: Published) -> tuple[str, str]:
    """As in a catalogue, a title that the provider did not give stands in brackets."""
    text, lang = labeller.label(record.path)
    return (text, lang) if record.entry.title else (f"[{shorten(text, 110)}]", lang)


def makers_of(record: Published) -> list[str]:
    """Simple Dublin Core counts a commissioner as a creator, and a byline must not."""
    patrons = {decode(value).text for value in record.entry.values if value.property == PICO + "commissioner"}
    return [name for name in record.entry.text.get("creator", []) if name not in patrons]


def summary_of(labeller: Labeller, record: Published) -> tuple[str, str]:
    """The fullest account in the best language. A word or two is a note, not an account."""
    for property in SUMMARIES:
        given = ((decode(value), value.lang) for value in record.entry.values if value.property == property)
        texts = [(one.text, lang) for one, lang in given if one.text.count(" ") > 3 and not one.parts]
        if texts:
            return labeller.translator.choose(
                {lang: text for text, lang in sorted(texts, key=lambda one: len(one[0]))}
            )
    return "", ""


def kind_of(labeller: Labeller, record: Published) -> str:
    entry = record.entry
    if article := content_of(labeller.request).articles.get(record.path):
        return article_kind(labeller, article)
    if entry.entity:
        return labeller.value("entity", entry.entity).label
    for value in entry.values:
        if value.property == DC + "type" and value.lang == labeller.lang and not value.scheme:
            return shorten(decode(value).text, 40)
    # A term from a vocabulary says more than "physical object".
    linked = sorted(set(labeller.objects(record.path, DCTERMS + "type")) - set(entry.types))
    labels = (labeller.label(one)[0] for one in (*linked, *entry.types) if labeller.all_labels(one))
    return shorten(next(labels, "").partition(" (")[0], 40)


def article_kind(labeller: Labeller, article: Article) -> str:
    english, italian = KINDS[article.kind]
    return italian if labeller.lang == "it" else english


def _other_match(record: Published, marks: Highlighter) -> str:
    """A text that shows why the record was found, for a card whose own lines do not."""
    for element in _ALSO_SEARCHED:
        for text in record.entry.text.get(element, [])[:20]:
            if marks.finds(text):
                return text
    return ""
