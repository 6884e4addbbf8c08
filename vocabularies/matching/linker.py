"""The one matcher behind mapping, `ordito link`, review and reconciliation."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import get_args

from ...ontology.dates import Life
from ..editions import Vocabularies
from ..known import KNOWN_VOCABULARIES, search_order
from ..model import Concept, Field, Link, Match, Mention
from .alignments import Alignments
from .compounds import pair, parts, readings, subdivisions
from .italian import italian_terms
from .lexicon import Lexicon
from .names import parse_name
from .notations import notation_in_uri, parse_notation
from .ranking import MOST_SUGGESTIONS, SUGGEST, Candidate, is_clear, ranked
from .references import References
from .resemblance import IF_SUPPORTED
from .senses import LONE_WORD, Senses, Support
from .suggester import Suggester
from .terms import PREFERRED_LABEL
from .words import primary_language

# Longer values are prose, not names or terms.
LONGEST_VALUE = 500
_LONGEST_GLOSS = 160
_CACHED_MENTIONS = 50_000
_NO_LANGUAGE = ("und", "zxx", "mul")
_CATALOGUING_LANGUAGES = ("en", "it")
_NOTHING = Match()
_NO_SUPPORT = Support()
# What a candidate loses when nothing bears it out.
_UNSUPPORTED = 0.2


def decision_value(mention: Mention) -> str:
    """What a decision is about. A name is the same with any role or attribution, but not with other dates."""
    text = " ".join(mention.text.split())
    if mention.field == "agent" and len(text) <= LONGEST_VALUE:
        name = parse_name(text, mention.dates)
        text = f"{name.text} ({name.life.key})" if name.text and name.life else name.text
    code = mention.code.strip()
    return f"{text} <{code}>".lstrip() if code and code != text else text


class Linker:
    """`order` names the vocabularies whose labels are searched; the first that is sure of a value wins.

    `decisions` gives, for a field and a `decision_value`, a concept or "" for none.
    """

    def __init__(
        self,
        vocabularies: Vocabularies,
        order: Sequence[str] | None = None,
        decisions: Mapping[tuple[str, str], str] | None = None,
    ) -> None:
        self._lexicons = [
            Lexicon(name, edition.db) for name, edition in sorted(vocabularies.editions.items())
        ]
        self._references = References(self._lexicons, order, Alignments(vocabularies))
        self._vocabularies = vocabularies
        self.senses = Senses(vocabularies, self._references.named.get("aat"))
        self._order = order
        self._searched = {field: self._lexicons_for(field) for field in get_args(Field)}
        self._decisions = decisions or {}
        self._italian = italian_terms(self._lexicons)
        self._suggester = Suggester(vocabularies, self._italian)
        self._cached = lru_cache(maxsize=_CACHED_MENTIONS)(self._match)

    def match(self, mention: Mention, support: Support = _NO_SUPPORT) -> Match:
        if len(mention.text) > LONGEST_VALUE or len(mention.code) > LONGEST_VALUE:
            return Match(name=mention.text.strip()) if mention.field == "agent" else _NOTHING
        if mention.years and mention.field != "agent":
            mention = mention._replace(years=None)
        return self._cached(mention, support)

    def listing(self, mention: Mention) -> list[str]:
        """The vocabularies that have the value word for word, as if it had been copied from them."""
        if mention.field == "agent":
            match = self.match(mention, Support(vocabularies=tuple(self._vocabularies.editions)))
            return [link.vocabulary for link in match.links]
        return [each.name for each in self._scope(mention) if self.senses.is_heading_of(each, mention.text)]

    def candidates(self, mention: Mention, limit: int) -> list[Link]:
        """What `match` links, then what it suggests, then more distant candidates."""
        match = self.match(mention)
        found = [*match.links, *match.suggestions]
        if len(mention.text) <= LONGEST_VALUE:
            mention = _tidied(mention)
            found = [*match.links, *self._suggester.suggestions(mention, match, self._scope(mention))]
            distant = [
                _link(candidate, lexicon)
                for lexicon in self._scope(mention)
                for candidate in ranked(self._candidates(lexicon, mention, _NO_SUPPORT, wide=True))
                if candidate.score > 0
            ]
            # Never above those that `match` gave: clients sort by score.
            ceiling = min((link.score for link in found), default=0.8) - 0.01
            found += [
                link._replace(score=round(min(link.score, ceiling), 2))
                for link in sorted(distant, key=lambda link: -link.score)
            ]
            found += self._containing(mention, limit)
        first: dict[str, Link] = {}
        for link in found:
            first.setdefault(link.concept, link)
        return list(first.values())[:limit]

    def generated(self, uri: str) -> tuple[Concept, ...]:
        """For a valid ICONCLASS notation that the edition lacks: its concept, then its unlisted ancestors."""
        lexicon = self._references.iconclass
        if lexicon and (written := notation_in_uri(uri)) and (notation := parse_notation(written)):
            return tuple(lexicon.iconclass.generated(notation))
        return ()

    def concept(self, uri: str) -> Concept | None:
        """A link's target, whether listed or generated."""
        return self._vocabularies.concept(uri) or next(iter(self.generated(uri)), None)

    def follow(self, reference: str, scheme: str = "") -> Match | None:
        """What a URI, id or notation leads to. None if it is not one."""
        return self._references.resolve(Mention(reference[:LONGEST_VALUE], "type", scheme=scheme))

    def gloss(self, concept: Concept, lang: str = "") -> str:
        """Enough to tell a concept from its namesakes."""
        facts = [concept.notation, concept.note[:_LONGEST_GLOSS]]
        if not concept.note and (concept.born is not None or concept.died is not None):
            facts.append(str(Life(concept.born, concept.died)))
        if concept.broader and (parent := self.concept(concept.broader[0])):
            facts.append(f"under {parent.label(lang)[:_LONGEST_GLOSS]}")
        return "; ".join(filter(None, facts))

    def fields_of(self, vocabulary: str) -> list[Field]:
        """The fields that a vocabulary is made for, the usual one first."""
        lexicon = self._references.named[vocabulary]
        if lexicon.matcher == "persons":
            return ["agent"]
        if lexicon.family in KNOWN_VOCABULARIES:
            return list(KNOWN_VOCABULARIES[lexicon.family].fields)
        return ["subject", "type", "material", "period", "agent", "place"]

    def _containing(self, mention: Mention, limit: int) -> list[Link]:
        return [
            Link(concept.uri, lexicon.name, "search", 0.01)
            for lexicon in self._scope(mention)
            for concept in self._vocabularies.search(mention.text, lexicon.name, limit=limit)
            if concept.linkable
        ]

    def _lexicons_for(self, field: Field) -> list[Lexicon]:
        families = search_order(field)
        suited = [lexicon for lexicon in self._lexicons if lexicon.family in families]
        if self._order is None:
            return sorted(suited, key=lambda lexicon: families.index(lexicon.family))
        return [lexicon for name in self._order for lexicon in suited if lexicon.name == name]

    def _scope(self, mention: Mention) -> list[Lexicon]:
        if not mention.scheme:
            return self._searched[mention.field]
        declared = self._references.named.get(mention.scheme)
        return [declared] if declared and (self._order is None or declared.name in self._order) else []

    def _match(self, mention: Mention, support: Support) -> Match:
        mention = _tidied(mention)
        match = self._decided(mention) or self._references.resolve(mention)
        if mention.field != "agent":
            return match or self._with_italian(self._by_label(mention, support), mention, support)
        name = parse_name(mention.text, mention.dates)
        if not match:
            match = self._best(mention, support) if name.text else _NOTHING
        return Match(
            match.links, match.suggestions, name.attribution, name.text, name.life.key, match.warnings
        )

    def _decided(self, mention: Mention) -> Match | None:
        uri = self._decisions.get((mention.field, decision_value(mention))) if self._decisions else None
        if uri is None:
            return None
        if not uri:
            return _NOTHING
        links: list[Link] = []
        # Looked up again, because a later edition may have replaced the concept.
        for each in uri.split(" "):
            known = self.follow(each)
            links += known.links if known and known.links else [Link(each, "", "", 1.0)]
        return Match(tuple(link._replace(method="decision", score=1.0) for link in links))

    def _with_italian(self, match: Match, mention: Mention, support: Support) -> Match:
        if self._italian and self._italian.aat in self._scope(mention):
            return self._italian.added_to(match, mention._replace(lang=mention.lang or support.language))
        return match

    def _by_label(self, mention: Mention, support: Support) -> Match:
        whole = self._whole(mention, support)
        found = [whole]
        if not whole.links:
            found += self._parts(mention, support)
        if mention.field == "subject" and not _is_one_term(whole):
            found += self._rest_of_heading(mention, support, whole)
        if len(found) == 1:
            return whole
        links = _distinct([link for match in found for link in match.links])
        linked = {link.concept for link in links}
        suggestions = [link for match in found for link in match.suggestions if link.concept not in linked]
        return Match(links, _distinct(suggestions)[:MOST_SUGGESTIONS])

    def _parts(self, mention: Mention, support: Support) -> list[Match]:
        found = []
        for spellings in parts(mention.text, mention.field):
            match = _NOTHING
            for text in spellings:
                if (match := self._whole(mention._replace(text=text), support)).links:
                    break
            found.append(_with_method(match, "part"))
        return found

    def _rest_of_heading(self, mention: Mention, support: Support, whole: Match) -> list[Match]:
        # Whichever vocabulary the source takes its headings from, it does not have their pieces.
        support = Support(support.language, topics=support.topics)
        found = []
        if not whole.links:
            both = [self._whole(mention._replace(text=text), support) for text in pair(mention.text)]
            # Unless both are terms, it is the name of a firm.
            if all(match.links or match.suggestions for match in both):
                found += [_with_method(match, "part") for match in both]
        for text in subdivisions(mention.text):
            match = self._whole(mention._replace(text=text), support._replace(subdivision=True))
            if match.links:
                found.append(_with_method(match, "subdivision"))
        return found

    def _whole(self, mention: Mention, support: Support) -> Match:
        match = self._in_likely_language(mention, support)
        if not match.links:
            for text, method in readings(mention.text):
                other = self._in_likely_language(mention._replace(text=text), support)
                if other.links:
                    link = other.links[0]
                    return Match((link._replace(method=method, score=round(link.score - 0.02, 2)),))
                match = match if match.suggestions else other
        return match

    def _in_likely_language(self, mention: Mention, support: Support) -> Match:
        if mention.lang or not support.language:
            return self._best(mention, support)
        match = self._best(mention._replace(lang=support.language), support)
        if match.links or (support.language in _CATALOGUING_LANGUAGES and mention.text.isascii()):
            return match
        # A work need not be in the language of its keywords, which are often English.
        other = self._best(mention, support)
        return other if other.links or not match.suggestions else match

    def _best(self, mention: Mention, support: Support) -> Match:
        suggestions: list[Link] = []
        synonym = None
        has_other_senses = False
        for lexicon in self._scope(mention):
            if synonym and lexicon.last_resort:
                break
            found = self._candidates(lexicon, mention, support)
            if not found:
                continue
            ranking = ranked(found)
            if not is_clear(ranking):
                suggestions += _suggestions(ranking, lexicon)
                continue
            best = ranking[0]
            if self._is_lone_word(mention, best, lexicon, support):
                ranking[0] = Candidate(best.uri, LONE_WORD, best.score)
                suggestions += _suggestions([_unsupported(each) for each in ranking], lexicon)
                has_other_senses = True
                continue
            match = Match((_link(best, lexicon),))
            if self._order is not None or best.score >= PREFERRED_LABEL:
                return match
            # A general thesaurus files "poems" under literature. A later one may have the very term.
            synonym = match
        if synonym and not has_other_senses:
            return synonym
        if synonym:
            suggestions += [link._replace(score=SUGGEST) for link in synonym.links]
        return _only_suggested(suggestions)

    def _candidates(
        self, lexicon: Lexicon, mention: Mention, support: Support, wide: bool = False
    ) -> list[Candidate]:
        found = lexicon.candidates(mention, wide)
        if lexicon.matcher != "persons":
            return found
        is_supported = self._is_named(mention) or lexicon.name in support.vocabularies
        return [_settled(candidate, is_supported) for candidate in found]

    def _is_lone_word(self, mention: Mention, best: Candidate, lexicon: Lexicon, support: Support) -> bool:
        if mention.field == "agent":
            return False
        if self._is_named(mention):
            return self.senses.may_be_a_language(mention, lexicon, support)
        return self.senses.is_doubtful(mention, best.uri, lexicon, support)

    def _is_named(self, mention: Mention) -> bool:
        """Whether the value's encoding scheme, or the source's settings, say which vocabulary is meant."""
        return bool(mention.scheme) or self._order is not None


def _settled(candidate: Candidate, is_supported: bool) -> Candidate:
    if not candidate.method.endswith(IF_SUPPORTED):
        return candidate
    candidate = candidate._replace(method=candidate.method.removesuffix(IF_SUPPORTED))
    return candidate if is_supported else _unsupported(candidate)


def _unsupported(candidate: Candidate) -> Candidate:
    return candidate._replace(score=candidate.score - _UNSUPPORTED)


def _is_one_term(match: Match) -> bool:
    return bool(match.links) and match.links[0].method != "heading"


def _with_method(match: Match, method: str) -> Match:
    return match._replace(links=tuple(link._replace(method=method) for link in match.links))


def _suggestions(ranking: list[Candidate], lexicon: Lexicon) -> list[Link]:
    return [_link(candidate, lexicon) for candidate in ranking if candidate.score >= SUGGEST]


def _only_suggested(links: list[Link]) -> Match:
    if not links:
        return _NOTHING
    best_first = sorted(links, key=lambda link: -link.score)
    return Match(suggestions=tuple(best_first[:MOST_SUGGESTIONS]))


def _tidied(mention: Mention) -> Mention:
    text, field, lang, scheme, code, dates, years = mention
    lang = primary_language(lang)
    return Mention(
        " ".join(text.split()),
        field,
        "" if lang in _NO_LANGUAGE else lang,
        scheme,
        code.strip(),
        dates,
        years,
    )


def _link(candidate: Candidate, lexicon: Lexicon) -> Link:
    return Link(candidate.uri, lexicon.name, candidate.method, round(candidate.score, 2))


def _distinct(links: list[Link]) -> tuple[Link, ...]:
    first: dict[str, Link] = {}
    for link in links:
        first.setdefault(link.concept, link)
    return tuple(first.values())
