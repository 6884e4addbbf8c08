"""[portal]: how the site looks."""

import re
from typing import Literal

from pydantic import Field, field_validator

from .section import Section

_TILES = re.compile(r"https?://[\w.-]+(:\d{1,5})?/[^\s\"'<>]*", re.ASCII)
# WCAG's least contrast for text.
_LEGIBLE = 4.5
_WHITE, _INK = "#ffffff", "#5c554b"


class PortalSettings(Section):
    logo: str = Field(default="", description="A PNG, JPEG, GIF, WebP or SVG image in the site's folder.")
    headline: str = Field(
        default="", description="The heading of the home page, in the place of the usual one."
    )
    colour: str = Field(default="#8a2a1b", description="The colour of links, buttons and charts; a dark one.")
    background: str = Field(default="#faf7f1", description="The colour of the page; a light one.")
    language: Literal["it", "en"] = Field(
        default="it", description="The language for visitors whose browser asks for neither it nor en."
    )
    tiles: str = Field(
        default="",
        description="Map tiles, such as https://tiles.example.org/{z}/{x}/{y}.png; by default none are used.",
    )
    tiles_credit: str = Field(default="", description="The credit that the tiles' licence asks for.")

    @field_validator("colour", "background")
    @classmethod
    def _hexadecimal(cls, given: str) -> str:
        digits = given.strip().lower().removeprefix("#")
        if not re.fullmatch(r"[0-9a-f]{3}|[0-9a-f]{6}", digits):
            raise ValueError(f'{given!r} is not a colour: write it like "#8a2a1b"')
        if len(digits) == 3:
            digits = "".join(digit * 2 for digit in digits)
        return "#" + digits

    @field_validator("background")
    @classmethod
    def _light(cls, background: str) -> str:
        if contrast(background, _INK) < _LEGIBLE * 1.2:
            raise ValueError(f"text would be hard to read on {background}: choose a lighter colour")
        return background

    @field_validator("tiles")
    @classmethod
    def _tile_address(cls, url: str) -> str:
        if url and not (_TILES.fullmatch(url) and all(part in url for part in ("{z}", "{x}", "{y}"))):
            raise ValueError("give one server's address with {z}, {x} and {y} in its path")
        return url

    @property
    def legible_colour(self) -> str:
        """`colour`, darkened as far as text in it needs, so that no choice makes the site inaccessible."""
        colour = self.colour
        # Panels are a shade darker than the background, hence the margin.
        while min(contrast(colour, self.background), contrast(colour, _WHITE)) < _LEGIBLE * 1.2:
            colour = "#" + bytes(int(part * 0.95) for part in bytes.fromhex(colour[1:])).hex()
        return colour


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted((_luminance(one), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: str) -> float:
    parts = [part / 255 for part in bytes.fromhex(colour[1:])]
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
