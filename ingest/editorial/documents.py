"""A Markdown file of the site: its name, its language, its heading of `key: value` lines, and its text."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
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
_INVISIBLE = str.maketrans("", "", "\ufeff\x1a\0")
# The line above and below the heading. Word processors turn its hyphens into a dash.
_RULE = re.compile(r"-{3,}|[–—]-?")
_TITLE_LINE = re.compile(r"\s*#(\s|$)")
_QUOTED = re.compile("'[^']*'|\"[^\"]*\"")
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
        given = self.heading.get(key, "")
        if not given:
            return ""
        found = _ISO_DAY.fullmatch(given)
        if found:
            year, month, day = map(int, found.groups())
            with suppress(ValueError):
                return date(year, month, day).isoformat()
        raise InputError(
            f"{self.file}: {key}: {given!r} is not a day as year-month-day. Write it like 2026-03-31."
        )


def read_folder(
    folder: Path, keys: Collection[str], default_lang: str, progress: Progress, faults: dict[Path, str]
) -> dict[str, dict[str, MarkdownFile]]:
    """By name, then language. A file whose name starts with "_" is a draft. Bad files go in `faults`."""
    found: dict[str, dict[str, MarkdownFile]] = {}
    for file in sorted(folder.rglob("*")):
        if file.suffix.lower() not in _SUFFIXES or file.name.startswith(("_", ".", "~")):
            continue
        with noting_fault(file, faults):
            document = _read(file, keys, default_lang, progress)
            translations = found.setdefault(document.name, {})
            if document.lang in translations:
                earlier = translations[document.lang].file
                raise InputError(f"{earlier} and {file} would have the same address. Rename one of them.")
            translations[document.lang] = document
    return found


@contextmanager
def noting_fault(file: Path, faults: dict[Path, str]) -> Iterator[None]:
    """A fault in one file ends the block, and must not end the publication."""
    try:
        yield
    except InputError as error:
        faults[file] = str(error)
    except (OSError, ValueError, RuntimeError) as error:
        faults[file] = f"{file} cannot be used: {error}. Check it, and the files that it names."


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
    if "title" not in heading and body and _TITLE_LINE.match(body[0]):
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
        return unicodedata.normalize("NFC", encoding.decode(data)).translate(_INVISIBLE)
    except UnicodeError as error:
        raise InputError(f"{file} is not text in {encoding.name}. Save it as UTF-8.") from error


def _split(file: Path, lines: list[str], keys: Collection[str]) -> tuple[dict[str, str], list[str]]:
    """The heading, and the lines after it."""
    rules = [number for number, line in enumerate(lines) if _RULE.fullmatch(line.strip())]
    if not rules or rules[0] != 0:
        return {}, lines
    if len(rules) < 2:
        raise InputError(f"{file}: the heading that `---` opens is never closed. End it with another `---`.")
    end = rules[1]
    heading: dict[str, str] = {}
    for line in lines[1:end]:
        if not line.strip():
            continue
        key, value = _heading_line(file, line, keys)
        if key in heading:
            raise InputError(f"{file}: the heading gives {key} twice. Remove one.")
        heading[key] = value
    body = "\n".join(lines[end + 1 :])
    return heading, body.strip().splitlines()


def _heading_line(file: Path, line: str, keys: Collection[str]) -> tuple[str, str]:
    given, colon, value = " ".join(line.split()).partition(":")
    key = given.strip().lower()
    key = _ITALIAN_KEYS.get(key, key)
    if not colon or key not in keys:
        close = difflib.get_close_matches(key, keys, n=1)
        advice = f"Did you mean {close[0]}?" if close else f"The keys are {', '.join(keys)}."
        raise InputError(f"{file}: {line.strip()[:60]!r} is not a known `key: value` line. {advice}")
    value = value.strip()
    if _QUOTED.fullmatch(value):
        return key, value[1:-1]
    return key, value
