"""From Markdown to HTML that is safe to show, with the records that it cites."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ...base.errors import InputError
from ...base.progress import Progress
from ...ontology.keys import document_path
from ...store.snapshot.content import IMAGE_TYPES, Bundle, Text, TextBlock
from .citations import Citations
from .documents import MarkdownFile, read_limited

MAX_IMAGE_BYTES = 5_000_000
OMITTED = "[…]"
_RECORD_IN_TEXT = re.compile(r"(?:https?://[^\s<>]{1,200}?)?/(?:id|doc)/record/[\w-]+/[a-z0-9-]+")
_OUTWARD = ("http://", "https://", "mailto:")


@dataclass
class Rendered:
    text: Text
    # The paragraphs without markup, for search.
    plain: list[str] = field(default_factory=list)
    cited: list[str] = field(default_factory=list)


@dataclass
class Renderer:
    site: Path
    # The path of the base URL.
    prefix: str
    bundle: Bundle
    citations: Citations
    progress: Progress

    def __post_init__(self) -> None:
        self._markdown = MarkdownIt("commonmark", {"html": False, "xhtmlOut": False}).enable("table")

    def render(self, document: MarkdownFile) -> Rendered:
        done = Rendered(Text(title=document.heading["title"]))
        done.text.summary = self._checked(document.heading.get("summary", ""), document, done)
        tokens = self._markdown.parse(document.body)
        _nest_headings(tokens)
        waiting: list[Token] = []
        for token in tokens:
            # The Content-Security-Policy would refuse a table cell's alignment.
            token.attrs.pop("style", None)
            waiting.append(token)
            if token.level == 0 and token.nesting <= 0:
                self._add_block(waiting, document, done)
                waiting = []
        return done

    def add_image(self, file: Path, named_in: Path) -> str:
        file = file.resolve()
        if file.suffix.lower() not in IMAGE_TYPES or not file.is_relative_to(self.site.resolve()):
            raise InputError(
                f"{named_in}: {file} cannot be shown. "
                f"Use an image ({', '.join(IMAGE_TYPES)}) that is inside the site's folder."
            )
        if not file.is_file():
            raise InputError(f"{named_in}: there is no image {file}. Check its name.")
        return self.bundle.add_image(read_limited(file, MAX_IMAGE_BYTES), file.suffix.lower())

    def _add_block(self, tokens: list[Token], document: MarkdownFile, done: Rendered) -> None:
        if path := self._lone_citation(tokens):
            if self._cite(path, document, done):
                done.text.blocks.append(TextBlock(record=path))
            return
        for token in tokens:
            if token.type in ("fence", "code_block"):
                token.content = self._checked(token.content, document, done)
            elif token.children:
                token.children = self._inline(token.children, document, done)
                words = (" " if one.type.endswith("break") else one.content for one in token.children)
                done.plain.append("".join(words).strip())
        done.text.blocks.append(
            TextBlock(html=self._markdown.renderer.render(tokens, self._markdown.options, {}))
        )

    def _lone_citation(self, tokens: list[Token]) -> str:
        """The record, if the block is only its address or a link to it."""
        if tokens[0].type != "paragraph_open":
            return ""
        inline = tokens[1].children or []
        ends = [place for place, token in enumerate(inline) if token.type == "link_close"]
        alone = ends == [len(inline) - 1] and inline[0].type == "link_open"
        return self.citations.path(str(inline[0].attrs["href"]) if alone else tokens[1].content.strip("<>"))

    def _cite(self, path: str, document: MarkdownFile, done: Rendered) -> bool:
        if self.citations.is_published(path):
            done.cited.append(path)
            return True
        self.progress.warn(
            f"{document.file} cites {path}, which is unknown, deleted or withheld, "
            "so the citation is left out. Correct or remove it."
        )
        return False

    def _checked(self, text: str, document: MarkdownFile, done: Rendered) -> str:
        """Without the address of any record that is not published."""

        def in_text(found: re.Match[str]) -> str:
            path = self.citations.path(found[0])
            return found[0] if not path or self._cite(path, document, done) else OMITTED

        return _RECORD_IN_TEXT.sub(in_text, text)

    def _inline(self, tokens: list[Token], document: MarkdownFile, done: Rendered) -> list[Token]:
        kept: list[Token] = []
        rest = iter(tokens)
        for token in rest:
            if token.type == "link_open" and not self._link(token, document, done):
                # Its words are most often the record's title.
                next(one for one in rest if one.type == "link_close")
                token = Token("text", "", 0, content=OMITTED)
            elif token.type == "image":
                token.attrs["src"] = self._image(str(token.attrs["src"]), document)
            else:
                token.content = self._checked(token.content, document, done)
            kept.append(token)
        return kept

    def _link(self, token: Token, document: MarkdownFile, done: Rendered) -> bool:
        address = str(token.attrs["href"])
        if path := self.citations.path(address):
            token.attrs["href"] = self.prefix + document_path(path)
            return self._cite(path, document, done)
        if address.startswith("/") and not address.startswith("//"):
            token.attrs["href"] = self.prefix + address
        elif not address.lower().startswith(_OUTWARD):
            raise InputError(
                f"{document.file}: cannot link to {address!r}. Give a whole address (https://… or mailto:…), "
                "or a path of this site such as /pages/about."
            )
        return True

    def _image(self, address: str, document: MarkdownFile) -> str:
        if ":" in address or address.startswith("//"):
            raise InputError(
                f"{document.file}: the image {address[:80]} is on another site, which would learn of every "
                "visitor. Save it beside this file, and give its name."
            )
        return f"{self.prefix}/media/{self.add_image(document.file.parent / unquote(address), document.file)}"


def _nest_headings(tokens: list[Token]) -> None:
    """The page's title is the only h1, and no level is skipped, whichever levels the writer used."""
    above: list[str] = []
    for opening, closing in list(pairwise(one for one in tokens if one.type.startswith("heading_")))[::2]:
        above = [*(tag for tag in above if tag < opening.tag), opening.tag]
        opening.tag = closing.tag = f"h{min(len(above) + 1, 6)}"
