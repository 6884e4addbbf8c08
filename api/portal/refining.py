"""The facets beside a list of results, and the conditions that can be taken off."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from ...ontology.namespaces import DC
from ...ontology.profile import profile
from ...store.search.counting import Counts
from ...store.search.facets import Facets
from ...store.search.selection import Selection
from .names import LEVELS, Labeller, PageLink, level_of
from .periods import Span, histogram, periods, span_name
from .state import order_of, search_href

TITLES = {
    "who": "Who",
    "what": "What",
    "where": "Where",
    "themes": "Theme",
    "provider": "Source",
    "types": "Type",
    "languages": "Language",
    "kind": "Kind",
    "entity": "Minerva inventory",
}
_SHOWN = 7
# A concept is passed over when one narrower concept has this share of its records.
_TELLING = 0.7


class Panel(NamedTuple):
    title: str
    # By heading, which may be empty.
    groups: dict[str, list[PageLink]]
    more: str = ""


class Condition(NamedTuple):
    title: str
    # Leads to the search without it.
    removal: PageLink
    about: str = ""


class Refiner:
    def __init__(self, names: Labeller, selection: Selection) -> None:
        self._names = names
        self._selection = selection
        self._say = names.say
        self._sort = "" if (order := order_of(names.request)) == "relevance" else order

    def href(self, selection: Selection, route: str = "/search") -> str:
        return search_href(self._names.request, selection, route, sort=self._sort)

    def links(self, facet: str, counts: Counts) -> list[PageLink]:
        return distinct(
            [
                self._names.value(facet, value, n, self.href(self._selection.adding(facet, value)))
                for value, n in counts
            ]
        )

    def spans(self, spans: list[Span]) -> list[PageLink]:
        between, years = self._selection.between, self._say.years
        return [PageLink(name, self.href(between(*span)), "", years(*span), n) for name, *span, n in spans]

    def panels(self, found: Facets) -> dict[str, Panel]:
        panels = {facet: self._panel(facet, found.values[facet]) for facet in TITLES}
        if found.with_image and not self._selection.image:
            narrowed = self.href(replace(self._selection, image=True))
            link = PageLink(self._say("With an image"), narrowed, records=found.with_image)
            panels["image"] = Panel(self._say("Image"), {"": [link]})
        return {facet: panel for facet, panel in panels.items() if any(panel.groups.values())}

    def when(self, found: Facets) -> dict[str, list[PageLink]]:
        chosen = (found.years, self._selection.first, self._selection.last, self._say)
        bars = histogram(*chosen)
        return {"periods": self.spans(periods(*chosen)), "bars": self.spans(bars if len(bars) > 1 else [])}

    def conditions(self) -> list[Condition]:
        names, selection, say = self._names, self._selection, self._say
        found = []
        if selection.text:
            found.append(
                Condition(say("Words"), PageLink(selection.text, self.href(replace(selection, text=""))))
            )
        for pair in selection.fields:
            title = say.choose(profile().labels(DC + pair[0]))[0]
            found.append(Condition(title, PageLink(pair[1], self.href(selection.without(pair)))))
        for facet, value in selection.values:
            removal = names.value(facet, value, to=self.href(selection.without((facet, value))))
            known = facet in ("who", "what", "where") and names.all_labels(value)
            found.append(Condition(say(TITLES[facet]), removal, names.page(value) if known else ""))
        if years := span_name(selection.first, selection.last, say):
            found.append(Condition(say("When"), PageLink(years, self.href(selection.between(None, None)))))
        if selection.image:
            removal = PageLink(say("With an image"), self.href(replace(selection, image=False)))
            found.append(Condition(say("Image"), removal))
        return found

    def _panel(self, facet: str, counts: Counts) -> Panel:
        chosen = [value for name, value in self._selection.values if name == facet]
        above = (
            one for value in chosen if facet in ("what", "where") for one in self._names.ancestors(value)
        )
        implied = {*chosen, *above}
        left = [pair for pair in counts if pair[0] not in implied]
        if facet == "where":
            groups = self._places(left, chosen)
        else:
            shown = telling(self._names, left, _SHOWN) if facet == "what" else left[:_SHOWN]
            groups = {"": self.links(facet, shown)}
        is_more = len(left) > sum(map(len, groups.values()))
        more = search_href(self._names.request, self._selection, f"/search/{facet}") if is_more else ""
        return Panel(self._say(TITLES[facet]), groups, more)

    def _places(self, counts: Counts, chosen: list[str]) -> dict[str, list[PageLink]]:
        """The next two levels down, and then any other."""
        levels = list(LEVELS)
        depth = max((levels.index(level_of(place)) + 1 for place in chosen), default=0)
        grouped = {
            one: [pair for pair in counts if level_of(pair[0]) == one]
            for one in levels[depth:] + levels[:depth]
        }
        shown = [level for level in grouped if grouped[level]][:2]
        return {self._say(level): self.links("where", grouped[level][: _SHOWN - 1]) for level in shown}


def telling(names: Labeller, counts: Counts, size: int) -> Counts:
    """The commonest concepts, less the headings and the broad ones that add little to a narrower one."""
    records = dict(counts)
    passed = {
        parent
        for value, number in counts
        for parent in names.parents(value)
        if parent != value and number >= records.get(parent, 0) * _TELLING
    }
    kept: Counts = []
    for value, number in counts:
        if len(kept) < size and value not in passed and (not (one := names.concept(value)) or one.linkable):
            kept.append((value, number))
    return kept


def distinct(links: list[PageLink]) -> list[PageLink]:
    """Keeps a note only where it is needed to tell two links apart."""
    uses = Counter(link.label.casefold() for link in links)
    return [link if uses[link.label.casefold()] > 1 else link._replace(note="") for link in links]
