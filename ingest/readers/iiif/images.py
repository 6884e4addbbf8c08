"""A manifest's thumbnail, and the full image of its first canvas."""

import re
from collections.abc import Iterator
from typing import Any

from ....base.locations import is_web
from ....ontology.namespaces import EDM, FOAF, ORDITO
from ....ontology.record import Value
from ..graphs.json_documents import id_of, objects_in, type_of

# What some providers leave at the end of a service's address.
_REQUEST = re.compile(r"/info\.json$|/[^/]+/[^/]+/!?\d+/(?:default|native|color)\.\w+$|/$")
_IMAGE_API = re.compile(r"iiif\.io/api/image|image-api|ImageService|level[0-3]")
_FIRST_VERSION = re.compile(r"image-api|api/image/1|ImageService1")
_THIRD_VERSION = re.compile(r"api/image/3|ImageService3")


def image_values(manifest: dict[str, Any]) -> Iterator[Value]:
    canvas = _first_canvas(manifest)
    body = _painted(canvas)
    thumbnails = map(id_of, (*objects_in(manifest, "thumbnail"), *objects_in(canvas, "thumbnail")))
    thumbnail = next(filter(is_web, thumbnails), "") or by_image_service(body, "400,")
    if thumbnail:
        yield Value(FOAF + "depiction", thumbnail, origin="thumbnail")
    address = by_image_service(body) or id_of(body)
    if is_web(address):
        is_picture = type_of(body) in ("Image", "")
        yield Value(ORDITO + "image" if is_picture else EDM + "isShownBy", address, origin="canvas")


def by_image_service(image: dict[str, Any], size: str = "") -> str:
    """The picture's address at that size, or whole. Empty if it has no service that can give it."""
    for service in objects_in(image, "service"):
        facts = " ".join(str(service.get(key, "")) for key in ("@context", "profile", "type", "@type"))
        if not is_web(id_of(service)) or not _serves_images(facts):
            continue
        # A service of level 0 is a folder of ready files.
        if "level0" in facts and (size or is_web(id_of(image))):
            continue
        return _request(id_of(service), facts, size)
    return ""


def _serves_images(facts: str) -> bool:
    """An image's service that says nothing of itself is taken for one."""
    return not facts.strip() or bool(_IMAGE_API.search(facts))


def _request(service: str, facts: str, size: str) -> str:
    whole = "max" if _THIRD_VERSION.search(facts) else "full"
    quality = "native" if _FIRST_VERSION.search(facts) else "default"
    return f"{_REQUEST.sub('', service)}/full/{size or whole}/0/{quality}.jpg"


def _first(content: dict[str, Any], *keys: str) -> dict[str, Any]:
    return next(iter(objects_in(content, *keys)), {})


def _first_canvas(manifest: dict[str, Any]) -> dict[str, Any]:
    return _first(_first(manifest, "sequences"), "canvases") or _first(manifest, "items")


def _painted(canvas: dict[str, Any]) -> dict[str, Any]:
    annotation = _first(canvas, "images") or _first(_first(canvas, "items"), "items")
    body = _first(annotation, "resource", "body")
    if type_of(body) == "Choice":
        body = _first(body, "default", "items", "item")
    if type_of(body) == "SpecificResource":
        body = _first(body, "full", "source")
    return body
