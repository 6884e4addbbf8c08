"""An agent's name with its life dates, and the best of the ids that a thing has."""

import re
from collections.abc import Iterable

from ....base.locations import is_web

# Best first.
_AUTHORITIES = (
    *("vocab.getty.edu/", "iconclass.org/", "viaf.org/viaf/", "d-nb.info/gnd/", "orcid.org/"),
    *("geonames.org/", "wikidata.org/", "isni.org/", "sbn.it/", "id.loc.gov/", "data.europeana.eu/"),
)
_YEAR = re.compile(r"(-?)0*(\d{3,4})(?!\d)")


def best_authority(iris: Iterable[str]) -> str:
    """Failing a known authority, the first web address."""
    return min(filter(is_web, iris), key=_rank, default="")


def is_authority(iri: str) -> bool:
    return _rank(iri) < len(_AUTHORITIES)


def _rank(iri: str) -> int:
    ranks = (rank for rank, address in enumerate(_AUTHORITIES) if address in iri and "/sourceID/" not in iri)
    return next(ranks, len(_AUTHORITIES))


def with_life_dates(name: str, born: str, died: str) -> str:
    """ "Rossi, Carlo, 1740-1801", from dates in any form that has the year in full."""
    first, last = _year(born), _year(died)
    if not name or not (first or last) or re.search(r"\d{3}", name):
        return name
    return f"{name}, {first}-{last}"


def _year(date: str) -> str:
    found = _YEAR.search(date)
    is_before_christ = date.startswith("-")
    return found[2] if found and not is_before_christ else ""
