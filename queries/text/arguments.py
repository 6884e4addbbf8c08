"""Reads `(?thing ?score ?literal ?graph ?property) text:query (property… "words" limit "option"…)`."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...ontology.namespaces import TEXT, XSD
from ..guard import BadSyntax, TooLarge
from ..syntax.terms import unquote
from ..syntax.tree import FIRST, NIL, REST, Element, Group, Path, Triple, is_iri, is_variable

TEXT_QUERY = f"<{TEXT}query>"
HIGHEST_LIMIT = 100_000
_OUTPUTS = 5
_LIMIT = re.compile(rf'[0-9]+|"\+?[0-9]+"\^\^<{re.escape(XSD)}(?:integer|int|long)>')
_FORMS = '?thing text:query "words", or (?thing ?score) text:query (dc:title "words" 50 "lang:it")'


@dataclass(frozen=True, slots=True)
class TextSearch:
    outputs: tuple[str, ...]  # The thing, then as many of score, literal, graph and property as were asked.
    words: str
    properties: tuple[str, ...] = ()  # IRIs, without brackets.
    limit: int | None = None
    lang: str | None = None
    graph: str | None = None
    marks: tuple[str, str] | None = None  # What to put round each word found in the literal.


def read_searches(group: Group) -> list[Element | TextSearch]:
    """The group's own elements, with each search in the place of its triple and of its lists."""
    triples = [element for element in group.elements if isinstance(element, Triple)]
    # The cells of a list written with brackets are blank nodes that the parser made.
    cells = {(t.subject, t.predicate): t for t in triples if t.subject.startswith("_:a")}
    used: set[Triple] = set()
    searches = {
        triple: _search(_members(triple.subject, cells, used), _members(triple.object, cells, used))
        for triple in triples
        if triple.predicate == TEXT_QUERY
    }
    return [
        searches.get(element, element) if isinstance(element, Triple) else element
        for element in group.elements
        if not (isinstance(element, Triple) and element in used)
    ]


def _members(term: str, cells: Mapping[tuple[str, Path | str], Triple], used: set[Triple]) -> list[str]:
    if term != NIL and (term, FIRST) not in cells:
        return [term]
    members = []
    while (term, FIRST) in cells and (term, REST) in cells:
        first, rest = cells[term, FIRST], cells[term, REST]
        used.update((first, rest))
        members.append(first.object)
        term = rest.object
    return members


def _check_outputs(outputs: Sequence[str]) -> None:
    if not 1 <= len(outputs) <= _OUTPUTS:
        raise misuse("before it come at most (?thing ?score ?literal ?graph ?property)")
    thing, *details = outputs
    to_be_bound = details if is_iri(thing) else outputs
    all_variables = all(is_variable(term) or term.startswith("_:") for term in to_be_bound)
    if not all_variables or len(set(outputs)) < len(outputs):
        raise misuse("before it come different variables; only the first may be an IRI instead")


def _search(outputs: Sequence[str], arguments: list[str]) -> TextSearch:
    _check_outputs(outputs)
    properties = []
    while arguments and is_iri(arguments[0]):
        properties.append(arguments.pop(0)[1:-1])
    if not arguments or not _is_text(arguments[0]):
        raise misuse("it needs the words to find as a string in quotes, not as a variable or a number")
    words, suffix = unquote(arguments.pop(0))
    if not any(character.isalnum() for character in words):
        raise misuse("there is no word to find")
    lang = suffix[1:] if suffix.startswith("@") else None
    search = TextSearch(tuple(outputs), words, tuple(dict.fromkeys(properties)), lang=lang)
    if arguments and _LIMIT.fullmatch(arguments[0]):
        search = replace(search, limit=_limit(arguments.pop(0)))
    for option in arguments:
        search = _with_option(search, option)
    return search


def _is_text(term: str) -> bool:
    return term[0] == '"' and (unquote(term)[1][:1] != "^" or term.endswith(f"<{XSD}string>"))


def _limit(term: str) -> int:
    digits = (unquote(term)[0] if term[0] == '"' else term).lstrip("+0") or "0"
    if len(digits) > 9 or int(digits) > HIGHEST_LIMIT:
        raise TooLarge(f"text:query gives at most {HIGHEST_LIMIT:,} hits. Lower its limit.")
    return int(digits)


def _with_option(search: TextSearch, option: str) -> TextSearch:
    key, colon, value = unquote(option)[0].partition(":") if _is_text(option) else ("", "", "")
    if key == "lang" and value:
        return replace(search, lang=value.lower())
    if key == "graph" and value:
        return replace(search, graph=value)
    if key == "highlight" and colon:
        return replace(search, marks=_marks(value))
    raise misuse(
        f'after the words come a whole number, "lang:…", "graph:…" or "highlight:", not {option[:60]}'
    )


def _marks(options: str) -> tuple[str, str]:
    """The start and end marks, from "s:<b> | e:</b>"."""
    marks = {"s": "↦", "e": "↤"}
    for option in options.split("|"):
        if not option.strip():
            continue
        name, _, mark = option.strip().partition(":")
        if name not in marks:
            raise misuse('of the options of "highlight:" only s: and e: exist here; the whole text is given')
        marks[name] = mark
    return marks["s"], marks["e"]


def misuse(problem: str) -> BadSyntax:
    return BadSyntax(f"text:query is misused: {problem}. Write {_FORMS}.")
