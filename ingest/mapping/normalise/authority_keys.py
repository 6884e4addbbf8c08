"""Identifiers that are written into a name or a term, where they would pass for part of it or for dates."""

import re

# DSpace: "Rossi, Anna::rp00012::600". The key may have colons of its own; the last part is a confidence.
_DSPACE = re.compile(r"(?P<text>.+?)::(?P<key>.*)::-?\d{1,3}", re.DOTALL)
# Each with what its id is appended to.
_IDS = [
    (r"(?:orcid(?: ?id)?[:= ]{0,2})?(?:(?:https?://)?orcid\.org/)?(\d{4}-\d{4}-\d{4}-\d{3}[\dx])", "https://orcid.org/"),
    (r"isni[:= ]{0,2}(\d{4} ?\d{4} ?\d{4} ?\d{3}[\dx])", "https://isni.org/isni/"),
    (r"viaf(?: ?id)?[:= ]{0,2}(\d{2,22})", "http://viaf.org/viaf/"),
    (r"(?:\(de-588\)|gnd[:= ]{1,2})(\d[\dx-]{4,11})", "https://d-nb.info/gnd/"),
    (r"ulan[:= ]{0,2}(500\d{6})", "http://vocab.getty.edu/ulan/"),
    (r"wikidata[:= ]{0,2}(q\d{1,12})", "http://www.wikidata.org/entity/"),
    (r"(https?://[^\s()<>\[\]]+)", ""),
]  # fmt: skip
_AT_THE_END = [(re.compile(rf"(?<![^\s(<\[]){pattern}[)>\]]?\.?$", re.I), start) for pattern, start in _IDS]
_MAY_HAVE_ID = re.compile(r"\d{4}-\d{4}-|http|isni|viaf|gnd|de-588|ulan|wikidata", re.I)
_LONGEST = 500


def without_dspace_key(text: str) -> tuple[str, str]:
    """The text, and the key as an IRI. A key that means something only inside DSpace gives ""."""
    found = _DSPACE.fullmatch(text) if len(text) <= _LONGEST else None
    if not found:
        return text, ""
    _, iri = _split_id(found["key"])
    return found["text"].strip(), iri


def without_id(name: str) -> tuple[str, str]:
    """The name, and the IRI of an ORCID or the like that follows it."""
    if len(name) > _LONGEST or not _MAY_HAVE_ID.search(name):
        return name, ""
    rest, iri = _split_id(name)
    # An id by itself is linked as it is.
    return (rest, iri) if rest else (name, "")


def _split_id(text: str) -> tuple[str, str]:
    for pattern, start in _AT_THE_END:
        found = pattern.search(text)
        if found:
            rest = text[: found.start()].rstrip(" ,;:|-([<")
            code = found[1].replace(" ", "").upper() if start else found[1]
            return rest, start + code
    return text, ""
