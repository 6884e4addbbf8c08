"""The facets beside a list of results, and the conditions that can be taken off."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ...ontology.namespaces import DC
from ...ontology.profile import profile
from ...store.search.counting import Counts
from ...store.search.facet_counts import FacetCounts
from ...store.search.facets import FACETS, Facet, FacetKind
from ...store.search.selection import Selection
from .labels import LEVELS, Labeller, PageLink, level_of
from .periods import Span, histogram, periods, span_name
from .state import order_of, search_href

_SHOWN = 7
# A concept is passed over when one narrower concept has this share of its records.
_NARROWER_SHARE = 0.7


class Panel(NamedTuple):
    title: str
    # By heading, which may be empty.
    groups: dict[str, list[PageLink]]
    more: str = ""


@dataclass
class Panels:
    """The panels in their places on the page. Those of short lists start closed."""

    before_years: list[Panel] = field(default_factory=list)
    after_years: list[Panel] = field(default_factory=list)
    closed: list[Panel] = field(default_factory=list)


class Condition(NamedTuple):
    title: str
    # Leads to the search without it.
    removal: PageLink
    about: str = ""


class Refiner:
    def __init__(self, labeller: Labeller, selection: Selection) -> None:
        self._labeller = labeller
        self._selection = selection
        self._translator = labeller.translator
        order = order_of(labeller.request)
        self._sort = "" if order == "relevance" else order

    def href(self, selection: Selection, route: str = "/search") -> str:
        return search_href(self._labeller.request, selection, route, sort=self._sort)

    def links(self, facet: str, counts: Counts) -> list[PageLink]:
        links = []
        for value, records in counts:
            narrowed = self.href(self._selection.adding(facet, value))
            links.append(self._labeller.value(facet, value, records, narrowed))
        return drop_needless_notes(links)

    def spans(self, spans: list[Span]) -> list[PageLink]:
        links = []
        for span in spans:
            narrowed = self.href(self._selection.between(span.first, span.last))
            years = self._translator.years(span.first, span.last)
            links.append(PageLink(span.label, narrowed, note=years, records=span.records))
        return links

    def panels(self, found: FacetCounts) -> Panels:
        panels = Panels()
        for facet in self._labeller.search.facets.values():
            panel = self._panel(facet, found.values[facet.name])
            if not any(panel.groups.values()):
                continue
            if facet.kind is FacetKind.PLACE:
                panels.after_years.append(panel)
            elif facet.has_named_things:
                panels.before_years.append(panel)
            else:
                panels.closed.append(panel)
        if found.with_image and not self._selection.image:
            narrowed = self.href(replace(self._selection, image=True))
            link = PageLink(self._translator("With an image"), narrowed, records=found.with_image)
            panels.after_years.append(Panel(self._translator("Image"), {"": [link]}))
        return panels

    def when(self, found: FacetCounts) -> dict[str, list[PageLink]]:
        first, last = self._selection.first, self._selection.last
        bars = histogram(found.years, first, last, self._translator)
        if len(bars) == 1:  # it would narrow nothing
            bars = []
        return {
            "periods": self.spans(periods(found.years, first, last, self._translator)),
            "bars": self.spans(bars),
        }

    def conditions(self) -> list[Condition]:
        labeller, selection, translator = self._labeller, self._selection, self._translator
        found = []
        if selection.text:
            found.append(
                Condition(
                    translator("Words"), PageLink(selection.text, self.href(replace(selection, text="")))
                )
            )
        for pair in selection.fields:
            title = translator.choose(profile().labels(DC + pair[0]))[0]
            found.append(Condition(title, PageLink(pair[1], self.href(selection.without(pair)))))
        for facet, value in selection.values:
            removal = labeller.value(facet, value, to=self.href(selection.without((facet, value))))
            known = FACETS[facet].has_named_things and labeller.all_labels(value)
            found.append(Condition(labeller.heading(facet), removal, labeller.page(value) if known else ""))
        if years := span_name(selection.first, selection.last, translator):
            found.append(
                Condition(translator("When"), PageLink(years, self.href(selection.between(None, None))))
            )
        if selection.image:
            removal = PageLink(translator("With an image"), self.href(replace(selection, image=False)))
            found.append(Condition(translator("Image"), removal))
        return found

    def _panel(self, facet: Facet, counts: Counts) -> Panel:
        chosen = [value for name, value in self._selection.values if name == facet.name]
        choices = self._not_implied(facet, counts, chosen)
        if facet.kind is FacetKind.PLACE:
            groups = self._places(facet.name, choices, chosen)
        elif facet.kind is FacetKind.CONCEPT:
            groups = {"": self.links(facet.name, most_specific(self._labeller, choices, _SHOWN))}
        else:
            groups = {"": self.links(facet.name, choices[:_SHOWN])}
        more = ""
        if len(choices) > sum(map(len, groups.values())):
            more = search_href(self._labeller.request, self._selection, f"/search/{facet.name}")
        return Panel(self._labeller.heading(facet.name), groups, more)

    def _not_implied(self, facet: Facet, counts: Counts, chosen: list[str]) -> Counts:
        """Every result has the chosen values and their ancestors, so these would narrow nothing."""
        implied = set(chosen)
        if facet.has_ancestors:
            for value in chosen:
                implied.update(self._labeller.ancestors(value))
        return [(value, records) for value, records in counts if value not in implied]

    def _places(self, facet: str, counts: Counts, chosen: list[str]) -> dict[str, list[PageLink]]:
        """The next two levels down, and then any other."""
        levels = list(LEVELS)
        depth = max((levels.index(level_of(place)) + 1 for place in chosen), default=0)
        grouped = {
            one: [pair for pair in counts if level_of(pair[0]) == one]
            for one in levels[depth:] + levels[:depth]
        }
        shown = [level for level in grouped if grouped[level]][:2]
        return {self._translator(level): self.links(facet, grouped[level][: _SHOWN - 1]) for level in shown}


def most_specific(labeller: Labeller, counts: Counts, size: int) -> Counts:
    """The commonest concepts, less the headings and the broad ones that add little to a narrower one."""
    records = dict(counts)
    passed = {
        parent
        for value, number in counts
        for parent in labeller.parents(value)
        if parent != value and number >= records.get(parent, 0) * _NARROWER_SHARE
    }
    kept: Counts = []
    for value, number in counts:
        if len(kept) == size:
            break
        if value not in passed and labeller.is_linkable(value):
            kept.append((value, number))
    return kept


def drop_needless_notes(links: list[PageLink]) -> list[PageLink]:
    """Keeps a note only where it is needed to tell two links apart."""
    uses = Counter(link.label.casefold() for link in links)
    return [link if uses[link.label.casefold()] > 1 else link._replace(note="") for link in links]
