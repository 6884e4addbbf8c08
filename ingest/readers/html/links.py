"""A curated list of links, read as a table with a row for each link."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from urllib.parse import urljoin, urlsplit

from lxml import etree

from ....base.errors import InputError
from ....base.text import name_key
from ....ontology.record import Notice, ReadResult
from ..tables.columns import target_of
from ..tables.mapping import Mapping, Rule
from ..tables.records import RowMapper, table_records
from ..tables.rows import Table

_HEADINGS = {f"h{level}": f"Heading {level}" for level in range(1, 7)}
_COLUMNS = ("URL", "Title", "Description", "Section", "Page title", *_HEADINGS.values())
_COLUMN_NAMES = {name_key(name): name for name in (*_COLUMNS, "Date")}
_DEFAULTS = {"Section": "subject"} | dict.fromkeys(("Page title", *_HEADINGS.values()), "")
_ITEMS = frozenset({"li", "dt", "tr"})
_LISTS = frozenset({"ul", "ol", "dl", "dir", "menu", "table"})
_BLOCKS = frozenset({"p", "div", "section", "article", "blockquote", "center", "hr"})
_FURNITURE = frozenset({"head", "nav", "footer", "script", "style", "noscript", "template", "address"})
_FURNITURE_NAMES = frozenset({"nav", "navbar", "navigation", "menu", "footer", "breadcrumb", "breadcrumbs"})
_JOINTS = " -–—:,;|·•"


@dataclass
class _Entry:
    cells: dict[str, str]
    words: list[str] = field(default_factory=list)

    def row(self) -> dict[str, str]:
        description = " ".join("".join(self.words).split()).strip(_JOINTS).removeprefix(". ")
        return {"Description": description if any(map(str.isalnum, description)) else ""} | self.cells


class LinkList:
    """Reads in document order, as a person does: old pages close few of their tags."""

    def __init__(self, page: etree._Element, base: str, where: str, rules: Mapping) -> None:
        self.entries: list[_Entry] = []
        self._base, self._where, self._rules = base, where, rules
        self._named = set(map(name_key, rules.named_columns()))
        self._context = {"Page title": "".join(map(text_of, page.iterfind("head/title")))}
        self._entry = _Entry({})
        self._open_items = 0
        self._line_start = True
        self._sections: list[str] = []
        self._passed_over = 0
        within = rules.within
        root = next((part for part in page.iter() if part.get("id") == within), None) if within else page
        if root is None:
            raise InputError(f'{where} has no element with id="{within}". Correct `within` in the mapping.')
        self._walk(root)

    def records(self) -> Iterator[ReadResult]:
        rows = [entry.row() for entry in self.entries]
        # A class that the mapping names need not be on every page.
        names = (*_COLUMNS, *self._rules.named_columns(), *(name for row in rows for name in row))
        header = {name_key(name): name for name in reversed(names)}
        keys = list(dict.fromkeys(map(name_key, names)))
        folded = ({name_key(name): text for name, text in row.items()} for row in rows)
        cells = [[row.get(key, "") for key in keys] for row in folded]
        table = Table(self._where, [header[key] for key in keys], lambda: enumerate(cells, 1))
        defaults = {
            name: (Rule(to=to),) for name, to in _DEFAULTS.items() if name_key(name) not in self._named
        }
        # A link that is listed under two headings is one record with two subjects.
        changes = {"columns": defaults | self._rules.columns, "merge_rows": True}
        rules = self._rules.model_copy(update=changes | {"identifier": self._rules.identifier or ("URL",)})
        yield from table_records(table, RowMapper(table, rules))
        if self._passed_over:
            message = (
                f"{self._passed_over} links within the site, or inside sentences, were not read as records. "
                "To read those of one part of the page, give its id as `within` in a mapping."
            )
            yield Notice("links", self._where, message)

    def _walk(self, root: etree._Element) -> None:
        walker = etree.iterwalk(root, events=("start", "end"))
        for event, element in walker:
            if event == "end":
                if not _is_furniture(element):
                    self._leave(element)
                self._say(element.tail)
            elif (element is not root and _is_furniture(element)) or self._enter(element):
                walker.skip_subtree()
            else:
                self._say(element.text)

    def _enter(self, element: etree._Element) -> bool:
        """True if the element's text has been used."""
        tag = str(element.tag)
        if tag in _HEADINGS and not any(self._address(link) for link in element.iter("a")):
            self._context |= {name: "" for level, name in _HEADINGS.items() if level > tag}
            self._context |= dict.fromkeys((_HEADINGS[tag], "Section"), text_of(element))
            self._entry = _Entry({})
            return True
        if tag in _LISTS:
            # The words before a list inside a list are its heading.
            label = (
                self._entry.row()["Description"]
                if self._open_items and "URL" not in self._entry.cells
                else ""
            )
            self._sections.append(label or "".join(self._sections[-1:]))
        if (
            tag in _ITEMS
            or tag in _LISTS
            or tag in _HEADINGS
            or (tag in _BLOCKS and self._starts_entry(element))
        ):
            self._entry, self._line_start = _Entry({}), True
        self._open_items += tag in _ITEMS or tag == "dd"
        if tag in ("br", "dd", "td") or tag in _BLOCKS:
            self._entry.words.append(" ")
            self._line_start = self._line_start or tag == "br"
        return self._link(element) if tag == "a" and element.get("href") else self._labelled(element)

    def _starts_entry(self, block: etree._Element) -> bool:
        """Outside a list, a paragraph starts afresh, unless it follows a heading that is itself a link."""
        before = block.getprevious()
        return not self._open_items and not (before is not None and before.tag in _HEADINGS)

    def _leave(self, element: etree._Element) -> None:
        self._open_items -= element.tag in _ITEMS or element.tag == "dd"
        if element.tag in _LISTS:
            self._sections.pop()
            self._entry, self._line_start = _Entry({}), True

    def _link(self, link: etree._Element) -> bool:
        address = self._address(link)
        title = text_of(link) or next((image.get("alt", "") for image in link.iter("img")), "")
        taken = "URL" in self._entry.cells
        if not address or not title or not (self._line_start or (self._open_items and not taken)):
            self._passed_over += not link.get("href", "").startswith(("#", "mailto:", "javascript:"))
            return False
        if taken:
            self._entry = _Entry({})
        section = {"Section": self._sections[-1]} if self._sections and self._sections[-1] else {}
        self._entry.cells = self._context | section | self._entry.cells | {"URL": address, "Title": title}
        self.entries.append(self._entry)
        self._line_start = False
        return True

    def _labelled(self, element: etree._Element) -> bool:
        """`<time>`, or a class such as "author", gives a column of that name."""
        if element.tag == "time":
            self._entry.cells["Date"] = element.get("datetime") or text_of(element)
            return True
        names = element.get("class", "").split()
        if element.tag not in ("span", "cite", "em", "i", "small", "td") or not names or len(element):
            return False
        name = next((name for name in names if name_key(name) in self._named or target_of(name)), "")
        if name:
            self._entry.cells[_COLUMN_NAMES.get(name_key(name), name)] = text_of(element)
        return bool(name)

    def _say(self, text: str | None) -> None:
        if text:
            self._entry.words.append(text)
            self._line_start = self._line_start and not any(map(str.isalpha, text))

    def _address(self, link: etree._Element) -> str:
        href = link.get("href", "").strip()
        address = "" if href.startswith("#") else absolute(self._base, href)
        wanted = (
            href and is_web_address(address) and (self._rules.within or _host(address) != _host(self._base))
        )
        return address if wanted else ""


def text_of(element: etree._Element) -> str:
    return " ".join("".join(map(str, element.itertext())).split())


def absolute(base: str, reference: str) -> str:
    try:
        return urljoin(base, reference)
    except ValueError:
        return reference


def is_web_address(text: str) -> bool:
    return text.lower().startswith(("http://", "https://", "ftp://")) and bool(_host(text))


def _host(address: str) -> str:
    try:
        return (urlsplit(address).hostname or "").removeprefix("www.")
    except ValueError:
        return ""


def _is_furniture(element: etree._Element) -> bool:
    if element.tag in ("html", "body"):
        return False
    names = f"{element.get('class', '')} {element.get('id', '')} {element.get('role', '')}".lower().split()
    return element.tag in _FURNITURE or not _FURNITURE_NAMES.isdisjoint(names)
