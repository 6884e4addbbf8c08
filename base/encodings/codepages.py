"""Which encoding a file is in, when it does not say or says wrongly."""

import codecs
from collections.abc import Iterable
from typing import NamedTuple

from .east_asian import SAMPLE_BYTES, east_asian_code_page, non_ascii_lines
from .marks import wide_encoding
from .single_byte import MOST_CONTEXTS, high_byte_contexts, likeliest_code_page

__all__ = [
    "STRAY_BYTES",
    "WINDOWS_1252",
    "Encoding",
    "count_non_ascii",
    "detect_encoding",
    "high_byte_contexts",
    "likeliest_code_page",
]

# The character of each byte, as browsers read it: the five unassigned bytes stay what they are in Latin-1.
WINDOWS_1252 = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
# An error handler that reads undecodable bytes as Windows-1252: text pasted from one file into another.
STRAY_BYTES = "ordito-stray-bytes"


class Encoding(NamedTuple):
    name: str
    errors: str = "strict"
    # What the user should be told, when the name is a judgement and not a fact.
    doubt: str = ""

    def decode(self, data: bytes) -> str:
        return data.decode(self.name, self.errors)


def _read_stray_byte(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return WINDOWS_1252[error.object[error.start]], error.start + 1


codecs.register_error(STRAY_BYTES, _read_stray_byte)


def detect_encoding(chunks: Iterable[bytes]) -> Encoding:
    """Reads all of `chunks`, because a file's only accent may be on its last line."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    utf8_characters = stray_bytes = 0
    contexts: list[bytes] = []
    sample = b""
    for number, chunk in enumerate(chunks):
        if number == 0 and (wide := wide_encoding(chunk)):
            return Encoding(wide)
        characters, strays = count_non_ascii(decoder.decode(chunk))
        utf8_characters += characters
        stray_bytes += strays
        if strays:
            contexts += high_byte_contexts(chunk, MOST_CONTEXTS - len(contexts))
            if len(sample) < SAMPLE_BYTES:
                sample += non_ascii_lines(chunk, SAMPLE_BYTES - len(sample))
    stray_bytes += len(decoder.decode(b"", final=True))

    if not stray_bytes:
        return Encoding("utf-8-sig")
    # Some of the pairs of bytes in East Asian text are valid UTF-8 by chance, so this is asked first.
    if stray_bytes > utf8_characters and (east_asian := east_asian_code_page(sample)):
        return _guessed(east_asian)
    if utf8_characters * 4 >= stray_bytes:
        doubt = f"the text is UTF-8 but for {stray_bytes} bytes, which were read as Windows-1252"
        return Encoding("utf-8-sig", STRAY_BYTES, doubt)
    code_page, _ = likeliest_code_page(contexts)
    return _guessed(code_page)


def count_non_ascii(text: str) -> tuple[int, int]:
    """In text decoded with "surrogateescape": the characters beyond ASCII, and the undecodable bytes."""
    if text.isascii():
        return 0, 0
    decoded = len(text.encode("utf-8", "ignore").decode())
    plain = len(text.encode("ascii", "ignore"))
    return decoded - plain, len(text) - decoded


def _guessed(code_page: str) -> Encoding:
    return Encoding(code_page, STRAY_BYTES, f"the text is not UTF-8, and was read as {code_page}")
