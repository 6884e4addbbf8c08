"""What a likeness of names is worth, given the dates and the namesakes."""

from typing import NamedTuple

from .firms import is_mistaken_for
from .lifespans import Agreement, could_have_made
from .nameforms import Form, Likeness, likeness
from .names import Name
from .namesakes import Namesakes
from .ranking import LEAD, LINK, SUGGEST, Candidate

# By likeness of the names, the score for each Agreement of the dates, from CONFLICT to BOTH_YEARS.
_SCORES = {
    Likeness.SAME: (0.40, 0.70, 0.90, 0.96, 0.99),
    Likeness.TURNED: (0.40, 0.69, 0.89, 0.95, 0.98),
    Likeness.SHUFFLED: (0.20, 0.55, 0.82, 0.90, 0.94),
    Likeness.INITIALS: (0.20, 0.55, 0.70, 0.88, 0.94),
    Likeness.MIDDLE_NAME: (0.15, 0.50, 0.70, 0.87, 0.93),
    Likeness.PART: (0.15, 0.45, 0.65, 0.86, 0.93),
    Likeness.SPELLING: (0.10, 0.35, 0.55, 0.81, 0.90),
    Likeness.ONE_WORD: (0.05, 0.15, 0.25, 0.50, 0.75),
}
# A name with nothing to confirm it links only if it is rarer than this (see Namesakes.chance). Fewer people
# are known from the age of an old work.
_RARE = 4e-6
_RARE_IF_OLD = 5e-5
# An entry without dates fits a namesake of any age.
_RARE_IF_UNDATED = 1e-7
# Where the names are known to be those of artists.
_RARE_AMONG_ARTISTS = 5e-5
_RARE_IF_MIDDLE_NAME = 2e-6
_RARITY_BONUS = 0.15
# Few of those who lived earlier made anything that is still catalogued.
_MASS_AUTHORSHIP = 1900

# Ends the method of a candidate that is good enough only if the source catalogues with the vocabulary.
IF_SUPPORTED = "?"

Years = tuple[int, int] | None


class Person(NamedTuple):
    uri: str
    born: int | None
    died: int | None
    organisation: bool
    # The preferred one first.
    forms: tuple[Form, ...]

    @property
    def dated(self) -> bool:
        return self.born is not None or self.died is not None

    @property
    def generations(self) -> set[str]:
        return {form.generation for form in self.forms if form.generation}


class Resemblance(NamedTuple):
    person: Person
    likeness: Likeness
    agreement: Agreement
    # The form of the mention that was most alike.
    form: Form


class NameScorer:
    def __init__(self, namesakes: Namesakes) -> None:
        self._namesakes = namesakes

    def candidates(self, found: list[Resemblance], name: Name, years: Years) -> list[Candidate]:
        namesakes = [each for each in found if each.likeness == Likeness.SAME]
        # A namesake whom the dates rule out still shows that the name is not unique.
        shared = any(each.agreement == Agreement.CONFLICT for each in namesakes)
        scored = [self._scored(each, name, years, shared) for each in found]
        if len(namesakes) > 1:
            return self._with_duplicates_tied(scored, namesakes)
        return scored

    def _with_duplicates_tied(self, scored: list[Candidate], namesakes: list[Resemblance]) -> list[Candidate]:
        """Two entries with one rare name, of which one has no dates, are often one person entered twice.

        The undated one is put close behind the best, so that a curator chooses.
        """
        undated = {each.person.uri: each.form for each in namesakes if not each.person.dated}
        if not any(self._namesakes.chance(form) < 4 * _RARE for form in undated.values()):
            return scored
        best = max(scored, key=lambda candidate: candidate.score)
        close_behind = best.score - LEAD / 2
        # It stands or falls with the best.
        method = "name" + IF_SUPPORTED if best.method.endswith(IF_SUPPORTED) else "name"
        tied = []
        for candidate in scored:
            if candidate.uri in undated:
                candidate = Candidate(candidate.uri, method, max(candidate.score, close_behind))
            tied.append(candidate)
        return tied

    def _scored(self, found: Resemblance, name: Name, years: Years, shared: bool) -> Candidate:
        person = found.person
        score = _SCORES[found.likeness][found.agreement]
        method = "name" if found.likeness >= Likeness.TURNED else "name-variant"
        if found.agreement >= Agreement.PLAUSIBLE:
            method += "+dates"
        elif found.agreement == Agreement.UNKNOWN and not shared:
            if self._needs_no_dates(found, name, years):
                score = max(score + _RARITY_BONUS, LINK)
            elif self._is_enough_among_artists(found, name):
                score = max(score + _RARITY_BONUS, LINK)
                method += IF_SUPPORTED
        if _is_surname_alone(found) and found.agreement != Agreement.CONFLICT:
            score = max(score, SUGGEST)
        score -= _doubts(found, name)
        if years and not _was_there(person, name, years):
            return Candidate(
                person.uri, "name-outside-life", min(score, _SCORES[found.likeness][Agreement.CONFLICT])
            )
        return Candidate(person.uri, method, score)

    def _needs_no_dates(self, found: Resemblance, name: Name, years: Years) -> bool:
        """Whether the name is enough for a link, with no dates to confirm it."""
        form, person = found.form, found.person
        if form.generation and form.generation not in person.generations:
            return False
        if len(form.core) == 1:
            return found.likeness == Likeness.SAME and self._is_byname(form.core[0], person, name)
        return _is_full_name(found, name) and self._is_rare(found, years)

    def _is_enough_among_artists(self, found: Resemblance, name: Name) -> bool:
        form, person = found.form, found.person
        if len(form.core) == 1 or (form.generation and form.generation not in person.generations):
            return False
        if found.likeness == Likeness.MIDDLE_NAME:
            ends = form._replace(core=(form.core[0], form.core[-1]))
            return bool(name.life) and self._namesakes.chance(ends) < _RARE_IF_MIDDLE_NAME
        if len(form.core) == 2 and all(map(self._namesakes.is_common, form.core)):
            return False
        is_full_name = found.likeness == Likeness.SAME or _is_full_name(found, name)
        return is_full_name and self._namesakes.chance(form) < _RARE_AMONG_ARTISTS

    def _is_rare(self, found: Resemblance, years: Years) -> bool:
        form, person = found.form, found.person
        chance = self._namesakes.chance(form)
        is_old_work = years is not None and years[1] < _MASS_AUTHORSHIP
        if is_old_work and person.dated:
            return chance < _RARE_IF_OLD
        if person.organisation:
            return chance < _RARE
        if len(form.core) == 2 and self._namesakes.has_common_surname(form):
            return False
        if not person.dated:
            return chance < _RARE_IF_UNDATED
        if years is not None and years[0] >= _MASS_AUTHORSHIP + 50:  # any living author could be meant
            return chance < _RARE / 10
        return chance < _RARE

    def _is_byname(self, word: str, person: Person, name: Name) -> bool:
        """Canaletto is a whole name. Rossi is only a surname, even where ULAN lists it alone."""
        if self._namesakes.is_common(word) or (len(word) < 4 and word.isascii()):
            return False
        if person.organisation and word not in person.forms[0].core:
            return False
        return person.dated or (bool(name.life) and "," not in name.text)


def _was_there(person: Person, name: Name, years: tuple[int, int]) -> bool:
    # A body with no known end may still exist.
    can_be_later = name.attribution == "associated" or (person.organisation and person.died is None)
    return could_have_made(years, person.born, person.died, in_person=not can_be_later)


def _is_surname_alone(found: Resemblance) -> bool:
    return len(found.form.core) == 1 and found.form.core == found.person.forms[0].surname


def _is_full_name(found: Resemblance, name: Name) -> bool:
    """Three initials, as in "J. M. W. Turner", are as good as given names."""
    form = found.form
    if form.initials >= 3:
        return found.likeness >= Likeness.TURNED or found.likeness == Likeness.INITIALS
    only_initials = form.initials == len(form.core) - 1
    return found.likeness >= Likeness.TURNED and (bool(name.life) or not only_initials)


def _doubts(found: Resemblance, name: Name) -> float:
    """How much to take off the score."""
    doubts = 0.0
    if _is_other_generation(found):
        doubts += 0.1 if found.agreement == Agreement.BOTH_YEARS else 0.35
    # "da Raffaello" is a copy, unless the particle is part of the name.
    if found.form.sequence[0] == "da" and not any("da" in form.sequence for form in found.person.forms):
        doubts += 0.25
    if found.person.organisation and _is_artist_and_not_firm(found, name):
        doubts += 0.2
    elif found.person.organisation and found.agreement < Agreement.ONE_YEAR:
        doubts += 0.2 * is_mistaken_for(name.text, found.form, found.person.forms[0])
    return doubts


def _is_other_generation(found: Resemblance) -> bool:
    if not found.form.generation:
        return False
    generations = found.person.generations
    return bool(generations) and found.form.generation not in generations


def _is_artist_and_not_firm(found: Resemblance, name: Name) -> bool:
    """An artist is not the firm that bears the name, nor the partnership that lists it as a variant."""
    is_person = bool(name.life) or len(name.forms) > 1
    if not is_person or found.agreement == Agreement.BOTH_YEARS:
        return False
    if found.likeness < Likeness.SHUFFLED:
        return True
    is_its_own_name = likeness(found.form, found.person.forms[0]) >= Likeness.SPELLING
    return not is_its_own_name and found.agreement != Agreement.ONE_YEAR
