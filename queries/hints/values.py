"""A value of the wrong kind: a missing language tag, a string for a number, a name for an IRI."""

import re
from collections.abc import Iterator
from itertools import product
from string import ascii_lowercase

from pyoxigraph import Literal, NamedNode

from ...ontology.namespaces import DC, DCTERMS, XSD
from .looking import Lookout, bare_type, shown, shown_iri
from .nearest import equivalents

_NUMBERS = {XSD + name for name in ("integer", "decimal", "double", "float", "int", "long")}
_DATES = {DC + "date", DCTERMS + "date", DCTERMS + "created", DCTERMS + "issued"}
# No index lists the tags that a text has, so each is tried.
_TWO_LETTER_TAGS = ["".join(letters) for letters in product(ascii_lowercase, repeat=2)]


def about_value(predicate: NamedNode | None, value: NamedNode | Literal, lookout: Lookout) -> str:
    """With no predicate, about the value of any."""
    if lookout.has(None, predicate, value):
        return ""
    absent = f"No {shown(predicate) if predicate else 'value'} is {shown(value)}."
    sample = lookout.some_values(predicate) if predicate else []
    if isinstance(value, Literal):
        for other in _other_forms(value, sample):
            if lookout.has(None, predicate, other):
                return f"{absent} Write {shown(other)}: {_difference(value, other)}."
    if not predicate:
        return absent
    return absent + _where_else(predicate, value, sample, lookout)


def _where_else(predicate: NamedNode, value: object, sample: list[object], lookout: Lookout) -> str:
    for iri in equivalents(predicate.value, lookout.properties):
        if lookout.has(None, NamedNode(iri), value):
            return f" It is a value of {shown_iri(iri)}."
    if sample and all(type(one) is not type(value) for one in sample):
        return f" It has values such as {shown(sample[0])}."
    return ""


def _other_forms(value: Literal, sample: list[object]) -> Iterator[Literal]:
    text = value.value
    if datatype := bare_type(text):
        yield Literal(text, datatype=NamedNode(XSD + datatype))
    literals = [one for one in sample if isinstance(one, Literal)]
    datatypes = {one.datatype.value for one in literals if not one.language}
    for datatype in sorted({XSD + "string", *datatypes}):
        yield Literal(text, datatype=NamedNode(datatype))
    if not sample or any(map(_is_text, literals)):
        yield from _as_texts(text, _tags(sample))


def _as_texts(text: str, tags: list[str]) -> Iterator[Literal]:
    usual = list(dict.fromkeys(["it", "en", *tags]))
    for spelling in dict.fromkeys([text, text.lower(), text.capitalize(), text.title()]):
        yield Literal(spelling)
        yield from (Literal(spelling, language=tag) for tag in usual)
    yield from (Literal(text, language=tag) for tag in _TWO_LETTER_TAGS)


def _difference(written: Literal, stored: Literal) -> str:
    if written.value != stored.value and _is_text(stored):
        return "capitals count"
    if written.language != stored.language and _is_text(written) and _is_text(stored):
        return "the language tag is part of the value"
    return f"it is {_kind(stored)}, not {_kind(written)}"


def about_comparison(predicate: NamedNode, constant: Literal, lookout: Lookout) -> str:
    """For a filter that compares a value of the predicate with the constant."""
    sample = lookout.some_values(predicate)
    if not sample or not all(isinstance(one, Literal) for one in sample):
        return ""
    if _kind(constant) in map(_kind, sample):
        return ""
    clash = (
        f"{shown(predicate)} has values such as {shown(sample[0])}, "
        f"and {_kind(sample[0])} cannot be compared with {_kind(constant)}."
    )
    if _kind(sample[0]) == "a number" and bare_type(constant.value):
        return f"{clash} Write {constant.value[:40]} without quotes."
    if predicate.value in _DATES:
        return f"{clash} The year is a number in ordito:yearFrom."
    return clash


def about_language(predicate: NamedNode, tag: str, lookout: Lookout) -> str:
    """For a filter that wants a value of the predicate in this language."""
    sample, is_whole = lookout.all_values(predicate)
    tags = _tags(sample)
    if not sample or not tag or tag == "*" or any(one == tag or one.startswith(tag + "-") for one in tags):
        return ""
    written = shown(Literal(tag))
    if tag != tag.lower():
        return f"LANG gives tags in small letters, so it is never {written}."
    if is_whole:
        present = f"Its tags are {', '.join(tags[:10])}." if tags else "Its values have no tag."
        return f"No {shown(predicate)} has the language tag {written}. {present}"
    if re.fullmatch(r"[a-z]{3,}", tag):
        return f'{written} may be the wrong language tag: most have two letters, such as "it" and "en".'
    return ""


def _tags(values: list[object]) -> list[str]:
    return sorted({one.language for one in values if isinstance(one, Literal) and one.language})


def _is_text(literal: Literal) -> bool:
    return bool(literal.language) or literal.datatype.value == XSD + "string"


def _kind(literal: Literal) -> str:
    if _is_text(literal):
        return "a string"
    return "a number" if literal.datatype.value in _NUMBERS else f"an {shown(literal.datatype)}"
