"""Italian comuni, provinces and regions, and countries. What is ambiguous gives None."""

import re
from functools import lru_cache

from ....base.text import fold_words
from .gazetteer import Place, gazetteer
from .place_names import STATE_ABBREVIATIONS

__all__ = ["Place", "enclosing_place", "place_by_code", "place_by_name"]

_MAX_LENGTH = 300
_SEPARATOR = re.compile(r"[,;:()<>\[\]|]|--|\s[-–—/]\s")
# How many characters the code has, for each word that says what kind of place a name is.
_KINDS = {"comune": 6, "citta": 6, "city": 6, "regione": 2, "region": 2}
_KINDS |= dict.fromkeys(
    ("provincia", "provincia autonoma", "province", "prov", "citta metropolitana", "metropolitan city"), 3
)
_KIND = "|".join(sorted(_KINDS, key=len, reverse=True))
_WITH_KIND = re.compile(rf"(?:in )?({_KIND})(?: (?:di|of|della|dell|del))? (.+)|(.+) ({_KIND})")
_STATE = re.compile(rf"(?:^|[,(] ?)(?:{'|'.join(map(re.escape, STATE_ABBREVIATIONS.split()))})\)?\s*$")
_POSTCODE = re.compile(r"^\d{5} | \d{5}$")


def place_by_code(istat: str, name: str = "") -> Place | None:
    """The comune of an ISTAT code: 6 digits, 8 with the region's in front, 13 with a locality's behind.

    A name, if there is one, is a check on the code, and resolves a code that is too old for ISTAT's table.
    """
    return _by_code(istat, name) if len(istat) + len(name) <= _MAX_LENGTH else None


def place_by_name(text: str, *, province: str = "", region: str = "", country: str = "") -> Place | None:
    """The narrowest place that agrees with every part of "Firenze (FI)" or "Italia, Toscana, Firenze"."""
    if len(text) + len(province) + len(region) + len(country) > _MAX_LENGTH:
        return None
    return None if _STATE.search(text) else _by_name(text, province, region, country)


def enclosing_place(text: str) -> Place | None:
    """For a place that is not known itself, the one said to contain it: France, for "Paris, France"."""
    # A semicolon may join unrelated places.
    parts = _parts(text) if len(text) <= _MAX_LENGTH and ";" not in text else []
    if len(parts) < 2:
        return None
    if _STATE.search(text) or (parts[-1] in gazetteer().states and not gazetteer().named(parts[-1])):
        return gazetteer().place("US")
    # Because of "Lebanon, Boone County", a first part counts only if it is Italy, or in "France--Paris".
    if "IT" in gazetteer().named(parts[0]) or "--" in text:
        runs = [parts[:end] for end in range(len(parts) - 1, 0, -1)]
    else:
        runs = [parts[start:] for start in range(1, len(parts))]
    for run in runs:
        place = place_by_name(", ".join(run))
        # Many small comuni are named with a word that could end any phrase: Cave, Front, Force.
        if place and (place.kind != "comune" or len(run) > 1 or place.code[:3] in _candidates(run[0])):
            return place
    return None


@lru_cache(maxsize=16384)
def _by_code(istat: str, name: str) -> Place | None:
    digits = re.sub(r"[ ./-]", "", istat.strip().removesuffix(".0"))
    if not (digits.isascii() and digits.isdigit()) or len(digits) not in (4, 5, 6, 7, 8, 12, 13):
        return None
    digits = digits.zfill(6 if len(digits) <= 6 else 8 if len(digits) <= 8 else 13)
    region, code = ("", digits) if len(digits) == 6 else (digits[:2], digits[2:8])
    known = gazetteer()
    place = known.place(known.former_codes.get(code, code))
    if region and region != known.region_of(code[:3]):
        return None
    named = [found for found in known.named(next(iter(_parts(name)), "")) if len(found) == 6]
    if place:
        # Under 13 digits the name is a locality's, which may be that of a comune elsewhere.
        return place if not named or place.code in named or len(digits) == 13 else None
    nearby = [found for found in named if known.region_of(found[:3]) == known.region_of(code[:3])]
    return known.place(nearby[0]) if len(nearby) == 1 else None


@lru_cache(maxsize=16384)
def _by_name(text: str, province: str, region: str, country: str) -> Place | None:
    known = gazetteer()
    parts = _parts(text)
    # Each part, as the set of places that it could be. The context can only confirm a place, not name one.
    names: list[set[str]] = []
    beside = ((fold_words(province), 3), (fold_words(region), 2), (fold_words(country), 0))
    context = [_context(given, length) for given, length in beside if given]
    unknown = False
    english = not known.english.isdisjoint(parts)
    for position, part in enumerate(parts):
        # "Milan (MI)" is in Michigan.
        if position and part in known.abbreviations and not (english and part in known.state_abbreviations):
            context.append({known.abbreviations[part]})
        elif codes := _candidates(part):
            names.append(codes)
        else:
            unknown = True
    if not names or (len(parts) == 1 and not context and _is_doubtful(parts[0])):
        return None
    fitting = [
        place
        for code in set().union(*names)
        if (place := known.place(code)) and all(codes & known.around(place) for codes in (*names, *context))
    ]
    place = _narrowest(fitting, alone=len(parts) == 1 and not province)
    # A street or a building may stand beside a comune, if something else says that this is Italy.
    if place and unknown:
        return place if _is_surely_comune(place, names, context) else None
    return place


def _is_surely_comune(place: Place, names: list[set[str]], context: list[set[str]]) -> bool:
    """In "Toscana, Firenze, Mugello" Firenze may be the province; in "Firenze (FI), Boboli" it is not."""
    province = place.code[:3]
    given = [*names, *context]
    mentions = sum(province in codes for codes in given)
    doubles = any(place.code in codes and province in codes for codes in names)
    return place.kind == "comune" and len(given) > 1 and (not doubles or mentions > 1)


def _parts(text: str) -> list[str]:
    if gazetteer().named(whole := fold_words(text)):
        return [whole]
    parts: list[str] = []
    for piece in _SEPARATOR.split(text):
        part = _POSTCODE.sub("", fold_words(piece))
        if part in _KINDS and parts:  # "Firenze <provincia>", "Florence (Italy : Province)"
            parts[0] = f"{part} {parts[0]}"
        elif part[-3:-2] == " " and piece.strip()[-2:].isupper() and not gazetteer().named(part):
            parts += [part[:-3], part[-2:]]  # "50122 Firenze FI"
        elif part:
            parts.append(part)
    return parts


def _candidates(part: str) -> set[str]:
    if codes := gazetteer().named(part):
        return codes
    if found := _WITH_KIND.fullmatch(part):
        length = _KINDS[found[1] or found[4]]
        return {
            code for code in gazetteer().named(found[2] or found[3]) if code.isdigit() and len(code) == length
        }
    return set()


def _context(name: str, length: int) -> set[str]:
    """The codes for a province (3 digits), a region (2) or a country (none)."""
    known = gazetteer()
    short = {3: known.abbreviations, 0: known.country_codes}.get(length, {}).get(name, name.zfill(length))
    return {code for code in (*_candidates(name), short) if sum(map(str.isdigit, code)) == length}


def _is_doubtful(name: str) -> bool:
    # "NE" and "RE" are provinces' or states' abbreviations more often than they are comuni.
    return name in gazetteer().ambiguous or (len(name) <= 2 and name != "uk")


def _narrowest(places: list[Place], alone: bool) -> Place | None:
    # Molise is also a village, but by itself it is the region.
    for kind in (
        ("country", "region", "comune", "province") if alone else ("comune", "province", "region", "country")
    ):
        if found := [place for place in places if place.kind == kind]:
            return found[0] if len(found) == 1 else None
    return None
