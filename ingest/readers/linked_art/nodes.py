"""What any node of Linked Art may have: names, classifications, ids elsewhere and a time span."""

import re
from typing import Any

from ....ontology.namespaces import AAT
from ....ontology.record import Value
from ..graphs.authorities import best_id, is_authority, with_life_dates
from ..graphs.json_documents import id_of, listed, objects_in, type_of

JsonNode = dict[str, Any]

PRIMARY_NAME = "300404670"
_AAT_ID = re.compile(r"(?:^aat:|getty\.edu/(?:page/)?aat/)(\d+)")
_LANGUAGES = {
    "300388277": "en", "300388474": "it", "300388306": "fr", "300388344": "de",
    "300389311": "es", "300388256": "nl", "300388693": "la", "300389115": "pt",
}  # fmt: skip


def content_of(node: JsonNode) -> str:
    """Before 2019 it was called `value`."""
    found = node.get("content", node.get("value"))
    return str(found).strip() if isinstance(found, str | int | float) else ""


def own_label(node: JsonNode) -> str:
    labels = listed(node.get("_label") or node.get("label"))
    return labels[0].strip() if labels and isinstance(labels[0], str) else ""


def names_in(node: JsonNode) -> list[JsonNode]:
    """The primary names first."""
    names = [name for name in objects_in(node, "identified_by") if type_of(name) != "Identifier"]
    return sorted(filter(content_of, names), key=lambda name: PRIMARY_NAME not in kinds_of(name))


def name_of(node: JsonNode) -> str:
    names = names_in(node)
    if names:
        return content_of(names[0])
    notations = [item.get("@value") for item in objects_in(node, "notation")]
    return own_label(node) or next((text for text in notations if isinstance(text, str)), "")


def aat_id(node: JsonNode) -> str:
    found = (_AAT_ID.search(id_of(same)) for same in (node, *objects_in(node, "equivalent")))
    return next((match[1] for match in found if match), "")


def kinds_of(node: JsonNode) -> set[str]:
    """The AAT numbers of its classifications."""
    return set(map(aat_id, objects_in(node, "classified_as"))) - {""}


def kind_words(node: JsonNode) -> str:
    """What it and its classifications are called, for providers that use their own terms."""
    return " ".join(map(own_label, (node, *objects_in(node, "classified_as")))).lower()


def language_of(node: JsonNode) -> str:
    for language in objects_in(node, "language"):
        notations = [text for text in listed(language.get("notation")) if isinstance(text, str)]
        if found := _LANGUAGES.get(aat_id(language)) or "".join(notations[:1]):
            return found
    return ""


def code_of(node: JsonNode) -> str:
    if number := aat_id(node):
        return AAT + number
    ids = map(id_of, (node, *objects_in(node, "equivalent", "exact_match")))
    return best_id(filter(is_authority, ids))


def term_value(property: str, node: JsonNode, origin: str) -> Value:
    """With no name, only an id in the AAT says anything."""
    text = name_of(node) or (code_of(node) if aat_id(node) else "")
    return Value(property, text, code=code_of(node), origin=origin)


def agent_value(property: str, agent: JsonNode, origin: str) -> Value:
    born = _bound(agent, "born", "begin_of_the_begin")
    died = _bound(agent, "died", "end_of_the_end")
    code = code_of(agent)
    return Value(property, with_life_dates(name_of(agent), born, died) or code, code=code, origin=origin)


def _bound(agent: JsonNode, event: str, key: str) -> str:
    spans = [span for found in objects_in(agent, event) for span in objects_in(found, "timespan")]
    return str(spans[0].get(key) or name_of(spans[0])) if spans else ""


def date_of(span: JsonNode) -> str:
    """As the museum words it, unless that has no year ("undated")."""
    name = name_of(span)
    if re.search(r"\d", name):
        return name
    begin, end = (re.match(r"-?\d+", str(span.get(key))) for key in ("begin_of_the_begin", "end_of_the_end"))
    years = [int(found[0]) for found in (begin, end) if found]
    written = [f"{-year} BC" if year < 0 else str(year) for year in dict.fromkeys(years)]
    return "-".join(written) or name
