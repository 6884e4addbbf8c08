import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.serving import free_port, serving

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

ROOT = Path(__file__).parent.parent
SOURCE_FOLDERS = (
    "base",
    "ontology",
    "vocabularies",
    "store",
    "queries",
    "exports",
    "ingest",
    "api",
    "sdk",
    "cli",
)

# Every publication waits for the disk several times, and the tests publish thousands of times.
if Path("/dev/shm").is_dir() and shutil.disk_usage("/dev/shm").free > 2 << 30:
    os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", "/dev/shm")


@pytest.fixture(scope="session")
def data():
    """The folder of outside data, read in place."""
    folder = Path(os.environ.get("ORDITO_TEST_DATA") or ROOT.parent / "shared" / "data")
    if not folder.is_dir():
        pytest.skip("no outside data: set ORDITO_TEST_DATA")
    return folder.resolve()


@pytest.fixture(scope="session")
def example_site(tmp_path_factory):
    """The bundled example, built once for the address that `example_url` serves. Do not write to it."""
    from ordito.sdk.pipeline import build_example
    from ordito.store.site import SiteFolder

    site = SiteFolder(tmp_path_factory.mktemp("example") / "site")
    update = build_example(site, f"http://localhost:{free_port()}")
    assert update.complete, update
    return site.path


@pytest.fixture(scope="session")
def example_url(example_site):
    from ordito.store.site import SiteFolder

    base_url = SiteFolder(example_site).settings().base_url
    with serving(example_site, port=int(base_url.rpartition(":")[2])):
        yield base_url
