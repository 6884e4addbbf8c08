"""Whether a new edition can take the place of the old.

A file that is cut between two statements is valid RDF, so only the previous edition can show the loss.
"""

from ..base.errors import InputError
from ..base.progress import Progress
from .editions import Edition
from .known import KNOWN_VOCABULARIES

# Editors retire a few concepts in each edition, but leave none as a parent.
_MOST_LOST_PARENTS = 10
_NAMED = "SELECT uri FROM concepts WHERE kind != 'group' AND id IN (SELECT concept FROM labels) ORDER BY uri"
_KEPT = """
    SELECT 1 FROM concepts JOIN labels ON concept = id WHERE uri = ?1
    UNION ALL SELECT 1 FROM replaced WHERE uri = ?1
"""
_UNDESCRIBED = """
    SELECT parent FROM broader WHERE parent NOT IN (SELECT uri FROM concepts)
    UNION SELECT uri FROM concepts WHERE id NOT IN (SELECT concept FROM labels)
"""


def check_succession(old: Edition, new: Edition, origin: str, progress: Progress) -> None:
    remedy = f"If that is intended, run `ordito vocab remove {old.name}` first."
    lost = {uri for (uri,) in old.db.execute(_NAMED) if not new.db.execute(_KEPT, (uri,)).fetchone()}
    if not lost:
        return
    unrelated = old.name not in KNOWN_VOCABULARIES and set(old.namespaces).isdisjoint(new.namespaces)
    if unrelated and len(lost) == old.concept_count:
        raise InputError(
            f"{origin} is another vocabulary than the {old.name} that is loaded: "
            f"it has no concept in {old.namespaces[0]}. {remedy}"
        )
    undescribed = {uri for (uri,) in new.db.execute(_UNDESCRIBED) if uri in lost}
    if len(undescribed) > _MOST_LOST_PARENTS:
        raise InputError(
            f"{origin} looks truncated: it uses {len(undescribed):,} concepts without describing them, "
            f"such as {min(undescribed)}, and the loaded edition has them. Download it again. {remedy}"
        )
    progress.warn(
        f"{old.name}: {len(lost):,} of the previous edition's {old.concept_count:,} concepts "
        f"are gone with no replacement, such as {min(lost)}."
    )
