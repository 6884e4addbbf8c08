"""The first bytes of a file and its name, from which its format is told."""

import re

from ...base.encodings.markup import ascii_view

_PROLOGUE = re.compile(rb"(?:\s+|<\?[^>]*>|<!--.*?-->)*+", re.DOTALL)
_ROOT = re.compile(rb"<(?:!DOCTYPE\s+)?(?:[\w.-]+:)?([\w.-]+)")
_HTML_START = re.compile(
    rb"<(?:!doctype\s+html|html|head|body|meta|title|ul|ol|dl|div|table|h[1-6]|p|a)[\s>]", re.IGNORECASE
)
_XML_ANYWHERE = re.compile(rb"<(?:\w+:)?OAI-PMH[\s>]|^\s?<\?xml\s", re.MULTILINE)


class FileStart:
    def __init__(self, data: bytes, name: str = "") -> None:
        # 64 kB or more, unless the file is shorter.
        self.data = data
        self.name = name.lower()
        # The same bytes without a byte-order mark, and as UTF-8 if they were UTF-16 or UTF-32.
        self.text = ascii_view(data)
        prologue = _PROLOGUE.match(self.text)
        # The text after any white space, XML declaration and comments.
        self.content = self.text[prologue.end() if prologue else 0 :]

    @property
    def root(self) -> str:
        """The local name of an XML document's root element, or empty."""
        found = _ROOT.match(self.content)
        return found[1].decode() if found else ""

    def is_html(self) -> bool:
        return bool(_HTML_START.match(self.content))

    def is_xml(self) -> bool:
        """Also when something comes before the XML, such as a server's warning."""
        if not self.content or self.content.startswith(b"<"):
            return True
        if self.name.endswith(".xml") and b"</" in self.text:
            return True
        if b"\0" in self.text or self.name.endswith((".md", ".rst")):
            return False
        return bool(_XML_ANYWHERE.search(self.text))
