"""The glossary of Italian cataloguing terms that Ordito ships, each with its AAT concept."""

import csv
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from ...base.text import words
from ...ontology.namespaces import AAT
from .inflection import same_but_for_number, stems

# No term has more words than this.
LONGEST_TERM = 6


class GlossaryEntry(NamedTuple):
    words: tuple[str, ...]
    # "material", "medium" (a material's sense before "su"), "technique", "participle" or "type".
    kind: str
    uri: str
    label: str
    # False if the term has other senses even in its own field.
    sure: bool


@cache
def glossary() -> dict[str, list[GlossaryEntry]]:
    """The entries by their stems."""
    text = files(__package__).joinpath("italian_glossary.tsv").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith("#")]
    entries = defaultdict(list)
    for row in csv.DictReader(lines, delimiter="\t"):
        term = tuple(words(row["term"]))
        entry = GlossaryEntry(term, row["kind"], AAT + row["aat"], row["label"], row["sure"] == "yes")
        entries[stems(term)].append(entry)
    return dict(entries)


def look_up(term: Sequence[str], kinds: Sequence[str]) -> GlossaryEntry | None:
    """The entry for a term in either number. The term as written comes first, then the order of `kinds`."""
    entries = [
        entry for entry in glossary().get(stems(term), ()) if entry.kind in kinds and _is_form_of(term, entry)
    ]
    return min(entries, key=lambda entry: (entry.words != tuple(term), kinds.index(entry.kind)), default=None)


def _is_form_of(term: Sequence[str], entry: GlossaryEntry) -> bool:
    if entry.kind == "participle":  # dorato, dorata, dorati, dorate
        return term[0][:-1] == entry.words[0][:-1]
    return same_but_for_number(term, entry.words, "it")
