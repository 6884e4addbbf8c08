"""What each kind of value becomes in the graph."""

import re
from collections.abc import Callable

from ...base.text import fold_words
from ...exports.dumbdown import simple_values
from ...ontology import iccd
from ...ontology.dates import is_undated
from ...ontology.decoding import Decoded, decode
from ...ontology.minerva import BY_CLASS
from ...ontology.namespaces import DC, DCTERMS, FOAF, ORDITO, PICO, RDF, SCHEMA, split
from ...ontology.quads import iri, literal
from ...ontology.record import Value
from . import references
from .addresses import any_address, is_image, is_other_file, resolver_address, web_address
from .classes import class_of, is_place, kind_of
from .description import Reference
from .links import Links
from .normalise.identifiers import standard_identifier
from .normalise.languages import language, language_tag
from .normalise.media import media_type
from .normalise.packing import split_packed
from .normalise.rights import rights_uri
from .part import MappedValue, new_part
from .places import Places
from .roles import POINTERS, Kind, Role, role_of
from .themes import theme_named, themes_of
from .writer import Writer
from .years import SENSES, Sense, dating

MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"
# By the property's local name, best first. An address found in an identifier or a relation comes after.
_IMAGES = {"preview": 0, "depiction": 0, "object": 1, "isShownBy": 2, "hasView": 3}
_PAGES = {"page": 0, "isShownAt": 0, "homepage": 1, "hasURL": 1, "locator": 1}
_FOUND = 5
# The Minerva reader's copies of another record's values, which are there only for withholding rules.
_BORROWED = "borrowed"
_CLASSIFICATIONS = ("ddc", "lcc", "udc", "nlm")
# Another title of the record says more than these.
_UNTITLED = re.compile(r"\[?(?:senza titolo|untitled|no title|sans titre|ohne titel|s\. ?t\.)\.?\]?", re.I)
_NO_TYPE = re.compile(r"other|altro|none|unknown|misc|info:eu-repo/.*", re.I)
_LIKE_MEDIA_TYPE = re.compile(r"[a-z]+/[a-z]+[-.+]\S+")
_OF_A_LIFE = (PICO + "dateOfBirth", PICO + "dateOfDeath")
_WRITTEN_ONCE = (ORDITO + "page", FOAF + "depiction")

Handler = Callable[[MappedValue, Role, Value, Decoded], None]


class ValueMapper:
    def __init__(self, writer: Writer, links: Links, places: Places) -> None:
        self._writer = writer
        self._links = links
        self._places = places
        self._handlers: dict[Kind, Handler] = {
            "title": self._title,
            "agent": self._agent,
            "subject": self._subject,
            "type": self._type,
            "material": self._material,
            "format": self._format,
            "date": self._date,
            "period": self._period,
            "place": places.place,
            "coverage": self._coverage,
            "language": self._language,
            "identifier": self._identifier,
            "rights": self._rights,
            "relation": self._relation,
            "url": self._url,
            "address": places.place,
            "theme": self._theme,
            "text": self._text,
        }

    def part(self, given: Value) -> MappedValue:
        part, role = new_part(), role_of(given.property)
        if role.kind == "refused":
            kind = "unwritable" if given.property else "unmapped"
            if (given.text.strip() or given.code) and given.scheme != _BORROWED:
                self._writer.note(part, kind, given.property or given.origin, given.text or given.code)
            return part
        lang = given.lang and language_tag(given.lang)
        if lang != given.lang or role.property != given.property:
            given = given._replace(property=role.property, lang=lang)
        if role.packed and ";" in given.text and (not given.code or given.scheme.endswith("role")):
            for text in split_packed(given.text):
                self._add(part, role, given._replace(text=text))
        else:
            self._add(part, role, given)
        return part

    def _add(self, part: MappedValue, role: Role, value: Value) -> None:
        decoded = decode(value)
        if not decoded.text:
            return
        part["values"].append(value)
        for name, text, lang in simple_values(value, decoded):
            self._writer.write(part, DC + name, text, lang)
            part["text"].append((name, text))
        self._handlers[role.kind](part, role, value, decoded)

    def _text(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        """Keeps a refinement beside its element."""
        if not role.refines or (
            decoded.code and self._links.profile_term(part, role.pointers[:1], decoded.code)
        ):
            return
        self._writer.write(part, role.property, decoded.text, value.lang)
        if not part["text"]:
            self._writer.search_by(part, [decoded.text])

    def _title(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        self._text(part, role, value, decoded)
        rank = 2 if _UNTITLED.fullmatch(decoded.text) else role.refines
        self._writer.offer(part, "title", rank, f"{value.lang} {decoded.text}")

    def _agent(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        if not part["text"]:
            self._writer.search_by(part, [decoded.text])
        if decoded.group != iccd.CULTURE:
            part["names"].append(value)

    def _subject(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        if decoded.scheme == "language" and (found := language(decoded.code or decoded.text)):
            # OLAC: the language that the resource is about.
            self._writer.point(part, role.pointers, found.uri)
            self._writer.label(part, found.uri, found.labels)
            self._writer.search_by(part, found.labels.values())
        elif decoded.scheme not in _CLASSIFICATIONS and not self._links.term(
            part, "subject", role.pointers, value, decoded
        ):
            self._unlinked(part, role, value, decoded)

    def _type(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        writer = self._writer
        found, named = class_of(decoded)
        if found:
            writer.say(part, RDF + "type", iri(found))
            writer.say(part, DCTERMS + "type", iri(found))
            writer.label_from_profile(part, found)
            part["types"].append(found)
            writer.offer(part, "kind", *kind_of(found))
            self._links.add_themes(part, themes_of([found]))
            if found in BY_CLASS:
                writer.offer(part, "entity", 0, BY_CLASS[found].slug)
        if is_place(decoded):
            writer.offer(part, "kind", 5, "place")
        if named or decoded.group == iccd.SHEET or (not decoded.code and _NO_TYPE.fullmatch(decoded.text)):
            return
        if not self._links.term(part, "type", role.pointers, value, decoded) and not found:
            self._unlinked(part, role, value, decoded)

    def _unlinked(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        self._writer.note(part, "unlinked", role.property, decoded.text)
        if role.pointers[0] not in POINTERS:
            self._writer.write(part, role.property, decoded.text, value.lang)

    def _material(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        self._text(part, role, value, decoded)
        if not self._media(part, decoded) and not self._links.term(
            part, "material", role.pointers, value, decoded
        ):
            self._writer.note(part, "unlinked", role.property, decoded.text)

    def _format(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        """Simple DC has only dc:format for the medium, beside sizes and media types."""
        self._text(part, role, value, decoded)
        if self._media(part, decoded) or role.refines or _LIKE_MEDIA_TYPE.fullmatch(decoded.text):
            return
        if not any(map(str.isdigit, decoded.text)):
            self._links.term(part, "material", [DCTERMS + "medium"], value, decoded)

    def _media(self, part: MappedValue, decoded: Decoded) -> bool:
        names = list(filter(None, map(media_type, split_packed(decoded.text))))
        for name in names:
            self._writer.say(part, DCTERMS + "format", iri(MEDIA_TYPES + name))
            self._writer.label(part, MEDIA_TYPES + name, {"": name})
        return bool(names)

    def _date(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        self._text(part, role, value, decoded)
        sense = SENSES.get(role.property)
        if sense is None:
            return
        if found := dating(sense, value.text, decoded):
            part["datings"].append(found)
        elif not is_undated(decoded.text):
            self._writer.note(part, "unparsed-date", role.property, decoded.text)
        if role.property in _OF_A_LIFE:
            self._writer.offer(part, "kind", 0, "person")

    def _period(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        if role.refines and role.property != ORDITO + "period":
            self._writer.write(part, role.property, decoded.text, value.lang)
        named = not any(map(str.isdigit, decoded.text))
        if not self._about(part, value, decoded, named) and not is_undated(decoded.text):
            self._writer.note(part, "unparsed-date", role.property, decoded.text)

    def _about(self, part: MappedValue, value: Value, decoded: Decoded, by_label: bool) -> bool:
        if found := dating(Sense.ABOUT, value.text, decoded):
            part["datings"].append(found)
        linked = (by_label or bool(decoded.code)) and self._links.term(
            part, "period", [ORDITO + "period"], value, decoded
        )
        return bool(found) or linked

    def _coverage(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        """Plain dc:coverage is a place or a period. Text that is surely neither stays text."""
        self._text(part, role, value, decoded)
        if decoded.group in (iccd.TOWN, iccd.BUILDING):
            self._places.place(part, role, value, decoded)
        elif not (
            self._places.known(part, role, value, decoded)
            or self._places.enclosed(part, role, value, decoded)
            # Styles are named after places too, so a label is not enough here.
            or self._about(part, value, decoded, by_label=False)
        ):
            self._writer.note(part, "unlinked", role.property, decoded.text)

    def _language(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        whole = language(decoded.code) or language(decoded.text)
        listed = (
            [whole] if whole else [language(name) for name in decoded.text.replace("/", ",").split(",")[:20]]
        )
        for found in filter(None, listed):
            self._writer.point(part, role.pointers, found.uri)
            self._writer.label(part, found.uri, found.labels)
        if not all(listed) and fold_words(decoded.text) not in ("und", "zxx", "mul", "mis"):
            self._writer.note(part, "unlinked", role.property, decoded.text)

    def _identifier(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        self._text(part, role, value, decoded)
        text = decoded.text
        if url := web_address(text):
            self._found_address(part, url, _FOUND)
        elif url := resolver_address(text):
            self._writer.offer(part, "page", _FOUND + 1, url)

        elif number := standard_identifier(text, decoded.scheme):
            self._writer.write(part, SCHEMA + number[4:8], number[9:])
            part["aliases"].append(number)
        elif decoded.scheme in ("isbn", "issn"):
            self._writer.note(part, "bad-identifier", role.property, text)
        if len(text) <= references.MAX_LENGTH:
            part["aliases"].append(references.alias(self._writer.source, text))

    def _rights(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        statement = rights_uri(decoded.code) or rights_uri(decoded.text)
        if statement:
            self._writer.say(part, DCTERMS + "rights", iri(statement))
        url = web_address(decoded.text)
        if url and role.refines and not references.own_record(url):
            self._writer.say(part, role.property, iri(statement or url))
        else:
            self._text(part, role, value, decoded)

    def _relation(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        writer, property = self._writer, role.pointers[0]
        target = decoded.code or decoded.text
        if path := references.own_record(target):
            part["mentions"].append(Reference(property, path))
            return
        url = web_address(target)
        if url:
            writer.say(part, property, iri(url))
            if decoded.scheme == "anchor" and property == DCTERMS + "isReferencedBy":
                writer.offer(part, "page", 2, url)
            elif is_image(url) and property in (DCTERMS + "relation", DCTERMS + "hasFormat"):
                writer.offer(part, "image", _FOUND, url)
        unresolved = ""
        if decoded.text != target or not (url or (part["text"] and references.is_identifier(target))):
            self._text(part, role, value, decoded)
        elif role.refines and not url:
            # An identifier should not stand beside the record that it resolves to.
            unresolved = f" <{role.property}> {literal(target)} {writer.end}"
        if len(target) <= references.MAX_LENGTH:
            number = None if url else standard_identifier(target, decoded.scheme)
            name = number or references.alias(writer.source, target)
            part["mentions"].append(Reference(property, name, unresolved))
        elif unresolved:
            part["statements"].append(unresolved)

    def _url(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        url = any_address(decoded.code or decoded.text)
        if not url or references.own_record(url):
            self._writer.note(part, "bad-url", role.property, decoded.text)
            if role.property not in _WRITTEN_ONCE:
                self._text(part, role, value, decoded)
            return
        self._writer.say(part, role.property, iri(url))
        name = split(role.property)[1]
        if not url.startswith("http"):
            return
        if name in _PAGES:
            self._writer.offer(part, "page", _PAGES[name], url)
        elif name in _IMAGES and (
            is_image(url) or (_IMAGES[name] < 2 and not is_other_file(url)) or name == "depiction"
        ):
            self._writer.offer(part, "image", _IMAGES[name], url)
        elif name == "isShownBy":
            self._writer.offer(part, "page", _FOUND + 3, url)

    def _found_address(self, part: MappedValue, url: str, rank: int) -> None:
        if references.own_record(url):
            return
        if is_image(url):
            self._writer.offer(part, "image", rank - ("thumb" in url.lower()), url)
        else:
            self._writer.offer(part, "page", rank + 2 * is_other_file(url), url)

    def _theme(self, part: MappedValue, role: Role, value: Value, decoded: Decoded) -> None:
        if theme := theme_named(decoded.code or decoded.text):
            self._links.add_themes(part, [theme])
        else:
            self._writer.note(part, "unlinked", role.property, decoded.text)
