"""How likely it is that someone else has the same name."""

import sqlite3
from functools import lru_cache

from .nameforms import Form
from .qualifiers import INSTITUTIONAL
from .words import wordset

# A small vocabulary cannot show that these are common, and ULAN has few of the Asian ones.
_COMMON_SURNAMES = wordset(
    """smith johnson williams brown jones miller davis wilson anderson taylor thomas moore martin jackson
    thompson white harris clark lewis robinson walker young allen king wright scott hill green adams nelson
    baker hall campbell mitchell carter roberts phillips evans parker edwards collins stewart morris murphy
    cook rogers morgan cooper peterson bailey reed kelly howard cox ward richardson watson brooks wood james
    bennett gray hughes price myers long foster ross davies turner
    rossi russo ferrari esposito bianchi romano colombo ricci marino greco bruno gallo conti luca mancini
    costa giordano rizzo lombardi moretti barbieri fontana santoro mariani rinaldi caruso ferrara galli
    martini leone longo gentile martinelli vitale lombardo serra coppola santis verdi
    muller mueller schmidt schneider fischer weber meyer wagner becker schulz hoffmann koch bauer richter
    bernard dubois robert richard petit durand leroy moreau simon laurent jong jansen vries bakker
    garcia rodriguez martinez hernandez lopez gonzalez perez sanchez ramirez fernandez gomez diaz torres
    silva santos oliveira souza pereira ferreira hansen nielsen jensen andersson johansson ivanov kowalski
    wang li zhang liu chen yang huang zhao wu zhou xu sun ma zhu hu guo he lin gao luo zheng liang xie song
    tang han feng cheng chang chan wong lu yu kim lee park choi nguyen tran sato suzuki takahashi tanaka
    watanabe ito yamamoto nakamura kobayashi singh kumar sharma patel khan ali ahmed yilmaz cohen"""
)
_COMMON_GIVEN_NAMES = wordset(
    """john james robert michael william david richard joseph thomas charles george paul peter mark henry
    edward mary elizabeth anna maria giovanni giuseppe antonio francesco mario luigi paolo marco andrea
    carlo pietro jean pierre jose juan hans johann jan"""
)
_AN_INITIAL = 1 / 12
# Below this many entries, a word's share of the vocabulary says little about its share of the world.
_SMALLEST_SAMPLE = 20_000


class Namesakes:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db
        self.bearers = lru_cache(maxsize=50_000)(self._bearers)
        self._size = max(self.bearers(""), _SMALLEST_SAMPLE)

    def _bearers(self, word: str) -> int:
        """How many entries have the word in a name. The empty word counts them all."""
        row = self._db.execute("SELECT bearers FROM match_bearers WHERE word = ?", (word,)).fetchone()
        return int(row[0]) if row else 0

    def chance(self, form: Form) -> float:
        """The share of people expected to have all the words of this name."""
        if INSTITUTIONAL.issuperset(form.core):
            return 1.0
        chance = 1.0
        for word in set(form.core):
            if len(word) == 1 and word.isascii():
                chance *= _AN_INITIAL
                continue
            # The candidate itself is one of the bearers, and is no evidence of others.
            chance *= max(_least_share(word), max(self.bearers(word) - 1, 0.5) / self._size)
        return chance

    def is_common(self, word: str) -> bool:
        return word in _COMMON_SURNAMES or word in _COMMON_GIVEN_NAMES or word in INSTITUTIONAL

    def has_common_surname(self, form: Form) -> bool:
        return not _COMMON_SURNAMES.isdisjoint(form.surname or form.core[-1:])


def _least_share(word: str) -> float:
    if word in _COMMON_GIVEN_NAMES:
        return 0.02
    if word in _COMMON_SURNAMES:
        return 0.004
    return 0
