"""What a source's subjects and names show about how it is catalogued."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...ontology.decoding import decode
from ...ontology.record import Value
from ...vocabularies.matching import Linker
from ...vocabularies.model import Field, Mention
from .normalise.packing import split_packed
from .treatments import treatment_of

# A vocabulary is the source's own if it has this share of the distinct values word for word.
_OWN_SHARE: dict[Field, float] = {"subject": 0.2, "agent": 0.3}
_SHARE_OF_PEOPLES = 0.1
# Fewer say nothing of the rest.
_FEWEST_VALUES = 10
# Names take longer to look up.
_MOST_VALUES = {"subject": 400, "agent": 50}


class Habits(NamedTuple):
    vocabularies: tuple[str, ...]
    peoples: bool


def habits(values: Iterable[Value], linker: Linker) -> Habits:
    texts = _distinct_texts(values)
    own = []
    for field, share in _OWN_SHARE.items():
        listed = Counter(name for text in texts[field] for name in linker.listing(Mention(text, field)))
        own += [name for name, count in listed.items() if _is_enough(count, share, texts[field])]
    peoples = sum(map(linker.senses.names_a_people, texts["subject"]))
    return Habits(tuple(sorted(set(own))), _is_enough(peoples, _SHARE_OF_PEOPLES, texts["subject"]))


def _is_enough(count: int, share: float, texts: set[str]) -> bool:
    return count >= max(_FEWEST_VALUES, share * len(texts))


def _distinct_texts(values: Iterable[Value]) -> dict[str, set[str]]:
    texts: dict[str, set[str]] = {field: set() for field in _OWN_SHARE}
    for value in dict.fromkeys(values):
        kind = treatment_of(value.property).kind
        if kind in texts and len(texts[kind]) < _MOST_VALUES[kind]:
            headings = split_packed(decode(value).text)
            texts[kind].update(heading.partition("--")[0].strip() for heading in headings)
    return texts
