"""One pass over a phrase's tokens, which ties eras, units and parts to the dates they qualify."""

import re

from . import words
from .terms import DateTerm, Part, narrow

_LONGEST_NUMBER = 9
_DATE_KINDS = ("ymd", "dmy", "masked", "run", "century", "ordinal")


class DateScanner:
    """Takes text that `words.plain` has prepared."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.terms: list[DateTerm] = []
        # The kinds of token seen.
        self.kinds: set[str] = set()
        # Groups that date something else: the original of a copy, or the bulk of an archive.
        self.asides: set[int] = set()
        # Whether a word that is no date word comes before the first date, as the name of a period does.
        self.named = False
        self._group = 0
        self._previous = ""
        self._joiner = ""
        # The last term, until a joiner closes it; then what was said ahead of the next one.
        self._open: DateTerm | None = None
        self._part: Part | None = None
        self._era = ""
        self._unit = 0
        self._decade = False
        self._aside = False
        for token in words.tokens(text):
            self._previous = self._read(token.lastgroup or "", token)
            if not self._aside:
                self.kinds.add(self._previous)
        self._finish()

    def _read(self, kind: str, token: re.Match[str]) -> str:
        """Returns the kind that the token turns out to be, in its place."""
        if kind == "number":
            return self._number(token)
        if kind == "word":
            return self._word(token)
        if kind in _DATE_KINDS:
            self._add(self._date(kind, token[0]), token)
        elif kind == "joiner":
            self._join(token[0])
        elif kind == "aside":
            self._aside = bool(self.terms)
            self._next_group()
        elif kind == "stop":
            self._stop(token[0])
        else:
            return self._qualifier(kind, token)
        return kind

    def _qualifier(self, kind: str, token: re.Match[str]) -> str:
        text = token[0]
        if kind == "decade":
            self._decade = True
            self._add_part(words.decades(token))
        elif kind == "share":
            self._add_part(words.share(token))
            return "part"
        elif kind == "part":
            self._add_part(words.PARTS[text])
        elif kind in ("bc", "ad", "other_era"):
            self._set_era(kind)
        elif kind == "unit" or (text in ("c", "c.") and kind == "circa" and self._previous == "ordinal"):
            self._set_unit(1000 if text.startswith("mill") else 100)
            return "unit"
        return kind

    def _join(self, text: str) -> None:
        self._joiner = text if self._previous in ("number", "run") else ""
        self._close()

    def _stop(self, text: str) -> None:
        if text == ";":
            self._close()
            self._aside = False
        self._next_group()

    def _date(self, kind: str, text: str) -> DateTerm:
        if kind in ("ymd", "dmy"):
            return DateTerm(int(text[:4] if kind == "ymd" else text[-4:]), self._group)
        if kind == "ordinal":
            return DateTerm(words.rank(text), self._group, 100, ordinal=True, certain=False)
        if kind == "century":
            return DateTerm(words.CENTURIES.get(text) or int(text[1]) + 11, self._group, 100, ordinal=True)
        digits = "".join(filter(str.isdecimal, text))
        if kind == "masked":
            return DateTerm(int(digits.ljust(4, "0")), self._group, 10 ** (4 - len(digits)))
        length = 100 if digits.endswith("00") and digits != "2000" else 10
        return DateTerm(int(digits), self._group, length, certain=len(digits) > 2, digits=len(digits))

    def _number(self, token: re.Match[str]) -> str:
        digits = token[0].replace(".", "").replace(",", "")
        if len(digits) > _LONGEST_NUMBER or self._is_shelf_mark(token):
            return "word"
        number = int(digits)
        if self._unit and 0 < number <= 21:
            self._add(DateTerm(number, self._group, self._unit, ordinal=True), token)
        else:
            certain = len(token[0]) == 4 or (len(digits) == 3 and self._previous in ("circa", "dated"))
            self._add(DateTerm(number, self._group, certain=certain, digits=len(digits)), token)
        return "number"

    def _is_shelf_mark(self, number: re.Match[str]) -> bool:
        """True of "A1234", but "printed1920" only lacks a space."""
        if self._previous not in ("word", "joiner", "roman"):
            return False
        before = self.text[max(0, number.start() - 4) : number.start()]
        follows_word = len(before) == 4 and before.isalpha()
        return before[-1:].isalpha() and not follows_word

    def _word(self, token: re.Match[str]) -> str:
        if century := words.ROMANS.get(token[0]):
            self._add(DateTerm(century, self._group, 100, ordinal=True, certain=False, roman=True), token)
            return "roman"
        if year := words.roman_year(token[0]):
            self._add(DateTerm(year, self._group), token)
            return "number"
        if self._previous == "ordinal" and not self.terms[-1].certain:  # "early 18th Dynasty"
            self.terms.pop()
        self.named = self.named or not self.terms
        self._close()
        self._next_group()
        self._unit = 0
        return "word"

    def _add(self, term: DateTerm, token: re.Match[str]) -> None:
        term.kind = token.lastgroup or ""
        term.start, term.end = token.span()
        if term.ordinal and self._unit:
            term.length, term.certain = self._unit, True
        if self._previous == "joiner":
            term.joiner = self._joiner
        if self._previous == "ordinal":
            self._read_half(term)
        if self._decade and not term.ordinal:
            self._close_decade()
        term.part, term.era = self._part, self._era
        self._part, self._decade = None, False
        self._open = term
        self.terms.append(term)
        if self._aside:
            self.asides.add(term.group)

    def _read_half(self, century: DateTerm) -> None:
        """In "primo Novecento" and "secondo Ottocento", the ordinal before the century is a half."""
        if century.ordinal and century.certain and self.terms[-1].number <= 2:
            half = self.terms.pop()
            self._part = (0, 49) if half.number == 1 else (50, 99)

    def _add_part(self, part: Part) -> None:
        if self._part is None:
            self._part = part
        elif self._previous == "joiner":  # "mid to late"
            self._part = min(self._part[0], part[0]), max(self._part[1], part[1])
        else:  # "the beginning of the second half"
            self._part = narrow(part, self._part)

    def _last_group(self) -> list[DateTerm]:
        found: list[DateTerm] = []
        for term in reversed(self.terms):
            if term.group != self.terms[-1].group:
                break
            found.append(term)
        return found

    def _set_era(self, era: str) -> None:
        if self._open is None or self._open.era:
            self._era = era
            return
        for term in self._last_group():
            if term.era:
                break
            term.era = era
            if era == "other_era" and not term.joiner:
                break

    def _set_unit(self, length: int) -> None:
        self._unit = length
        if self._previous not in ("ordinal", "roman", "number", "joiner"):
            return
        for term in self._last_group():
            if not term.certain and 0 < term.number <= 21:
                term.length, term.ordinal, term.certain = length, True, True

    def _close(self) -> None:
        """A part that no date followed belongs to the date before it: "sec. XV fine / sec. XVI"."""
        if self._part and self._open and self._open.ordinal and self._open.part is None:
            self._open.part, self._part, self._decade = self._part, None, False
        if self._era == "other_era" and self._open:
            self._era = ""
        self._open = None

    def _close_decade(self) -> None:
        """With no century named, "anni Trenta" is in the twentieth."""
        self.terms.append(DateTerm(20, self._group, 100, ordinal=True, part=self._part))
        self._part = None

    def _next_group(self) -> None:
        self._group += 1
        self._era = ""

    def _finish(self) -> None:
        self._close()
        if self._decade:
            self._close_decade()
        elif self._part and len(self.terms) > 1 and self.terms[-2].part is None and self.terms[-1].part:
            # ICCD lists centuries, then their parts: "secc. XV/ XVI, fine/ inizio".
            self.terms[-2].part, self.terms[-1].part = self.terms[-1].part, self._part
