import json
import subprocess
import sys

from tests.vocabularies.samples import HEADER

TGN = "http://vocab.getty.edu/tgn/"
PLACES = f"""
<{TGN}7000457> a skos:Concept ; skos:prefLabel "Firenze"@it .
<{TGN}7011179> a skos:Concept ; skos:prefLabel "Siena"@it .
"""
# In a process of its own, because modules read the table when they are imported.
WITH_A_NEW_ROW = rf"""
import json, sys
from pathlib import Path

from ordito.vocabularies.known import KNOWN_VOCABULARIES, KnownVocabulary, label_of

KNOWN_VOCABULARIES["tgn"] = KnownVocabulary(
    name="tgn",
    label="Getty TGN",
    title="Thesaurus of Geographic Names",
    namespaces=("{TGN}",),
    scheme="{TGN}",
    licence="http://opendatacommons.org/licenses/by/1.0/",
    attribution="J. Paul Getty Trust",
    fields=("place",),
    id_pattern=r"\d\d\d\d\d\d\d",
    address_pattern=r"vocab\.getty\.edu/(?:page/)?tgn/",
)

from ordito.base.errors import InputError
from ordito.vocabularies.editions import Vocabularies
from ordito.vocabularies.loading import build_edition
from ordito.vocabularies.matching import Linker
from ordito.vocabularies.model import Mention

file = Path(sys.argv[1])
vocabularies = Vocabularies([build_edition("tgn", [file], file.parent, file.parent)])
edition, linker = vocabularies.edition("tgn"), Linker(vocabularies)
try:
    build_edition("aat", [file], file.parent, file.parent)
except InputError as error:
    refusal = str(error)


def links(*mention, **more):
    return [link.concept for link in linker.match(Mention(*mention, **more)).links]


print(json.dumps(dict(
    about=[label_of("tgn"), edition.title, edition.scheme, edition.licence, edition.attribution],
    refusal=refusal,
    fields=linker.fields_of("tgn"),
    by_label=links("Firenze", "place"),
    in_another_field=links("Siena", "material"),
    by_id=links("7011179", "place", scheme="tgn"),
    by_address=links("https://vocab.getty.edu/page/tgn/7011179", "place"),
)))
"""


def test_one_new_row_is_all_that_a_known_vocabulary_takes(tmp_path):
    file = tmp_path / "places.ttl"
    file.write_text(HEADER + PLACES, encoding="utf-8")
    seen = json.loads(subprocess.check_output([sys.executable, "-c", WITH_A_NEW_ROW, file]))
    assert seen.pop("refusal").endswith("load this one as tgn.")
    assert seen == {
        "about": [
            "Getty TGN",
            "Thesaurus of Geographic Names",
            TGN,
            "http://opendatacommons.org/licenses/by/1.0/",
            "J. Paul Getty Trust",
        ],
        "fields": ["place"],
        "by_label": [TGN + "7000457"],
        "in_another_field": [],
        "by_id": [TGN + "7011179"],
        "by_address": [TGN + "7011179"],
    }


def test_the_table_is_cheap_enough_for_a_help_text():
    code = "import sys, ordito.vocabularies.known; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {"pyoxigraph", "pydantic", "sqlite3", "lxml"}.isdisjoint(modules)
