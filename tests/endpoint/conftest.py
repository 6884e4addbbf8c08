import shutil
from contextlib import contextmanager

import pytest
import tomlkit

from ordito.queries.running import stop_workers
from ordito.store.snapshot.current import Snapshots
from tests.serving import ORDITO, free_port, listening


@pytest.fixture(scope="session")
def snapshot(example_site):
    yield Snapshots(example_site).open()
    stop_workers()


@pytest.fixture(scope="session")
def example_with(example_site, tmp_path_factory):
    """Serves a copy of the example site with other [sparql] settings; gives its URL and its process."""

    @contextmanager
    def serve(*, editor=None, portal=None, **sparql):
        site = tmp_path_factory.mktemp("endpoint") / "site"
        shutil.copytree(example_site, site, ignore=shutil.ignore_patterns("readers"))
        settings = tomlkit.parse((site / "ordito.toml").read_text(encoding="utf-8"))
        settings["sparql"] = sparql
        settings.setdefault("portal", {}).update(portal or {})
        if editor:
            shutil.copytree(editor, site / "editor", ignore=shutil.ignore_patterns("*.map", "ts"))
        (site / "ordito.toml").write_text(tomlkit.dumps(settings), encoding="utf-8")
        port = free_port()
        with listening([*ORDITO, "serve", "--site", site, "--port", port], port) as process:
            yield f"http://127.0.0.1:{port}", process

    return serve
