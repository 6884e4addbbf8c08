"""Concepts, and the questions and answers of linking."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

# Which kind of value is being linked: it narrows the vocabularies and facets that are searched.
Field = Literal["agent", "subject", "type", "material", "place", "period"]
# How a named artist stands to the work: made it, is said to have ("attr."), or only lends the name
# ("workshop of", "school of", "after").
Attribution = Literal["plain", "attributed", "associated"]
# A "guide" (guide term, facet, hierarchy name) or "group" (collection, domain, scheme) only arranges others.
Kind = Literal["concept", "person", "organisation", "guide", "group"]
UNLINKABLE = ("guide", "group")


@dataclass(frozen=True, slots=True)
class Concept:
    uri: str
    vocabulary: str
    # Preferred label by language; "" is the key for no language.
    labels: dict[str, str]
    # Other labels, as (text, language).
    variants: tuple[tuple[str, str], ...] = ()
    broader: tuple[str, ...] = ()
    # A line that tells namesakes apart: a biography or a qualifier.
    note: str = ""
    born: int | None = None
    died: int | None = None
    kind: Kind = "concept"
    notation: str = ""

    @property
    def linkable(self) -> bool:
        return self.kind not in UNLINKABLE

    def label(self, *languages: str) -> str:
        """The preferred label in the first of `languages` that has one, else in any."""
        for wanted in (*languages, "", "en"):
            for lang in sorted(self.labels):
                if lang == wanted or lang.startswith(wanted + "-"):
                    return self.labels[lang]
        return next(iter(self.labels.values()), self.notation or self.uri)


class Mention(NamedTuple):
    """A value to be linked, with what is known around it."""

    text: str
    field: Field
    lang: str = ""
    # The vocabulary that the value's encoding scheme names ("ulan", "aat", …), if any.
    scheme: str = ""
    # An id, URI or notation given beside the text (DCSV's value=, olac:code, MARC's $0).
    code: str = ""
    # Life dates given beside a name, as written.
    dates: str = ""
    # When the work was made.
    years: tuple[int, int] | None = None


class Link(NamedTuple):
    concept: str
    vocabulary: str
    method: str
    score: float


class Match(NamedTuple):
    """`links` are published; `suggestions` only go to review."""

    links: tuple[Link, ...] = ()
    suggestions: tuple[Link, ...] = ()
    attribution: Attribution = "plain"
    # For an agent: the name without qualifier, role and dates; empty for "Anonimo" and the like.
    name: str = ""
    # For an agent: life dates, given beside the name or found in it, in one spelling ("1571-1610").
    dates: str = ""
    # For the report, such as an id whose label contradicts the given name.
    warnings: tuple[str, ...] = ()
