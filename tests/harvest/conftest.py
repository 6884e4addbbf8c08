import pytest

from tests.harvest.faults import Misbehaving
from tests.harvest.sites import Site


@pytest.fixture
def site(tmp_path):
    return Site(tmp_path / "site")


@pytest.fixture
def provider(site):
    """Six records in three pages, and well-behaved until it is given a `meddle`."""
    with Misbehaving() as provider:
        site.source["location"] = provider.url
        yield provider
