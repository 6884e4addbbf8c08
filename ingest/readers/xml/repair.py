"""Mending XML where only one thing can have been meant. libxml2's own recovery drops text."""

import re
from collections.abc import Mapping
from html.entities import html5
from urllib.parse import quote
from xml.sax.saxutils import escape

from .names import UNDECLARED, USUAL_PREFIXES

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_VERBATIM_START = re.compile(r"<!\[CDATA\[|<!--")
_PROLOGUE = re.compile(r"\ufeff?<\?xml\s[^<>]*>|<!DOCTYPE\s[^<>\[]*>", re.IGNORECASE)
_NUMBER = r"&#(?:[xX][0-9a-fA-F]{1,8}|[0-9]{1,10});"
_REFERENCES = re.compile(rf"(?P<numbers>(?:{_NUMBER})++)|&(?:(?P<name>[A-Za-z_][\w.-]{{0,60}});)?")
_NOT_A_TAG = re.compile(r"<(?![^\W\d]|[/!?])|<(?=(?:https?://|[\w.+-]{1,64}@))")
_TAG = re.compile(r"""<[^\s<>!?](?:[^<>"']|"[^"<]*"|'[^'<]*')*+>""")
_DOUBLE_COLON = re.compile(r"(</?[\w.-]++)::")
_NAMESPACE = re.compile(r"""(\sxmlns(?::[\w.-]+)?\s*=\s*)(["'])([^"'<]*)\2""")
_QUOTED = re.compile(r""""[^"]*"|'[^']*'""")
_PREFIX = re.compile(r"[<\s]([^\W\d][\w.-]*+):[\w.-]")
_PREDEFINED = ("amp", "lt", "gt", "quot", "apos")
_MAX_ENTITY_TEXT = 1 << 20


class Repair:
    """One record's mending. `done` says what it took."""

    def __init__(self, entities: Mapping[str, str | None]) -> None:
        self.done: dict[str, None] = {}
        self._entities = entities
        self._entity_text = 0
        self._prefixes: set[str] = set()

    def mend(self, text: str) -> str:
        """Raises ValueError for an entity that must not be expanded."""
        text = _FORBIDDEN.sub(lambda found: self._character(ord(found[0])), text)
        parts = []
        position = 0
        while start := _VERBATIM_START.search(text, position):
            comment = start[0] == "<!--"
            end = text.find("-->" if comment else "]]>", start.end())
            if end < 0:
                break
            parts += [
                self._markup(text[position : start.start()]),
                "" if comment else text[start.start() : end + 3],
            ]
            position = end + 3
        return "".join(parts) + self._markup(text[position:])

    def declarations(self, opening: str) -> str:
        """Declarations for the prefixes in use that `opening` lacks. A record's own take precedence."""
        wanted = sorted(self._prefixes - {"xml", "xmlns"} - set(re.findall(r"xmlns:([\w.-]+)", opening)))
        return "".join(f' xmlns:{name}="{USUAL_PREFIXES.get(name.lower(), UNDECLARED)}"' for name in wanted)

    def _markup(self, text: str) -> str:
        text = self._replace(_PROLOGUE, "", text, "removed an XML declaration inside the record")
        text = _REFERENCES.sub(self._reference, text)
        text = self._replace(_NOT_A_TAG, "&lt;", text, "kept a bare '<' as text")
        text = self._replace(_DOUBLE_COLON, r"\1:", text, "removed a doubled colon from a tag")
        if "]]>" in text:
            self.done["kept a bare ']]>' as text"] = None
            text = text.replace("]]>", "]]&gt;")
        return _TAG.sub(self._tag, text)

    def _replace(self, pattern: re.Pattern[str], replacement: str, text: str, what: str) -> str:
        text, times = pattern.subn(replacement, text)
        if times:
            self.done[what] = None
        return text

    def _tag(self, found: re.Match[str]) -> str:
        self._prefixes.update(_PREFIX.findall(_QUOTED.sub("", found[0])))
        return _NAMESPACE.sub(self._namespace, found[0])

    def _namespace(self, found: re.Match[str]) -> str:
        uri = quote(found[3].strip(), safe="%/:=&?~#+!$,;@()*")
        if uri != found[3]:
            self.done["made a namespace a valid URI"] = None
        return f'{found[1]}"{uri}"'

    def _reference(self, found: re.Match[str]) -> str:
        name = found["name"]
        if found["numbers"]:
            return self._numbers(found[0])
        if name in _PREDEFINED:
            return found[0]
        if name in self._entities:
            text = self._entities[name]
            self._entity_text += len(text or "")
            if text is None or self._entity_text > _MAX_ENTITY_TEXT:
                raise ValueError(
                    f"the entity &{name}; is external, nested or too large, and is never expanded"
                )
            return text
        if f"{name};" in html5:
            self.done["decoded an HTML entity"] = None
            return escape(html5[f"{name};"], {'"': "&quot;", "'": "&apos;"})
        self.done["kept a bare '&' as text"] = None
        return "&amp;" + found[0][1:]

    def _numbers(self, references: str) -> str:
        codes: list[int] = []
        for digits in references[2:-1].split(";&#"):
            code = int(digits[1:], 16) if digits[0] in "xX" else int(digits)
            if codes and 0xD800 <= codes[-1] < 0xDC00 <= code < 0xE000:
                self.done["joined two surrogates into one character"] = None
                code = 0x10000 + ((codes.pop() - 0xD800) << 10) + code - 0xDC00
            codes.append(code)
        return "".join(map(self._character, codes))

    def _character(self, code: int) -> str:
        if code > 0x10FFFF or 0xD800 <= code < 0xE000:
            self.done["replaced a reference to no character by U+FFFD"] = None
            return "\ufffd"
        if not _FORBIDDEN.match(chr(code)):
            return f"&#{code};"
        self.done["removed a character that XML forbids"] = None
        # These two are word processors' line and page breaks, and part words.
        return " " if code in (0x0B, 0x0C) else ""
