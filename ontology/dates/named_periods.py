"""Periods that go by a name. The years are conventional ones for Europe, and for Italy where they differ."""

import re

from ...base.text import fold_words
from .terms import YearRange

_PERIODS: dict[YearRange, str] = {
    (-1_000_000, -10_001): "palaeolithic, paleolithic, paleolitico",
    (-10_000, -6001): "mesolithic, mesolitico",
    (-6000, -3501): "neolithic, neolitico",
    (-3500, -2201): "copper age, chalcolithic, eneolitico, calcolitico, eta del rame",
    (-2200, -951): "bronze age, eta del bronzo",
    (-950, -201): "iron age, eta del ferro",
    (-900, -701): "villanovan, villanoviano, villanoviana",
    (-900, -27): "etruscan, etrusco, etrusca",
    (-730, -581): "orientalizing, orientalising, orientalizzante",
    (-650, -481): "archaic, arcaico, arcaica",
    (-480, -324): "classical period, classical greek, eta classica, epoca classica, periodo classico",
    (-323, -31): "hellenistic, ellenistico, ellenistica, ellenismo",
    (-509, 476): "roman, romano, romana",
    (-509, -27): "roman republic, roman republican, romana repubblicana, eta repubblicana",
    (-27, 476): "roman empire, roman imperial, impero romano, romana imperiale, eta imperiale",
    (-27, 14): "augustan, augustea, augusteo",
    (284, 600): "late antiquity, late antique, tardoantico, tardoantica, tardo antico, tarda antichita",
    (200, 600): "early christian, paleocristiano, paleocristiana",
    (330, 1453): "byzantine, bizantino, bizantina",
    (568, 774): "longobard, longobardo, longobarda",
    (750, 900): "carolingian, carolingio, carolingia",
    (476, 1492): "middle ages, medieval, mediaeval, medioevo, medio evo, medievale, medioevale",
    (476, 1000): "early middle ages, early medieval, alto medioevo, altomedievale, alto medievale",
    (1000, 1300): "high middle ages, pieno medioevo",
    (1300, 1492): "late middle ages, late medieval, tardo medioevo, tardomedievale",
    (1000, 1492): "basso medioevo, bassomedievale, basso medievale",
    (1000, 1200): "romanesque, romanico, romanica",
    (1140, 1500): "gothic, gotico, gotica",
    (1370, 1450): "international gothic, gotico internazionale, tardogotico, tardogotica",
    (1400, 1600): "renaissance, rinascimento, rinascimentale",
    (1400, 1490): "early renaissance, primo rinascimento",
    (1490, 1527): "high renaissance, pieno rinascimento, rinascimento maturo",
    (1520, 1600): "mannerism, mannerist, manierismo, manierista",
    (1492, 1789): "early modern, eta moderna",
    (1485, 1603): "tudor",
    (1558, 1603): "elizabethan, elisabettiana",
    (1600, 1750): "baroque, barocco, barocca",
    (1685, 1789): "enlightenment, illuminismo",
    (1720, 1780): "rococo",
    (1750, 1830): "neoclassicism, neoclassical, neoclassicismo, neoclassico, neoclassica",
    (1796, 1815): "napoleonic, napoleonica, napoleonico",
    (1800, 1850): "romanticism, romanticismo",
    (1815, 1871): "risorgimento, risorgimentale",
    (1837, 1901): "victorian, vittoriana, vittoriano",
    (1871, 1914): "belle epoque",
    (1890, 1914): "art nouveau, jugendstil, stile liberty",
    (1901, 1910): "edwardian, edoardiana",
    (1914, 1918): "first world war, world war i, world war one, wwi, great war, prima guerra mondiale, "
    "grande guerra",
    (1918, 1939): "interwar, tra le due guerre",
    (1920, 1939): "art deco",
    (1922, 1943): "ventennio fascista, epoca fascista, periodo fascista, eta fascista",
    (1939, 1945): "second world war, world war ii, world war two, wwii, seconda guerra mondiale",
    (1945, 1960): "secondo dopoguerra",
    (1603, 1868): "edo",
    (1868, 1912): "meiji",
    (1368, 1644): "ming",
    (1644, 1911): "qing",
}
_YEARS = {name: years for years, names in _PERIODS.items() for name in names.split(", ")}
_AROUND = re.compile(r"^(?:the |il |l )?(?:eta |epoca |periodo |dinastia )?| (?:period|era|age|dynasty)$")
_THIRDS = {
    **dict.fromkeys(("early", "primo", "prima", "antico", "antica", "iniziale"), 0),
    **dict.fromkeys(("middle", "mid", "medio", "media"), 1),
    **dict.fromkeys(("late", "tardo", "tarda", "finale", "recente"), 2),
}
_LONGEST = 60


def named_period(text: str) -> YearRange | None:
    """The approximate years of "Rinascimento", "età del bronzo" or "late Baroque"."""
    if len(text) > _LONGEST:
        return None
    name = fold_words(text)
    whole = _years_of(name)
    if whole:
        return whole
    first_word, _, after = name.partition(" ")
    before, _, last_word = name.rpartition(" ")
    for qualifier, rest in ((first_word, after), (last_word, before)):
        years = _years_of(rest) if qualifier in _THIRDS else None
        if years:
            return _third(years, _THIRDS[qualifier])
    return None


def _years_of(name: str) -> YearRange | None:
    return _YEARS.get(name) or _YEARS.get(_AROUND.sub("", name))


def _third(years: YearRange, which: int) -> YearRange:
    first, last = years
    length = (last - first) / 3
    return round(first + which * length), round(first + (which + 1) * length)
