"""LIDO's administrative metadata: the provider's page, the images, and three kinds of rights."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....base.locations import is_web
from ....ontology.namespaces import DC, DCTERMS, EDM, FOAF, ORDITO
from ....ontology.record import Value
from .parts import Part
from .terms import concept_values, name_of

# A work's credit line is often "Gift of" a former owner.
_CREDIT_LINE = "LIDO: credit line"
_NOT_PUBLIC = "LIDO: internal resource"
_INTERNAL = re.compile(r"\bintern(?:al|e|o)?\b|privat|restricted|confiden")
_THUMBNAIL = re.compile("thumb|preview|vorschau|small|lido00451")
_MANIFEST = re.compile(r"iiif.*(?:manifest|presentation)|manifest(?:\.json)?$")
_NO_PICTURE = re.compile(
    r"\b(?:audio|video|sound|html|pdf|3d)\b|lido00452|(?:\.(?:mp[34]|wav|ogg|webm|glb)|info\.json)$"
)


class _Resource(NamedTuple):
    """One picture, in its several sizes."""

    thumbnails: list[Part]
    images: list[Part]
    rights: list[Value]


def administrative_values(lido: Part) -> Iterator[Value]:
    published_ids = lido.texts("objectPublishedID")
    yield from (Value(DC + "identifier", text, origin="objectPublishedID") for text in published_ids)
    for record in lido.all("administrativeMetadata/recordWrap")[:1]:
        yield from _record(record)
    for rights in lido.ranked("administrativeMetadata/rightsWorkWrap/rightsWorkSet"):
        yield from _work_rights(rights)
    resources = lido.ranked("administrativeMetadata/resourceWrap/resourceSet")
    yield from _resources([resource for resource in resources if _is_public(resource)])


def _record(record: Part) -> Iterator[Value]:
    links = [link for link in record.texts("recordInfoSet/recordInfoLink") if is_web(link)]
    yield from (Value(ORDITO + "page", link, origin="recordInfoLink") for link in links[:1])
    # Related works name the record by these.
    yield from (Value(DC + "identifier", text, origin="recordID") for text in record.texts("recordID"))
    for text in record.texts("recordInfoSet/recordInfoID"):
        yield Value(DC + "identifier", text, origin="recordInfoID")
    for source in record.ranked("recordSource")[:1]:
        if name := name_of(source, "legalBodyName"):
            yield Value(EDM + "dataProvider", name, origin=source.name)
    for rights in record.all("recordRights"):
        # The licence of the description would be taken for that of the work or its image.
        for value in _statements(rights, ""):
            yield value._replace(origin=rights.name)


def _statements(rights: Part, property: str) -> list[Value]:
    values = [value for kind in rights.all("rightsType") for value in concept_values(kind, property)]
    # A statement's address is the same in every language.
    return [Value(property, value.code or value.text, origin=rights.name) for value in values]


def _holders(rights: Part) -> list[str]:
    names = (name_of(holder, "legalBodyName") for holder in rights.all("rightsHolder"))
    return [name for name in names if name]


def _work_rights(rights: Part) -> Iterator[Value]:
    yield from _statements(rights, DC + "rights")
    yield from (Value(DCTERMS + "rightsHolder", name, origin=rights.name) for name in _holders(rights))
    for credit in rights.values("creditLine", DC + "rights", "creditLine"):
        yield credit._replace(private=_CREDIT_LINE)


def _is_public(resource: Part) -> bool:
    types = [part.get("type") for part in resource.all("resourceRepresentation")]
    types += [term.text for term in resource.all("resourceType/term")]
    if _INTERNAL.search(" ".join(types).lower().replace("_", " ")):
        resource.withhold(_NOT_PUBLIC)
        return False
    return True


def _resources(resource_sets: list[Part]) -> Iterator[Value]:
    pictures = []
    for resource_set in resource_sets:
        for link, kind in _links(resource_set):
            if _MANIFEST.search(kind):
                yield Value(ORDITO + "iiif", link.read(), origin="linkResource")
        if picture := _picture(resource_set):
            pictures.append(picture)
    if pictures:
        yield from _picture_values(pictures)


def _picture_values(pictures: list[_Resource]) -> Iterator[Value]:
    """The graph has room for one image's rights, so a further image is shown only if it has the same."""
    main = pictures[0]
    yield from main.rights
    for link in main.thumbnails[:1]:
        yield Value(FOAF + "depiction", link.read(), origin="linkResource")
    images = [picture.images[0] for picture in pictures if picture.images and picture.rights == main.rights]
    for number, link in enumerate(images):
        property = EDM + "hasView" if number else ORDITO + "image"
        yield Value(property, link.read(), origin="linkResource")


def _links(resource_set: Part) -> Iterator[tuple[Part, str]]:
    """Each web address, the widest picture first, with all that tells what kind of thing it leads to."""
    # Before LIDO 1.0 the link stood in the set itself, and some exports still have it there.
    holders = [*resource_set.ranked("resourceRepresentation"), resource_set]
    for holder in sorted(holders, key=_pixels, reverse=True):
        for link in holder.all("linkResource"):
            if is_web(link.text):
                kind = f"{holder.get('type')} {link.get('formatResource')} {link.text.rpartition('/')[2]}"
                yield link, kind.lower()


def _pixels(representation: Part) -> int:
    sizes = [size.text for size in representation.all("resourceMeasurementsSet/measurementValue")]
    return max((int(size) for size in sizes if size.isdecimal() and len(size) < 7), default=0)


def _picture(resource_set: Part) -> _Resource | None:
    thumbnails, images = [], []
    for link, kind in _links(resource_set):
        if _MANIFEST.search(kind) or _NO_PICTURE.search(kind.replace("_", " ")):
            continue
        # The last word is the file's name, which says nothing of its size.
        if _THUMBNAIL.search(kind.rpartition(" ")[0]):
            thumbnails.append(link)
        else:
            images.append(link)
    if not thumbnails and not images:
        return None
    return _Resource(thumbnails, images, list(_image_rights(resource_set)))


def _image_rights(resource_set: Part) -> Iterator[Value]:
    for rights in resource_set.all("rightsResource"):
        yield from _statements(rights, EDM + "rights")
        for credit in rights.texts("creditLine")[:1] or _holders(rights):
            yield Value(DC + "rights", f"Image: {credit}", origin=rights.name)
