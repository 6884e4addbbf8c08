"""Links Italian materials, techniques and object types to AAT, which has few Italian labels of its own."""

import re
from collections.abc import Sequence

from ...base.text import words
from ..model import Field, Link, Match, Mention
from .facets import weight
from .glossary import LONGEST_TERM, look_up
from .italian_phrases import FoundTerm, Statement, read_statement
from .lexicon import Lexicon
from .pivots import Pivot, english_in_iconclass, pivots
from .ranking import MOST_SUGGESTIONS, Candidate, is_clear, ranked
from .terms import parse_term

_KINDS: dict[Field, tuple[str, ...]] = {
    "material": ("material", "technique", "participle"),
    "type": ("type",),
}
_TYPES = re.compile(r"[;|,/+](?![^()]*\))")
_ALSO_ENGLISH = ("a", "in")
_SURE = 0.88
_UNSURE = 0.7
# What a term loses for being a synonym, or only the head of a longer term.
_LOOSER = 0.1


class ItalianTerms:
    def __init__(self, aat: Lexicon, lexicons: Sequence[Lexicon]) -> None:
        self.aat = aat
        self._thesauri = [other.db for other in lexicons if other.has_terms and other is not aat]
        self._iconclass = [other.db for other in lexicons if other.matcher == "scenes"]

    def added_to(self, match: Match, mention: Mention) -> Match:
        """`match`, which the vocabularies' own labels gave, with what the value means in Italian."""
        if mention.field not in _KINDS or self._is_label_of_aat(match):
            return match
        statement = self._read(mention)
        is_italian = mention.lang == "it" or _is_italian_phrase(mention.text, statement)
        if is_italian:
            return self._in_italian(match, statement, may_link="?" not in mention.text)
        if mention.lang or match.links or not statement.terms:
            return match
        return _merged(match, *self._verdicts(statement, may_link=False))

    def translations(self, term: Sequence[str]) -> list[str]:
        """English for an Italian term in any of its senses, the likeliest first."""
        entries = [look_up(term, [kind]) for kind in ("type", "material", "technique")]
        english = [entry.label for entry in entries if entry]
        english += [label for pivot in pivots(self._thesauri, term) for label in pivot.english]
        english += [name for db in self._iconclass for name in english_in_iconclass(db, term)]
        return list(dict.fromkeys(" ".join(parse_term(label).words) for label in english))

    def _is_label_of_aat(self, match: Match) -> bool:
        return any(link.vocabulary == self.aat.name and link.method != "part" for link in match.links)

    def _in_italian(self, match: Match, statement: Statement, may_link: bool) -> Match:
        links, suggestions = self._verdicts(statement, may_link)
        if statement.complete and links and not suggestions:
            others = [link for link in match.links if link.vocabulary != self.aat.name]
            return match._replace(links=_each_once([*others, *links]), suggestions=())
        return _merged(match, links, suggestions)

    def _read(self, mention: Mention) -> Statement:
        # The thesauri cost a query each, so they are only asked about what is known to be Italian.
        is_italian = mention.lang == "it"
        if mention.field == "material":
            return read_statement(
                mention.text,
                lambda term, is_medium: self._candidates(term, "material", is_italian, is_medium=is_medium),
            )
        return self._object_types(mention.text, is_italian)

    def _object_types(self, text: str, use_pivots: bool) -> Statement:
        # A comma may part two types, or a type from its kind: "croce, astile".
        whole = self._object_type(text, use_pivots)
        pieces = [piece for piece in _TYPES.split(text) if piece.strip()]
        if len(pieces) == 1 or not whole.doubtful:
            return Statement([whole] if whole.candidates else [], complete=not whole.doubtful)
        found = [self._object_type(piece, use_pivots) for piece in pieces]
        terms = [term for term in found if term.candidates]
        return Statement(terms, complete=all(term.candidates and not term.doubtful for term in found))

    def _object_type(self, text: str, use_pivots: bool) -> FoundTerm:
        """More words can make another thing of a type ("piatto di bilancia"), so the head is in doubt."""
        term = parse_term(text)
        if not term.words:
            return FoundTerm([], doubtful=True)
        if term.qualifier and use_pivots:
            qualified = self._through_pivots(term.words, "type", " ".join(term.qualifier))
            if is_clear(ranked(qualified)):
                return FoundTerm(qualified, doubtful=False)
        for length in range(min(len(term.words), LONGEST_TERM), 0, -1):
            if candidates := self._candidates(term.words[:length], "type", use_pivots):
                return FoundTerm(candidates, doubtful=bool(term.qualifier) or length < len(term.words))
        return FoundTerm([], doubtful=True)

    def _candidates(
        self, term: Sequence[str], field: Field, use_pivots: bool, is_medium: bool = False
    ) -> list[Candidate]:
        kinds = ("medium", *_KINDS[field]) if is_medium else _KINDS[field]
        entry = look_up(term, kinds)
        uri = self.aat.successor(entry.uri) if entry else ""
        if not (entry and self.aat.is_linkable(uri)):
            return self._through_pivots(term, field) if use_pivots else []
        if entry.sure:
            return [Candidate(uri, "glossary", _SURE)]
        others = self._through_pivots(term, field) if use_pivots else []
        return [Candidate(uri, "glossary", _UNSURE), *_at_most(_UNSURE - 0.01, others)]

    def _through_pivots(self, term: Sequence[str], field: Field, qualifier: str = "") -> list[Candidate]:
        found = []
        for pivot in pivots(self._thesauri, term, qualifier):
            candidates = self._mapped(pivot, field) or self._translated(pivot, field)
            found += candidates if pivot.exact else _at_most(_UNSURE - _LOOSER, candidates)
        return found

    def _mapped(self, pivot: Pivot, field: Field) -> list[Candidate]:
        found = []
        for uri in map(self.aat.successor, pivot.mapped):
            branches = self.aat.branches(uri)
            if branches is not None and weight(field, branches) is not None:
                found.append(Candidate(uri, "mapped-label", _SURE))
        return found

    def _translated(self, pivot: Pivot, field: Field) -> list[Candidate]:
        """A general thesaurus names a material as AAT does, but a type often in another sense."""
        ceiling = _SURE - 0.05 if field == "material" else _UNSURE
        found = []
        for label in pivot.english:
            ranking = ranked(self.aat.candidates(Mention(label, field, "en")))
            translated = [candidate._replace(method="translated-label") for candidate in ranking]
            if is_clear(ranking):
                found += _at_most(ceiling, translated[:1]) + _at_most(_UNSURE - _LOOSER, translated[1:])
            else:
                found += _at_most(_UNSURE, translated)
        return found

    def _verdicts(self, statement: Statement, may_link: bool) -> tuple[list[Link], list[Link]]:
        links: list[Link] = []
        suggestions: list[Link] = []
        for term in statement.terms:
            ranking = ranked(term.candidates)
            if may_link and not term.doubtful and is_clear(ranking):
                links.append(self._link(ranking[0]))
            else:
                ceiling = _UNSURE - _LOOSER if term.doubtful else _UNSURE
                suggestions += map(self._link, _at_most(ceiling, ranking))
        return links, suggestions

    def _link(self, candidate: Candidate) -> Link:
        return Link(candidate.uri, self.aat.name, candidate.method, round(candidate.score, 2))


def italian_terms(lexicons: Sequence[Lexicon]) -> ItalianTerms | None:
    """None unless AAT is loaded."""
    return next((ItalianTerms(aat, lexicons) for aat in lexicons if aat.family == "aat"), None)


def _is_italian_phrase(text: str, statement: Statement) -> bool:
    """A noun may be a false friend, and so may a list of nouns. Italian words that bind them are not."""
    if not statement.complete:
        return False
    telling = [word for word in words(text) if word not in _ALSO_ENGLISH]
    return len(telling) > len(statement.terms) or any(look_up([word], ["participle"]) for word in telling[1:])


def _at_most(ceiling: float, candidates: list[Candidate]) -> list[Candidate]:
    return [candidate._replace(score=min(candidate.score, ceiling)) for candidate in candidates]


def _merged(match: Match, links: list[Link], suggestions: list[Link]) -> Match:
    linked = _each_once([*match.links, *links])
    concepts = {link.concept for link in linked}
    doubts = [link for link in (*suggestions, *match.suggestions) if link.concept not in concepts]
    doubts.sort(key=lambda link: -link.score)
    return match._replace(links=linked, suggestions=_each_once(doubts)[:MOST_SUGGESTIONS])


def _each_once(links: list[Link]) -> tuple[Link, ...]:
    first: dict[str, Link] = {}
    for link in links:
        first.setdefault(link.concept, link)
    return tuple(first.values())
