"""MARC with a line for each field, and mnemonics such as {acute} for what ASCII lacks."""

import codecs
import re
from collections.abc import Iterator
from functools import partial
from html.entities import html5

from ....base.archives.streams import CHUNK, Input
from ....base.encodings.markup import as_utf8, wide_encoding
from ....base.errors import InputError
from ....ontology.record import ReadResult, SetAside
from . import charsets
from .fields import Marc
from .iso2709 import MAX_RECORD_BYTES, DamagedRecord, parse_field
from .records import keyed, marc_results, with_encodings

# The Library of Congress's names for MARC-8's bytes, in runs from the given byte. Letters with their
# accent, such as {eacute}, have the names that HTML gives them.
_MNEMONIC_RUNS = {
    0x1B: "esc",
    0x8D: "joiner nonjoin",
    0xA1: "Lstrok Ostrok Dstrok THORN AElig OElig softsign middot flat reg plusmn Ohorn Uhorn mlrhring",
    0xB0: "mllhring lstrok ostrok dstrok thorn aelig oelig hardsign inodot pound eth",
    0xBC: "ohorn uhorn",
    0xC0: "deg scriptl phono copy sharp iquest iexcl",
    0xE0: "hooka grave acute circ tilde macr breve dot uml caron ring llig rlig rcommaa dblac candra "
    "cedil ogon dotb dbldotb ringb dblunder under commab rcedil breveb ldbltil rdbltil",
    0xE8: "diaer",
    0xFE: "commaa",
}
_BYTES = {
    name: byte for first, names in _MNEMONIC_RUNS.items() for byte, name in enumerate(names.split(), first)
}
_BYTES |= {f"{byte:02X}": byte for byte in range(0x20, 0x100)}
_MNEMONIC = re.compile(r"\{(\w{2,10})\}")
_DIACRITICS = "|".join(name for name, byte in _BYTES.items() if byte >= 0xE0)
# As in MARC-8, diacritics come before their letter.
_CHARACTER = re.compile(rf"((?:\{{(?:{_DIACRITICS})\}})*+)(\{{\w{{2,10}}\}}|[^\x1f]|)")
_FIELD = re.compile(r"=(\w{3})(?: {1,2}|$)(.*)", re.DOTALL)
_LEADERS = (b"=LDR", b"=000")
# Between a record's lines, as between the fields of a binary record, whose encoding is judged the same way.
_END_OF_FIELD = b"\x1e"


def read_text_form(source: Input) -> Iterator[ReadResult]:
    for number, (data, encoding) in enumerate(with_encodings(_records(source)), 1):
        place = f"{source.where}, record {number}"
        original = data.replace(_END_OF_FIELD, b"\n")
        try:
            marc = _parse([charsets.decode(line, encoding) for line in data.split(_END_OF_FIELD)])
        except DamagedRecord as error:
            yield SetAside(place, f"{error}. Correct it in MarcEdit.", original)
            continue
        yield from keyed(marc_results(marc, original, place), place)


def _lines(source: Input) -> Iterator[bytes]:
    chunks: Iterator[bytes] = iter(partial(source.read, CHUNK), b"")
    if wide := wide_encoding(source.head):
        chunks = as_utf8(chunks, wide, source.where)
    rest = b""
    for chunk in chunks:
        *lines, rest = (rest + chunk).splitlines(keepends=True) or [b""]
        yield from lines
        _check_size(len(rest), source.where)
    yield rest


def _records(source: Input) -> Iterator[bytes]:
    """A record starts at its leader or, where it has none, at a control field after an empty line."""
    lines: list[bytes] = []
    size = 0
    after_gap = False
    for written in _lines(source):
        line = written.removeprefix(codecs.BOM_UTF8).rstrip(b"\r\n\x1a")
        if lines and (line.startswith(_LEADERS) or (after_gap and _restarts(line, lines))):
            yield _END_OF_FIELD.join(lines)
            lines, size = [], 0
        after_gap = not line.strip()
        if not after_gap:
            lines.append(line)
            size += len(line)
            _check_size(size, source.where)
    if lines:
        yield _END_OF_FIELD.join(lines)


def _restarts(line: bytes, earlier: list[bytes]) -> bool:
    return line.startswith(b"=00") and not earlier[-1].startswith((b"=00", *_LEADERS))


def _check_size(size: int, where: str) -> None:
    if size > MAX_RECORD_BYTES:
        raise InputError(
            f"{where}: a record is longer than the limit of {MAX_RECORD_BYTES:,} bytes. "
            "Check that each record starts with =LDR."
        )


def _parse(lines: list[str]) -> Marc:
    leader, fields = "", []
    for line in _unwrapped(lines):
        found = _FIELD.match(line)
        if not found:
            raise DamagedRecord("one of its lines does not start with = and a tag, as in =245")
        tag, text = found.groups()
        if tag in ("LDR", "000"):
            leader = text.replace("\\", " ")
        elif tag.startswith("00"):
            # SBN's record numbers have real backslashes in them.
            blanked = text.strip("\\") if tag == "001" else text.replace("\\", " ")
            fields.append(parse_field(tag, _spelt_out(blanked)))
        else:
            indicators, delimiter, subfields = text.replace("$", "\x1f").partition("\x1f")
            indicators = indicators.replace("\\", " ").replace("#", " ")
            fields.append(parse_field(tag, _spelt_out(indicators + delimiter + subfields)))
    return Marc(leader.ljust(24), fields)


def _unwrapped(lines: list[str]) -> list[str]:
    """A long field may go on over several lines. One that looks like a field is never joined to another."""
    fields: list[list[str]] = []
    for line in lines:
        if fields and not re.match(r"\s*=|\s*\d{3} [ \\\d]{1,3}\$", line):
            fields[-1].append(line)
        else:
            fields.append([line.lstrip()])
    return [" ".join(parts) for parts in fields]


def _spelt_out(text: str) -> str:
    if "{" not in text:
        return text
    if "{esc}" in text and text.isascii():
        # Other scripts, whose bytes mean something only after their escape sequence.
        return charsets.decode(_MNEMONIC.sub(_as_byte, text).encode("latin-1"), charsets.MARC8)
    return _CHARACTER.sub(lambda found: _MNEMONIC.sub(_as_character, found[2] + found[1]), text)


def _as_byte(mnemonic: re.Match[str]) -> str:
    if mnemonic[1] in _BYTES:
        return chr(_BYTES[mnemonic[1]])
    return "".join(sign if sign.isascii() else f"&#x{ord(sign):04X};" for sign in _as_character(mnemonic))


def _as_character(mnemonic: re.Match[str]) -> str:
    if mnemonic[1] in _BYTES:
        return charsets.decode(bytes([_BYTES[mnemonic[1]]]), charsets.MARC8)
    return html5.get(mnemonic[1] + ";", mnemonic[0])
