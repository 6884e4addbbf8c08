"""The elements of a record's metadata as Values. This is the innermost loop of a harvest."""

from lxml import etree

from ....ontology.namespaces import RDF
from ....ontology.record import Value
from .names import ATTRIBUTE_ROLES, ELEMENTS, LOCAL_NAMES, scheme_iri

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
_ABOUT, _RESOURCE = f"{{{RDF}}}about", f"{{{RDF}}}resource"
# Three times as fast as calling Value.
_new = tuple.__new__


def collect_values(parent: etree._Element, language: str, data: bytes, values: list[Value]) -> None:
    """Appends the values under `parent`, looking through wrappers. `data` is the record's XML.

    It is one long function because it runs for every element, where a call costs more than the work.
    """
    namespaces: dict[str | None, str] | None = None
    if (text := parent.text) and not text.isspace():
        values.append(_loose_text(text, parent, language))
    # A slice is faster than lxml's iterator.
    for child in parent[:]:  # type: ignore[index]
        prop, origin, is_field = ELEMENTS[child.tag]
        lang, scheme, code = language, "", ""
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
        if not len(child):
            text = (child.text or "").strip()
            if text or code:
                values.append(_new(Value, (prop, text, lang, scheme, code, origin, "", "")))
        elif not is_field and _is_wrapper(child):
            collect_values(child, lang, data, values)
        else:
            _nested(child, Value(prop, "", lang, scheme, code, origin), values)
        if (text := child.tail) and not text.isspace():
            values.append(_loose_text(text, parent, language))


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
    if len(names) == 1 and not _is_mixed(element) and not names & {"p", "div", "span", "i", "b", "em", "ul"}:
        for child in element:
            _nested(child, value, values)
    elif (text := _text(element).strip()) or value.code:
        values.append(value._replace(text=text))


def _text(element: etree._Element) -> str:
    if len(element) and not _is_mixed(element):
        return " ".join(filter(None, (_text(child).strip() for child in element)))
    parts = [element.text or ""]
    for child in element:
        # Line breaks and paragraphs part words; other markup does not.
        gap = "\n" if LOCAL_NAMES[child.tag] in ("br", "p", "li", "div") else ""
        inner = _text(child)
        parts += [gap, inner, gap if inner else "", child.tail or ""]
    return "".join(parts)
