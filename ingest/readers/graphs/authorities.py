"""An agent's name with its life dates, and the best of the ids that a thing has."""

import re
from collections.abc import Iterable

from ....base.locations import is_web
from ....ontology.authorities import best_authority

_FOR_TERMS_AND_PLACES = re.compile(r"vocab\.getty\.edu/|iconclass\.org/|geonames\.org/")
_OTHERS = re.compile(
    r"viaf\.org/|d-nb\.info/|orcid\.org/|wikidata\.org/|isni\.org/|sbn\.it/|id\.loc\.gov/|data\.europeana\.eu/"
)
_YEAR = re.compile(r"0*(\d{3,4})(?!\d)")


def best_id(iris: Iterable[str]) -> str:
    """For a thing of any kind. Failing a known authority, the first web address."""
    # VIAF's sourceID addresses only redirect.
    addresses = [iri for iri in iris if is_web(iri) and "/sourceID/" not in iri]
    known = list(filter(is_authority, addresses))
    return next(filter(_FOR_TERMS_AND_PLACES.search, known), "") or best_authority(known or addresses)


def is_authority(iri: str) -> bool:
    return bool(_FOR_TERMS_AND_PLACES.search(iri) or _OTHERS.search(iri))


def with_life_dates(name: str, born: str, died: str) -> str:
    """As "Rossi, Carlo, 1740-1801", from dates in any form that has the year in full."""
    first, last = _year(born), _year(died)
    if not name or not (first or last) or re.search(r"\d{3}", name):
        return name
    return f"{name}, {first}-{last}"


def _year(date: str) -> str:
    found = _YEAR.search(date)
    is_before_christ = date.startswith("-")
    return found[1] if found and not is_before_christ else ""
