"""Values that say which concept they mean: a URI, an id or a notation."""

from collections.abc import Iterable, Sequence
from urllib.parse import unquote

from rapidfuzz.fuzz import ratio

from ...base.text import words
from ..known import OTHER
from ..model import Link, Match, Mention
from .alignments import Alignments, authority_spellings
from .identifiers import find_identifier, pico_parts
from .inflection import stem
from .lexicon import Lexicon
from .lifespans import Agreement, agreement
from .nameforms import Form, Likeness, likeness, name_form
from .names import parse_name
from .notation_links import NotationLinker
from .notations import notation_in_uri
from .words import primary_language


class References:
    def __init__(
        self, lexicons: Sequence[Lexicon], chosen: Sequence[str] | None, alignments: Alignments
    ) -> None:
        self._lexicons = lexicons
        self._alignments = alignments
        # A vocabulary answers to its own name and to that of its family.
        self.named: dict[str, Lexicon] = {
            each.family: each for each in reversed(lexicons) if each.family != OTHER
        }
        self.named |= {each.name: each for each in lexicons}
        self.iconclass = next((each for each in lexicons if each.family == "iconclass"), None)
        self._notations = NotationLinker(self.iconclass, chosen)

    def resolve(self, mention: Mention) -> Match | None:
        """None if the mention holds no reference that can be followed."""
        if mention.code and (match := self._follow(mention.code, mention)):
            return match._replace(warnings=match.warnings + self._contradictions(mention, match))
        return self._follow(mention.text, mention)

    def _follow(self, text: str, mention: Mention) -> Match | None:
        declared = self.named.get(mention.scheme)
        scheme = declared.family if declared else mention.scheme
        text = text.removeprefix("<").removesuffix(">")
        if identifier := find_identifier(text, scheme):
            return self._checked(identifier.uri, identifier.vocabulary)
        if (written := notation_in_uri(text)) is not None:
            return self._notations.declared(written)
        if text[:1].isdigit():
            if scheme == "iconclass":
                return self._notations.declared(text)
            if not scheme and mention.field == "subject":
                return self._notations.guessed(text)
        return self._uri_or_code(text, mention, declared)

    def _uri_or_code(self, text: str, mention: Mention, declared: Lexicon | None) -> Match | None:
        if ":" in text and (match := self._uri(text)):
            return match
        # A word that happens to be a URI's last part is still matched as a label.
        is_code = text == mention.code or not text.isalpha()
        if not declared or not is_code:
            return None
        found = declared.with_code(text)
        if len(found) != 1:
            return None
        return Match((Link(found[0], declared.name, "identifier", 1.0),))

    def _checked(self, uri: str, vocabulary: str) -> Match:
        lexicon = self.named.get(vocabulary)
        if not lexicon:
            return Match((Link(uri, vocabulary, "identifier", 1.0),))
        current = lexicon.successor(uri)
        link = Link(current, lexicon.name, "identifier" if current == uri else "replaced-identifier", 1.0)
        linkable = lexicon.is_linkable(current)
        if linkable is None:
            return Match((link,), warnings=(f"{current} is not in the loaded edition of {lexicon.name}.",))
        if not linkable:
            return Match(
                warnings=(f"{current} only groups other concepts, or is retired, so it is not linked.",)
            )
        return Match((link,))

    def _uri(self, uri: str) -> Match | None:
        if parts := pico_parts(uri):
            return self._pico(*parts)
        if " " in uri:
            return None
        spellings = _spellings(uri)
        for lexicon in self._lexicons:
            for spelling in spellings:
                if lexicon.is_linkable(lexicon.successor(spelling)) is not None:
                    return self._checked(spelling, lexicon.name)
        for lexicon in self._lexicons:
            found = {own for spelling in spellings for own in lexicon.equivalents(spelling)}
            if len(found) == 1:
                return Match((Link(found.pop(), lexicon.name, "mapping", 0.98),))
        return self._aligned(uri)

    def _aligned(self, uri: str) -> Match | None:
        matches = [self._checked(each.uri, each.vocabulary) for each in self._alignments.equivalents(uri)]
        # A retired id and its successor are one concept.
        links = {link for match in matches for link in match.links}
        links = {link._replace(method="mapping", score=0.98) for link in links}
        return Match(tuple(links)) if len(links) == 1 else None

    def _pico(self, version: str, slug: str) -> Match:
        """Records cite one version of the thesaurus, whose file has the concept under another."""
        lexicon = self.named.get("pico")
        if not lexicon:
            uri = f"http://culturaitalia.it/pico/thesaurus/{version}#{slug}"
            if not slug.replace("-", "_").isidentifier():
                return Match()
            return Match((Link(uri, "pico", "identifier", 1.0),))
        found = lexicon.with_code(slug)
        for uri in found:
            parts = pico_parts(uri)
            if parts and parts[0] == version:
                return Match((Link(uri, lexicon.name, "identifier", 1.0),))
        links = tuple(Link(uri, lexicon.name, "identifier-other-version", 0.98) for uri in found)
        if not links:
            return Match(warnings=(f'The loaded PICO thesaurus has no concept "{slug}".',))
        return Match(links) if len(links) == 1 else Match((), links)

    def _contradictions(self, mention: Mention, match: Match) -> tuple[str, ...]:
        """A warning for an id given beside a name that is not its concept's."""
        if not match.links or mention.text in ("", mention.code):
            return ()
        link = match.links[0]
        lexicon = self.named.get(link.vocabulary)
        # The descriptions of scenes are not names.
        if not lexicon or lexicon.matcher == "scenes":
            return ()
        labels = lexicon.labels(link.concept)
        if not labels or find_identifier(mention.text) or _agrees(mention, lexicon, link.concept, labels):
            return ()
        given = f"{mention.text} ({mention.dates})" if mention.dates else mention.text
        return (f'{link.concept} is "{labels[0][0]}", which contradicts "{given}".',)


def _spellings(uri: str) -> list[str]:
    if uri.startswith("https:"):
        other_protocol = uri.replace("https:", "http:", 1)
    else:
        other_protocol = uri.replace("http:", "https:", 1)
    return list(
        dict.fromkeys((uri, other_protocol, uri.rstrip("/"), unquote(uri), *authority_spellings(uri)))
    )


def _agrees(mention: Mention, lexicon: Lexicon, uri: str, labels: list[tuple[str, str]]) -> bool:
    if lexicon.matcher == "persons":
        return _names_agree(mention, labels, lexicon.life(uri))
    if _terms_agree(mention.text, labels):
        return True
    # A translation that the edition lacks is no contradiction.
    has_language = mention.lang in {primary_language(lang) for _, lang in labels}
    return not has_language and not lexicon.candidates(mention)


def _names_agree(
    mention: Mention, labels: list[tuple[str, str]], life: tuple[int | None, int | None]
) -> bool:
    name = parse_name(mention.text, mention.dates)
    forms = _name_forms(name.forms)
    if not forms:
        return True
    dates = agreement(name.life, *life)
    if dates == Agreement.CONFLICT:
        return False
    own = _name_forms(text for text, _ in labels)
    return any(_is_like(form, other, dates) for form in forms for other in own)


def _name_forms(texts: Iterable[str]) -> list[Form]:
    return [form for form in map(name_form, texts) if form.core]


def _is_like(form: Form, other: Form, dates: Agreement) -> bool:
    enough = Likeness.SPELLING
    if len(form.core) == 1 or dates >= Agreement.ONE_YEAR:
        enough = Likeness.ONE_WORD
    return likeness(form, other) >= enough or other.core == form.core[-1:]


def _terms_agree(text: str, labels: list[tuple[str, str]]) -> bool:
    own = {stem(word) for label, _ in labels for word in words(label)}
    return any(ratio(stem(word), other) >= 80 for word in words(text) if len(word) > 2 for other in own)
