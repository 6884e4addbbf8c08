"""The elements of a record's metadata as Values. This is the innermost loop of a harvest."""

from lxml import etree

from ....ontology.namespaces import FOAF, RDF, RDFS, SKOS
from ....ontology.profile import profile
from ....ontology.record import Value
from ..dspace_notes import PROVENANCE, with_provenance_marked
from .names import ATTRIBUTE_ROLES, ELEMENTS, LOCAL_NAMES, MAY_HOLD_NOTE, scheme_iri, split_name

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_ABOUT, _RESOURCE = f"{{{RDF}}}about", f"{{{RDF}}}resource"
# The properties that name a thing described in RDF, the best first.
_LABELS = ("preflabel", "name", "fn", "label", "value", "title")
_SURNAMES = ("familyname", "surname", "lastname")
_FORENAMES = ("givenname", "firstname")
_RDF_NAMESPACES = (RDF, RDFS, SKOS, FOAF, "http://schema.org/", "https://schema.org/")
# Three times as fast as calling Value.
_new = tuple.__new__


def collect_values(parent: etree._Element, language: str, data: bytes, values: list[Value]) -> bool:
    """Appends the values under `parent`, looking through wrappers. `data` is the record's XML.

    True if it found one container, with nothing in it but Dublin Core.
    It is one long function because it runs for every element, where a call costs more than the work.
    """
    namespaces: dict[str | None, str] | None = None
    is_plain = True
    if (text := parent.text) and not text.isspace():
        is_plain = False
        values.append(_loose_text(text, parent, language))
    # A slice is faster than lxml's iterator.
    for child in parent[:]:  # type: ignore[index]
        prop, origin, is_field = ELEMENTS[child.tag]
        lang, scheme, code, private = language, "", "", ""
        attributes: list[tuple[str, str]] = child.items()  # type: ignore[assignment]
        for name, given in attributes:
            role = ATTRIBUTE_ROLES[name]
            if role == "lang":
                lang = given.strip()
            elif role == "type":
                if namespaces is None:
                    namespaces = parent.nsmap if _declared_above(data) else {}
                prefix, _, local = given.strip().rpartition(":")
                scheme = scheme_iri((namespaces or child.nsmap).get(prefix, "") if prefix else "", local)
            elif role == "code":
                code = given.strip()
            elif role == "scheme":
                scheme = scheme or given.strip()
            elif role == "qualifier" and given.strip().lower() == "provenance":
                private = PROVENANCE
        if not len(child):
            text = (child.text or "").strip()
            if text or code:
                value = _new(Value, (prop, text, lang, scheme, code, origin, "", private))
                values.append(with_provenance_marked(value) if MAY_HOLD_NOTE[prop or origin] else value)
                if not is_field:
                    is_plain = False
        elif _holds_fields(child, prop) if is_field else _is_wrapper(child):
            is_plain &= collect_values(child, lang, data, values) and len(parent) == 1
        else:
            is_plain &= is_field
            _nested(child, Value(prop, "", lang, scheme, code, origin, private=private), values)
        if (text := child.tail) and not text.isspace():
            is_plain = False
            values.append(_loose_text(text, parent, language))
    return is_plain


def _holds_fields(element: etree._Element, property: str) -> bool:
    """Providers invent wrappers in Dublin Core's own namespaces."""
    return ELEMENTS[element[0].tag][2] and profile().canonical(property) not in profile().properties


def _is_wrapper(element: etree._Element) -> bool:
    if ELEMENTS[element[0].tag][2] or not _is_mixed(element):
        return True
    return any(ELEMENTS[child.tag][2] for child in element)


def _declared_above(data: bytes) -> bool:
    """No element with an xsi:type declares a namespace, so one look-up serves all siblings."""
    return data.rfind(b"xmlns") < data.rfind(b"<", 0, data.find(b":type"))


def _loose_text(text: str, parent: etree._Element, language: str) -> Value:
    return Value("", text.strip(), language, origin=etree.QName(parent).localname)


def _is_mixed(element: etree._Element) -> bool:
    return any(text and not text.isspace() for text in (element.text, *(child.tail for child in element)))


def _nested(element: etree._Element, value: Value, values: list[Value]) -> None:
    """A field with elements inside: a list gives a value for each item, anything else one value."""
    value = value._replace(
        lang=element.get(XML_LANG, value.lang).strip(),
        code=value.code or element.get(_RESOURCE) or element.get(_ABOUT, ""),
    )
    names = {LOCAL_NAMES[child.tag] for child in element}
    if labels := _labels(element, value):
        values += labels
    elif (
        len(names) == 1 and not _is_mixed(element) and not names & {"p", "div", "span", "i", "b", "em", "ul"}
    ):
        for child in element:
            _nested(child, value, values)
    elif (text := text_of(element).strip()) or value.code:
        values.append(_marked_if_note(value._replace(text=text)))


def _labels(node: etree._Element, value: Value) -> list[Value]:
    """A person or concept described in RDF gives its name. What else is said of it is kept, unmapped."""
    if not _is_rdf_description(node):
        return []
    labels, used = _names_in(node, value)
    if not used:
        return []
    values = list(map(_marked_if_note, labels))
    for child in node:
        text = text_of(child).strip()
        if text and child not in used:
            values.append(Value("", text, origin=split_name(child.tag)[1], private=value.private))
    return values


def _is_rdf_description(node: etree._Element) -> bool:
    namespaces = {split_name(element.tag)[0] for element in (node, *node)}
    return not _is_mixed(node) and not namespaces.isdisjoint(_RDF_NAMESPACES)


def _names_in(node: etree._Element, value: Value) -> tuple[list[Value], list[etree._Element]]:
    """With the elements that they came from."""
    literals = [child for child in node if not len(child) and text_of(child).strip()]
    for name in _LABELS:
        if labels := _named(literals, name):
            return [_with_text_of(label, value) for label in labels], labels
    parts = _named(literals, *_SURNAMES) + _named(literals, *_FORENAMES)
    return [value._replace(text=", ".join(text_of(part).strip() for part in parts))], parts


def _with_text_of(element: etree._Element, value: Value) -> Value:
    return value._replace(text=text_of(element).strip(), lang=element.get(XML_LANG, value.lang).strip())


def _marked_if_note(value: Value) -> Value:
    return with_provenance_marked(value) if MAY_HOLD_NOTE[value.property] else value


def _named(elements: list[etree._Element], *names: str) -> list[etree._Element]:
    return [element for element in elements if LOCAL_NAMES[element.tag] in names]


def text_of(element: etree._Element) -> str:
    """All the text inside it, with its children's words kept apart."""
    if len(element) and not _is_mixed(element):
        return " ".join(filter(None, (text_of(child).strip() for child in element)))
    parts = [element.text or ""]
    for child in element:
        # Line breaks and paragraphs part words; other markup does not.
        gap = "\n" if LOCAL_NAMES[child.tag] in ("br", "p", "li", "div") else ""
        inner = text_of(child)
        parts += [gap, inner, gap if inner else "", child.tail or ""]
    return "".join(parts)
