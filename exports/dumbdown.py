"""Dumbing down: a record's values as readable Simple Dublin Core."""

from collections.abc import Iterable

from ..ontology.decoding import Decoded, decode
from ..ontology.namespaces import DC, RDFS
from ..ontology.profile import profile
from ..ontology.record import Value


def dumb_down(values: Iterable[Value]) -> list[tuple[str, str, str]]:
    """(element name, text, language), each once. For an Entry's values, it equals the graph's dc: values."""
    return list(dict.fromkeys(simple for value in values for simple in simple_values(value, decode(value))))


def simple_values(value: Value, decoded: Decoded) -> list[tuple[str, str, str]]:
    element = profile().element(value.property)
    if not element or not decoded.text:
        return []
    name, text = element[len(DC) :], decoded.text
    if decoded.scheme == "uri" and (labels := profile().labels(text)):
        # A class of the profile, such as a Minerva entity.
        return [(name, label, lang) for lang, label in labels.items()]
    simple = [(name, text, language_of(value, decoded))]
    if decoded.caption and profile().range(value.property) != RDFS + "Resource":
        simple.append((name, decoded.caption, value.lang))
    return simple


def language_of(value: Value, decoded: Decoded) -> str:
    """An address is in no language, and the PICO thesaurus's names are Italian."""
    if decoded.scheme == "thesaurus" and decoded.code == value.text.strip():
        return "it"
    return "" if decoded.scheme == "anchor" and decoded.parts else value.lang
