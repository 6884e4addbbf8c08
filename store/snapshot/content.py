"""What the site's own people wrote, as a snapshot holds it: the logo, static pages and articles."""

from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import sha256
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, Field

from ...base.errors import SiteError
from ...base.files import write_atomically

EDITORIAL = "editorial"
PORTAL = "portal"
IMAGE_TYPES = {
    ".png": "image/png",
    ".jpg": "image/jpeg",
    ".jpeg": "image/jpeg",
    ".gif": "image/gif",
    ".webp": "image/webp",
    ".svg": "image/svg+xml",
}
_INDEX = "content.json"

Kind = Literal["itinerary", "focus", "event", "news"]
# In English and Italian.
KINDS: dict[Kind, tuple[str, str]] = {
    "itinerary": ("Itinerary", "Itinerario"),
    "focus": ("Focus", "Approfondimento"),
    "event": ("Event", "Evento"),
    "news": ("News", "Notizia"),
}


class TextBlock(BaseModel):
    """HTML that is safe to show, or the path of a record to present."""

    html: str = ""
    record: str = ""


class Text(BaseModel):
    title: str
    summary: str = ""
    blocks: list[TextBlock] = Field(default_factory=list)


class Article(BaseModel):
    kind: Kind
    date: str
    author: str = ""
    place: str = ""
    start: str = ""
    end: str = ""
    # By language.
    texts: dict[str, Text]


class Content(BaseModel):
    logo: str = ""
    images: list[str] = Field(default_factory=list)
    # By name, then language.
    pages: dict[str, dict[str, Text]] = Field(default_factory=dict)
    # By the path of the article's record, latest first.
    articles: dict[str, Article] = Field(default_factory=dict)


@dataclass
class DraftContent:
    """Content on its way into a snapshot. An image is named after its bytes."""

    content: Content = field(default_factory=Content)
    images: dict[str, bytes] = field(default_factory=dict)

    def add_image(self, data: bytes, suffix: str) -> str:
        name = sha256(data).hexdigest()[:20] + suffix
        self.images[name] = data
        self.content.images = sorted(self.images)
        return name

    def digest(self) -> str:
        """Empty when there is no content."""
        if self.content == Content():
            return ""
        return sha256(self.content.model_dump_json().encode()).hexdigest()

    def write(self, snapshot: Path) -> None:
        if not self.digest():
            return
        folder = snapshot / PORTAL
        folder.mkdir()
        for name, data in self.images.items():
            write_atomically(folder / name, data)
        write_atomically(folder / _INDEX, self.content.model_dump_json().encode())


@lru_cache(maxsize=4)
def read_content(snapshot: Path, digest: str) -> Content:
    if not digest:
        return Content()
    try:
        return Content.model_validate_json((snapshot / PORTAL / _INDEX).read_bytes())
    except (OSError, ValueError) as error:
        raise SiteError(
            f"Cannot read the pages of {snapshot}. Run `ordito rebuild`, or copy the snapshot again."
        ) from error
