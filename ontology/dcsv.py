"""DCSV, Dublin Core's syntax for structured values: `name=Cerquozzi, Michelangelo; value=500007713`."""

import re
from collections.abc import Mapping

# Providers do not escape, so a semicolon ends a component only when another label follows it.
_LABEL = r"([A-Za-z][A-Za-z0-9 ._-]{0,40})="
_FIRST = re.compile(r"\s{0,200}" + _LABEL)
_NEXT = re.compile(r"\\.|;\s{0,200}" + _LABEL, re.DOTALL)
_ESCAPED = re.compile(r"\\([\\;=])")
_SPECIAL = re.compile(r"[\\;=]")
_URL_LABELS = ("url", "uri", "href")
_ANCHOR_LABELS = ("title", "name", "label", *_URL_LABELS)


def parse(text: str) -> dict[str, str]:
    """The components by lower-case label, or nothing if the text does not start with a label."""
    first = _FIRST.match(text)
    if not first:
        return {}
    components: dict[str, list[str]] = {}
    label, start = _label(first[1]), first.end()
    for found in _NEXT.finditer(text, start):
        # A URL may have parameters of its own: http://…/page;jsessionid=1
        if not found[1] or (label in _URL_LABELS and _is_parameter(found)):
            continue
        components.setdefault(label, []).append(_content(text[start : found.start()]))
        label, start = _label(found[1]), found.end()
    components.setdefault(label, []).append(_content(text[start:]))
    return {label: "; ".join(filter(None, parts)) for label, parts in components.items()}


def write(components: Mapping[str, str]) -> str:
    escaped = ((label, _SPECIAL.sub(r"\\\g<0>", text)) for label, text in components.items() if text)
    return "; ".join(f"{label}={text}" for label, text in escaped)


def _is_parameter(found: re.Match[str]) -> bool:
    return not found[0][1].isspace() and _label(found[1]) not in _ANCHOR_LABELS


def _label(text: str) -> str:
    return text.strip().lower()


def _content(text: str) -> str:
    text = text.strip()
    if text.endswith(";"):
        body = text[:-1]
        if (len(body) - len(body.rstrip("\\"))) % 2 == 0:
            text = body.rstrip()
    return _ESCAPED.sub(r"\1", text) if "\\" in text else text
