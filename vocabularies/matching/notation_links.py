"""Links a value that holds ICONCLASS notations, whether or not it says that it does."""

from collections.abc import Sequence

from ..model import Link, Match
from .lexicon import Lexicon
from .notations import Notation, parse_notation, split_notations


class NotationLinker:
    """`chosen` names the vocabularies that a source asked for; None if it left that open."""

    def __init__(self, iconclass: Lexicon | None, chosen: Sequence[str] | None) -> None:
        self._iconclass = iconclass
        self._expected = bool(iconclass and chosen and iconclass.name in chosen)
        self._may_guess = self._expected or (iconclass is not None and chosen is None)

    def declared(self, text: str) -> Match | None:
        """For a value whose scheme or URI says that it is ICONCLASS."""
        written = split_notations(text)
        parsed = [parse_notation(part, labelled=True) for part in written]
        if not parsed or not parsed[0]:
            return None
        matches = [self._match(notation) for notation in parsed if notation]
        for part, notation in zip(written, parsed, strict=True):
            if not notation and part[0].isdigit():
                matches.append(Match(warnings=(f'"{part}" is not an ICONCLASS notation.',)))
        return _merged(matches)

    def guessed(self, text: str) -> Match | None:
        """For a subject that only looks like notations, and may be of another classification."""
        if not self._may_guess:
            return None
        written = split_notations(text)
        notations = list(filter(None, map(parse_notation, written)))
        if len(notations) < len(written) or all(notation.stem.isdigit() for notation in notations):
            return None
        matches = [self._match(notation) for notation in notations]
        merged = _merged(matches)
        if not merged.links:
            return None
        if self._expected or _can_only_be_iconclass(written, notations):
            return merged
        return _as_suggestions(matches)

    def _match(self, notation: Notation) -> Match:
        if not self._iconclass:
            return Match((Link(notation.uri, "iconclass", "notation", 1.0),))
        name, system = self._iconclass.name, self._iconclass.iconclass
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


def _can_only_be_iconclass(written: list[str], notations: list[Notation]) -> bool:
    # No other classification writes its codes with spaces.
    if any(part.count(" ") > 1 for part in written):
        return True
    if any(notation.name or notation.key for notation in notations):
        return True
    return all(notation.is_unmistakable() for notation in notations)


def _as_suggestions(matches: list[Match]) -> Match:
    """Nothing is suggested unless every code is a valid notation."""
    if not all(match.links for match in matches):
        return Match()
    return Match(suggestions=tuple(link._replace(score=0.5) for link in _merged(matches).links))


def _merged(matches: list[Match]) -> Match:
    links: list[Link] = []
    suggestions: list[Link] = []
    warnings: list[str] = []
    for match in matches:
        links += match.links
        suggestions += match.suggestions
        warnings += match.warnings
    return Match(tuple(dict.fromkeys(links)), tuple(suggestions), warnings=tuple(warnings))
