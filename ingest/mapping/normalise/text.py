"""Text that was damaged on its way to us: encoded twice, escaped twice, or left with its HTML."""

import html
import re
import unicodedata
from html.entities import html5

# What UTF-8 looks like when it is read as Latin-1 or Windows-1252: "Ã¶" for "ö", "â€™" for "’".
_READ_AS_LATIN = re.compile("[Â-ô][\x80-¿ŒœŠšŸŽžƒˆ˜–—‘-„†-•…‰‹›€™]")
# Only with its semicolon, so that "?a=1&copy=2" stays an address.
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|(?P<name>[A-Za-z][A-Za-z0-9]{1,30}));")
_MOST_ESCAPINGS = 3
_TAG = re.compile(r"""<(?P<end>/?)(?P<name>[a-zA-Z][\w:]{0,20})(?P<attributes>\s[^<>]{0,1000}?)?/?>""")
_HREF = re.compile(r"""\bhref\s*=\s*["']?(https?://[^"'\s>]+)""", re.I)
_INLINE_TAGS = {"a", "b", "cite", "em", "font", "i", "small", "span", "strong", "sub", "sup", "u"}
_BLOCK_TAGS = {"blockquote", "br", "div", "h1", "h2", "h3", "h4", "h5", "h6", "li", "ol", "p", "ul"}
_HTML_TAGS = _INLINE_TAGS | _BLOCK_TAGS
_ACTIVE_MARKUP = re.compile(r"<(?:script|style|img|svg|iframe)\b", re.I)


def mend_text(text: str) -> str:
    """The text that the cataloguer wrote, with its accents composed."""
    if "&" in text:
        text = _unescaped(text)
    if "<" in text:
        text = _without_html(text)
    if text.isascii():
        return text
    if _READ_AS_LATIN.search(text):
        # Imported here because it is slow to load, and few sources need it.
        from ftfy import fix_encoding

        text = fix_encoding(text)
    return unicodedata.normalize("NFC", text)


def _unescaped(text: str) -> str:
    for _ in range(_MOST_ESCAPINGS):
        text, before = _ENTITY.sub(_character, text), text
        if text == before:
            break
    return text


def _character(entity: re.Match[str]) -> str:
    if entity["name"] and entity["name"] + ";" not in html5:
        return entity[0]
    return html.unescape(entity[0]).replace("\xa0", " ")


def _without_html(text: str) -> str:
    """Only formatting goes. Cataloguers use the same brackets for qualifiers, as in "Bonn <Stadt>"."""
    names = _formatting_tags(text)
    if not names:
        return text
    pieces = []
    position = 0
    address = ""
    for tag in _TAG.finditer(text):
        name = tag["name"].lower()
        if name not in names:
            continue
        before, position = text[position : tag.start()], tag.end()
        pieces.append(before)
        if name in _BLOCK_TAGS:
            pieces.append("\n")
        elif name == "a":
            # A link's address would otherwise be lost.
            if tag["end"] and address and address not in before:
                pieces.append(f" ({address})")
            address = _address_in(tag)
    pieces.append(text[position:])
    lines = (line.strip() for line in "".join(pieces).splitlines())
    return "\n".join(line for line in lines if line)


def _formatting_tags(text: str) -> set[str]:
    """A tag that is never closed is being talked about, and so is any markup beside a script or an image."""
    if _ACTIVE_MARKUP.search(text):
        return set()
    names = set()
    for tag in _TAG.finditer(text):
        name = tag["name"].lower()
        needs_no_end = name == "br" or (name == "p" and tag.start() == 0)
        if name in _HTML_TAGS and (tag["end"] or needs_no_end):
            names.add(name)
    return names


def _address_in(tag: re.Match[str]) -> str:
    found = _HREF.search(tag["attributes"] or "")
    return found[1] if found else ""
