"""Values that hold more than one term, or one term written in a catalogue's own way."""

import re

from ..model import Field

_SUBDIVISION = re.compile(r"--|—| [-–>] ")
_STRUCTURED = re.compile("[-—–>,]")
_INVERTED = re.compile(r"([^,()]+), ([^,()]+)")
_LIST = re.compile(r"[;|]")
_TYPES = re.compile(r"[;|,/+]")
# A URI or a media type, whose slashes part nothing.
_TECHNICAL = re.compile(r"\w+:\S+|(?:application|audio|image|text|video)/[\w.+-]+")
_MATERIALS = re.compile(
    r"[;|,/+:]| (?:and|with|over|&|e|ed|con|et|(?:mounted |laid down |laid )?on"
    r"|(?:applicat[ao] )?su|sur|auf) ",
    re.I,
)
_SEPARATORS = {"material": _MATERIALS, "type": _TYPES}
_SUPPORT = re.compile(r" (?:on|su|sur|auf) ", re.I)
_PAIR = re.compile(r"([^&,()]+) & ([^&,() ]+)")
# "1950-" is not the 1950s.
_OPEN_YEARS = re.compile(r"\d+-")
_MOST_PARTS = 20


def readings(text: str) -> list[tuple[str, str]]:
    """Other ways to read the whole value as one term, best first, each with its method."""
    if not _STRUCTURED.search(text):
        return []
    heading, *subdivisions = (part.strip() for part in _SUBDIVISION.split(text))
    found = []
    if subdivisions:
        found += [(f"{heading} {subdivisions[0]}", "heading"), (heading, "heading")]
    if "," in heading and (inverted := _INVERTED.fullmatch(heading)):  # "Architecture, Gothic"
        found.append((f"{inverted[2]} {inverted[1]}", "heading"))
    return found


def subdivisions(text: str) -> list[str]:
    """What follows the main heading, or the first item of a list: "Calabria - campagna - aratura"."""
    pieces = [piece.strip(" .") for piece in _SUBDIVISION.split(text)]
    return [piece for piece in pieces[1:_MOST_PARTS] if piece and not _OPEN_YEARS.fullmatch(piece)]


def pair(text: str) -> list[str]:
    """The terms of a main heading such as "Carts & wagons"; empty for any other.

    In "Black & white photographs" and "Medical equipment & supplies", a word belongs to both sides.
    """
    found = _PAIR.fullmatch(_SUBDIVISION.split(text)[0].strip()) if "&" in text else None
    if not found:
        return []
    return [found[1]] if " " in found[1] else [found[1], found[2]]


def parts(text: str, field: Field) -> list[list[str]]:
    """The terms of a compound value, each with its spellings, best first; empty for a simple value."""
    separators = _SEPARATORS.get(field, _LIST)
    pieces = [piece.strip() for piece in separators.split(text) if piece.strip()]
    if not 1 < len(pieces) <= _MOST_PARTS or _TECHNICAL.fullmatch(text):
        return []
    support = _SUPPORT.search(text) if field == "material" else None
    media = text[: support.start()] if support else ""
    return [_spellings(piece, media) for piece in pieces]


def _spellings(piece: str, media: str) -> list[str]:
    """In "oil on canvas", the oil is oil paint."""
    if piece in media:
        return [f"{piece} paint", f"colore a {piece}", f"pittura a {piece}", piece]
    return [piece]
