"""From Markdown to HTML that is safe to show, with the records that it cites."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ...base.errors import InputError
from ...base.progress import Progress
from ...ontology.keys import document_path
from ...store.snapshot.content import IMAGE_TYPES, DraftContent, Text, TextBlock
from .citations import Citations
from .documents import MarkdownFile, read_limited

MAX_IMAGE_BYTES = 5_000_000
OMITTED = "[…]"
_RECORD_IN_TEXT = re.compile(r"(?:https?://[^\s<>]{1,200}?)?/(?:id|doc)/record/[\w-]+/[a-z0-9-]+")
_OTHER_SITES = ("http://", "https://", "mailto:")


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
    draft: DraftContent
    citations: Citations
    progress: Progress

    def __post_init__(self) -> None:
        self._markdown = MarkdownIt("commonmark", {"html": False, "xhtmlOut": False}).enable("table")

    def render(self, document: MarkdownFile) -> Rendered:
        result = Rendered(Text(title=document.heading["title"]))
        result.text.summary = self._omit_unpublished(document.heading.get("summary", ""), document, result)
        tokens = self._markdown.parse(document.body)
        _nest_headings(tokens)
        block: list[Token] = []
        for token in tokens:
            # The Content-Security-Policy would refuse a table cell's alignment.
            token.attrs.pop("style", None)
            block.append(token)
            ends_block = token.level == 0 and token.nesting <= 0
            if ends_block:
                self._add_block(block, document, result)
                block = []
        return result

    def add_image(self, file: Path, named_in: Path) -> str:
        file = file.resolve()
        if file.suffix.lower() not in IMAGE_TYPES or not file.is_relative_to(self.site.resolve()):
            raise InputError(
                f"{named_in}: {file} cannot be shown. "
                f"Use an image ({', '.join(IMAGE_TYPES)}) that is inside the site's folder."
            )
        if not file.is_file():
            raise InputError(f"{named_in}: there is no image {file}. Check its name.")
        return self.draft.add_image(read_limited(file, MAX_IMAGE_BYTES), file.suffix.lower())

    def _add_block(self, tokens: list[Token], document: MarkdownFile, result: Rendered) -> None:
        path = self._lone_citation(tokens)
        if path:
            if self._cite(path, document, result):
                result.text.blocks.append(TextBlock(record=path))
            return
        for token in tokens:
            if token.type in ("fence", "code_block"):
                token.content = self._omit_unpublished(token.content, document, result)
            elif token.children:
                token.children = self._inline(token.children, document, result)
                result.plain.append(_plain_text(token.children))
        result.text.blocks.append(
            TextBlock(html=self._markdown.renderer.render(tokens, self._markdown.options, {}))
        )

    def _lone_citation(self, tokens: list[Token]) -> str:
        """The record, if the block is only its address or a link to it."""
        if tokens[0].type != "paragraph_open":
            return ""
        paragraph = tokens[1]
        inline = paragraph.children or []
        if _is_one_link(inline):
            return self.citations.path(str(inline[0].attrs["href"]))
        return self.citations.path(paragraph.content.strip("<>"))

    def _cite(self, path: str, document: MarkdownFile, result: Rendered) -> bool:
        """Notes the citation if the record is published. If not, warns and returns False."""
        if self.citations.is_published(path):
            result.cited.append(path)
            return True
        self.progress.warn(
            f"{document.file} cites {path}, which is unknown, deleted or withheld, "
            "so the citation is left out. Correct or remove it."
        )
        return False

    def _omit_unpublished(self, text: str, document: MarkdownFile, result: Rendered) -> str:
        """Without the address of any record that is not published."""

        def in_text(found: re.Match[str]) -> str:
            path = self.citations.path(found[0])
            if path and not self._cite(path, document, result):
                return OMITTED
            return found[0]

        return _RECORD_IN_TEXT.sub(in_text, text)

    def _inline(self, tokens: list[Token], document: MarkdownFile, result: Rendered) -> list[Token]:
        kept: list[Token] = []
        rest = iter(tokens)
        for token in rest:
            if token.type == "link_open" and not self._link(token, document, result):
                # The link's words go too, since they are most often the record's title.
                _skip_to_end_of_link(rest)
                token = Token("text", "", 0, content=OMITTED)
            elif token.type == "image":
                token.attrs["src"] = self._image(str(token.attrs["src"]), document)
            else:
                token.content = self._omit_unpublished(token.content, document, result)
            kept.append(token)
        return kept

    def _link(self, token: Token, document: MarkdownFile, result: Rendered) -> bool:
        """Gives the link its final address. False if it is to a record that is not published."""
        address = str(token.attrs["href"])
        path = self.citations.path(address)
        if path:
            token.attrs["href"] = self.prefix + document_path(path)
            return self._cite(path, document, result)
        if address.startswith("/") and not address.startswith("//"):
            token.attrs["href"] = self.prefix + address
        elif not address.lower().startswith(_OTHER_SITES):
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


def _is_one_link(inline: list[Token]) -> bool:
    types = [token.type for token in inline]
    return types.count("link_open") == 1 and types[0] == "link_open" and types[-1] == "link_close"


def _skip_to_end_of_link(tokens: Iterator[Token]) -> None:
    for token in tokens:
        if token.type == "link_close":
            return


def _plain_text(inline: list[Token]) -> str:
    pieces = [" " if token.type.endswith("break") else token.content for token in inline]
    return "".join(pieces).strip()


def _nest_headings(tokens: list[Token]) -> None:
    """The page's title is the only h1, and no level is skipped, whichever levels the writer used."""
    # The writer's tags for the current heading and for those that it is under.
    outline: list[str] = []
    for token in tokens:
        if token.type == "heading_open":
            outline = [tag for tag in outline if tag < token.tag]
            outline.append(token.tag)
        if token.type in ("heading_open", "heading_close"):
            token.tag = f"h{min(len(outline) + 1, 6)}"
