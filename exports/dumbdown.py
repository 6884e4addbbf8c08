"""Dumbing down: a record's values as readable Simple Dublin Core."""

from collections.abc import Iterable

from ..ontology.decoding import Decoded, decode
from ..ontology.namespaces import DC, RDFS
from ..ontology.profile import profile
from ..ontology.record import Value


def dumb_down(values: Iterable[Value]) -> list[tuple[str, str, str]]:
    """(element name, text, language), each once. For an Entry's values, it equals the graph's dc: values."""
    simple = []
    for value in values:
        simple += simple_values(value, decode(value))
    return list(dict.fromkeys(simple))


def simple_values(value: Value, decoded: Decoded) -> list[tuple[str, str, str]]:
    element = profile().element(value.property)
    if not element or not decoded.text:
        return []
    name = element.removeprefix(DC)
    text = decoded.text
    if decoded.scheme == "uri":
        # Only a class of the profile, such as a Minerva entity, has labels.
        labels = profile().labels(text)
        if labels:
            return [(name, label, lang) for lang, label in labels.items()]
    simple = [(name, text, language_of(value, decoded))]
    if decoded.caption and profile().range(value.property) != RDFS + "Resource":
        simple.append((name, decoded.caption, value.lang))
    return simple


def language_of(value: Value, decoded: Decoded) -> str:
    """An address is in no language, and the PICO thesaurus's names are Italian."""
    if decoded.scheme == "thesaurus" and decoded.code == value.text.strip():
        return "it"
    if decoded.scheme == "anchor" and decoded.parts:
        return ""
    return value.lang
