"""The keys of authority files, as providers write them, as full IRIs."""

import re

from ..base.locations import is_web
from .namespaces import AAT, ULAN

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
# The best for linking first.
_HOSTS = ("/ulan/", "viaf.org", "d-nb.info", "orcid.org", "wikidata.org", "isni.org")
_ORCID = re.compile(r"000[09](?:-\d{4}){2}-\d{3}[\dX]")
_NAMED_KEY = re.compile(r"(?:will be (?:generated|referenced)::)?([A-Za-z]+)::?(.+)")
_KEY = re.compile(r"[\w-]+")

# DSpace: "Rossi, Anna::rp00012::600". The key may have colons of its own; the last part is a confidence.
_DSPACE = re.compile(r"(?P<text>.+?)::(?P<key>.+)::(?P<confidence>-1|0|[1-6]00)", re.DOTALL)
# From "no value" to "ambiguous".
_DOUBTED = ("0", "100", "200", "300", "400")

# How ids are written after a name, where they would pass for part of it or for dates.
_WRITTEN = {
    "orcid": r"(?:orcid(?: ?id)?[:= ]{0,2})?(?:(?:https?://)?orcid\.org/)?(\d{4}-\d{4}-\d{4}-\d{3}[\dx])",
    "isni": r"isni[:= ]{0,2}(\d{4} ?\d{4} ?\d{4} ?\d{3}[\dx])",
    "viaf": r"viaf(?: ?id)?[:= ]{0,2}(\d{2,22})",
    "gnd": r"(?:\(de-588\)|gnd[:= ]{1,2})(\d[\dx-]{4,11})",
    "ulan": r"ulan[:= ]{0,2}(500\d{6})",
    "wikidata": r"wikidata[:= ]{0,2}(q\d{1,12})",
    "": r"(https?://[^\s()<>\[\]]+)",
}
_AT_THE_END = {
    scheme: re.compile(rf"(?<![^\s(<\[]){pattern}[)>\]]?\.?$", re.I) for scheme, pattern in _WRITTEN.items()
}
_MAY_HAVE_ID = re.compile(r"\d{4}-\d{4}-|http|isni|viaf|gnd|de-588|ulan|wikidata", re.I)
_LONGEST = 500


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


def dspace_authority(key: str, confidence: str) -> str:
    return "" if confidence.strip() in _DOUBTED else authority_iri(key)


def without_dspace_key(text: str) -> tuple[str, str]:
    """The text, and the key as an IRI or ""."""
    found = _DSPACE.fullmatch(text) if "::" in text and len(text) <= _LONGEST else None
    if not found:
        return text, ""
    return found["text"].strip(), dspace_authority(found["key"], found["confidence"])


def without_id(name: str) -> tuple[str, str]:
    """The name, and the IRI of an ORCID or the like that follows it."""
    if len(name) > _LONGEST or not _MAY_HAVE_ID.search(name):
        return name, ""
    for scheme, pattern in _AT_THE_END.items():
        found = pattern.search(name)
        if found:
            rest = name[: found.start()].rstrip(" ,;:|-([<")
            key = found[1].upper() if scheme else found[1]
            # An id by itself is linked as it is.
            return (rest, authority_iri(key, scheme)) if rest else (name, "")
    return name, ""
