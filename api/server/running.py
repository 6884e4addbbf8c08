"""Running the application on a port."""

import json
import logging
import os
import socket
from collections.abc import Callable
from pathlib import Path

import uvicorn
from fastapi import FastAPI

from ...base.errors import OrditoError
from ..web.context import Service, log
from .app import create_app
from .connections import LimitedConnection

# How each server process learns what to serve.
_ARGUMENTS = "ORDITO_SERVE"


def check_port(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, UnicodeError) as error:
        cause = os.strerror(code) if (code := getattr(error, "errno", 0) or 0) > 0 else "no such host"
        raise OrditoError(
            f"Cannot listen on {host}, port {port}: {cause}. If another program has the port, stop it; "
            "or choose another address with --port or --host."
        ) from error


def serve(
    site: Path, host: str, port: int, workers: int, timeout: float | None, announce: Callable[[str], None]
) -> None:
    """Returns when the server is stopped. `announce` is given the site's base URL."""
    check_port(host, port)
    # Opened here first, so that a fault is one message and not a loop of dying workers.
    announce(_try_site(site, timeout))
    os.environ[_ARGUMENTS] = json.dumps([str(site.absolute()), timeout])
    uvicorn.run(
        f"{__name__}:application",
        factory=True,
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
        access_log=False,
        server_header=False,
        # The routes that need the client's address decide for themselves which proxies to trust.
        proxy_headers=False,
        http=LimitedConnection,
        timeout_graceful_shutdown=5,
    )


def _try_site(site: Path, timeout: float | None) -> str:
    """Returns the base URL."""
    service = Service(site, timeout)
    if service.settings_are_private:
        log.warning(
            "This user may not read %s, so the server goes by the settings as last published. "
            "To change them, run `ordito publish` as the site's owner, then restart the server.",
            service.site.settings_file,
        )
    return service.snapshot().base_url


def application() -> FastAPI:
    logging.basicConfig(format="%(levelname)s: %(message)s")
    site, timeout = json.loads(os.environ[_ARGUMENTS])
    return create_app(Service(Path(site), timeout))
