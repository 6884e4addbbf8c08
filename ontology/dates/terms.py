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

    def years(self) -> YearRange:
        if self.ordinal:
            first = -self.number * self.length if self.era == "bc" else (self.number - 1) * self.length
        else:
            first = -self.number - self.length + 1 if self.era == "bc" else self.number
        first, last = narrow((first, first + self.length - 1), self.part or (0, 99))
        # There is no year 0.
        return first or 1, last or 1


def narrow(whole: tuple[int, int], part: Part) -> tuple[int, int]:
    length = whole[1] - whole[0] + 1
    return whole[0] + part[0] * length // 100, whole[0] + ((part[1] + 1) * length - 1) // 100


def complete(start: DateTerm, end: DateTerm, approximate: bool) -> None:
    """Give the end of "1861-65" its missing digits. The 05 of "1947-05" is a month, and adds no year."""
    if end.era != start.era or end.digits >= start.digits or start.ordinal:
        return
    step = 10**end.digits
    year = start.number - start.number % step + end.number
    if start.era == "bc":
        # "1981–75 BC" is short for 1975, but "332–30 BC" means what it says.
        if start.digits == 4 and end.digits <= 2 and year < start.number:
            end.number = year
        return
    could_be_month = end.number <= 12 and end.joiner in "-/" and end.length == 1
    # EDTF numbers seasons from 21 to 41, so "2001-21" is a spring; "2019-21" is more likely three years.
    season = 21 <= end.number <= 41 and start.number > 1941 and not 0 < year - start.number < 15
    if (
        (could_be_month or season)
        and end.joiner == "-"
        and end.digits == 2
        and end.number
        and not approximate
    ):
        year = start.number
    elif year < start.number:
        reach = 1 if could_be_month else step * 3 // 10
        year = year + step if year + step - start.number <= reach else start.number
    end.number, end.digits, end.certain = year, start.digits, start.certain
