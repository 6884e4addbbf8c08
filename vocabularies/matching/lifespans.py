"""How far a cataloguer's life dates, and a work's date, agree with an authority's."""

from enum import IntEnum

from ...ontology.dates import Life

LONGEST_LIFE = 100
# Before this, sources disagree by years about a birth and still mean one person.
_CIVIL_REGISTERS = 1800
# From then on, a year of birth is a matter of record.
_RECORDED_BIRTHS = 1850
_YOUNGEST_MAKER = 5
_POSTHUMOUS = 2


class Agreement(IntEnum):
    CONFLICT = 0
    UNKNOWN = 1
    PLAUSIBLE = 2  # the same period
    ONE_YEAR = 3  # birth or death agrees, and the other does not speak against it
    BOTH_YEARS = 4


def agreement(life: Life, born: int | None, died: int | None, organisation: bool = False) -> Agreement:
    if not life or (born is None and died is None):
        return Agreement.UNKNOWN
    gaps = _gaps(life, born, died)
    if not gaps:
        return Agreement.PLAUSIBLE if _fits_within(life, *_bounds(born, died)) else Agreement.CONFLICT
    if not organisation and _recorded_births_differ(life, born, died):
        return Agreement.CONFLICT
    found = _by_gaps(life, gaps)
    if found == Agreement.CONFLICT and _is_within_limits(life, born, died, organisation):
        return Agreement.UNKNOWN
    return found


def _recorded_births_differ(life: Life, born: int | None, died: int | None) -> bool:
    if life.born is None or born is None or life.vague:
        return False
    if died is not None and life.died == died:  # many have lied about their age
        return False
    return min(life.born, born) > _RECORDED_BIRTHS and abs(life.born - born) > 1


def _gaps(life: Life, born: int | None, died: int | None) -> list[int]:
    """By how many years the births differ, and the deaths, where both sides give them."""
    gaps = []
    if life.born is not None and born is not None:
        gaps.append(abs(life.born - born))
    if life.died is not None and died is not None:
        before_the_limit = life.died < died - 2 and _is_open_ended(born, died)
        if not before_the_limit:
            gaps.append(abs(life.died - died))
    return gaps


def _by_gaps(life: Life, gaps: list[int]) -> Agreement:
    widest = max(gaps)
    if len(gaps) == 2 and widest <= 2:
        return Agreement.BOTH_YEARS
    if min(gaps) <= 1 and widest <= (25 if life.vague else 10):
        return Agreement.ONE_YEAR
    if widest <= 5:
        return Agreement.PLAUSIBLE
    if widest <= 10 and (life.vague or min(_known_years(life)) < _CIVIL_REGISTERS):
        return Agreement.PLAUSIBLE
    return Agreement.CONFLICT


def _fits_within(life: Life, start: int, end: int) -> bool:
    if life.active:
        first, last = life.active
        if life.in_centuries or last - first >= LONGEST_LIFE - 1:  # so long a span need only overlap
            return start < last and first < end
    years = _known_years(life)
    return start - 5 <= min(years) and max(years) <= end + 10


def _is_within_limits(life: Life, born: int | None, died: int | None, organisation: bool) -> bool:
    """A firm's dates, and a span longer than a life, are only the limits within which to search."""
    start, end = _bounds(born, died)
    if organisation:
        start -= 50
    elif not _is_open_ended(born, died):
        return False
    return start <= min(_known_years(life)) <= end


def _is_open_ended(born: int | None, died: int | None) -> bool:
    """Getty closes an open life a century or so after the birth, to make it searchable."""
    return born is not None and died is not None and died - born >= LONGEST_LIFE


def _known_years(life: Life) -> list[int]:
    return [year for year in (life.born, life.died, *(life.active or ())) if year is not None]


def could_have_made(years: tuple[int, int], born: int | None, died: int | None, *, in_person: bool) -> bool:
    """A follower or a copyist may work long after the master's death, but not before his birth."""
    if born is None and died is None:
        return True
    start, end = _bounds(born, died)
    return years[1] >= start + _YOUNGEST_MAKER and (not in_person or years[0] <= end + _POSTHUMOUS)


def _bounds(born: int | None, died: int | None) -> tuple[int, int]:
    if born is None:
        born = (died or 0) - LONGEST_LIFE
    if died is None:
        died = born + LONGEST_LIFE
    return born, died
