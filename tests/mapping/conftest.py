import pytest

from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition

HEAD = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix ulan: <http://vocab.getty.edu/ulan/> .
@prefix p1: <http://culturaitalia.it/pico/thesaurus/4.1#> .
@prefix p2: <http://culturaitalia.it/pico/thesaurus/4.2#> .
@prefix ic: <http://iconclass.org/> .
"""
SLICES = {
    "ulan": 'ulan:500007713 a skos:Concept ; skos:prefLabel "Cerquozzi, Michelangelo" .',
    "pico": """
        p1:opere_d_arte_visiva a skos:Concept ; skos:prefLabel "Opere d'arte visiva"@it, "Visual works"@en .
        p2:fotografie a skos:Concept ; skos:prefLabel "Fotografie"@it, "Photographs"@en ;
            skos:broader p1:opere_d_arte_visiva .""",
    "iconclass": """
        ic:11 a skos:Concept ; skos:notation "11" ; skos:prefLabel "Christian religion"@en .
        ic:11H a skos:Concept ; skos:notation "11H" ; skos:prefLabel "saints"@en ; skos:broader ic:11 .
        <http://iconclass.org/11H%28...%29> a skos:Concept ; skos:notation "11H(...)" ;
            skos:prefLabel "male saints (with NAME)"@en ; skos:broader ic:11H .""",
}


@pytest.fixture(scope="session")
def vocabularies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("vocabularies")
    editions = []
    for name, text in SLICES.items():
        (file := folder / f"{name}.ttl").write_text(HEAD + text, encoding="utf-8")
        editions.append(build_edition(name, [file], folder, folder / "scratch"))
    loaded = Vocabularies(editions)
    yield loaded
    loaded.close()


@pytest.fixture
def mapped(vocabularies):
    from tests.mapping.graphs import Mapped, mapper

    return lambda *values, **settings: Mapped(mapper(vocabularies, **settings), values)
