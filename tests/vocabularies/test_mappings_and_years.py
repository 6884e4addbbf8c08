import sqlite3
from contextlib import closing

import pytest

from ordito.ontology.namespaces import ULAN
from ordito.vocabularies.editions import Vocabularies
from tests.vocabularies.samples import build, lines, load, says

ARTISTS = """
ulan:500026846 a gvp:PersonConcept ; skos:prefLabel "Turner" ; foaf:focus ulan:500026846-agent .
ulan:500026846-agent gvp:biographyPreferred [ gvp:estStart "1775" ; gvp:estEnd "1851" ] .
ulan:500115983 a gvp:GroupConcept ; skos:prefLabel "Gallery" ; foaf:focus ulan:500115983-agent .
ulan:500115983-agent gvp:biographyPreferred [ gvp:estStart "1937" ] .
ulan:500000009 dct:isReplacedBy ulan:500026846 .
"""
MAPPINGS = """
ulan:500026846 skos:exactMatch <http://viaf.org/viaf/1> ; skos:closeMatch <http://viaf.org/viaf/2> .
<http://www.wikidata.org/entity/Q1> owl:sameAs <https://vocab.getty.edu/page/ulan/500026846> .
ulan:500026846-agent owl:sameAs <https://d-nb.info/gnd/1X> .
ulan:500000009 skos:exactMatch <http://viaf.org/viaf/3> .
ulan:500999999 skos:exactMatch <http://viaf.org/viaf/4> .
"""


@pytest.mark.parametrize(
    ("page", "concept"),
    [
        ("http://vocab.getty.edu/page/aat/300010666", "aat:300010666"),
        ("https://vocab.getty.edu/aat/300010666", "aat:300010666"),
        ("https://www.getty.edu/vow/AATFullDisplay?find=&subjectid=300010666", "aat:300010666"),
        ("http://vocab.getty.edu/page/tgn/7000874", "<http://vocab.getty.edu/tgn/7000874>"),
    ],
)
def test_a_mapping_to_a_web_page_leads_to_its_concept(tmp_path, page, concept):
    loaded = load(tmp_path, "own", f':a a skos:Concept ; skos:prefLabel "a" ; skos:closeMatch <{page}> .')
    assert says(loaded, "own", f":a skos:closeMatch {concept} .")


@pytest.mark.parametrize("has_table", [True, False])
def test_a_file_of_mappings_alone_leads_from_an_id_to_its_concept(tmp_path, has_table):
    mappings = build(tmp_path, "ids", MAPPINGS)
    if not has_table:
        with closing(sqlite3.connect(mappings)) as db:
            db.execute("DROP TABLE alignments")
    loaded = Vocabularies([mappings, build(tmp_path, "ulan", ARTISTS)])
    turner = loaded.concept(ULAN + "500026846")
    for uri in (
        "https://viaf.org/viaf/1/",
        "https://www.wikidata.org/wiki/Q1",
        "http://d-nb.info/gnd/1X",
        "http://viaf.org/viaf/3",
    ):
        assert loaded.aligned(uri) == [turner]
    assert loaded.aligned("http://viaf.org/viaf/2") == loaded.aligned("http://viaf.org/viaf/4") == []


def test_a_person_has_life_years_in_one_graph_and_a_body_has_none(tmp_path):
    loaded = Vocabularies([build(tmp_path, name, ARTISTS) for name in ("ulan", "copy")])
    assert says(loaded, "ulan", "ulan:500026846 ordito:birthYear 1775 ; ordito:deathYear 1851 .")
    assert sum("birthYear" in line for line in lines(loaded, "ulan") + lines(loaded, "copy")) == 1
