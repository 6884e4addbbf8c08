"""Writing a snapshot, or some of its sources, to one file."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ..base.errors import OrditoError, UsageError
from ..ontology.quads import source_graph
from ..store.settings.provider import PLAIN_ADDRESS
from ..store.snapshot.reading import Snapshot
from .dumps import SYNTAXES, Blocks, write_graphs
from .metadata import FORMATS
from .static_repository import StaticRepository
from .table import write_table

_SYNTAXES = {syntax.suffix: syntax for syntax in SYNTAXES}
NAMES = (*_SYNTAXES, "csv", "static")
_SPELLINGS = {
    **{name: name for name in NAMES},
    **{"".join(filter(str.isalpha, syntax.name.lower())): syntax.suffix for syntax in SYNTAXES},
    **dict.fromkeys(("xml", "staticrepository"), "static"),
}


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


def export(snapshot: Snapshot, asked: Export, file: Path | None) -> Exported:
    """To standard output if there is no file. A name that ends in .gz is compressed."""
    format, known = _format(asked.format, file), snapshot.manifest.records
    sources = list(dict.fromkeys(asked.sources))
    for name in sources:
        if name not in known:
            raise UsageError(f"No source named {name} is published. There are: {', '.join(known) or 'none'}.")
    if format != "static" and (asked.prefixes or asked.url or asked.gateway):
        raise UsageError("--prefix, --url and --gateway are for --format static.")
    repository = _repository(snapshot, asked, sources or list(known)) if format == "static" else None
    with _output(file) as output:
        if repository:
            repository.write(asked.prefixes, output.write)
        elif format == "csv":
            write_table(snapshot, sources, output.write)
        else:
            write_graphs(snapshot, list(map(source_graph, sources)), _SYNTAXES[format], output)
    warnings = list(repository.warnings()) if repository else []
    if repository and not asked.url:
        warnings.append("A gateway checks the file's baseURL. Give --url and --gateway, so that it is right.")
    return Exported(format, sum(known[name] for name in sources or known), warnings)


def _format(given: str, file: Path | None) -> str:
    name = given or (Path(file.name.lower().removesuffix(".gz")).suffix if file else "nq")
    if found := _SPELLINGS.get("".join(filter(str.isalpha, name.lower()))):
        return found
    cause = f"{given!r} is not a format" if given else f"The name {file} does not say the format"
    raise UsageError(f"{cause}. Give --format one of: {', '.join(NAMES)}.")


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
    url, gateway = asked.url or snapshot.iri(f"/{sources[0]}.xml"), asked.gateway or snapshot.iri("/gateway")
    for option, address in {"--url": url, "--gateway": gateway}.items():
        if not PLAIN_ADDRESS.fullmatch(address):
            raise UsageError(f"Give {option} a web address with no query or spaces, and not {address!r}.")
    return StaticRepository(snapshot, sources[0], url, gateway)


@contextmanager
def _output(file: Path | None) -> Iterator[Blocks]:
    """The file takes its name only when it is whole."""
    if file is None:
        output = Blocks(sys.stdout.buffer.write, compressed=False)
        yield output
        output.finish()
        sys.stdout.buffer.flush()
        return
    if (file.exists() and not file.is_file()) or not file.parent.is_dir():
        raise UsageError(f"Cannot write {file}. Give --output a file's name, in a folder that exists.")
    unfinished = file.with_name(file.name + ".part")
    try:
        with unfinished.open("wb") as stream:
            output = Blocks(stream.write, compressed=file.suffix.lower() == ".gz")
            yield output
            output.finish()
        unfinished.replace(file)
    except OSError as error:
        raise OrditoError(
            f"Cannot write {file}: {error.strerror or error}. Check its rights and the space on the disk."
        ) from error
    finally:
        unfinished.unlink(missing_ok=True)
