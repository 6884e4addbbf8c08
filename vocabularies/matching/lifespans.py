"""How far a cataloguer's life dates, and a work's date, agree with an authority's."""

from enum import IntEnum

from .lifedates import Life

LONGEST_LIFE = 100
# Before this, sources disagree by years about a birth and still mean one person.
_CIVIL_REGISTERS = 1800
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
    # Getty closes an open life a century or so after the birth, to make it searchable.
    open_ended = born is not None and died is not None and died - born >= LONGEST_LIFE
    gaps = [abs(life.born - born)] if life.born is not None and born is not None else []
    if life.died is not None and died is not None and not (open_ended and life.died < died - 2):
        gaps.append(abs(life.died - died))
    known = [year for year in (life.born, life.died, *(life.active or ())) if year is not None]
    loose = life.vague or min(known) < _CIVIL_REGISTERS
    if len(gaps) == 2 and max(gaps) <= 2:
        return Agreement.BOTH_YEARS
    if gaps and min(gaps) <= 1 and max(gaps) <= (25 if life.vague else 10):
        return Agreement.ONE_YEAR
    if gaps and max(gaps) <= (10 if loose else 5):
        return Agreement.PLAUSIBLE
    start, end = _bounds(born, died)
    if not gaps:
        if life.active and life.active[1] - life.active[0] >= LONGEST_LIFE - 1:  # only a century is known
            return (
                Agreement.PLAUSIBLE if start < life.active[1] and life.active[0] < end else Agreement.CONFLICT
            )
        return (
            Agreement.PLAUSIBLE if start - 5 <= min(known) and max(known) <= end + 10 else Agreement.CONFLICT
        )
    # A firm's dates, and a span longer than a life, are only the limits within which to search.
    if (organisation or open_ended) and start - 50 * organisation <= min(known) <= end:
        return Agreement.UNKNOWN
    return Agreement.CONFLICT


def could_have_made(years: tuple[int, int], born: int | None, died: int | None, *, in_person: bool) -> bool:
    """A follower or a copyist may work long after the master's death, but not before his birth."""
    if born is None and died is None:
        return True
    start, end = _bounds(born, died)
    return years[1] >= start + _YOUNGEST_MAKER and (not in_person or years[0] <= end + _POSTHUMOUS)


def _bounds(born: int | None, died: int | None) -> tuple[int, int]:
    start = born if born is not None else (died or 0) - LONGEST_LIFE
    return start, died if died is not None else start + LONGEST_LIFE
