"""IIIF Presentation 2 and 3: a manifest is a record, and so is each member that a collection lists."""

import re
from collections.abc import Iterator

from ....base.archives.streams import Input
from ....ontology.record import ReadResult
from ..file_start import FileStart
from ..reader import Reader, ReadOptions

# Keys come in any order, so the context may lie beyond a long list of canvases.
_SIGNS = re.compile(
    rb'"@context"\s*:\s*(?:\[[^\]]{0,2000}?)?"https?:[\\/]+iiif\.io[\\/]+api[\\/]+presentation'
    rb'|"@type"\s*:\s*"sc:(?:Manifest|Collection|Canvas)"|"type"\s*:\s*"Canvas"'
)


def _is_iiif(start: FileStart) -> bool:
    return start.content.startswith((b"{", b"[")) and bool(_SIGNS.search(start.text))


def _read_file(source: Input, options: ReadOptions) -> Iterator[ReadResult]:
    from .manifests import read_iiif

    return read_iiif(source)


READER = Reader(name="IIIF", recognises=_is_iiif, read_file=_read_file)
