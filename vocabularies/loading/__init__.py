"""Any dialect of SKOS into one edition file.

documents → rdf, iconclass → facts (on disk, in any order) → subjects → writer. Memory does not grow with
the input, because SQLite does the joining and sorting.
"""

import os
import sqlite3
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import closing
from hashlib import sha256
from pathlib import Path

from ...base.archives.streams import DefaultLimits, SizeLimits
from ...base.progress import SILENT, Progress
from ..edition_format import FORMAT
from ..matching.index import build_index
from . import iconclass, rdf
from .about import Survey
from .documents import VocabularyDocument, documents
from .facts import Facts
from .subjects import subjects
from .syntaxes import EmptyDocumentError
from .writer import EditionWriter

_REPORT_EVERY = 5000
_DEFAULT_LIMITS = DefaultLimits()


def build_edition(
    name: str,
    inputs: Sequence[Path],
    folder: Path,
    scratch: Path,
    progress: Progress = SILENT,
    limits: SizeLimits = _DEFAULT_LIMITS,
) -> Path:
    """Reads files, archives and folders into `folder`/NAME-DIGEST.sqlite. A failure leaves nothing there."""
    for needed in (folder, scratch):
        needed.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=scratch) as work:
        draft = Path(work, "edition.sqlite")
        with closing(_scratch_db(draft)) as db, closing(_scratch_db(Path(work, "facts.sqlite"))) as staging:
            facts = Facts(staging, progress)
            # Closed at once after a failure: Windows cannot delete `work` while an archive in it is open.
            with closing(documents(inputs, Path(work), limits, progress)) as found:
                _read(found, facts)
            digest = _write(name, ", ".join(map(str, inputs)), facts, db, progress)
        return _seal(draft, folder / f"{name}-{digest}.sqlite")


def _read(found: Iterable[VocabularyDocument], facts: Facts) -> None:
    empty = None
    for document in found:
        facts.start(document)
        try:
            if iconclass.is_text_file(document.name):
                iconclass.read(document, facts)
            else:
                rdf.read(document, facts)
        except EmptyDocumentError as error:
            facts.repairs.note("files skipped because they are empty", document.place)
            empty = error
    if empty and not facts.statements:
        raise empty


def _write(name: str, origin: str, facts: Facts, db: sqlite3.Connection, progress: Progress) -> str:
    writer, survey = EditionWriter(db), Survey(name, origin)
    for count, subject in enumerate(subjects(facts), 1):
        if survey.add(subject):
            writer.add(subject)
        if count % _REPORT_EVERY == 0:
            progress.step(f"Writing {name}", count)
    for warning in (*facts.repairs.warnings(), *survey.warnings()):
        progress.warn(f"{name}: {warning}")
    about = survey.about(facts.version, writer.digest())
    progress.step(f"Indexing {name}", 0, 2)
    writer.finish(about, survey.schemes(about), facts.iconclass_keys())
    progress.step(f"Indexing {name}", 1, 2)
    build_index(db, name)
    db.commit()
    progress.step(f"Indexing {name}", 2, 2)
    # The matcher's tables are content too, though the vocabulary's version does not depend on them.
    return sha256(f"{writer.digest()} {FORMAT}".encode()).hexdigest()[:16]


def _scratch_db(path: Path) -> sqlite3.Connection:
    db = sqlite3.connect(path)
    # A failed build is thrown away whole, so it needs no journal.
    db.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -64000;")
    return db


def _seal(draft: Path, target: Path) -> Path:
    with draft.open("r+b") as file:
        os.fsync(file.fileno())
    try:
        draft.replace(target)
    except PermissionError:
        # Windows refuses while a reader has the target open; its name says that it has this content.
        if not target.exists():
            raise
    return target
