"""The text and attributes of library and archive XML, whatever namespaces a provider gave it."""

from collections.abc import Iterable

from lxml import etree

from ...ontology.namespaces import DC, EDM, FOAF, ORDITO
from ...ontology.record import Value

# Elements that part words even where no space is written beside them.
_BLOCKS = frozenset(
    [
        "p",
        "lb",
        "br",
        "head",
        "item",
        "defitem",
        "label",
        "chronitem",
        "event",
        "entry",
        "row",
        "addressline",
        "blockquote",
        "note",
        "bibref",
        "archref",
        "extent",
        "physfacet",
        "dimensions",
        "part",
        "quantity",
        "unittype",
    ]
)
# A record has one of each of these. Later ones take the other property.
_AFTER_THE_FIRST = {
    ORDITO + "page": DC + "relation",
    ORDITO + "iiif": DC + "relation",
    ORDITO + "image": EDM + "hasView",
    FOAF + "depiction": "",
}
_MOST_UNMAPPED = 50
_LONGEST_UNMAPPED = 2000


def name_of(element: etree._Element) -> str:
    return str(element.tag).rpartition("}")[2]


def children_named(element: etree._Element, *names: str) -> list[etree._Element]:
    return list(element.iterchildren(*["{*}" + name for name in names]))


def descendants_named(element: etree._Element, *names: str) -> list[etree._Element]:
    return list(element.iterdescendants(*["{*}" + name for name in names]))


def text_of(element: etree._Element, without: tuple[str, ...] = ()) -> str:
    """All the text in it on one line, except that of the elements named in `without`."""
    return " ".join(_written(element, without).split())


def _written(element: etree._Element, without: tuple[str, ...]) -> str:
    parts = [element.text or ""]
    for child in element:
        name = name_of(child)
        if isinstance(child.tag, str) and name not in without:
            gap = " " if name in _BLOCKS else ""
            parts += [gap, _written(child, without), gap]
        parts.append(child.tail or "")
    return "".join(parts)


def texts_at(element: etree._Element, path: str) -> list[str]:
    """The texts at a path of local names, such as "role/roleTerm". Empty ones are left out."""
    found = element.iterfind("{*}" + path.replace("/", "/{*}"))
    return [text for text in map(text_of, found) if text]


def text_at(element: etree._Element, path: str) -> str:
    return next(iter(texts_at(element, path)), "")


def attribute(element: etree._Element, *names: str) -> str:
    """The first of these that it has, in any namespace: XLink's is often missing or misspelt."""
    given = {str(key).rpartition("}")[2]: str(text).strip() for key, text in element.items()}
    return next((given[name] for name in names if given.get(name)), "")


def tidy(values: Iterable[Value]) -> tuple[Value, ...]:
    """Without empty values and repeats, and with a bounded share of those that map to nothing."""
    kept = []
    unmapped = 0
    firsts: dict[str, str] = {}
    for value in dict.fromkeys(values):
        if not (value.text or value.code):
            continue
        if value.property in _AFTER_THE_FIRST and firsts.setdefault(value.property, value.text) != value.text:
            value = value._replace(property=_AFTER_THE_FIRST[value.property])
        if value.property:
            kept.append(value)
        elif unmapped < _MOST_UNMAPPED:
            unmapped += 1
            kept.append(value._replace(text=value.text[:_LONGEST_UNMAPPED]))
    return tuple(kept)
