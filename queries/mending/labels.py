"""`ordito:label(?thing, "it", "en")`: a function for Oxigraph, and plain patterns for any other engine.

Both choose by the place of the language in the list, then by the tag, the property and the text.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from pyoxigraph import BlankNode, Literal, NamedNode, Store

from ...ontology.namespaces import ORDITO, RDFS, SKOS, XSD
from ..guard import Refused
from ..syntax.aggregation import aggregates, edit_clauses, grouped_apart, is_grouped, with_aggregates
from ..syntax.editing import FreshVariables, edit, edit_inside, with_room_for_variables
from ..syntax.scope import certain, columns, mentioned
from ..syntax.tree import (
    Bind,
    Block,
    Call,
    Element,
    Exists,
    Expression,
    Filter,
    Group,
    Node,
    Query,
    Select,
    Triple,
    Union,
    walk,
)
from .templates import expression

LABEL = NamedNode(ORDITO + "label")
_PROPERTIES = (NamedNode(SKOS + "prefLabel"), NamedNode(RDFS + "label"))
_STRING = NamedNode(XSD + "string")
_LANGUAGE = re.compile(r'"[A-Za-z]+(-[A-Za-z0-9]+)*"')
_MOST_LANGUAGES = 20


def is_label(node: Node) -> bool:
    return isinstance(node, Call) and node.name == f"<{ORDITO}label>"


def check_labels(nodes: Sequence[Node]) -> None:
    for node in nodes:
        if isinstance(node, Call) and is_label(node):
            languages = node.arguments[1:]
            are_tags = all(isinstance(tag, str) and _LANGUAGE.fullmatch(tag) for tag in languages)
            if not node.arguments or not are_tags or len(languages) > _MOST_LANGUAGES:
                raise Refused(
                    f"ordito:label takes a thing and up to {_MOST_LANGUAGES} language tags in quotes: "
                    'ordito:label(?thing, "it", "en").'
                )


def label(store: Store, thing: object, *languages: Literal) -> Literal | None:
    if not isinstance(thing, NamedNode | BlankNode):
        return None
    wanted = [language.value.lower() for language in languages]
    choices = {}
    for order, property in enumerate(_PROPERTIES):
        for quad in store.quads_for_pattern(thing, property, None):
            text = quad.object
            if isinstance(text, Literal) and (place := _place(text, wanted)) is not None:
                choices[place, text.language or "", order, text.value] = text
    return choices[min(choices)] if choices else None


def _place(text: Literal, wanted: list[str]) -> int | None:
    if not text.language:
        return len(wanted) if text.datatype == _STRING else None
    return next((at for at, tag in enumerate(wanted) if f"{text.language}-".startswith(f"{tag}-")), None)


def with_label_patterns(query: Query) -> Query:
    """The same query in SPARQL 1.1, for the whole site as its default graph.

    A call stays where no pattern can stand for it: inside GRAPH or EXISTS, and in the FILTER of an OPTIONAL
    if it looks at a variable from outside.
    """
    if not any(map(is_label, walk(query.select))):
        return query
    query, names = with_room_for_variables(query)
    return replace(query, select=edit(query.select, _LabelPatterns(names).change))


class _LabelPatterns:
    def __init__(self, names: FreshVariables) -> None:
        self._names = names

    def change(self, node: Node) -> Node | None:
        match node:
            case Exists() | Block(name=str()):
                return node
            case Block("OPTIONAL", body):
                return replace(node, group=self._group(body, certain(body)))
            case Group():
                return self._group(node, None)
            case Select():
                return self._select(node)
        return None

    def _group(self, group: Group, visible: set[str] | None) -> Group:
        """Only the filters whose variables are all `visible` are changed, if that is given."""
        elements: list[Element] = []
        last: list[Element] = []
        for element in edit_inside(group, self.change).elements:
            if isinstance(element, Bind):
                bind = edit(element, self._extractor(elements))
                elements.append(bind)
            elif isinstance(element, Filter):
                calls = filter(is_label, walk(element))
                stays = visible is not None and not mentioned(*calls) <= visible
                elements.append(element if stays else edit(element, self._extractor(last)))
            else:
                elements.append(element)
        return Group((*elements, *last))

    def _select(self, select: Select) -> Select:
        after_grouping = with_aggregates(select, dict.fromkeys(aggregates(select), "0"))
        clauses = (*(after_grouping.projection or ()), *after_grouping.having, *after_grouping.order_by)
        if any(map(is_label, walk(*clauses))):
            return self._ungrouped(select)
        where = edit(select.where, self.change)
        patterns: list[Element] = [where]
        extract = self._extractor(patterns)
        group_by = tuple(edit(key, extract) for key in select.group_by)
        select = edit_clauses(replace(select, group_by=group_by), extract)
        return replace(select, where=Group(tuple(patterns)) if patterns[1:] else where)

    def _ungrouped(self, select: Select) -> Select:
        """Moves the clauses into the pattern, in the order in which they are evaluated."""
        if is_grouped(select):
            select = self._without_grouping(select)
        patterns: list[Element] = [edit(select.where, self.change)]
        patterns += [select.values] if select.values else []
        extract = self._extractor(patterns)
        for member in select.projection or ():
            if isinstance(member, Bind):
                bind = edit(member, extract)
                patterns.append(bind)
        order_by = tuple(edit(ordering, extract) for ordering in select.order_by)
        projection = tuple(columns(select)) or None
        return replace(
            select, where=Group(tuple(patterns)), projection=projection, order_by=order_by, values=None
        )

    def _without_grouping(self, select: Select) -> Select:
        """The groups come from a subquery, and HAVING becomes filters."""
        # As columns, the conditions take their aggregates along into the subquery.
        tests = tuple(Bind(test, self._names.new()) for test in select.having)
        shown = select.projection or ()
        select = grouped_apart(replace(select, projection=(*shown, *tests), having=()), self._names)
        members = select.projection or ()
        filters = [Filter(test.expression) for test in members[len(shown) :] if isinstance(test, Bind)]
        where = Group((*select.where.elements, *filters))
        return replace(select, where=where, projection=members[: len(shown)])

    def _extractor(self, patterns: list[Element]) -> Callable[[Node], Node | None]:
        """A change that puts a variable in the place of each call, and adds the patterns that bind it."""

        def extract(node: Node) -> Node | None:
            if not isinstance(node, Call) or not is_label(node):
                return node if isinstance(node, Exists) else None
            argument, *languages = edit_inside(node, extract).arguments
            thing, text, rival = self._names.new(), self._names.new(), self._names.new()
            # Left unbound, the thing would match whatever has a label.
            patterns.append(Bind(Call("COALESCE", (argument, "<urn:x-ordito:nothing>")), thing))
            candidates, key = self._candidates(thing, text, languages)
            rivals, rival_key = self._candidates(thing, rival, languages)
            better = Filter(expression("?one < ?other", one=rival_key, other=key))
            usable = Filter(expression('?key < "99"', key=key))
            best = Filter(Exists(Group((rivals, better)), negated=True))
            patterns.append(Block("OPTIONAL", Group((candidates, usable, best))))
            return text

        return extract

    def _candidates(self, thing: str, text: str, languages: list[Expression]) -> tuple[Union, Expression]:
        """The thing's labels, and a key to rank them by, which starts with 99 for a wrong language."""
        order = self._names.new()
        branches = [
            Group((Triple(thing, str(property), text), Bind(f'"{at}"', order)))
            for at, property in enumerate(_PROPERTIES)
        ]
        place = expression('IF(LANG(?text) = "" && DATATYPE(?text) = xsd:string, "50", "99")', text=text)
        for at, tag in reversed(list(enumerate(languages))):
            template = "IF(LANGMATCHES(LANG(?text), ?tag), ?here, ?later)"
            place = expression(template, text=text, tag=tag, here=f'"{at:02}"', later=place)
        key = expression(
            'CONCAT(?place, LANG(?text), " ", ?order, STR(?text))', place=place, text=text, order=order
        )
        return Union(tuple(branches)), key
