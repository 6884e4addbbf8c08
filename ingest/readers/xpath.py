"""A provider's own XML, read by a mapping that has XPath in the place of columns."""

from collections import defaultdict
from collections.abc import Iterator
from copy import deepcopy
from itertools import islice, zip_longest
from typing import Any, NamedTuple

from lxml import etree

from ...ontology.record import Notice, ReadResult, Record, Value
from .reader import ElementContext, Reader
from .tables.mapping import Joined, Mapping, Rule
from .tables.records import JOINED_BY, RowMapper
from .tables.rows import Table, listed
from .xml.mapping import XmlMapping
from .xml.names import split_name
from .xml.paths import plain_paths
from .xml.records import language_at, own_xml, read_mapped_record
from .xml.values import XML_LANG, text_of

_MAX_UNMAPPED = 200
_MAX_NAMES_IN_ORIGIN = 20
_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"

# An element, with the name of one of its attributes or "" for its text.
_Node = tuple[etree._Element, str]


class _Match(NamedTuple):
    text: str
    # None for the result of a function, such as concat().
    node: _Node | None = None
    is_whole_element: bool = False


class XPathReader:
    """For one file or response. It remembers which paths it has met."""

    def __init__(self, mapping: XmlMapping) -> None:
        self.mapping = mapping
        self._reader = Reader(name="the mapping's XML", elements=("*",), read_element=self._read_element)
        self._keys = RowMapper(
            Table("", list(mapping.identifier), list), Mapping(identifier=mapping.identifier)
        )
        self._constants = mapping.constant_values()
        self._left_out = [path for path, rules in mapping.columns.items() if not any(r.to for r in rules)]
        self._never_matched = [path for path in mapping.paths if path not in self._left_out]
        self._unmapped: dict[str, None] = {}
        self._count = 0
        self._refused = 0

    def read(self, element: etree._Element, data: bytes, where: str, language: str) -> list[ReadResult]:
        """`element` is one of the mapping's records, or an OAI-PMH record around it."""
        results = read_mapped_record(element, data, where, language, self.mapping.record_path, self._reader)
        self._refused += not results
        return results

    def notices(self, where: str) -> Iterator[Notice]:
        if self._unmapped:
            message = (
                "these paths map to no element, and are kept but not published: "
                f"{listed([*self._unmapped])}. To publish one, name it in the mapping."
            )
            yield Notice("unmapped", where, message)
        if self._count and self._never_matched:
            message = f"these paths of the mapping match nothing here: {listed(self._never_matched)}."
            yield Notice("unmatched-path", where, message)
        if self._refused:
            message = f"{self._refused:,} elements do not meet the condition of `record`, and were not read."
            yield Notice("not-records", where, message)

    def _read_element(self, element: etree._Element, context: ElementContext) -> Iterator[Record]:
        self._count += 1
        original = own_xml(element, context.language)
        # In a tree of its own, so that `//title` cannot reach the records beside it.
        record = _MappedRecord(deepcopy(element), self.mapping, self._left_out)
        self._never_matched = [path for path in self._never_matched if not record.matches[path]]
        unmapped = list(islice(record.unmapped(), _MAX_UNMAPPED))
        if len(self._unmapped) < _MAX_UNMAPPED:
            self._unmapped.update(dict.fromkeys(value.origin for value in unmapped))
        values = [*record.values(), *unmapped]
        if values:
            key = [record.first_text(path) for path in self.mapping.identifier]
            identifier = self._keys.record(key).identifier
            yield Record(identifier, (*values, *self._constants), original=original)


class _MappedRecord:
    def __init__(self, root: etree._Element, mapping: XmlMapping, left_out: list[str]) -> None:
        self._root, self._mapping = root, mapping
        # All paths are followed first, since a condition may test what is then left out.
        results = {path: compiled(root) for path, compiled in mapping.paths.items()}
        self.matches = {path: _matches(results.pop(path)) for path in left_out}
        self._left_out_values = [
            Value("", match.text, origin=self._origin(path, match))
            for path in left_out
            for match in self.matches[path]
        ]
        self._left_out = {node for path in left_out for node in _nodes(self.matches[path])}
        for node in self._left_out:
            _blank(node)
        for path, result in results.items():
            self.matches[path] = self._without_left_out(path, result)

    def _without_left_out(self, path: str, result: Any) -> list[_Match]:
        is_computed = not isinstance(result, list)
        if is_computed and self._left_out and self._mapping.paths[path](self._root) != result:
            # The function drew on what is left out.
            return []
        return [match for match in _matches(result) if match.node not in self._left_out]

    def first_text(self, path: str) -> str:
        return next((match.text for match in self.matches[path]), "")

    def values(self) -> Iterator[Value]:
        for joined in self._mapping.joined:
            yield from self._joined(joined)
        for path, rules in self._mapping.columns.items():
            for rule in rules:
                for match in self.matches[path] if rule.to else ():
                    yield from _values(rule, match, self._origin(path, match))
        yield from self._left_out_values
        for path in self._mapping.identifier:
            if path not in self._mapping.columns:
                yield from (Value("", match.text, origin=path) for match in self.matches[path])

    def _joined(self, rule: Joined) -> Iterator[Value]:
        """Where the paths match several times, the parts that share a parent belong together."""
        repeats = any(len(self.matches[path]) > 1 for path in rule.columns)
        groups: dict[object, dict[str, list[_Match]]] = defaultdict(lambda: defaultdict(list))
        for path in rule.columns:
            for match in self.matches[path]:
                groups[_parent(match) if repeats else None][path].append(match)
        for group in groups.values():
            for row in zip_longest(*group.values()):
                parts = {path: match for path, match in zip(group, row, strict=True) if match}
                text = rule.between.join(match.text for match in parts.values())
                origin = JOINED_BY.join(self._origin(path, match) for path, match in parts.items())
                yield from _values(rule, next(iter(parts.values()))._replace(text=text), origin)

    def _origin(self, path: str, match: _Match) -> str:
        """The mapping's path, and the plain paths of all that is in the text: a rule may name any of them."""
        names = [_plain_path(node) for node in _nodes([match])] if match.node else plain_paths(path)
        return JOINED_BY.join(islice(dict.fromkeys([path, *names]), _MAX_NAMES_IN_ORIGIN))

    def unmapped(self) -> Iterator[Value]:
        """One value of each path comes first, so that a limit never hides a path from a withholding rule."""
        used = {node for matches in self.matches.values() for node in _nodes(matches)}
        firsts: dict[str, Value] = {}
        repeats: dict[Value, None] = {}
        for element in self._root.iter("*"):
            own_text = " ".join(filter(None, (element.text, *(child.tail for child in element))))
            for name, text in (("", own_text), *element.items()):
                node = (element, str(name))
                if text.strip() and node not in used and not _is_machinery(node):
                    value = Value("", str(text).strip(), origin=_plain_path(node))
                    if firsts.setdefault(value.origin, value) != value:
                        repeats[value] = None
        yield from firsts.values()
        yield from repeats


def _as_list(result: Any) -> list[Any]:
    if isinstance(result, list):
        return result
    if isinstance(result, bool):
        return [str(result).lower()]
    if isinstance(result, float):
        return [f"{result:.15g}".replace("nan", "")]
    return [str(result)]


def _matches(result: Any) -> list[_Match]:
    return [match for match in map(_match, _as_list(result)) if match.text]


def _match(result: Any) -> _Match:
    if etree.iselement(result):
        return _Match(text_of(result).strip(), (result, ""), is_whole_element=True)
    owner = result.getparent() if hasattr(result, "getparent") else None
    if owner is None:
        return _Match(str(result).strip())
    if result.is_tail:
        owner = owner.getparent()
    return _Match(result.strip(), (owner, result.attrname or ""))


def _nodes(matches: list[_Match]) -> Iterator[_Node]:
    """All that the matches' texts were made from."""
    for match in matches:
        if match.node and match.is_whole_element:
            yield from ((inner, "") for inner in match.node[0].iter("*"))
        elif match.node:
            yield match.node


def _blank(node: _Node) -> None:
    """What is left out must not come back in the text of an element around it."""
    element, attribute = node
    if attribute:
        element.set(attribute, "")
        return
    element.text = None
    for child in element:
        child.tail = None


def _parent(match: _Match) -> etree._Element | None:
    if match.node is None:
        return None
    element, attribute = match.node
    return element if attribute else element.getparent()


def _is_machinery(node: _Node) -> bool:
    _, attribute = node
    return attribute == XML_LANG or attribute.startswith(_XSI)


def _plain_path(node: _Node) -> str:
    """From the record down, with no prefixes: `acquisition/donor` or `title/@type`."""
    element, attribute = node
    line = [element, *element.iterancestors()][:-1]
    steps = [split_name(step.tag)[1] for step in reversed(line)]
    if attribute:
        steps.append("@" + split_name(attribute)[1])
    return "/".join(steps) or "."


def _values(rule: Rule, match: _Match, origin: str) -> list[Value]:
    lang = rule.language
    if match.node and not lang:
        lang = language_at(match.node[0], "")
    texts = match.text.split(rule.separator) if rule.separator else [match.text]
    return [Value(rule.to, text.strip(), lang, rule.scheme, origin=origin) for text in texts if text.strip()]
