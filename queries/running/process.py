"""Starting and killing a worker.

It is a plain subprocess, since multiprocessing would import the caller's script again. It is reached over
a loopback socket, the only channel that asyncio can wait for on every system and kind of event loop.
"""

import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ...base.errors import QueryError
from ...store.settings.sparql import SparqlSettings
from .failures import Crashed, TimedOut, TooCostly
from .messages import Inbox, Setup, packed

# Exit statuses of a worker that ends itself.
OUT_OF_MEMORY, OUT_OF_TIME = 71, 72
_MOST_SECONDS_TO_START = 60
# Ctrl+C is for the parent, even while the worker is still importing.
_PROGRAM = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN); "
    f"from {__package__}.worker import main; main()"
)


class WorkerProcess:
    """Ready for a job once constructed, which takes a moment."""

    def __init__(self, setup: Setup) -> None:
        self._settings: SparqlSettings = setup.settings
        self._inbox = Inbox()
        command = [sys.executable, "-P", "-c", _PROGRAM]
        try:
            with socket.create_server(("127.0.0.1", 0)) as listener:
                self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL)
                try:
                    self._introduce(listener, setup)
                except BaseException:
                    self.kill()
                    self.wait()
                    raise
        except (OSError, StopIteration) as error:
            raise Crashed(f"A query worker could not start ({error}). Check the free memory.") from error

    def messages(self, deadline: float) -> Iterator[Any]:
        """Blocks for each. Ends if the worker dies; raises TimeoutError at the deadline."""
        while (left := deadline - time.monotonic()) > 0:
            self.socket.settimeout(min(left, 3600))
            try:
                data = self.socket.recv(1 << 18)
            except TimeoutError:
                continue
            except ConnectionError:
                return
            if not data:
                return
            yield from self._inbox.add(data)
        raise TimeoutError("it took too long")

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        self._process.kill()

    def wait(self) -> None:
        self._process.wait()

    def cause_of_death(self) -> QueryError:
        """For a worker that has hung up. Waits for it to end."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        self.kill()
        status = self._process.wait()
        if status == OUT_OF_TIME:
            return TimedOut.after(self._settings.timeout)
        if status == OUT_OF_MEMORY:
            return TooCostly(
                f"The query was stopped: it needs more than {self._settings.max_memory_mb:,} MB of memory "
                "(sparql.max_memory_mb). Sort, group or join fewer rows."
            )
        return Crashed(f"The process running the query died (status {status}). Try again, or simplify it.")

    def _introduce(self, listener: socket.socket, setup: Setup) -> None:
        assert self._process.stdin
        deadline = time.monotonic() + _MOST_SECONDS_TO_START
        # Any local program can connect, but only the worker is told the password.
        password = secrets.token_hex(16).encode()
        with self._process.stdin as pipe:
            pipe.write(b"%d %s" % (listener.getsockname()[1], password))
        listener.settimeout(0.2)
        while self.is_alive() and time.monotonic() < deadline:
            with suppress(TimeoutError):
                self.socket = listener.accept()[0]
                if _says(self.socket, password):
                    break
                self.socket.close()
        else:
            raise OSError("it did not call back")
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.socket.sendall(packed(setup))
        next(self.messages(deadline))


def _says(caller: socket.socket, password: bytes) -> bool:
    caller.settimeout(10)
    try:
        return secrets.compare_digest(caller.recv(len(password)), password)
    except OSError:
        return False
