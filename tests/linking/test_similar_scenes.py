import pytest

from ordito.vocabularies.model import Mention


def notations(linker, text, lang="it"):
    found = linker.candidates(Mention(text, "subject", lang, "iconclass"), 5)
    return [linker.concept(link.concept).notation for link in found]


@pytest.mark.parametrize("lang", ["it", "", "de"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Cristo annuncia il tradimento durante l'Ultima Cena", "73D241"),
        ("Flagellazione di Gesù con un donatore", "73D3511"),
        ("Madonne in piedi fra le nuvole", "11F41"),
    ],
)
def test_a_subject_with_other_words_is_suggested_but_not_linked(linker, text, lang, expected):
    assert linker.match(Mention(text, "subject", lang, "iconclass")).links == ()
    assert notations(linker, text, lang)[0] == expected


def test_a_link_stays_first_and_scores_fall(linker):
    found = linker.candidates(Mention("Ultima Cena", "subject", "it", "iconclass"), 5)
    assert [link.method for link in found[:2]] == ["description", "similar"]
    assert [link.score for link in found] == sorted((link.score for link in found), reverse=True)


@pytest.mark.parametrize("text", ["", '" OR * NEAR(', "zzzz"])
def test_no_shared_word_gives_no_suggestion(linker, text):
    assert notations(linker, text) == []
