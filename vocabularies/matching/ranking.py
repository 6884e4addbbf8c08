"""From scored candidates to a verdict. Scores rank the evidence; they are not probabilities."""

from collections.abc import Iterable
from typing import NamedTuple

# The best candidate is linked if it scores LINK and leads the next by LEAD.
LINK = 0.8
LEAD = 0.04
# Weaker candidates are not worth a curator's time.
SUGGEST = 0.4
MOST_SUGGESTIONS = 5


class Candidate(NamedTuple):
    uri: str
    method: str
    score: float


def ranked(candidates: Iterable[Candidate]) -> list[Candidate]:
    """Best first, each concept once."""
    best: dict[str, Candidate] = {}
    for candidate in sorted(candidates, key=lambda c: (-c.score, c.uri, c.method)):
        best.setdefault(candidate.uri, candidate)
    return list(best.values())


def is_clear(ranking: list[Candidate]) -> bool:
    if not ranking or ranking[0].score < LINK - 1e-9:
        return False
    return len(ranking) == 1 or ranking[0].score - ranking[1].score >= LEAD - 1e-9
