"""Running the real command, and the real server."""

import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress

import psutil

ORDITO = [sys.executable, "-P", "-m", "ordito.cli"]

# A port may wait minutes for its server. So it comes from below those that the system gives out,
# and from a range that no other pytest worker has.
_FIRST_PORT = 12_000 + 2_000 * (int(os.environ.get("PYTEST_XDIST_WORKER", "gw9")[2:]) % 10)
_PORTS = iter(range(_FIRST_PORT, _FIRST_PORT + 2_000))


def ordito(*arguments, site=None, expect=0, **options):
    command = [*ORDITO, *map(str, arguments), *(["--site", str(site)] if site else [])]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == expect, done.stdout + done.stderr
    return done


def free_port():
    for port in _PORTS:
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    raise AssertionError("no port is left")


@contextmanager
def listening(command, *ports, quiet=True, **options):
    """Starts a server, waits for its ports, and at the end stops it with all that it started."""
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(list(map(str, command)), stdout=log, stderr=log, **options)
        try:
            deadline = time.monotonic() + 90
            while not all(map(_accepts, ports)):
                if process.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise AssertionError(f"{command} did not start: {log.read().decode(errors='replace')}")
                time.sleep(0.05)
            yield process
        finally:
            _stop(process)
        log.seek(0)
        output = log.read().decode(errors="replace")
        assert not (quiet and "Traceback" in output), output


@contextmanager
def serving(site, *arguments, port=None):
    port = port or free_port()
    with listening([*ORDITO, "serve", "--site", site, "--port", port, *arguments], port):
        yield f"http://127.0.0.1:{port}"


def _accepts(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def _stop(process):
    if process.poll() is None:
        family = [process, *process.children(recursive=True)]
        process.terminate()
        try:
            process.wait(10)
        finally:
            for member in family:
                with suppress(psutil.NoSuchProcess):
                    member.kill()
