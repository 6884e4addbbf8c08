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
_ENTRY_STARTS = _ITEMS | _LISTS | frozenset(_HEADINGS)
_WORD_BREAKS = _BLOCKS | {"br", "dd", "td"}
_NOT_CONTENT = frozenset({"head", "nav", "footer", "script", "style", "noscript", "template", "address"})
_NAVIGATION_NAMES = frozenset({"nav", "navbar", "navigation", "menu", "footer", "breadcrumb", "breadcrumbs"})
_SEPARATORS = " -–—:,;|·•"


@dataclass
class _Entry:
    cells: dict[str, str]
    words: list[str] = field(default_factory=list)

    def row(self) -> dict[str, str]:
        description = " ".join("".join(self.words).split()).strip(_SEPARATORS).removeprefix(". ")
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
        table = self._table()
        yield from table_records(table, RowMapper(table, self._rules_with_defaults()))
        if self._passed_over:
            message = (
                f"{self._passed_over} links within the site, or inside sentences, were not read as records. "
                "To read those of one part of the page, give its id as `within` in a mapping."
            )
            yield Notice("links", self._where, message)

    def _table(self) -> Table:
        rows = [entry.row() for entry in self.entries]
        # A class that the mapping names need not be on every page.
        names = [*_COLUMNS, *self._rules.named_columns()]
        for row in rows:
            names += row
        header: dict[str, str] = {}
        for name in names:
            header.setdefault(name_key(name), name)
        cells = []
        for row in rows:
            by_key = {name_key(name): text for name, text in row.items()}
            cells.append([by_key.get(key, "") for key in header])
        return Table(self._where, list(header.values()), lambda: enumerate(cells, 1))

    def _rules_with_defaults(self) -> Mapping:
        defaults = {
            name: (Rule(to=to),) for name, to in _DEFAULTS.items() if name_key(name) not in self._named
        }
        changes = {
            "columns": defaults | self._rules.columns,
            "identifier": self._rules.identifier or ("URL",),
            # A link that is listed under two headings is one record with two subjects.
            "merge_rows": True,
        }
        return self._rules.model_copy(update=changes)

    def _walk(self, root: etree._Element) -> None:
        walker = etree.iterwalk(root, events=("start", "end"))
        for event, element in walker:
            if event == "end":
                if not _is_not_content(element):
                    self._leave(element)
                self._add_text(element.tail)
            elif (element is not root and _is_not_content(element)) or self._enter(element):
                walker.skip_subtree()
            else:
                self._add_text(element.text)

    def _enter(self, element: etree._Element) -> bool:
        """True if the element's text has been used."""
        tag = str(element.tag)
        if tag in _HEADINGS and not any(map(self._address, element.iter("a"))):
            self._start_section(tag, text_of(element))
            return True
        if tag in _LISTS:
            self._sections.append(self._list_label())
        self._follow_layout(tag, element)
        if tag == "a" and element.get("href"):
            return self._link(element)
        return self._labelled(element)

    def _start_section(self, tag: str, heading: str) -> None:
        for lower_tag, column in _HEADINGS.items():
            if lower_tag > tag:
                self._context[column] = ""
        self._context[_HEADINGS[tag]] = heading
        self._context["Section"] = heading
        self._entry = _Entry({})

    def _list_label(self) -> str:
        """The words before a list inside a list are its heading."""
        label = ""
        if self._open_items and "URL" not in self._entry.cells:
            label = self._entry.row()["Description"]
        return label or self._enclosing_label()

    def _enclosing_label(self) -> str:
        return self._sections[-1] if self._sections else ""

    def _follow_layout(self, tag: str, element: etree._Element) -> None:
        """Notes where the element starts an entry, a line or a word."""
        if tag in _ENTRY_STARTS or (tag in _BLOCKS and self._starts_entry(element)):
            self._entry = _Entry({})
            self._line_start = True
        if tag in _ITEMS or tag == "dd":
            self._open_items += 1
        if tag in _WORD_BREAKS:
            self._entry.words.append(" ")
        if tag == "br":
            self._line_start = True

    def _starts_entry(self, block: etree._Element) -> bool:
        """Outside a list, a paragraph starts afresh, unless it follows a heading that is itself a link."""
        before = block.getprevious()
        return not self._open_items and not (before is not None and before.tag in _HEADINGS)

    def _leave(self, element: etree._Element) -> None:
        if element.tag in _ITEMS or element.tag == "dd":
            self._open_items -= 1
        if element.tag in _LISTS:
            self._sections.pop()
            self._entry, self._line_start = _Entry({}), True

    def _link(self, link: etree._Element) -> bool:
        address, title = self._address(link), _link_title(link)
        has_link = "URL" in self._entry.cells
        leads_entry = self._line_start or (self._open_items and not has_link)
        if not (address and title and leads_entry):
            if not link.get("href", "").startswith(("#", "mailto:", "javascript:")):
                self._passed_over += 1
            return False
        if has_link:
            self._entry = _Entry({})
        cells = dict(self._context)
        if label := self._enclosing_label():
            cells["Section"] = label
        self._entry.cells = cells | self._entry.cells | {"URL": address, "Title": title}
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

    def _add_text(self, text: str | None) -> None:
        if text:
            self._entry.words.append(text)
            self._line_start = self._line_start and not any(map(str.isalpha, text))

    def _address(self, link: etree._Element) -> str:
        """Empty unless the link leads to another site, or is in the part that the mapping names."""
        href = link.get("href", "").strip()
        if not href or href.startswith("#"):
            return ""
        address = absolute(self._base, href)
        wanted = self._rules.within or _host(address) != _host(self._base)
        return address if wanted and is_web_address(address) else ""


def _link_title(link: etree._Element) -> str:
    return text_of(link) or next((image.get("alt", "") for image in link.iter("img")), "")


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


def _is_not_content(element: etree._Element) -> bool:
    if element.tag in ("html", "body"):
        return False
    names = f"{element.get('class', '')} {element.get('id', '')} {element.get('role', '')}".lower().split()
    return element.tag in _NOT_CONTENT or not _NAVIGATION_NAMES.isdisjoint(names)
