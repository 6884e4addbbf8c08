"""The images of a digitised object, as METS and MAG list them."""

from ...ontology.namespaces import EDM, FOAF, ORDITO
from ...ontology.record import Value


def image_values(thumbnails: list[str], images: list[str], origin: str, private: str = "") -> list[Value]:
    """Both lists are in the order of the pages. The first page stands for the object."""
    addresses = [(FOAF + "depiction", address) for address in thumbnails[:1]]
    addresses += [(ORDITO + "image", address) for address in images[:1]]
    addresses += [(EDM + "hasView", address) for address in images[1:]]
    return [Value(property, address, origin=origin, private=private) for property, address in addresses]


def page_number(text: str) -> int:
    """0 for what is no number, so that sorting leaves such pages in the order of the file."""
    return int(text) if text.isdecimal() and len(text) < 10 else 0
