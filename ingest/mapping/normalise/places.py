"""Italian comuni, provinces and regions, and countries. What is ambiguous gives None."""

import re
from functools import lru_cache

from ....base.text import fold_words
from .gazetteer import Place, gazetteer, province_of
from .place_names import STATE_ABBREVIATIONS

_MAX_LENGTH = 300
_SEPARATOR = re.compile(r"[,;:()<>\[\]|]|--|\s[-–—/]\s")
# The number of digits in a code tells the kind of place. A country's code is letters.
_COUNTRY, _REGION, _PROVINCE, _COMUNE = 0, 2, 3, 6
_WITH_REGION, _WITH_LOCALITY = 8, 13
# The words that say what kind of place a name is.
_KINDS = {"comune": _COMUNE, "citta": _COMUNE, "city": _COMUNE, "regione": _REGION, "region": _REGION}
_KINDS |= dict.fromkeys(
    ("provincia", "provincia autonoma", "province", "prov", "citta metropolitana", "metropolitan city"),
    _PROVINCE,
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
    if len(text) > _MAX_LENGTH or ";" in text:
        return None
    parts = name_parts(text)
    if len(parts) < 2:
        return None
    if _STATE.search(text) or _is_only_a_state(parts[-1]):
        return gazetteer().place("US")
    for outer_parts in _outer_parts(text, parts):
        place = place_by_name(", ".join(outer_parts))
        if place and _can_enclose(place, outer_parts):
            return place
    return None


def _is_only_a_state(part: str) -> bool:
    """True of Ohio, and not of Georgia."""
    return part in gazetteer().states and not gazetteer().named(part)


def _outer_parts(text: str, parts: list[str]) -> list[list[str]]:
    """What is left as the narrowest parts are dropped one by one."""
    # Because of "Lebanon, Boone County", a first part counts only if it is Italy, or in "France--Paris".
    if "IT" in gazetteer().named(parts[0]) or "--" in text:
        return [parts[:end] for end in range(len(parts) - 1, 0, -1)]
    return [parts[start:] for start in range(1, len(parts))]


def _can_enclose(place: Place, parts: list[str]) -> bool:
    """Many small comuni are named with a word that could end any phrase: Cave, Front, Force."""
    if place.kind != "comune" or len(parts) > 1:
        return True
    return province_of(place.code) in _candidates(parts[0])


@lru_cache(maxsize=16384)
def _by_code(istat: str, name: str) -> Place | None:
    digits = _istat_digits(istat)
    if not digits:
        return None
    known = gazetteer()
    code = digits if len(digits) == _COMUNE else digits[_REGION:_WITH_REGION]
    region = known.region_of(province_of(code))
    if len(digits) > _COMUNE and digits[:_REGION] != region:
        return None
    namesakes = _comuni_named(name)
    place = known.place(known.former_codes.get(code, code))
    if place is None:
        return _only_one_in(region, namesakes)
    # Beside a locality's code stands the locality's name, which may be that of a comune elsewhere.
    if namesakes and place.code not in namesakes and len(digits) != _WITH_LOCALITY:
        return None
    return place


def _istat_digits(text: str) -> str:
    """The code with the zeros in front that a spreadsheet drops, or "" if the text is none."""
    digits = re.sub(r"[ ./-]", "", text.strip().removesuffix(".0"))
    if not digits.isascii() or not digits.isdigit():
        return ""
    if len(digits) in (4, 5, 6):
        return digits.zfill(_COMUNE)
    if len(digits) in (7, 8):
        return digits.zfill(_WITH_REGION)
    if len(digits) in (12, 13):
        return digits.zfill(_WITH_LOCALITY)
    return ""


def _comuni_named(name: str) -> list[str]:
    parts = name_parts(name)
    if not parts:
        return []
    return [code for code in gazetteer().named(parts[0]) if len(code) == _COMUNE]


def _only_one_in(region: str, comuni: list[str]) -> Place | None:
    inside = [code for code in comuni if gazetteer().region_of(province_of(code)) == region]
    if len(inside) != 1:
        return None
    return gazetteer().place(inside[0])


@lru_cache(maxsize=16384)
def _by_name(text: str, province: str, region: str, country: str) -> Place | None:
    parts = name_parts(text)
    # Each part becomes the set of places that it could be. Context can only confirm a place, not name one.
    names, context = _names_and_abbreviations(parts)
    has_unknown_part = len(names) + len(context) < len(parts)
    context += _context(province, region, country)

    is_one_name = len(parts) == 1
    if not names or (is_one_name and not context and _is_doubtful(parts[0])):
        return None
    place = _narrowest(_agreeing(names, context), alone=is_one_name and not province)
    # A street or a building may stand beside a comune, if something else says that this is Italy.
    if place and has_unknown_part and not _is_surely_comune(place, names, context):
        return None
    return place


def _names_and_abbreviations(parts: list[str]) -> tuple[list[set[str]], list[set[str]]]:
    known = gazetteer()
    is_english = not known.english.isdisjoint(parts)
    names, provinces = [], []
    for position, part in enumerate(parts):
        # "Milan (MI)" is in Michigan.
        is_state = is_english and part in known.state_abbreviations
        if position > 0 and part in known.abbreviations and not is_state:
            provinces.append({known.abbreviations[part]})
        elif codes := _candidates(part):
            names.append(codes)
    return names, provinces


def _agreeing(names: list[set[str]], context: list[set[str]]) -> list[Place]:
    """Those of the named places that every part names or contains."""
    places = []
    for code in set().union(*names):
        place = gazetteer().place(code)
        if place is None:
            continue
        around = gazetteer().around(place)
        if all(codes & around for codes in names + context):
            places.append(place)
    return places


def _is_surely_comune(place: Place, names: list[set[str]], context: list[set[str]]) -> bool:
    """In "Toscana, Firenze, Mugello" Firenze may be the province; in "Firenze (FI), Boboli" it is not."""
    province = province_of(place.code)
    given = [*names, *context]
    mentions = sum(province in codes for codes in given)
    doubles = any(place.code in codes and province in codes for codes in names)
    return place.kind == "comune" and len(given) > 1 and (not doubles or mentions > 1)


def name_parts(text: str) -> list[str]:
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


def _context(province: str, region: str, country: str) -> list[set[str]]:
    """For each of these that is given, the codes that it could mean."""
    known = gazetteer()
    given: list[tuple[str, int, dict[str, str]]] = [
        (province, _PROVINCE, known.abbreviations),
        (region, _REGION, {}),
        (country, _COUNTRY, known.country_codes),
    ]
    context = []
    for text, digits, abbreviations in given:
        name = fold_words(text)
        if name:
            as_code = abbreviations.get(name, name.zfill(digits))
            codes = _candidates(name) | {as_code}
            context.append({code for code in codes if sum(map(str.isdigit, code)) == digits})
    return context


def _is_doubtful(name: str) -> bool:
    # "NE" and "RE" are provinces' or states' abbreviations more often than they are comuni.
    return name in gazetteer().ambiguous or (len(name) <= 2 and name != "uk")


def _narrowest(places: list[Place], alone: bool) -> Place | None:
    # Molise is also a village, but by itself it is the region.
    kinds = ("comune", "province", "region", "country")
    if alone:
        kinds = ("country", "region", "comune", "province")
    for kind in kinds:
        found = [place for place in places if place.kind == kind]
        if len(found) == 1:
            return found[0]
        if found:
            return None
    return None
