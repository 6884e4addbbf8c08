"""Values that say which concept they mean: a URI, an id or a notation."""

from collections.abc import Sequence
from urllib.parse import unquote

from rapidfuzz.fuzz import ratio

from ...base.text import words
from ..model import Link, Match, Mention
from .identifiers import find_identifier, pico_parts
from .inflection import stem
from .lexicon import Lexicon
from .lifespans import Agreement, agreement
from .nameforms import Likeness, likeness, name_form
from .names import parse_name
from .notations import Notation, notation_in_uri, parse_notation, split_notations
from .words import primary_language


class References:
    def __init__(self, lexicons: Sequence[Lexicon], chosen: Sequence[str] | None) -> None:
        self._lexicons = lexicons
        # A vocabulary answers to its own name and to that of its family.
        self.named: dict[str, Lexicon] = {
            each.family: each for each in reversed(lexicons) if each.family != "other"
        }
        self.named |= {each.name: each for each in lexicons}
        self.iconclass = next((each for each in lexicons if each.family == "iconclass"), None)
        self._expects_notations = bool(self.iconclass and chosen and self.iconclass.name in chosen)
        self._guesses_notations = bool(self.iconclass and chosen is None) or self._expects_notations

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
            return self._notations(written, declared=True)
        if text[:1].isdigit() and (scheme == "iconclass" or (not scheme and mention.field == "subject")):
            return self._notations(text, declared=bool(scheme))
        if ":" in text and (match := self._uri(text)):
            return match
        # A word that happens to be a URI's last part is still matched as a label.
        is_code = text == mention.code or not text.isalpha()
        if declared and is_code and len(found := declared.with_code(text)) == 1:
            return Match((Link(found[0], declared.name, "identifier", 1.0),))
        return None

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
        other_protocol = (
            uri.replace("https:", "http:", 1)
            if uri.startswith("https:")
            else uri.replace("http:", "https:", 1)
        )
        spellings = dict.fromkeys((uri, other_protocol, uri.rstrip("/"), unquote(uri)))
        for lexicon in self._lexicons:
            for spelling in spellings:
                if lexicon.is_linkable(lexicon.successor(spelling)) is not None:
                    return self._checked(spelling, lexicon.name)
        for lexicon in self._lexicons:
            found = {own for spelling in spellings for own in lexicon.equivalents(spelling)}
            if len(found) == 1:
                return Match((Link(found.pop(), lexicon.name, "mapping", 0.98),))
        return None

    def _pico(self, version: str, slug: str) -> Match:
        """Records cite one version of the thesaurus, whose file has the concept under another."""
        lexicon = self.named.get("pico")
        if not lexicon:
            uri = f"http://culturaitalia.it/pico/thesaurus/{version}#{slug}"
            return Match(
                (Link(uri, "pico", "identifier", 1.0),) if slug.replace("-", "_").isidentifier() else ()
            )
        found = lexicon.with_code(slug)
        if cited := [uri for uri in found if (pico_parts(uri) or ("",))[0] == version]:
            return Match((Link(cited[0], lexicon.name, "identifier", 1.0),))
        links = tuple(Link(uri, lexicon.name, "identifier-other-version", 0.98) for uri in found)
        if not links:
            return Match(warnings=(f'The loaded PICO thesaurus has no concept "{slug}".',))
        return Match(links) if len(links) == 1 else Match((), links)

    def _notations(self, text: str, declared: bool) -> Match | None:
        if not declared and not self._guesses_notations:
            return None
        written = split_notations(text)
        parsed = [parse_notation(part, labelled=declared) for part in written]
        notations = [notation for notation in parsed if notation]
        if not notations or not parsed[0]:
            return None
        matches = [self._notation(notation) for notation in notations]
        links = tuple(dict.fromkeys(link for match in matches for link in match.links))
        if not declared:
            if None in parsed or not links or all(notation.stem.isdigit() for notation in notations):
                return None
            # No other classification writes its codes with spaces.
            spaced = any(part.count(" ") > 1 for part in written)
            telling = (
                spaced
                or any(n.name or n.key for n in notations)
                or all(n.is_unmistakable() for n in notations)
            )
            if not (telling or self._expects_notations):
                doubtful = all(match.links for match in matches)
                return Match((), tuple(link._replace(score=0.5) for link in links if doubtful))
        warnings = [warning for match in matches for warning in match.warnings]
        unread = [
            part for part, notation in zip(written, parsed, strict=True) if not notation and part[0].isdigit()
        ]
        warnings += [f'"{part}" is not an ICONCLASS notation.' for part in unread]
        return Match(
            links, tuple(link for match in matches for link in match.suggestions), warnings=tuple(warnings)
        )

    def _notation(self, notation: Notation) -> Match:
        if not self.iconclass:
            return Match((Link(notation.uri, "iconclass", "notation", 1.0),))
        name, system = self.iconclass.name, self.iconclass.iconclass
        if entry := system.entry(notation):
            return Match((Link(entry.uri, name, "notation", 1.0),))
        if base := system.entry(notation._replace(key="")):
            warning = (
                f"ICONCLASS has no key (+{notation.key}) for {notation._replace(key='')}; linked without it."
            )
            return Match((Link(base.uri, name, "notation", 0.95),), warnings=(warning,))
        above = system.nearest(notation)
        suggestions = (Link(above.uri, name, "broader-notation", 0.6),) if above else ()
        return Match((), suggestions, warnings=(f"{notation} is not in the loaded edition of ICONCLASS.",))

    def _contradictions(self, mention: Mention, match: Match) -> tuple[str, ...]:
        """An id given beside a name that is not its concept's. ICONCLASS's labels are not names."""
        link = match.links[0] if match.links else None
        lexicon = self.named.get(link.vocabulary) if link else None
        if not link or not lexicon or lexicon.family == "iconclass" or mention.text in ("", mention.code):
            return ()
        labels = lexicon.labels(link.concept)
        if not labels or find_identifier(mention.text):
            return ()
        if lexicon.family == "ulan":
            agrees = _names_agree(mention, labels, lexicon.life(link.concept))
        else:
            # A translation that the edition lacks is no contradiction.
            comparable = mention.lang in {primary_language(lang) for _, lang in labels}
            agrees = _terms_agree(mention.text, labels) or not (comparable or lexicon.candidates(mention))
        given = f"{mention.text} ({mention.dates})" if mention.dates else mention.text
        return () if agrees else (f'{link.concept} is "{labels[0][0]}", which contradicts "{given}".',)


def _names_agree(
    mention: Mention, labels: list[tuple[str, str]], life: tuple[int | None, int | None]
) -> bool:
    name = parse_name(mention.text, mention.dates)
    forms = [form for form in map(name_form, name.forms) if form.core]
    own = [form for text, _ in labels if (form := name_form(text)).core]
    dates = agreement(name.life, *life)
    for form in forms:
        enough = (
            Likeness.ONE_WORD if len(form.core) == 1 or dates >= Agreement.ONE_YEAR else Likeness.SPELLING
        )
        if any(likeness(form, other) >= enough or other.core == form.core[-1:] for other in own):
            return dates != Agreement.CONFLICT
    return not forms


def _terms_agree(text: str, labels: list[tuple[str, str]]) -> bool:
    own = {stem(word) for label, _ in labels for word in words(label)}
    return any(ratio(stem(word), other) >= 80 for word in words(text) if len(word) > 2 for other in own)
