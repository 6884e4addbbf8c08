import pytest

from tests.release.releases import RELEASES, surface_of, unpack
from tests.serving import serving


@pytest.fixture(scope="package", params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture(scope="package")
def surface(release):
    return surface_of(release)


@pytest.fixture(scope="package")
def untouched_url(release, tmp_path_factory):
    """The release's site, served with no command run on it first."""
    site = unpack(release, tmp_path_factory.mktemp("untouched"))
    with serving(site) as url:
        yield url
