"""The dates inside a phrase, and the years that each one covers."""

from dataclasses import dataclass

YearRange = tuple[int, int]
# The first and last hundredth of a century or decade that a part of it covers: "second half" is (50, 99).
Part = tuple[int, int]

LAST_YEAR = 2100


@dataclass(slots=True)
class DateTerm:
    """A year (`number` 1550), a run of years (1920, `length` 10) or an ordinal (16, `length` 100)."""

    number: int
    # Terms that only dashes and date words separate are one group, and share an era.
    group: int
    length: int = 1
    ordinal: bool = False
    # False while it could be a page, a day or a king's number.
    certain: bool = True
    roman: bool = False
    # For the second year of "1861-65": what joined it to the first, and how many digits it has.
    joiner: str = ""
    digits: int = 4
    era: str = ""
    part: Part | None = None
    # The kind of token that gave it, and where that stands in the text.
    kind: str = ""
    start: int = 0
    end: int = 0

    def years(self) -> YearRange:
        first = self._first_year()
        first, last = narrow((first, first + self.length - 1), self.part or (0, 99))
        # There is no year 0.
        return first or 1, last or 1

    def _first_year(self) -> int:
        """The 17th century starts in 1600, and the 4th century BC in -400."""
        if self.ordinal and self.era == "bc":
            return -self.number * self.length
        if self.ordinal:
            return (self.number - 1) * self.length
        if self.era == "bc":
            return -self.number - self.length + 1
        return self.number


def narrow(whole: tuple[int, int], part: Part) -> tuple[int, int]:
    length = whole[1] - whole[0] + 1
    return whole[0] + part[0] * length // 100, whole[0] + ((part[1] + 1) * length - 1) // 100


def with_ending(year: int, ending: DateTerm) -> int:
    """The year with other last digits: 1861 and 65 give 1865."""
    step: int = 10**ending.digits
    return year - year % step + ending.number


def complete(start: DateTerm, end: DateTerm, approximate: bool) -> None:
    """Give the end of "1861-65" its missing digits. The 05 of "1947-05" is a month, and adds no year."""
    if end.era != start.era or end.digits >= start.digits or start.ordinal:
        return
    if start.era == "bc":
        _complete_bc(start, end)
        return
    if not approximate and _is_month_or_season(start, end):
        end.number = start.number
    else:
        end.number = _end_year(start, end)
    end.digits, end.certain = start.digits, start.certain


def _complete_bc(start: DateTerm, end: DateTerm) -> None:
    """In "1981–75 BC" the end is short for 1975, but "332–30 BC" means what it says."""
    year = with_ending(start.number, end)
    if start.digits == 4 and end.digits <= 2 and year < start.number:
        end.number = year


def _could_be_month(end: DateTerm) -> bool:
    return end.number <= 12 and end.joiner in "-/" and end.length == 1


def _is_month_or_season(start: DateTerm, end: DateTerm) -> bool:
    if end.joiner != "-" or end.digits != 2 or not end.number:
        return False
    # EDTF numbers seasons from 21 to 41, so "2001-21" is a spring; "2019-21" is more likely three years.
    soon_after = 0 < with_ending(start.number, end) - start.number < 15
    is_season = 21 <= end.number <= 41 and start.number > 1941 and not soon_after
    return is_season or _could_be_month(end)


def _end_year(start: DateTerm, end: DateTerm) -> int:
    year = with_ending(start.number, end)
    if year >= start.number:
        return year
    # "1895-15" ends in the next century, but only a near end is believed.
    step: int = 10**end.digits
    reach = 1 if _could_be_month(end) else step * 3 // 10
    if year + step - start.number <= reach:
        return year + step
    return start.number
