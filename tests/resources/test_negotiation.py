import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.api.resources.routes import FORMATS
from ordito.api.web.negotiation import choose
from ordito.ontology.syntaxes import HTML, JSON_LD, N_TRIPLES, RDF_XML, TURTLE


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("", TURTLE),
        ("*/*", TURTLE),
        ("nonsense", TURTLE),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,*/*;q=0.8", HTML),
        ("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", HTML),
        ("application/rdf+xml, text/n3, text/turtle, application/n-triples", RDF_XML),
        ("application/n-triples,*/*;q=0.9", N_TRIPLES),
        ("application/turtle,text/turtle", TURTLE),
        ("text/html;q=0.3, application/ld+json;q=0.31", JSON_LD),
        ('application/ld+json;profile="http://a.example/x,y;q=0", text/turtle;q=0.5', JSON_LD),
        ("TEXT/HTML ; charset=UTF-8 ; Q=1.0", HTML),
        ("*/*, application/rdf+xml", RDF_XML),
        ("text/turtle;q=0, */*", JSON_LD),
        ("text/turtle;q=0, text/*", HTML),
        ("application/json", JSON_LD),
        ("text/html;q=high", HTML),
        ("image/png", None),
        ("*/*;q=0", None),
    ],
)
def test_real_headers(accept, expected):
    assert choose(accept, FORMATS) is expected


@given(st.text(alphabet=st.sampled_from(list('text/html*;,q=.01 "\x00é')), max_size=60))
def test_any_header_gives_an_offer_or_none(accept):
    assert choose(accept, FORMATS) in (*FORMATS, None)


@given(st.lists(st.integers(1, 1000), min_size=5, max_size=5, unique=True), st.permutations(FORMATS))
def test_the_highest_quality_wins_in_any_order(qualities, formats):
    accept = ", ".join(
        f"{one.media_types[0]};q={q / 1000}" for one, q in zip(formats, qualities, strict=True)
    )
    assert choose(accept, FORMATS) is formats[qualities.index(max(qualities))]
