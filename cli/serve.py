"""ordito serve and ordito demo."""

from pathlib import Path
from typing import Annotated

import typer

from ..sdk import Site
from .console import DEFAULT_SITE, JsonOption, SiteOption, Terminal, print_remark
from .harvest import report_update

HostOption = Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 for every one.")]
PortOption = Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")]


def serve(
    host: HostOption = "127.0.0.1",
    port: PortOption = 8000,
    workers: Annotated[
        int, typer.Option(min=1, help="Server processes, each with its own query workers.")
    ] = 1,
    timeout: Annotated[
        float | None, typer.Option(metavar="SECONDS", min=0.01, help="Stop a query after this long.")
    ] = None,
    site: SiteOption = DEFAULT_SITE,
) -> None:
    """Serve the site: portal, SPARQL, URIs, OAI-PMH and dumps."""

    def announce(base_url: str) -> None:
        address = _address(host, port)
        print_remark(f"Serving {site} at {address}/ (Ctrl+C stops it).")
        if base_url != address:
            print_remark(f"Its URIs start with {base_url}, the base_url in ordito.toml.")

    Site(site).serve(host, port, workers=workers, timeout=timeout, on_start=announce)


def demo(
    host: HostOption = "127.0.0.1",
    port: PortOption = 8000,
    serving: Annotated[
        bool, typer.Option("--serve/--no-serve", help="Serve the site once it is built.")
    ] = True,
    site: SiteOption = Path("demo-site"),
    as_json: JsonOption = False,
) -> None:
    """Build the bundled example site, and serve it."""
    example = Site(site)
    if serving:
        example.check_port(host, port)
    with Terminal() as progress:
        update = example.build_example(_address(host, port), progress=progress)
    report_update(update, as_json)
    if serving:
        serve(host, port, site=site)


def _address(host: str, port: int) -> str:
    if host in ("127.0.0.1", "0.0.0.0", "::"):
        host = "localhost"
    elif ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{port}"
