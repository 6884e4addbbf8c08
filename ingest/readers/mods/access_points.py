"""The titles, names and subjects of a MODS record."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.authorities import best_authority
from ....ontology.namespaces import DC, DCTERMS
from ....ontology.record import Value
from ..element_text import attribute, children_named, name_of, text_at, text_of, texts_at
from ..headings import heading_iri, in_roles, scheme_of
from ..marc.fields import trim
from ..marc.relators import relator

_PLACE_LEVELS = [
    "citySection",
    "city",
    "island",
    "county",
    "area",
    "territory",
    "state",
    "province",
    "region",
    "country",
    "continent",
]
_SUBJECT_PROPERTIES = {
    "geographic": DCTERMS + "spatial",
    "hierarchicalGeographic": DCTERMS + "spatial",
    "temporal": DCTERMS + "temporal",
    "genre": DC + "type",
    "geographicCode": "",
    "cartographics": "",
}


def title_text(info: etree._Element) -> str:
    title = trim(text_at(info, "title"))
    article = text_at(info, "nonSort")
    if article:
        gap = "" if article.endswith(("'", "’", "-", "[", "¿", "¡", "«")) else " "
        title = article + gap + title
    title = " : ".join(filter(None, [title, *map(trim, texts_at(info, "subTitle"))]))
    parts = [trim(text_of(part)) for part in children_named(info, "partNumber", "partName")]
    return ". ".join(filter(None, [title, *parts]))


def main_title(item: etree._Element) -> etree._Element | None:
    """The primary one, else the first that has no type, else the first."""
    titles = [info for info in children_named(item, "titleInfo") if title_text(info)]
    return min(
        titles, key=lambda info: (info.get("usage") != "primary", bool(info.get("type"))), default=None
    )


def name_text(name: etree._Element) -> str:
    parts: dict[str, list[str]] = {}
    for part in children_named(name, "namePart"):
        if text := trim(text_of(part)):
            parts.setdefault(part.get("type", ""), []).append(text)
    text = _joined_name(parts, name.get("type", "")) or trim(text_at(name, "displayForm"))
    if not text:
        return ""
    additions = [*parts.get("termsOfAddress", []), *parts.get("date", [])]
    return ", ".join([text, *(addition for addition in additions if addition not in text)])


def _joined_name(parts: dict[str, list[str]], kind: str) -> str:
    """From the parts by their type. One with no type may be the whole name, or only the surname."""
    between = ". " if kind in ("corporate", "conference") else ", "
    untyped = between.join(parts.get("", []))
    family, given = (" ".join(parts.get(part, [])) for part in ("family", "given"))
    if family and given:
        return f"{family}, {given}"
    written = [untyped, *(part for part in (family, given) if part not in untyped)]
    return ", ".join(filter(None, written))


def iri_of(element: etree._Element) -> str:
    authority = element.get("authority", "")
    iris = [heading_iri(attribute(element, key), authority) for key in ("valueURI", "href")]
    for identifier in children_named(element, "nameIdentifier"):
        if identifier.get("invalid") != "yes":
            iris.append(heading_iri(text_of(identifier), identifier.get("type", "")))
    return best_authority(iris)


def names(name: etree._Element) -> list[Value]:
    terms = [term for term in name.iterfind("{*}role/{*}roleTerm") if text_of(term) or term.get("valueURI")]
    relators = [
        relator(text_of(term), is_code=term.get("type") == "code") or relator(term.get("valueURI", ""))
        for term in terms
    ]
    is_maker = not terms or name.get("usage") == "primary"
    property = DC + "creator" if is_maker else DC + "contributor"
    return in_roles(Value(property, name_text(name), code=iri_of(name), origin="name"), relators)


def term(property: str, element: etree._Element, origin: str) -> Value:
    scheme = scheme_of(element.get("authority", ""))
    return Value(property, trim(text_of(element)), "", scheme, iri_of(element), origin)


def subjects(subject: etree._Element) -> Iterator[Value]:
    """Each part is a value. The id of a whole heading is not that of any one of its parts."""
    parts = list(subject.iterchildren("*"))
    if not parts:
        yield term(DC + "subject", subject, "subject")
    headings = [part for part in parts if name_of(part) != "cartographics"]
    scheme = scheme_of(subject.get("authority", ""))
    if len(headings) > 1 and iri_of(subject):
        text = " -- ".join(filter(None, map(_subject_text, headings)))
        yield Value(DC + "subject", text, "", scheme, iri_of(subject), "subject")
    for part in parts:
        kind = name_of(part)
        if kind == "temporal" and part.get("point"):
            continue
        property = _SUBJECT_PROPERTIES.get(kind, DC + "subject")
        code = iri_of(part) or (iri_of(subject) if headings == [part] else "")
        own_scheme = scheme_of(part.get("authority", "")) or scheme
        yield Value(property, _subject_text(part), "", own_scheme, code, f"subject/{kind}")
    yield Value(DCTERMS + "temporal", span(children_named(subject, "temporal")), origin="subject/temporal")


def span(dates: list[etree._Element]) -> str:
    """The range that a start and an end give, or ""."""
    points = {date.get("point"): text_of(date) for date in reversed(dates)}
    start, end = points.get("start", ""), points.get("end", "")
    if end in ("", "9999", "uuuu", start):
        return start
    return f"{start}/{end}" if start else end


def _subject_text(part: etree._Element) -> str:
    kind = name_of(part)
    if kind == "name":
        return name_text(part)
    if kind == "titleInfo":
        return title_text(part)
    if kind == "hierarchicalGeographic":
        return ", ".join(text for level in _PLACE_LEVELS for text in texts_at(part, level))
    return trim(text_of(part))
