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
    base = _base_address(page, url)
    if not (rules.links or rules.within):
        values = list(_meta_values(page, base))
        if any(value.property for value in values):
            yield from _page_record(page, values, url, where, rules)
            return
    fewest = 1 if mapping else FEWEST_LINKS
    yield from _link_records(LinkList(page, base, where, rules), fewest, where, rules)


def _base_address(page: etree._Element, url: str) -> str:
    base = next(page.iter("base"), None)
    return url if base is None else absolute(url, base.get("href", ""))


def _link_records(links: LinkList, fewest: int, where: str, rules: Mapping) -> Iterator[ReadResult]:
    if rules.links is False or len(links.entries) < fewest:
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
    prefixes = _dublin_core_prefixes(page)
    for tag in page.iter("meta", "link"):
        lang = tag.get("lang") or tag.get("xml:lang") or ""
        for name, text, scheme in _statements(tag, base):
            prefix, _, element = name.replace(":", ".").partition(".")
            if element and prefix.lower() in prefixes:
                target = target_of("dc." + element) or Target()
                yield Value(target.property, text, lang, scheme or target.scheme, origin=name)


def _dublin_core_prefixes(page: etree._Element) -> set[str]:
    """The usual ones, and those that the page declares with <link rel="schema.X">."""
    prefixes = set(_PREFIXES)
    for link in page.iter("link"):
        kind, _, prefix = link.get("rel", "").lower().partition(".")
        if kind == "schema" and link.get("href", "").strip() in (DC, DCTERMS):
            prefixes.add(prefix)
    return prefixes


def _statements(tag: etree._Element, base: str) -> list[tuple[str, str, str]]:
    """The names, texts and schemes that a <meta> or <link> gives."""
    is_link = tag.tag == "link"
    text = " ".join(tag.get("href" if is_link else "content", "").split())
    if not text:
        return []
    if is_link:
        return [(name, absolute(base, text), "URI") for name in tag.get("rel", "").split()]
    name = tag.get("name") or tag.get("property", "")
    scheme = re.split("[.:]", tag.get("scheme", ""))[-1]
    return [(name.strip(), text, scheme)]


def _page_record(
    page: etree._Element, values: list[Value], url: str, where: str, rules: Mapping
) -> Iterator[ReadResult]:
    if not any(value.property == DC + "title" for value in values):
        values += _title_values(page)
    identifiers = [value.text for value in values if value.property == DC + "identifier"]
    if url and url not in identifiers:
        values.append(Value(DC + "identifier", url, scheme="URI"))
    yield from _page_notices(page, values, url, where, rules)
    yield Record(url or next(iter(identifiers), ""), (*values, *rules.constant_values()))


def _title_values(page: etree._Element) -> list[Value]:
    titles = map(text_of, page.iterfind("head/title"))
    return [Value(DC + "title", title, origin="title") for title in titles if title]


def _page_notices(
    page: etree._Element, values: list[Value], url: str, where: str, rules: Mapping
) -> Iterator[Notice]:
    unknown = sorted({value.origin for value in values if not value.property})
    if unknown:
        message = f"these meta tags name no element, and are kept but not published: {', '.join(unknown)}."
        yield Notice("unmapped", where, message)
    if rules.links is not None:
        return
    count = len(LinkList(page, url, where, rules).entries)
    if count >= FEWEST_LINKS:
        message = (
            f"the page is one record. To read its {count} links instead, set `links = true` in a mapping."
        )
        yield Notice("links", where, message)
