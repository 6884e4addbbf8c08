"""The evidence that an ICONCLASS notation is what a subject means, and the weight of each piece."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from .scenes import REPEATS_NAMES, SELF_EVIDENT, content_words

# A person or a thing by name, with no episode after it.
_NAMED = re.compile(r"[^()]+\([^().+]+\)")
_ENDING = re.compile(r"(?<=\w{3})[aeio]?s?$")

# Fitted to the tuning half of Zeri's subjects, by softmax regression over each subject's shortlist.
WEIGHTS = {
    "bias": -15.7,
    "in body": 1.7,
    "in label or keywords": 0.5,
    "in ancestors": 1.4,
    "anywhere": 6.2,
    "in whole keywords": 2.2,
    "adds to parent": 0.8,
    "lead asked for": 1.7,
    "body asked for": 1.4,
    "first word asked for": 0.4,
    "same start": 0.5,
    "other keywords": 0.6,
    "matched": 1.5,
    "depth": -2.4,
    "named": 0.5,
    "pattern": -0.8,
    "religion": 0.7,
    "self-evident": 0.9,
    "repeats names": -1.4,
}


@lru_cache(maxsize=20_000)
def root(word: str) -> str:
    """Without the ending of gender and number. The matcher's stems are too short to rank by."""
    return _ENDING.sub("", word)


def roots(text: str) -> tuple[str, ...]:
    return tuple(map(root, content_words(text)))


@dataclass(frozen=True, slots=True)
class SceneText:
    """The roots of one notation's words in one language."""

    uri: str
    notation: str
    linkable: bool
    # The label's first clause, and the label without its asides.
    lead: tuple[str, ...]
    body: tuple[str, ...]
    keywords: tuple[tuple[str, ...], ...]
    # All of the label and the keywords, then the same of the ancestors.
    own: frozenset[str]
    inherited: frozenset[str]
    parent: "SceneText | None"


class AskedSubject:
    def __init__(self, words: tuple[str, ...], rarities: dict[str, float], matched: dict[str, float]) -> None:
        self._words = words
        self._asked = frozenset(words)
        self._rarities = rarities
        self._total = sum(rarities.values())
        self._matched = matched

    def features(self, scene: SceneText) -> dict[str, float]:
        notation = scene.notation
        in_own = self._found_in(scene.own)
        in_parent = self._found_in(scene.parent.own) if scene.parent else 0
        whole_keywords = [keyword for keyword in scene.keywords if self._asked.issuperset(keyword)]
        return {
            "bias": 1,
            "in body": self._found_in(scene.body),
            "in label or keywords": in_own,
            "in ancestors": self._found_in(scene.inherited),
            "anywhere": self._found_in(scene.own | scene.inherited),
            "in whole keywords": self._found_in({word for keyword in whole_keywords for word in keyword}),
            "adds to parent": in_own > in_parent,
            "lead asked for": self._asked_share(scene.lead),
            "body asked for": self._asked_share(scene.body),
            "first word asked for": self._asked_share(scene.lead[:1]),
            "same start": self._words[:2] == scene.lead[:2],
            "other keywords": math.log1p(len(scene.keywords) - len(whole_keywords)),
            "matched": self._matched.get(scene.uri, 0),
            "depth": len(re.sub(r"\(.*\)", "(", notation)) / 10,
            "named": bool(_NAMED.fullmatch(notation)),
            "pattern": "(...)" in notation,
            "religion": notation.startswith(("11", "73")),
            "self-evident": bool(SELF_EVIDENT.match(notation)),
            "repeats names": bool(REPEATS_NAMES.match(notation)),
        }

    def _found_in(self, words: Collection[str]) -> float:
        """The share of the subject that is among `words`, with rare words counting more."""
        return sum(rarity for word, rarity in self._rarities.items() if word in words) / self._total

    def _asked_share(self, words: tuple[str, ...]) -> float:
        return sum(word in self._asked for word in words) / max(len(words), 1)


def points(features: dict[str, float]) -> float:
    """The log-odds that the notation is the right one."""
    return sum(weight * features[name] for name, weight in WEIGHTS.items())
