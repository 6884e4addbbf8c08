"""A Markdown file of the site: its name, its language, its heading of `key: value` lines, and its text."""

import difflib
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from ...base.encodings.codepages import detect_encoding
from ...base.errors import InputError
from ...base.progress import Progress
from ...base.text import fold_words

MAX_BYTES = 200_000
_SUFFIXES = (".md", ".markdown")
_ITALIAN_KEYS = {
    "titolo": "title",
    "sommario": "summary",
    "tipo": "kind",
    "data": "date",
    "autore": "author",
    "luogo": "place",
    "inizio": "start",
    "fine": "end",
    "temi": "themes",
}
_UNSEEN = str.maketrans("", "", "\ufeff\x1a\0")
_RULE = re.compile(r"-{3,}|[–—]-?")
_ISO_DAY = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\d\d:.*)?")


@dataclass(frozen=True)
class MarkdownFile:
    file: Path
    # From "caravaggio.en.md": "caravaggio" and "en".
    name: str
    lang: str
    heading: dict[str, str]
    body: str

    def day(self, key: str) -> str:
        if not (given := self.heading.get(key, "")):
            return ""
        try:
            found = _ISO_DAY.fullmatch(given)
            return date(*map(int, found.groups() if found else (0, 0, 0))).isoformat()
        except ValueError:
            raise InputError(
                f"{self.file}: {key}: {given!r} is not a day as year-month-day. Write it like 2026-03-31."
            ) from None


def read_folder(
    folder: Path, keys: Collection[str], default_lang: str, progress: Progress
) -> dict[str, dict[str, MarkdownFile]]:
    """By name, then language. A file whose name starts with "_" is a draft."""
    found: dict[str, dict[str, MarkdownFile]] = {}
    for file in sorted(folder.rglob("*")):
        if file.suffix.lower() not in _SUFFIXES or file.name.startswith(("_", ".", "~")):
            continue
        document = _read(file, keys, default_lang, progress)
        earlier = found.setdefault(document.name, {}).setdefault(document.lang, document)
        if earlier is not document:
            raise InputError(f"{earlier.file} and {file} would have the same address. Rename one of them.")
    return found


def read_limited(file: Path, limit: int) -> bytes:
    try:
        with file.open("rb") as stream:
            data = stream.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}. Check the path.") from error
    if len(data) > limit:
        raise InputError(f"{file} is larger than {limit:,} bytes. Make it smaller.")
    return data


def _read(file: Path, keys: Collection[str], default_lang: str, progress: Progress) -> MarkdownFile:
    stem, _, lang = file.stem.rpartition(".")
    if lang.lower() not in ("it", "en") or not stem:
        stem, lang = file.stem, default_lang
    name = "-".join(fold_words(stem).split())
    if not name:
        raise InputError(f"{file}: the file's name gives the page its address. Put a word in it.")
    lines = _text(file, progress).strip().splitlines()
    heading, body = _split(file, lines, keys)
    if "title" not in heading and body and body[0].split()[:1] == ["#"]:
        heading["title"] = " ".join(body.pop(0).strip("# ").split())
    if not heading.get("title"):
        raise InputError(f"{file} has no title. Begin it with a line such as `# The title`.")
    return MarkdownFile(file, name, lang.lower(), heading, "\n".join(body))


def _text(file: Path, progress: Progress) -> str:
    data = read_limited(file, MAX_BYTES)
    encoding = detect_encoding([data])
    if encoding.doubt:
        progress.warn(f"{file}: {encoding.doubt}. Save it as UTF-8.")
    try:
        return unicodedata.normalize("NFC", encoding.decode(data)).translate(_UNSEEN)
    except UnicodeError as error:
        raise InputError(f"{file} is not text in {encoding.name}. Save it as UTF-8.") from error


def _split(file: Path, lines: list[str], keys: Collection[str]) -> tuple[dict[str, str], list[str]]:
    rules = [place for place, line in enumerate(lines) if _RULE.fullmatch(line.strip())]
    if not rules or rules[0]:
        return {}, lines
    if len(rules) < 2:
        raise InputError(f"{file}: the heading that `---` opens is never closed. End it with another `---`.")
    heading: dict[str, str] = {}
    for line in filter(str.strip, lines[1 : rules[1]]):
        given, colon, value = (" ".join(part.split()) for part in line.partition(":"))
        key = _ITALIAN_KEYS.get(given.lower(), given.lower())
        if not colon or key not in keys:
            close = difflib.get_close_matches(key, keys, n=1)
            advice = f"Did you mean {close[0]}?" if close else f"The keys are {', '.join(keys)}."
            raise InputError(f"{file}: {line.strip()[:60]!r} is not a known `key: value` line. {advice}")
        if key in heading:
            raise InputError(f"{file}: the heading gives {key} twice. Remove one.")
        quoted = len(value) > 1 and value[0] in "\"'" and value.find(value[0], 1) == len(value) - 1
        heading[key] = value[1:-1] if quoted else value
    return heading, "\n".join(lines[rules[1] + 1 :]).strip().splitlines()
