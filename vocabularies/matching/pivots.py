"""From an Italian term to AAT by way of other loaded thesauri: their mappings, or their English labels."""

import sqlite3
from collections.abc import Sequence
from typing import NamedTuple

from ...ontology.namespaces import AAT
from ..edition_format import PREFERRED
from .inflection import same_but_for_number, stems
from .scenes import content_words, describe

_ITALIAN_LABELS = "SELECT concept, text, qualifier, kind FROM match_terms WHERE stems = ? AND lang = 'it'"
_MAPPINGS = "SELECT target FROM mappings WHERE concept = ? AND relation IN ('exactMatch', 'closeMatch')"
_ENGLISH_LABEL = f"""
SELECT text FROM labels WHERE concept = ? AND kind = {PREFERRED} AND (lang = 'en' OR lang LIKE 'en-%')
"""
_SCENES_NAMED = "SELECT concept FROM match_scenes WHERE match_scenes MATCH ? AND lead = ? AND lang = 'it'"
_LONGEST_NAME = 3
# ICCD maps to Getty's web pages, and editions that an earlier release loaded hold those addresses.
_AAT_PAGE = "http://vocab.getty.edu/page/aat/"


class Pivot(NamedTuple):
    """A concept of another thesaurus that has the Italian term as a label."""

    # The AAT concepts that its publisher maps it to.
    mapped: list[str]
    english: list[str]
    # False for a synonym, which is often a narrower thing, and for a label with another qualifier.
    exact: bool


def pivots(thesauri: Sequence[sqlite3.Connection], term: Sequence[str], qualifier: str = "") -> list[Pivot]:
    found = []
    for db in thesauri:
        for concept, text, own_qualifier, kind in db.execute(_ITALIAN_LABELS, (stems(term),)).fetchall():
            if not same_but_for_number(text.split(), term, "it"):
                continue
            targets = [target.replace(_AAT_PAGE, AAT) for (target,) in db.execute(_MAPPINGS, (concept,))]
            mapped = [target for target in targets if target.startswith(AAT)]
            english = [label for (label,) in db.execute(_ENGLISH_LABEL, (concept,))]
            found.append(Pivot(mapped, english, kind == PREFERRED and own_qualifier == qualifier))
    return found


def english_in_iconclass(db: sqlite3.Connection, term: Sequence[str]) -> list[str]:
    """ICONCLASS names many objects in both languages, though too loosely to link by."""
    lead = " ".join(content_words(" ".join(term)))
    if not lead:
        return []
    names = []
    for (concept,) in db.execute(_SCENES_NAMED, (f'lead: ^"{lead}"', lead)).fetchall():
        names += [describe(label).lead for (label,) in db.execute(_ENGLISH_LABEL, (concept,))]
    return [name for name in names if 0 < len(name.split()) <= _LONGEST_NAME]
