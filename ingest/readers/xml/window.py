"""A moving view of an XML stream that always has one record's length before and after its position."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ....base.errors import InputError

# Groups: the slash of an end tag, the name, and the rest.
TAG = re.compile(rb"""<(/?)([^\s<>/!?="']++)((?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+)>""")
_VERBATIM = ((b"<![CDATA[", b"]]>"), (b"<!--", b"-->"), (b"<?", b">"))
_HEADER_NEXT = re.compile(rb"\s*<(?:[\w.-]+:)?header[\s>]")
_METADATA = re.compile(rb"<(/?)(?:[\w.-]+:)?metadata[\s>]")
_END_OF_LIST = re.compile(rb"<(?:[\w.-]+:)?resumptionToken[\s>]|</(?:[\w.-]+:)?(?:ListRecords|GetRecord)>")
# An element this many times inside itself is taken to be a run of elements without end tags.
_MAX_SELF_NESTING = 8


@lru_cache(maxsize=256)
def _landmarks(name: bytes) -> re.Pattern[bytes]:
    escaped = re.escape(name)
    return re.compile(rb"<(?:(/%s\s*>)|(%s[\s/>])|!)" % (escaped, escaped))


@lru_cache(maxsize=256)
def _start_of(name: bytes) -> re.Pattern[bytes]:
    return re.compile(rb"\s*+(<%s(?:\s[^<>]*+)?(?<!/)>)" % re.escape(name))


class Window:
    def __init__(self, chunks: Iterator[bytes], limit: int, where: str) -> None:
        self.limit, self._where = limit, where
        self.data = b""
        self.position = 0
        # The offset in the stream of data[0].
        self.base = 0
        # What stopped the stream early. What came before it is still read.
        self.fault: InputError | None = None
        self._chunks = chunks
        self._ended = False
        self._searched_in_vain = 0
        self._line, self._counted = 1, 0
        # Terminators known not to occur in the rest of `data`; searching again would take quadratic time.
        self._absent: set[bytes] = set()

    @property
    def offset(self) -> int:
        return self.base + self.position

    def _fill(self) -> None:
        if self._ended or len(self.data) - self.position > self.limit:
            return
        drop = max(self.position - self.limit, 0)
        self.line_at(self.position)
        parts: list[bytes | memoryview] = [memoryview(self.data)[drop:]]
        size = len(self.data) - self.position
        try:
            while size <= 2 * self.limit:
                parts.append(next(self._chunks))
                size += len(parts[-1])
        except StopIteration:
            self._ended = True
        except InputError as fault:
            self._ended, self.fault = True, fault
        self.data = b"".join(parts)
        self.base += drop
        self.position -= drop
        self._counted -= drop
        self._absent.clear()

    def text(self) -> bytes | None:
        """Moves to the next "<", or a long way towards it, and gives what it passed. None at the end."""
        self._fill()
        start = self.position
        if start >= len(self.data):
            return None
        found = self.data.find(b"<", start)
        self.position = len(self.data) if found < 0 else found
        text = self.data[start : self.position]
        self._fill()
        return text

    def line_at(self, position: int) -> int:
        if position > self._counted:
            self._line += self.data.count(b"\n", self._counted, position)
            self._counted = position
        return self._line

    def verbatim_end(self, start: int) -> int:
        """The end of the CDATA section, comment or instruction at `start`; else `start`."""
        for opener, closer in _VERBATIM:
            if self.data.startswith(opener, start) and closer not in self._absent:
                found = self.data.find(closer, start + len(opener))
                if found >= 0:
                    return found + len(closer)
                self._absent.add(closer)
        return start

    def plain_elements(self, name: bytes) -> Iterator[tuple[bytes, int]]:
        """The elements called `name` that come next, with their lines, for as long as they are simple.

        This is only a short cut: it stops at anything that needs `element_end`.
        """
        opener, closer, follows = b"<" + name, b"</%s>" % name, _start_of(name).match
        data, position = self.data, self.position
        last = len(data) if self._ended else len(data) - self.limit
        while position < last and (tag := follows(data, position)):
            start, inside = tag.span(1)
            following = data.find(opener, inside, start + self.limit)
            end = data.rfind(closer, inside, max(following, 0)) + len(closer)
            if end < inside + len(closer) or data[end:following].strip():
                return
            element = data[start:end]
            if b"!" in element and b"<!" in element:
                return
            self.position = position = end
            yield element, self.line_at(start)

    def element_end(self, tag: re.Match[bytes]) -> tuple[int, bool]:
        """Where the element ends, and whether by its end tag. If not, where the next seems to start.

        One tight loop, as it runs for every record that `plain_elements` leaves.
        """
        if tag[3].endswith(b"/"):
            return tag.end(), True
        data, search = self.data, _landmarks(tag[2]).search
        position, stop = tag.end(), min(tag.start() + self.limit, len(data))
        depth = 1
        inner: list[re.Match[bytes]] = []
        while depth <= _MAX_SELF_NESTING and (found := search(data, position, stop)):
            position = found.end()
            if found.lastindex == 1:
                depth -= 1
                if not depth:
                    return position, True
            elif found.lastindex is None:
                position = max(position, self.verbatim_end(found.start()))
            elif (start := TAG.match(data, found.start())) and not start[3].endswith(b"/"):
                depth += 1
                if len(inner) < 1000:
                    inner.append(start)
        searched_to = position if depth > _MAX_SELF_NESTING else stop
        self._note_vain_search(searched_to - tag.start())
        return self._neighbour(tag.end(), inner, stop), False

    def _note_vain_search(self, length: int) -> None:
        """Many long searches for end tags that are not there would take quadratic time."""
        self._searched_in_vain += length
        if self._searched_in_vain > 32 * max(self.offset, self.limit):
            raise InputError(
                f"{self._where} has too many elements with no end tag. Ask for a corrected copy."
            )

    def _neighbour(self, position: int, inner: list[re.Match[bytes]], stop: int) -> int:
        """The first namesake that is not a record's metadata wrapped in another <record>."""
        data, start = self.data, position
        in_metadata = False
        for tag in inner:
            for found in _METADATA.finditer(data, position, tag.start()):
                in_metadata = not found[1]
            position = tag.end()
            if not in_metadata or _HEADER_NEXT.match(data, position):
                return tag.start()
        end = _END_OF_LIST.search(data, start, stop)
        return end.start() if end else stop

    def skip_past(self, closer: bytes) -> None:
        while (found := self.data.find(closer, self.position)) < 0 and not self._ended:
            self.position = len(self.data) - len(closer)
            self._fill()
        self.position = len(self.data) if found < 0 else found + len(closer)
