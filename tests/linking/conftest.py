from contextlib import closing

import pytest

from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from tests.linking import samples


@pytest.fixture(scope="session")
def sample_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("samples")
    return {name: samples.write(folder, name) for name in (*samples.TURTLE, "iconclass")}


@pytest.fixture(scope="session")
def edition_files(sample_files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("editions")
    return [build_edition(name, [file], folder, folder) for name, file in sample_files.items()]


@pytest.fixture(scope="session")
def vocabularies(edition_files):
    with closing(Vocabularies(edition_files)) as opened:
        yield opened


@pytest.fixture(scope="session")
def linker(vocabularies):
    return Linker(vocabularies)
