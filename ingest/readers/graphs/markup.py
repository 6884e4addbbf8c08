"""The HTML that IIIF and Linked Art allow in a text."""

import re

from lxml import etree

_TAG = re.compile(
    r"</?(?:a|b|br|div|em|i|img|li|p|small|span|strong|sub|sup|ul)(?:\s[^<>]*)?/?>", re.IGNORECASE
)
_BREAK = re.compile(r"<(?:br|/p|/li|/div)\s*/?>", re.IGNORECASE)


def lines_and_links(text: str) -> tuple[list[str], list[str]]:
    """Its lines without the markup, and the addresses that it links to."""
    if not _TAG.search(text):
        return [text.strip()] if text.strip() else [], []
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True)
    # A private-use character marks the breaks, since HTML's own line ends are only spaces.
    page = etree.fromstring(("<div>" + _BREAK.sub("\\g<0>\ue000", text)).encode(), parser)
    etree.strip_elements(page, "script", "style", with_tail=False)
    lines = (" ".join(line.split()) for line in "".join(map(str, page.itertext())).split("\ue000"))
    return list(filter(None, lines)), [link.get("href", "").strip() for link in page.iter("a")]
