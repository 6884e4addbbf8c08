"""Other SPARQL servers, started on loopback for a comparison or a test and stopped afterwards."""

import os
import shutil
import subprocess
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.serving import free_port, listening

OXIGRAPH = shutil.which("oxigraph", path=sysconfig.get_path("scripts")) or shutil.which("oxigraph")
VIRTUOSO = shutil.which("virtuoso-t")
ISQL = shutil.which("isql-vt")
# Those of every new Virtuoso database.
VIRTUOSO_USER = VIRTUOSO_PASSWORD = "dba"

_PAGE_BYTES = 8192
_VIRTUOSO_INI = """\
[Database]
DatabaseFile = {folder}/virtuoso.db
ErrorLogFile = {folder}/virtuoso.log
LockFile = {folder}/virtuoso.lck
TransactionFile = {folder}/virtuoso.trx
xa_persistent_file = {folder}/virtuoso.pxa
MaxCheckpointRemap = {buffers}
TempStorage = TempDatabase

[TempDatabase]
DatabaseFile = {folder}/temp.db
TransactionFile = {folder}/temp.trx

[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
DirsAllowed = {folder}
CaseMode = 2
CheckpointInterval = 0
SchedulerInterval = 0
NumberOfBuffers = {buffers}
MaxDirtyBuffers = {dirty_buffers}
MaxQueryMem = 2G
VectorSize = 1000
MaxVectorSize = 1000000
AdjustVectorSize = 0
ThreadsPerQuery = {cores}
AsyncQueueMaxThreads = 10

[HTTPServer]
ServerPort = 127.0.0.1:{http_port}
ServerRoot = {folder}
MaxClientConnections = 10
MaxKeepAlives = 10
KeepAliveTimeout = 600

[SPARQL]
ResultSetMaxRows = 1000000
MaxQueryCostEstimationTime = 0
MaxQueryExecutionTime = 0
"""


@contextmanager
def oxigraph(store: Path, *, writable: bool = False, timeout: int = 0) -> Iterator[str]:
    """The address of Oxigraph's own server, under which are /query, /update and /store."""
    port = free_port()
    command = [OXIGRAPH, "serve" if writable else "serve-read-only", "--location", store]
    command += ["--bind", f"127.0.0.1:{port}", "--union-default-graph"]
    if timeout:  # it fails under thousands of queries a second with one
        command += ["--timeout-s", str(timeout)]
    with listening(command, port):
        yield f"http://127.0.0.1:{port}"


@dataclass(frozen=True)
class Virtuoso:
    """Under `url` are /sparql and, with digest authentication, /sparql-auth and /sparql-graph-crud-auth."""

    url: str
    folder: Path
    sql_port: int

    def sql(self, statements: str) -> str:
        command = [str(ISQL), f"127.0.0.1:{self.sql_port}", VIRTUOSO_USER, VIRTUOSO_PASSWORD]
        done = subprocess.run(command, input=statements, capture_output=True, encoding="utf-8", check=False)
        if done.returncode or "*** Error" in done.stdout + done.stderr:
            raise RuntimeError(f"Virtuoso refused {statements}: {done.stdout}{done.stderr}")
        return done.stdout

    def load(self, quads: Path) -> None:
        """Bulk-loads an N-Quads file that is in its folder."""
        self.sql(
            f"ld_dir('{self.folder}', '{quads.name}', 'urn:x-unused');\nrdf_loader_run();\ncheckpoint;\n"
        )
        report = self.sql(
            "SELECT ll_error FROM DB.DBA.load_list WHERE ll_state <> 2 OR ll_error IS NOT NULL;\n"
        )
        if "\n0 Rows." not in report:
            raise RuntimeError(f"Virtuoso did not load {quads}: {report}")


@contextmanager
def virtuoso(folder: Path, memory_mb: int = 200) -> Iterator[Virtuoso]:
    """Virtuoso 7 with its database in `folder`, created if it is not there. It may use every core."""
    folder = folder.absolute()
    folder.mkdir(parents=True, exist_ok=True)
    sql_port, http_port = free_port(), free_port()
    buffers = (memory_mb << 20) // _PAGE_BYTES
    sizes = {"buffers": buffers, "dirty_buffers": buffers * 3 // 4, "cores": os.cpu_count() or 1}
    ini = folder / "virtuoso.ini"
    text = _VIRTUOSO_INI.format(folder=folder, sql_port=sql_port, http_port=http_port, **sizes)
    ini.write_text(text, encoding="utf-8")
    with listening([VIRTUOSO, "+foreground", "+configfile", ini], sql_port, http_port, cwd=folder):
        yield Virtuoso(f"http://127.0.0.1:{http_port}", folder, sql_port)
