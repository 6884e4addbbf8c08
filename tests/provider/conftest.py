import pytest

from tests.provider.oai import Schemas, configure, served
from tests.serving import free_port
from tests.sites import SmallSite


@pytest.fixture(scope="session")
def schemas(data):
    return Schemas(data / "xsd")


@pytest.fixture(scope="module")
def example(example_site):
    with served(example_site) as client:
        yield client


@pytest.fixture
def site(tmp_path):
    """An empty site with pages of three records. `site.serve()` serves it at its own address."""
    port = free_port()
    site = SmallSite(tmp_path, f"http://127.0.0.1:{port}")
    configure(site.folder, provider={"page_size": 3})
    site.serve = lambda: served(site.path, port)
    return site
