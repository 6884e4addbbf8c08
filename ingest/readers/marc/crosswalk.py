"""What the MARC21 and UNIMARC crosswalks share: roles, resource types, and tables of simple fields."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from ....ontology.namespaces import DC, DCTERMS, expand
from ....ontology.record import Value
from ....vocabularies.known import KNOWN_VOCABULARIES
from .fields import Marc, MarcField, trim
from .relators import ROLE_PROPERTIES, relator

Rule = Callable[[MarcField], Iterable[Value]]

_TESTABLE = ("3", "5", "852", "9")
# In MARC21 a first indicator of 0 marks these as private. UNIMARC uses the 5XX for titles.
_MAY_BE_PRIVATE = ("361", "541", "542", "561", "583")
_HAVE_NONPUBLIC_NOTE = ("526", "583", "852")
_WORD = re.compile(r"\w+")
_WEB_ADDRESS = re.compile(r"https?://\S+")
_ORGANISATION = re.compile(r"^\([^()]*\) ?")
_STANDARD_NUMBER = re.compile(r"[0-9][0-9Xx-]{7,16}")
_COPYRIGHT_MARK = re.compile(r"(?:\b[cp]|[©℗] ?)(?=\d{4})")
_YEAR = re.compile(r"\d\d[\du]{2}")
THESAURI = {
    known.marc_code: known.encoding_scheme for known in KNOWN_VOCABULARIES.values() if known.marc_code
}

term = cache(expand)


def value(name: str, text: str, field: MarcField, scheme: str = "", code: str = "") -> Value:
    return Value(term(name), text, "", scheme, code, field.tag)


def crosswalk(
    marc: Marc, rules: dict[str, Rule], default: Callable[[MarcField], Rule | None]
) -> Iterator[Value]:
    """Local fields and staff notes are kept without a property, so that withholding rules can test them."""
    for field in marc.fields:
        if not field.subfields:
            continue
        rule = rules.get(field.tag) or default(field)
        found = [value for value in rule(field) if value.text] if rule else []
        yield from found or _unpublished(field)
        if field.tag in ("850", "852"):
            yield from each("ordito:heldBy", "a")(field)


def _unpublished(field: MarcField) -> list[Value]:
    if not field.tag.startswith(_TESTABLE):
        return []
    given = [(code, text) for code, text in field.subfields if text]
    return [Value("", text, origin=field.tag, private=_private_mark(field, code)) for code, text in given]


def _private_mark(field: MarcField, code: str) -> str:
    if field.tag in _MAY_BE_PRIVATE and field.indicators[0] == "0":
        return f"{field.tag} private"
    if field.tag in _HAVE_NONPUBLIC_NOTE and code == "x":
        return f"{field.tag} nonpublic note"
    return ""


def whole(name: str, codes: str, scheme: str = "") -> Rule:
    """One value from the subfields together."""
    return lambda field: [value(name, trim(field.joined(codes)), field, scheme)]


def each(name: str, codes: str, scheme: str = "") -> Rule:
    """A value from each subfield."""
    return lambda field: [value(name, trim(text), field, scheme) for text in field.each(codes)]


def note(name: str, codes: str = "a") -> Rule:
    """Prose, which keeps its punctuation."""
    return lambda field: [value(name, field.joined(codes), field)]


def standard_number(scheme: str) -> Rule:
    """An ISBN or ISSN, without the binding or price that follows it."""

    def rule(field: MarcField) -> Iterator[Value]:
        for text in field.each("a"):
            found = _STANDARD_NUMBER.search(text)
            yield value("dc:identifier", found[0] if found else trim(text), field, scheme if found else "")

    return rule


def agents(field: MarcField, name: str, roles: list[str], default: str, code: str) -> list[Value]:
    """The name under each of its roles. With a role that we lack, it is a plain creator or contributor."""
    roles = list(filter(_first_word, roles))
    fallback = DC + "creator" if roles and default == "pico:author" else default
    known = list(filter(None, (ROLE_PROPERTIES.get(_first_word(role)) for role in roles)))
    relators: dict[str, list[str]] = {property: [] for property in known or [fallback]}
    for role in roles:
        property = ROLE_PROPERTIES.get(_first_word(role), next(iter(relators)))
        relators[property].append(relator(role, is_code=role in field.each("4")))
    heading = value(default, name, field, thesaurus(field), code)
    return [found for property, codes in relators.items() for found in _in_roles(heading, property, codes)]


def _first_word(role: str) -> str:
    found = _WORD.search(role.lower().rpartition("/")[2])
    return found[0] if found else ""


def _in_roles(heading: Value, property: str, relators: list[str]) -> list[Value]:
    roles = list(filter(None, relators)) or [""]
    return [heading._replace(property=term(property), role=role) for role in roles]


def thesaurus(field: MarcField) -> str:
    name = field.first("2").rstrip(".").lower()
    return THESAURI.get(name.partition("/")[0], "")


def authority(field: MarcField, codes: str) -> str:
    """The heading's identifier; a web address if there is one, as those can be linked."""
    given = field.each(codes)
    return next(
        (found[0] for text in given if (found := _WEB_ADDRESS.search(text))), given[0] if given else ""
    )


def record_number(text: str) -> str:
    """A related record's number as it stands in that record's 001."""
    return _ORGANISATION.sub("", text)


def online(field: MarcField) -> Iterator[Value]:
    """856: the resource itself, a thumbnail, or something about it."""
    label = field.joined("3yz2").lower()
    name = "dc:relation" if field.indicators[1] == "2" else "dc:identifier"
    if any(word in label for word in ("thumbnail", "cover image", "anteprima", "copertina", "miniatura")):
        name = "pico:preview"
    yield from (value(name, address, field, "URI") for address in field.each("u"))
    yield from (value("dc:format", text, field) for text in field.each("q"))


def resource_type(dcmi_type: str, collection: bool) -> list[Value]:
    names = filter(None, (dcmi_type, "Collection" if collection else ""))
    return [Value(DC + "type", name, scheme="DCMIType", origin="leader") for name in names]


def coded_years(first: str, second: str, is_range: bool) -> str:
    """The fixed field's dates in EDTF: 19uu is 19XX."""
    if not _YEAR.fullmatch(first) or first in ("0000", "9999"):
        return ""
    closed = is_range and _YEAR.fullmatch(second) and first < second < "9999"
    return (f"{first}/{second}" if closed else first).replace("u", "X")


def dated(values: Iterable[Value], coded: Value) -> Iterator[Value]:
    """The coded date says when. The transcribed one, maybe in another calendar, becomes a plain date."""
    for found in values:
        if found.property == DCTERMS + "issued":
            text = _COPYRIGHT_MARK.sub("", found.text)
            found = found._replace(property=DC + "date" if coded.text else coded.property, text=text)
            if text == coded.text:
                continue
        yield found
    if coded.text:
        yield coded


def languages(codes: Iterable[str], origin: str) -> list[Value]:
    """Older records run their codes together: "engita"."""
    parts = []
    for code in codes:
        if len(code) % 3:
            parts.append(code)
        else:
            parts += [code[at : at + 3].lower() for at in range(0, len(code), 3)]
    wanted = (part for part in parts if part.isalpha() and part not in ("und", "zxx"))
    return [Value(DC + "language", part, origin=origin) for part in wanted]
