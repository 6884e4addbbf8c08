"""A key of an authority file, as providers write it, as a full IRI."""

import re

from ...base.locations import is_web
from ...ontology.namespaces import AAT, ULAN

# The best for linking first.
_NAMESPACES = {
    "ulan": ULAN,
    "viaf": "http://viaf.org/viaf/",
    "gnd": "https://d-nb.info/gnd/",
    "orcid": "https://orcid.org/",
    "wikidata": "http://www.wikidata.org/entity/",
    "isni": "https://isni.org/isni/",
    "ror": "https://ror.org/",
    "aat": AAT,
    "tgn": "http://vocab.getty.edu/tgn/",
}
_HOSTS = ("/ulan/", "viaf.org", "d-nb.info", "orcid.org", "wikidata.org", "isni.org")
_ORCID = re.compile(r"000[09](?:-\d{4}){2}-\d{3}[\dX]")
_NAMED_KEY = re.compile(r"(?:will be (?:generated|referenced)::)?([A-Za-z]+)::?(.+)")
_KEY = re.compile(r"[\w-]+")


def authority_iri(key: str, scheme: str = "") -> str:
    """Empty for a key that means something only in the provider's own system."""
    key = key.strip()
    if is_web(key):
        return key
    if named := _NAMED_KEY.fullmatch(key):
        scheme, key = named[1], named[2]
    if not scheme and _ORCID.fullmatch(key):
        scheme = "orcid"
    namespace = _NAMESPACES.get(scheme.strip().lower(), "")
    key = key.rpartition("/")[2].replace(" ", "")
    return namespace + key if namespace and _KEY.fullmatch(key) else ""


def best_authority(iris: list[str]) -> str:
    for host in _HOSTS:
        for iri in iris:
            if host in iri:
                return iri
    return next(filter(None, iris), "")
