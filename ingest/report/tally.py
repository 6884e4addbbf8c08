"""Counting one source's descriptions and notices into its report."""

from collections import Counter, defaultdict
from heapq import nsmallest
from typing import NamedTuple

from pyoxigraph import NamedNode

from ...base.text import fold_words
from ...exports.dumbdown import dumb_down
from ...exports.edm_requirements import Defaults, Links, assess
from ...exports.edm_tiers import METADATA_TIERS, estimate_tiers
from ...ontology.namespaces import DC, DCTERMS, compact
from ...ontology.profile import profile
from ...store.ledger.notices import SET_ASIDE, StoredNotice
from ...store.search.entry import Entry
from ..mapping.description import Description, Finding
from ..sources.marks import WithheldCount
from .model import ReportItem, ReportSection, SourceReport
from .personal import PersonalDataCounter
from .shapes import OwnTriples, own_triples, violations
from .titles import is_meaningless

_LONGEST_VALUE = 300
_MAIN_TITLES = (DC + "title", DCTERMS + "title")
# In the order of the report: what is missing from the site comes first.
SECTIONS = {
    "set_aside": (
        "Records set aside",
        "They could not be read, and are not published. Mend them at the source.",
    ),
    "private": (
        "Records and values marked as private",
        "The provider's own system marks them, or only an upgrade came to read them, so they are withheld.",
    ),
    "personal_data": (
        "Values that look like personal data",
        "They are published. Remove them at the source, or add the rule to the source's withhold table.",
    ),
    "embargoes": ("Embargoes without an end", "Give the day as 2030-01-01, or leave the field empty."),
    "repairs": ("Repairs and warnings", "Nothing was lost, but other harvesters may be less forgiving."),
    "mended_text": (
        "Text that was mended",
        "It was escaped or encoded twice, or had HTML in it. Correct the export.",
    ),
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
    "content_tier": (
        "Records that could reach a higher content tier",
        "Europeana's search hides tier 0. Each line gives the tier now, and the next step.",
    ),
    "metadata_tier": (
        "Records that could reach a higher metadata tier",
        "The weakest of language tags, useful elements and links decides. Each line gives the weakest.",
    ),
}
_SECTION_OF = {
    "unparsed-date": "unparsed_dates",
    "unlinked": "unlinked",
    "mended-text": "mended_text",
    "unmapped": "unmapped",
    "unwritable": "unmapped",
    "bad-url": "bad_values",
    "bad-identifier": "bad_values",
    "link-warning": "link_warnings",
    "unreadable-embargo": "embargoes",
}
# Said in place of the value. An unmapped column may hold anything, and the report is meant to be sent on.
_WORDING = {
    "mended-text": "It is published as mended.",
    "unmapped": "It maps to no element.",
    "unwritable": "RDF/XML cannot write this element's name, or only Ordito may use it.",
    "unreadable-embargo": "The embargo's date cannot be read, so the record is held back for good.",
}


class _Problem(NamedTuple):
    field: str
    value: str


class QualityCounter:
    def __init__(self, today: str, edm: Defaults, language: str = "") -> None:
        self._today = today
        self._edm = edm
        self._language = language
        self._content_tiers = dict.fromkeys("01234", 0)
        self._metadata_tiers = dict.fromkeys(METADATA_TIERS, 0)
        self._records = 0
        self._withheld = 0
        self._embargoed = 0
        self._filled = Counter[str]()
        self._personal = PersonalDataCounter()
        # By section: how often each problem occurs, and the first record that has it.
        self._counts: dict[str, Counter[_Problem]] = defaultdict(Counter)
        self._examples: dict[str, dict[_Problem, str]] = defaultdict(dict)
        # Titles are kept as hashes, to save memory. Only a duplicate's spelling is kept.
        self._seen_titles: set[int] = set()
        self._duplicate_titles: dict[int, str] = {}

    def add_notice(self, notice: StoredNotice) -> None:
        example = notice.identifier or notice.where
        if notice.kind == SET_ASIDE:
            self._count("set_aside", notice.where, notice.message, example)
        else:
            self._count("repairs", notice.kind, notice.message, example)

    def add_marks(self, marks: list[WithheldCount]) -> None:
        for mark in marks:
            for what, times in (("Whole records", mark.records), ("Values", mark.values)):
                if times:
                    self._count("private", mark.name, f"{what}. {mark.advice}", "", times)

    def add(self, identifier: str, path: str, description: Description | None) -> None:
        self._records += 1
        if description is None:
            self._withheld += 1
            return
        if description.embargo > self._today:
            self._embargoed += 1
        entry = description.entry
        self._filled.update(entry.text.keys())
        self._filled.update(name for name, has in _derived(entry).items() if has)
        self._personal.add(identifier, entry.values)
        self._add_title(identifier, entry)
        self._add_findings(identifier, description.findings)
        triples = own_triples(path, description.quads)
        for broken in violations(triples):
            self._count("shape_violations", broken.severity, broken.message, identifier)
        self._add_edm(identifier, entry, _links(triples))

    def _add_edm(self, identifier: str, entry: Entry, links: Links) -> None:
        assessment = assess(entry.values, entry.kind, links, self._edm, self._language)
        for problem in assessment.problems:
            self._count("left_out_of_edm", "", problem, identifier)
        if entry.kind != "object":
            return
        tiers = estimate_tiers(assessment, links)
        self._content_tiers[str(tiers.content)] += 1
        self._metadata_tiers[tiers.metadata] += 1
        if tiers.content_advice:
            self._count("content_tier", f"tier {tiers.content}", tiers.content_advice, identifier)
        if tiers.metadata_advice:
            self._count("metadata_tier", f"tier {tiers.metadata}", tiers.metadata_advice, identifier)

    def report(self, source: str, title: str, top: int) -> SourceReport:
        for found in self._personal.findings():
            wording = f"{found.kind}; {found.rule} would withhold it"
            self._count("personal_data", found.field, wording, found.example, found.records)
        elements = sorted(term.removeprefix(DC) for term in profile().properties if term.startswith(DC))
        completeness = {name: self._filled[name] for name in (*elements, *_derived(Entry()))}
        sections = {name: self._section(name, top) for name in SECTIONS}
        return SourceReport(
            source,
            title,
            self._records,
            self._withheld,
            self._embargoed,
            completeness,
            sections,
            self._content_tiers,
            self._metadata_tiers,
        )

    def _count(self, section: str, field: str, value: str, example: str, times: int = 1) -> None:
        if len(value) > _LONGEST_VALUE:
            value = value[:_LONGEST_VALUE] + "…"
        problem = _Problem(field, value)
        self._counts[section][problem] += times
        self._examples[section].setdefault(problem, example)

    def _section(self, name: str, top: int) -> ReportSection:
        counts = self._counts[name]
        most_frequent = nsmallest(top or len(counts), counts, key=lambda problem: (-counts[problem], problem))
        items = [
            ReportItem(problem.value, problem.field, counts[problem], self._examples[name][problem])
            for problem in most_frequent
        ]
        title, advice = SECTIONS[name]
        return ReportSection(title, advice, counts.total(), len(counts), items)

    def _add_findings(self, identifier: str, findings: list[Finding]) -> None:
        """A record counts once for each, however often it has it."""
        distinct = {
            (finding.kind, finding.property, _wording(finding))
            for finding in findings
            if finding.kind in _SECTION_OF
        }
        for kind, property, wording in distinct:
            self._count(_SECTION_OF[kind], compact(property), wording, identifier)

    def _add_title(self, identifier: str, entry: Entry) -> None:
        title = _main_title(entry)
        if not title:
            return
        if is_meaningless(title, [identifier, *entry.text.get("identifier", ())]):
            self._count("meaningless_titles", "dc:title", title, identifier)
            return
        key = hash(fold_words(title))
        if key not in self._seen_titles:
            self._seen_titles.add(key)
        elif key in self._duplicate_titles:
            self._count("duplicate_titles", "dc:title", self._duplicate_titles[key], identifier)
        else:
            self._duplicate_titles[key] = title
            # The first record with this title counts too.
            self._count("duplicate_titles", "dc:title", title, identifier, times=2)


def _derived(entry: Entry) -> dict[str, bool]:
    """Whether the record has each of the things that mapping derives."""
    return {
        "year": entry.year_from is not None or entry.year_to is not None,
        "linked agent": any(not agent.startswith("/") for agent in entry.who),
        "linked term": bool(entry.what),
        "known place": any(not place.startswith("/id/place/") for place in entry.where),
        "theme": bool(entry.themes),
        "image": bool(entry.image),
        "page": bool(entry.page),
    }


def _main_title(entry: Entry) -> str:
    """The entry's own title may be an alternative one, chosen because the main title says nothing."""
    titles = dumb_down(value for value in entry.values if value.property in _MAIN_TITLES)
    if not titles:
        return entry.title
    _element, text, _lang = titles[0]
    return text


def _wording(finding: Finding) -> str:
    if finding.kind in _WORDING:
        return _WORDING[finding.kind]
    if finding.detail:
        return f"{finding.value}: {finding.detail}"
    return finding.value


def _links(triples: OwnTriples) -> dict[str, list[str]]:
    return {
        predicate: [term.value for term in objects if isinstance(term, NamedNode)]
        for predicate, objects in triples.items()
    }
