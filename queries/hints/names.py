"""A property, class, graph or other IRI that the snapshot does not have."""

from contextlib import suppress

from pyoxigraph import NamedNode

from .looking import Lookout, shown, shown_iri
from .nearest import nearest, opposites, spellings


def about_property(iri: str, graphs: list[str], lookout: Lookout) -> str:
    """`graphs` are those that the pattern is confined to, if it is."""
    if iri in lookout.properties:
        inside = [lookout.graphs[graph].predicates for graph in graphs]
        return _elsewhere("property", iri, graphs, inside)
    absent = f"The property {shown_iri(iri)} does not occur."
    if found := opposites(iri, lookout.properties):
        return f"{absent} Its inverse does: write ^{shown_iri(found[0])}."
    return absent + _suggestion(nearest(iri, lookout.properties))


def about_class(iri: str, graphs: list[str], lookout: Lookout) -> str:
    if iri in lookout.classes:
        return _elsewhere("class", iri, graphs, [lookout.graphs[graph].classes for graph in graphs])
    return f"The class {shown_iri(iri)} does not occur." + _suggestion(nearest(iri, lookout.classes))


def about_graph(iri: str, lookout: Lookout) -> str:
    if iri in lookout.graphs:
        return ""
    lookout.check_time()
    found = nearest(iri.rstrip("/"), dict.fromkeys(lookout.graphs, 1))
    remedy = _suggestion(found) or " SELECT ?g { GRAPH ?g {} } lists the graphs."
    return f"The graph {shown_iri(iri)} does not exist.{remedy}"


def about_iri(node: NamedNode, lookout: Lookout) -> str:
    if _occurs(node, lookout):
        return ""
    absent = f"{shown(node)} does not occur."
    for spelling in spellings(node.value):
        with suppress(ValueError):
            if _occurs(NamedNode(spelling), lookout):
                return f"{absent} Here it is written {shown_iri(spelling)}."
    return absent


def _occurs(node: NamedNode, lookout: Lookout) -> bool:
    return lookout.has(subject=node) or lookout.has(value=node)


def _elsewhere(kind: str, iri: str, graphs: list[str], counts: list[dict[str, int]]) -> str:
    if not graphs or any(iri in one for one in counts):
        return ""
    where = shown_iri(graphs[0]) if len(graphs) == 1 else "the graphs that were named"
    return f"The {kind} {shown_iri(iri)} does not occur in {where}, only in other graphs."


def _suggestion(iri: str) -> str:
    return f" Did you mean {shown_iri(iri)}?" if iri else ""
