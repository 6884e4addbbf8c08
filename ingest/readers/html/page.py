"""Parsing a page, and reading its `DC.*` meta tags or else its links."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from lxml import etree

from ....base.encodings.codepages import STRAY_BYTES, Encoding, detect_encoding
from ....base.errors import InputError
from ....ontology.namespaces import DC, DCTERMS
from ....ontology.record import Notice, ReadResult, Record, Value
from ..tables.columns import Target, target_of
from ..tables.mapping import Mapping, read_mapping
from .links import LinkList, absolute, is_web_address, text_of

MAX_PAGE_BYTES = 20_000_000
# Fewer than this, and a page that nobody called a list is not taken for one.
FEWEST_LINKS = 3

_CHARSET = re.compile(rb"""<[m?][^<>]{0,200}(?:charset|encoding) ?= ?["']?([\w-]{1,30})""", re.IGNORECASE)
# The parser drops what follows these, where browsers show it.
_PAGE_END = re.compile(r"</(?:body|html) ?>", re.IGNORECASE)
_PREFIXES = ("dc", "dcterms", "dct", "dcq")


def read_html(data: bytes, where: str, url: str, mapping: Path | None) -> Iterator[ReadResult]:
    """`url` is the page's own address, if it has one."""
    rules = read_mapping(mapping)
    if len(data) > MAX_PAGE_BYTES:
        raise InputError(f"{where} is larger than {MAX_PAGE_BYTES:,} bytes, the limit for a page. Split it.")
    encoding = _encoding(data, rules.encoding)
    page = _parse(data, encoding, where)
    if encoding.doubt:
        yield Notice("encoding", where, f"{encoding.doubt}. If accents look wrong, save the page as UTF-8.")
    url = url if is_web_address(url) else ""
    base = absolute(url, next((found.get("href", "") for found in page.iter("base")), ""))
    described = [] if rules.links or rules.within else list(_meta_values(page, base))
    if any(value.property for value in described):
        yield from _page_record(page, described, url, where, rules)
        return
    links = LinkList(page, base, where, rules)
    if rules.links is False or len(links.entries) < (1 if mapping else FEWEST_LINKS):
        raise InputError(
            f"{where} is a web page with no DC meta tags and no list of links to other sites. If you meant "
            "an OAI-PMH service, give its base URL; for links within the site, set `within` in a mapping."
        )
    yield from links.records()


def _encoding(data: bytes, given: str) -> Encoding:
    """Unicode is known by its bytes. Only a legacy code page needs the page's word for it."""
    found = detect_encoding([data])
    if not found.doubt or found.name.startswith("utf"):
        return found
    declared = _CHARSET.search(data, 0, 8192)
    try:
        name = codecs.lookup(given or (declared[1].decode() if declared else "")).name
        "<".encode(name)
    except (LookupError, UnicodeError):
        return found
    if name.startswith("utf") or name == "ascii":
        return found
    # As browsers do: pages that say Latin-1 use Windows's quotation marks.
    return Encoding("cp1252" if name == "iso8859-1" else name, STRAY_BYTES)


def _parse(data: bytes, encoding: Encoding, where: str) -> etree._Element:
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, huge_tree=True)
    try:
        text = unicodedata.normalize("NFC", encoding.decode(data))
    except UnicodeError as error:
        raise InputError(f"{where} is not {encoding.name} text. Save the page as UTF-8.") from error
    page = etree.fromstring(_PAGE_END.sub("", text).encode() + b"<p>", parser)
    # The parser gives up in silence at its depth limit.
    if fatal := parser.error_log.filter_from_fatals():
        raise InputError(
            f"{where}, line {fatal[0].line}: the page cannot be read to its end "
            f"({fatal[0].message.strip()}). Close the tags that are left open."
        )
    return page


def _meta_values(page: etree._Element, base: str) -> Iterator[Value]:
    prefixes = {*_PREFIXES}
    for link in page.iter("link"):
        kind, _, prefix = link.get("rel", "").lower().partition(".")
        if kind == "schema" and link.get("href", "").strip() in (DC, DCTERMS):
            prefixes.add(prefix)
    for tag in page.iter("meta", "link"):
        linked = tag.tag == "link"
        text = " ".join(tag.get("href" if linked else "content", "").split())
        names = (
            tag.get("rel", "").split() if linked else [(tag.get("name") or tag.get("property", "")).strip()]
        )
        for name in names:
            prefix, _, rest = name.replace(":", ".").partition(".")
            if text and rest and prefix.lower() in prefixes:
                target = target_of("dc." + rest) or Target()
                lang = tag.get("lang") or tag.get("xml:lang") or ""
                scheme = "URI" if linked else re.split("[.:]", tag.get("scheme", ""))[-1] or target.scheme
                yield Value(target.property, absolute(base, text) if linked else text, lang, scheme, "", name)


def _page_record(
    page: etree._Element, values: list[Value], url: str, where: str, rules: Mapping
) -> Iterator[ReadResult]:
    if not any(value.property == DC + "title" for value in values):
        titles = (text_of(title) for title in page.iterfind("head/title"))
        values += (Value(DC + "title", title, origin="title") for title in titles if title)
    given = [value.text for value in values if value.property == DC + "identifier"]
    if url and url not in given:
        values.append(Value(DC + "identifier", url, scheme="URI"))
    if unknown := sorted({value.origin for value in values if not value.property}):
        message = f"these meta tags name no element, and are kept but not published: {', '.join(unknown)}."
        yield Notice("unmapped", where, message)
    if rules.links is None and (count := len(LinkList(page, url, where, rules).entries)) >= FEWEST_LINKS:
        message = (
            f"the page is one record. To read its {count} links instead, set `links = true` in a mapping."
        )
        yield Notice("links", where, message)
    yield Record(url or next(iter(given), ""), (*values, *rules.constant_values()))
