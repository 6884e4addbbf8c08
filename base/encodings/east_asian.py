"""Whether some bytes are Chinese, Japanese or Korean, and in which code page.

charset-normalizer tells these languages apart, but takes short European texts for them too. So it only
chooses among the code pages in which the bytes read as words of everyday characters.
"""

import codecs
import re
from functools import lru_cache

from .single_byte import could_be_european, high_byte_contexts, likeliest_code_page

SAMPLE_BYTES = 1 << 14

# Each national standard keeps its punctuation and its everyday characters in blocks of their own.
# A block is a codec, and the first and last code in it.
_Block = tuple[str, int, int]
_JAPANESE = (("euc_jp", 0xA1A1, 0xA5F6), ("euc_jp", 0xB0A1, 0xCFD3))
_KOREAN = (("euc_kr", 0xA1A1, 0xA3FE), ("euc_kr", 0xB0A1, 0xC8FE))
_SIMPLIFIED = (("gb2312", 0xA1A1, 0xA3FE), ("gb2312", 0xB0A1, 0xD7F9))
_TRADITIONAL = (("cp950", 0xA140, 0xA2FE), ("cp950", 0xA440, 0xC67E))
# Windows's forms of EUC-KR, Shift-JIS and Big5 include the originals, as GB18030 includes GBK.
# Korean also reads as everyday Chinese, but hardly ever the reverse, so it wins a tie.
_EVERYDAY_BLOCKS: dict[str, tuple[_Block, ...]] = {
    "cp949": _KOREAN,
    "cp932": _JAPANESE,
    "euc_jp": _JAPANESE,
    "gb18030": _SIMPLIFIED + _TRADITIONAL,
    "cp950": _TRADITIONAL,
}

_FEWEST_DIFFERENT_LETTERS = 4
_LEAST_EVERYDAY_SHARE = 0.8
_MOST_UNREADABLE_SHARE = 0.01
# Shares of everyday characters that differ by less than this decide nothing.
_MARGIN = 0.03
# Text that fits a European code page this well is European, whatever else it could be.
_EUROPEAN_FIT = 0.95

_HIGH_BYTE = re.compile(rb"[\x80-\xff]")
_TWO_DOUBLE_BYTES = re.compile(rb"[\x81-\xfe][\x40-\xfe][\x81-\xfe][\x40-\xfe]")
# Kana, Chinese characters and Hangul.
_LETTER = "[\u3041-\u30ff\u3400-\u9fff\uac00-\ud7a3]"
_LETTERS = re.compile(_LETTER)
# A misread accent makes one or two such letters inside a Latin word, which this does not match.
_WORD = re.compile(f"(?<![A-Za-z]){_LETTER}{{2,}}+(?![A-Za-z])|{_LETTER}{{4,}}")
# Half-width katakana say nothing: they are single bytes, so most European capitals read as them.
_NO_EVIDENCE = re.compile("[\x00-\x7f\uff61-\uff9f]+")


def non_ascii_lines(data: bytes, limit: int = SAMPLE_BYTES) -> bytes:
    """A sample to judge by: each line from just before its first byte above 127."""
    sample = bytearray()
    for line in data.splitlines():
        if len(sample) >= limit:
            break
        first = None if line.isascii() else _HIGH_BYTE.search(line)
        if first:
            sample += line[max(first.start() - 1, 0) :] + b"\n"
    return bytes(sample[:limit])


def east_asian_code_page(sample: bytes) -> str:
    """Empty if the sample is in none of them, or is too short to tell."""
    if not _TWO_DOUBLE_BYTES.search(sample):
        return ""
    # An incremental decoder passes over a character that the end of the sample has cut.
    texts = {name: codecs.getincrementaldecoder(name)("replace").decode(sample) for name in _EVERYDAY_BLOCKS}
    shares = {name: _everyday_share(text, name) for name, text in texts.items() if _has_words(text)}
    best = max(shares.values(), default=0)
    if best < _LEAST_EVERYDAY_SHARE:
        return ""
    _, european_fit = likeliest_code_page(high_byte_contexts(sample))
    if european_fit >= _EUROPEAN_FIT or could_be_european(sample):
        return ""
    return _likeliest(sample, [name for name, share in shares.items() if share > best - _MARGIN])


def _has_words(text: str) -> bool:
    letters = _LETTERS.findall(text)
    if len(set(letters)) < _FEWEST_DIFFERENT_LETTERS:
        return False
    if text.count("\ufffd") > len(letters) * _MOST_UNREADABLE_SHARE:
        return False
    letters_in_words = sum(len(word) for word in _WORD.findall(text))
    return letters_in_words * 2 > len(letters)


def _everyday_share(text: str, code_page: str) -> float:
    characters = _NO_EVIDENCE.sub("", text)
    return sum(_is_everyday(character, code_page) for character in characters) / len(characters)


@lru_cache(maxsize=1 << 14)
def _is_everyday(character: str, code_page: str) -> bool:
    for codec, first, last in _EVERYDAY_BLOCKS[code_page]:
        if first <= int.from_bytes(character.encode(codec, "ignore")) <= last:
            return True
    return False


def _likeliest(sample: bytes, candidates: list[str]) -> str:
    if len(candidates) == 1 or candidates[0] == "cp949":
        return candidates[0]
    # Imported late, as few sites ever get here.
    from charset_normalizer import from_bytes

    whole_lines = sample.rpartition(b"\n")[0] or sample
    match = from_bytes(whole_lines, cp_isolation=candidates, preemptive_behaviour=False).best()
    if match and match.encoding in candidates:
        return match.encoding
    return candidates[0]
