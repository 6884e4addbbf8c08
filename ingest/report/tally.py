"""Counting one source's descriptions and notices into its report."""

from collections import Counter, defaultdict
from heapq import nsmallest

from ...base.text import fold_words
from ...exports.dumbdown import dumb_down
from ...exports.edm_requirements import Defaults, assess
from ...ontology.namespaces import DC, DCTERMS, compact
from ...ontology.profile import profile
from ...store.ledger.notices import SET_ASIDE, StoredNotice
from ..mapping.description import Description
from .model import ReportItem, ReportSection, SourceReport
from .shapes import own_terms, violations
from .titles import is_meaningless

_LONGEST_VALUE = 300
_MAIN_TITLES = (DC + "title", DCTERMS + "title")
# In the order of the report: what is missing from the site comes first.
SECTIONS = {
    "set_aside": (
        "Records set aside",
        "They could not be read, and are not published. Mend them at the source.",
    ),
    "embargoes": ("Embargoes without an end", "Give the day as 2030-01-01, or leave the field empty."),
    "repairs": ("Repairs and warnings", "Nothing was lost, but other harvesters may be less forgiving."),
    "unmapped": (
        "Values that are not published",
        "Their column or element maps to no property. Name it in a mapping file, if it should be public.",
    ),
    "shape_violations": ("Violations of the profile's shapes", "These records are published all the same."),
    "meaningless_titles": ("Meaningless titles", "Give a title that says what the thing is or shows."),
    "duplicate_titles": ("Duplicate titles", "Add what tells them apart, such as a date, a place or a part."),
    "unparsed_dates": (
        "Unparsed dates",
        "Write 1550, 1550-03-21 or 1540/1560, so that search by year finds them.",
    ),
    "bad_values": (
        "Wrong addresses and standard numbers",
        "Give the full address; check the number's digits.",
    ),
    "link_warnings": ("Doubtful identifiers", "Check the identifier against the name beside it."),
    "unlinked": (
        "Unlinked values",
        "Use a vocabulary's own spelling or identifier, or decide the candidates with `ordito review`.",
    ),
    "left_out_of_edm": (
        "Reasons for leaving records out of EDM",
        "Europeana would refuse them. They are published in every other format.",
    ),
}
_SECTION_OF = {
    "unparsed-date": "unparsed_dates",
    "unlinked": "unlinked",
    "unmapped": "unmapped",
    "unwritable": "unmapped",
    "bad-url": "bad_values",
    "bad-identifier": "bad_values",
    "link-warning": "link_warnings",
    "unreadable-embargo": "embargoes",
}
# Said in place of the value. An unmapped column may hold anything, and the report is meant to be sent on.
_WORDING = {
    "unmapped": "It maps to no element.",
    "unwritable": "RDF/XML cannot write this element's name, or only Ordito may use it.",
    "unreadable-embargo": "The embargo's date cannot be read, so the record is held back for good.",
}
_DERIVED = ("year", "linked agent", "linked term", "known place", "theme", "image", "page")


class QualityCounter:
    def __init__(self, today: str, edm: Defaults) -> None:
        self._today = today
        self._edm = edm
        self._records = self._withheld = self._embargoed = 0
        self._filled = Counter[str]()
        self._counts: dict[str, Counter[tuple[str, str]]] = defaultdict(Counter)
        self._examples: dict[tuple[str, tuple[str, str]], str] = {}
        # Hashes only, until a title comes again: then its first repeated spelling.
        self._titles: dict[int, str] = {}

    def count(self, section: str, field: str, value: str, example: str, times: int = 1) -> None:
        key = (field, value if len(value) <= _LONGEST_VALUE else value[:_LONGEST_VALUE] + "…")
        self._counts[section][key] += times
        self._examples.setdefault((section, key), example)

    def add_notice(self, notice: StoredNotice) -> None:
        example = notice.identifier or notice.where
        if notice.kind == SET_ASIDE:
            self.count("set_aside", notice.where, notice.message, example)
        else:
            self.count("repairs", notice.kind, notice.message, example)

    def add(self, identifier: str, path: str, description: Description | None) -> None:
        self._records += 1
        if description is None:
            self._withheld += 1
            return
        self._embargoed += description.embargo > self._today
        self._add_completeness(description)
        self._add_title(identifier, description)
        said = {
            (kind, property, _WORDING.get(kind) or (f"{value}: {detail}" if detail else value))
            for kind, property, value, detail in description.findings
            if kind in _SECTION_OF
        }
        for kind, property, value in said:
            self.count(_SECTION_OF[kind], compact(property), value, identifier)
        for broken in violations(path, description.quads):
            self.count("shape_violations", broken.severity, broken.message, identifier)
        self._add_edm(identifier, path, description)

    def report(self, source: str, title: str, top: int) -> SourceReport:
        elements = sorted(term.removeprefix(DC) for term in profile().properties if term.startswith(DC))
        completeness = {name: self._filled[name] for name in (*elements, *_DERIVED)}
        sections = {name: self._section(name, top) for name in SECTIONS}
        return SourceReport(
            source, title, self._records, self._withheld, self._embargoed, completeness, sections
        )

    def _section(self, name: str, top: int) -> ReportSection:
        counts = self._counts[name]
        best = nsmallest(top or len(counts), counts.items(), key=lambda found: (-found[1], found[0]))
        items = [ReportItem(key[1], key[0], count, self._examples[name, key]) for key, count in best]
        return ReportSection(*SECTIONS[name], counts.total(), len(counts), items)

    def _add_completeness(self, description: Description) -> None:
        entry = description.entry
        derived = (
            entry.year_from is not None or entry.year_to is not None,
            any(agent[0] != "/" for agent in entry.who),
            entry.what,
            any(not place.startswith("/id/place/") for place in entry.where),
            entry.themes,
            entry.image,
            entry.page,
        )
        self._filled.update(
            [*entry.text, *(name for name, has in zip(_DERIVED, derived, strict=True) if has)]
        )

    def _add_edm(self, identifier: str, path: str, description: Description) -> None:
        links = {
            predicate: [term[1:-1] for term in terms if term[0] == "<"]
            for predicate, terms in own_terms(path, description.quads).items()
        }
        for problem in assess(description.entry.values, description.entry.kind, links, self._edm).problems:
            self.count("left_out_of_edm", "", problem, identifier)

    def _add_title(self, identifier: str, description: Description) -> None:
        entry = description.entry
        # The entry's own title may be an alternative one, where the main title says nothing.
        main = dumb_down(value for value in entry.values if value.property in _MAIN_TITLES)
        title = main[0][1] if main else entry.title
        if not title:
            return
        if is_meaningless(title, [identifier, *entry.text.get("identifier", ())]):
            self.count("meaningless_titles", "dc:title", title, identifier)
            return
        key = hash(fold_words(title))
        earlier = self._titles.get(key)
        self._titles[key] = "" if earlier is None else earlier or title
        if earlier is not None:
            self.count("duplicate_titles", "dc:title", earlier or title, identifier, 1 if earlier else 2)
