import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyoxigraph import Literal

from ordito.ingest.mapping.normalise.identifiers import standard_identifier
from ordito.ingest.mapping.normalise.languages import language, language_tag
from ordito.ingest.mapping.normalise.media import media_type
from ordito.ingest.mapping.normalise.packing import split_packed
from ordito.ingest.mapping.normalise.rights import rights_uri
from ordito.ingest.mapping.normalise.types import dcmi_type

CC = "http://creativecommons.org/"


@pytest.mark.parametrize(
    ("code", "spellings"),
    [
        ("ita", "it|IT|ita|it_IT|it-CH|it_IT.UTF-8|Italiano|Italian|lingua italiana|ita.|Italian (Italy)"),
        ("ita", "http://lexvo.org/id/iso639-3/ita|http://id.loc.gov/vocabulary/iso639-2/ita"),
        ("deu", "de|ger|deu|Deutsch|tedesco|German"),
        ("fra", "fre|français|Francais|francese"),
        ("eng", "en_US|English|inglese|English language"),
        ("lat", "la|latino|Latin"),
        ("grc", "grc|greco antico|Ancient Greek|Greek, Ancient (to 1453)"),
        ("rus", "русский"),
        ("heb", "iw|he"),
        ("nap", "nap|napoletano"),
    ],
)
def test_languages(code, spellings):
    for text in spellings.split("|"):
        assert (found := language(text)), text
        assert found.uri == "http://lexvo.org/id/iso639-3/" + code, text


def test_a_language_has_labels():
    assert language("ger").labels == {"it": "tedesco", "en": "German"}


@pytest.mark.parametrize(
    "text", ["", "und", "zxx", "mul", "other", "N/A", "n.a.", "unknown", "xx", "12", "*"]
)
def test_no_language(text):
    assert language(text) is None
    assert language_tag(text) == ""


@pytest.mark.parametrize(
    ("text", "tag"),
    [
        ("IT", "it"),
        ("it_IT", "it-it"),
        ("ita", "it"),
        ("zh-Hant-TW", "zh-hant-tw"),
        ("en-a", "en"),
        ("Italiano", "it"),
    ],
)
def test_tags(text, tag):
    assert language_tag(text) == tag


@given(st.text() | st.from_regex(r"(it|EN|ger)([-_][a-z0-9]{1,9}){0,4}", fullmatch=True))
def test_every_tag_is_one_that_the_store_accepts(text):
    tag = language_tag(text)
    assert not tag or Literal("x", language=tag).language == tag


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("http://purl.org/dc/dcmitype/StillImage", "StillImage"),
        ("Still Image", "StillImage"),
        ("dcmitype:PhysicalObject", "PhysicalObject"),
        ("TESTO", "Text"),
        ("info:eu-repo/semantics/doctoralThesis", "Text"),
        ("Fotografia", "StillImage"),
        ("video", "MovingImage"),
        ("info:eu-repo/semantics/publishedVersion", None),
        ("info:eu-repo/semantics/other", None),
        ("dipinto", None),
        ("", None),
    ],
)
def test_types(text, name):
    assert dcmi_type(text) == (name and "http://purl.org/dc/dcmitype/" + name)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("image/JPG", "image/jpeg"),
        ("text/html; charset=UTF-8", "text/html"),
        ("PDF file", "application/pdf"),
        (".tif", "image/tiff"),
        ("https://www.iana.org/assignments/media-types/image/png", "image/png"),
        ("audio/video", None),
        ("olio/tela", None),
        ("24 x 30 cm", None),
    ],
)
def test_media_types(text, expected):
    assert media_type(text) == expected


@pytest.mark.parametrize(
    ("text", "scheme", "expected"),
    [
        ("ISBN 0-306-40615-2", "", "urn:isbn:9780306406157"),
        ("ISBN-13: 978-0-306-40615-7 (pbk.)", "", "urn:isbn:9780306406157"),
        ("9780306406157", "", "urn:isbn:9780306406157"),
        ("URN:ISBN:0306406152", "", "urn:isbn:9780306406157"),
        ("0306406152", "http://purl.org/pico/1.0/ISBN", "urn:isbn:9780306406157"),
        ("0306406152", "", None),
        ("ISBN 0-306-40615-3", "", None),
        ("2434-561x", "", "urn:issn:2434-561X"),
        ("e-ISSN: 03178471", "", "urn:issn:0317-8471"),
        ("03178471", "", None),
        ("0317-8472", "ISSN", None),
        ("1900-1916", "", None),
    ],
)
def test_standard_identifiers(text, scheme, expected):
    assert standard_identifier(text, scheme) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("https://creativecommons.org/licenses/by-sa/4.0/deed.it", CC + "licenses/by-sa/4.0/"),
        ("See creativecommons.org/licenses/by/2.5/it/legalcode.", CC + "licenses/by/2.5/it/"),
        ("CC BY-NC-ND 4.0", CC + "licenses/by-nc-nd/4.0/"),
        ("Attribution-NonCommercial-NoDerivs 3.0 United States", CC + "licenses/by-nc-nd/3.0/us/"),
        ("Creative Commons Attribuzione - Non commerciale 3.0 Italia", CC + "licenses/by-nc/3.0/it/"),
        ("CC0 1.0 Universal", CC + "publicdomain/zero/1.0/"),
        (
            "https://rightsstatements.org/page/inc-edu/1.0/?language=en",
            "http://rightsstatements.org/vocab/InC-EDU/1.0/",
        ),
        ("No Copyright - United States", "http://rightsstatements.org/vocab/NoC-US/1.0/"),
        ("CC BY", None),
        ("CC BY 3.0 Spain", None),
        ("Not covered by CC BY 4.0", None),
        ("Text CC BY 4.0, data CC0", None),
        ("https://notcreativecommons.org/licenses/by/4.0/", None),
        ("https://creativecommons.org/licenses/by-sa-nd/4.0/", None),
        ("Public domain", None),
    ],
)
def test_rights(text, expected):
    assert rights_uri(text) == expected


@pytest.mark.parametrize(
    "parts",
    [
        ["Rossi, Mario", "Bianchi, Anna"],
        ["Caravaggio (pittore; 1571-1610)", "Roma <città; storia>"],
        ["http://example.org/a;jsessionid=1", "arte"],
        ["http://example.org/a", "http://example.org/b"],
        ["Arts &amp; crafts", "caff&#232; storici"],
        ["AT&T", "telefoni"],
        ["una parentesi (aperta", "altro"],
    ],
)
def test_packed_values_are_split(parts):
    assert split_packed("; ".join(parts)) == parts


def test_dcsv_stays_whole_and_empty_or_repeated_parts_go():
    assert split_packed("name=doric; value=300020111") == ["name=doric; value=300020111"]
    assert split_packed(" a;;b ;a; ") == ["a", "b"]
    assert split_packed(" ; ") == []


@given(st.text("ab;&#()[<] \\="))
def test_splitting_loses_no_word(text):
    parts = split_packed(text)
    assert all(part in text for part in parts)
    assert all(any(piece.strip() in part for part in parts) for piece in text.split(";") if piece.strip())


@given(st.text())
def test_any_text_gives_a_standard_value_or_nothing(text):
    for normalise in (dcmi_type, media_type, standard_identifier, rights_uri):
        assert " " not in (normalise(text) or "")
