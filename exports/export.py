"""Writing a snapshot, or some of its sources, to one file."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from ..base.errors import OrditoError, UsageError
from ..base.progress import SILENT, Progress
from ..ontology.quads import source_graph
from ..store.settings.provider import PLAIN_ADDRESS
from ..store.snapshot.reading import Snapshot
from .dumps import SYNTAXES, Blocks, write_graphs
from .metadata import FORMATS
from .parquet import write_parquet_quads, write_parquet_records
from .static_repository import StaticRepository
from .table import write_table

_SYNTAXES = {syntax.suffix: syntax for syntax in SYNTAXES}
NAMES = (*_SYNTAXES, "csv", "parquet", "records-parquet", "static")


@dataclass(frozen=True)
class Export:
    # By default the one that the file's name implies, else N-Quads.
    format: str = ""
    # With none, the whole site.
    sources: list[str] = field(default_factory=list)
    # For a static repository: its formats besides oai_dc, where it will be put, and who will serve it.
    prefixes: list[str] = field(default_factory=list)
    url: str = ""
    gateway: str = ""


@dataclass(frozen=True)
class Exported:
    format: str
    records: int
    warnings: list[str]


def export(
    snapshot: Snapshot, asked: Export, target: Path | IO[bytes], progress: Progress = SILENT
) -> Exported:
    """To an open file, or to a path. A name that ends in .gz is compressed."""
    format = _format(asked.format, target)
    sources = _checked_sources(snapshot, asked.sources)
    published = snapshot.manifest.records
    included = sources or list(published)
    records = sum(published[name] for name in included)
    if format == "static":
        return Exported(format, records, _export_static(snapshot, asked, included, target, progress))
    if asked.prefixes or asked.url or asked.gateway:
        raise UsageError("--prefix, --url and --gateway are for --format static.")
    graphs = [source_graph(name) for name in sources]
    with _output(target, progress) as output:
        if format == "csv":
            write_table(snapshot, sources, output.write)
        elif format == "records-parquet":
            write_parquet_records(snapshot, sources, output)
        elif format == "parquet":
            write_parquet_quads(snapshot, graphs, output)
        else:
            write_graphs(snapshot, graphs, _SYNTAXES[format], output)
    return Exported(format, records, [])


def _checked_sources(snapshot: Snapshot, names: list[str]) -> list[str]:
    known = snapshot.manifest.records
    for name in names:
        if name not in known:
            raise UsageError(f"No source named {name} is published. There are: {', '.join(known) or 'none'}.")
    return list(dict.fromkeys(names))


def _format(given: str, target: Path | IO[bytes]) -> str:
    if given:
        found = _format_named(given)
        cause = f"{given!r} is not a format"
    elif isinstance(target, Path):
        uncompressed = Path(target.name.lower().removesuffix(".gz"))
        found = _format_named(uncompressed.suffix)
        cause = f"The name {target} does not say the format"
    else:
        return "nq"
    if found is None:
        raise UsageError(f"{cause}. Give --format one of: {', '.join(NAMES)}.")
    return found


def _format_named(name: str) -> str | None:
    """Takes "nt", ".nt" and "N-Triples" alike."""
    letters = _letters(name)
    for known in NAMES:
        if letters == _letters(known):
            return known
    if letters in ("xml", "staticrepository"):
        return "static"
    for syntax in SYNTAXES:
        if letters == _letters(syntax.name):
            return syntax.suffix
    return None


def _letters(name: str) -> str:
    return "".join(character for character in name.lower() if character.isalpha())


def _export_static(
    snapshot: Snapshot, asked: Export, sources: list[str], target: Path | IO[bytes], progress: Progress
) -> list[str]:
    """Returns the warnings."""
    repository = _repository(snapshot, asked, sources)
    with _output(target, progress) as output:
        repository.write(asked.prefixes, output.write)
    warnings = list(repository.warnings())
    if not asked.url:
        warnings.append("A gateway checks the file's baseURL. Give --url and --gateway, so that it is right.")
    return warnings


def _repository(snapshot: Snapshot, asked: Export, sources: list[str]) -> StaticRepository:
    if len(sources) != 1:
        raise UsageError(
            f"A static repository holds one source. Name one of: {', '.join(sources) or 'none'}."
        )
    for prefix in asked.prefixes:
        if prefix not in FORMATS:
            raise UsageError(
                f"{prefix!r} is not a metadata format. Give --prefix one of: {', '.join(FORMATS)}."
            )
    url = asked.url or snapshot.iri(f"/{sources[0]}.xml")
    gateway = asked.gateway or snapshot.iri("/gateway")
    for option, address in {"--url": url, "--gateway": gateway}.items():
        if not PLAIN_ADDRESS.fullmatch(address):
            raise UsageError(f"Give {option} a web address with no query or spaces, and not {address!r}.")
    return StaticRepository(snapshot, sources[0], url, gateway)


@contextmanager
def _output(target: Path | IO[bytes], progress: Progress) -> Iterator[Blocks]:
    written = 0

    def deliver(block: bytes) -> None:
        nonlocal written
        stream.write(block)
        written += len(block)
        progress.step("Bytes exported", written)

    opened = _whole_file(target) if isinstance(target, Path) else nullcontext(target)
    with opened as stream:
        output = Blocks(deliver, compressed=isinstance(target, Path) and target.suffix.lower() == ".gz")
        yield output
        output.finish()
        stream.flush()


@contextmanager
def _whole_file(file: Path) -> Iterator[IO[bytes]]:
    """The file takes its name only when it is whole."""
    if (file.exists() and not file.is_file()) or not file.parent.is_dir():
        raise UsageError(f"Cannot write {file}. Give --output a file's name, in a folder that exists.")
    unfinished = file.with_name(file.name + ".part")
    try:
        with unfinished.open("wb") as stream:
            yield stream
        unfinished.replace(file)
    except OSError as error:
        raise OrditoError(
            f"Cannot write {file}: {error.strerror or error}. Check its rights and the space on the disk."
        ) from error
    finally:
        unfinished.unlink(missing_ok=True)
