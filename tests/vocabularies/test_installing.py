import pytest

from ordito.base.errors import InputError, UsageError
from ordito.ingest.sources.vocabularies import remove_vocabulary
from tests.vocabularies.samples import CRAFTS, HEADER

ARTIST = 'ulan:500007713 a skos:Concept ; skos:prefLabel "Cerquozzi, Michelangelo" .'
TOPIC = 'unesco:concept1 a skos:Concept ; skos:prefLabel "Education"@en .'


@pytest.fixture
def file(tmp_path):
    def write(turtle):
        (tmp_path / "new.ttl").write_text(HEADER + turtle, encoding="utf-8")
        return tmp_path / "new.ttl"

    return write


def test_a_new_edition_keeps_its_place_and_says_what_is_gone(librarian, file):
    librarian.install("crafts", file(CRAFTS))
    ulan = librarian.install("ulan", file(ARTIST))
    crafts = librarian.install("crafts", file(CRAFTS.replace(":maiolica", ":faience")))
    assert librarian.files() == [crafts.path, ulan.path]
    (warning,) = librarian.heard.warnings
    assert "1 of the previous edition's 3 concepts" in warning


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("ulan", ARTIST, TOPIC, "is not ulan: .* load this one as unesco"),
        ("ulan", ARTIST, ARTIST[:-9], "truncated"),
        ("crafts", CRAFTS, TOPIC, "another vocabulary"),
    ],
)
def test_a_wrong_file_leaves_the_previous_edition(librarian, file, name, old, new, cause):
    previous = librarian.install(name, file(old))
    with pytest.raises(InputError, match=rf"new\.ttl .*{cause}.*previous edition of {name} stays"):
        librarian.install(name, file(new))
    assert librarian.files() == list(librarian.site.vocabularies.iterdir()) == [previous.path]


def test_a_file_cut_between_statements_is_told_by_its_missing_parents(librarian, file):
    records = [f':c{n} a skos:Concept ; skos:prefLabel "{n}" ; skos:broader :c{n + 30} .' for n in range(60)]
    previous = librarian.install("crafts", file("\n".join(records)))
    with pytest.raises(InputError, match="looks truncated: it uses 30 concepts"):
        librarian.install("crafts", file("\n".join(records[:30])))
    assert librarian.files() == [previous.path]


def test_unescos_real_editions_replace_each_other(librarian, data):
    folder = data / "vocabularies/unesco"
    assert librarian.install("unesco", folder / "unesco-thesaurus-older.ttl.xz").concept_count == 4414
    newer = librarian.install("unesco", folder / "unesco-thesaurus-2021-04.ttl.xz")
    assert (newer.concept_count, librarian.files()) == (4433, [newer.path])


def test_loading_again_mends_a_damaged_edition(librarian, file):
    librarian.install("crafts", file(CRAFTS)).path.write_bytes(b"damaged")
    assert librarian.install("crafts", file(CRAFTS)).concept_count == 3


def test_removing(librarian, file):
    librarian.install("crafts", file(CRAFTS))
    with librarian.site.writing("test") as ledger:
        with pytest.raises(UsageError, match="loaded: crafts"):
            remove_vocabulary(librarian.site, ledger, "craft")
        remove_vocabulary(librarian.site, ledger, "crafts")
    assert librarian.files() == []


def test_nothing_to_load(librarian, tmp_path):
    with pytest.raises(UsageError, match=r"\[vocabularies.crafts\]"):
        librarian.install("crafts")
    with pytest.raises(InputError, match=r"no file or folder .*absent\.ttl"):
        librarian.install("crafts", tmp_path / "absent.ttl")
