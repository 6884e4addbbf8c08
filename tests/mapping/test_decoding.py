import pytest
from hypothesis import given
from hypothesis import strategies as st

from ordito.exports.dumbdown import dumb_down
from ordito.ontology import dcsv
from tests.mapping.graphs import value

ICCD = "http://purl.org/pico/iccd/3.00/oa/"


@pytest.mark.parametrize(
    ("property", "scheme", "text", "readable"),
    [
        ("dc:creator", "ULAN", "name=Reni, Guido; value=500030334", ["Reni, Guido"]),
        ("dc:subject", "", "NAME=angels;VALUE=11G34;", ["angels"]),
        ("dc:identifier", "", "name=segnatura; value=A 1 ; B 2", ["segnatura: A 1 ; B 2"]),
        ("dc:title", "", "E=mc2", ["E=mc2"]),
        ("dc:title", "", "x=1; y=2", ["x=1; y=2"]),
        ("dcterms:created", "dcterms:Period", "start=299; end=250", ["299-250 a.C."]),
        (
            "dcterms:temporal",
            "",
            "name=Ventennio; start=1922; end=1943; scheme=W3C-DTF",
            ["Ventennio (1922-1943)"],
        ),
        ("dcterms:spatial", "pico:ISTAT", "name=CHIETI; year=2001; code=069022", ["CHIETI"]),
        (
            "dcterms:spatial",
            "pico:PostalAddress",
            "PlaceType=Via; PlaceName=Dante; PlaceNumber=26; ZipCode - CAP=00100; City=Roma; Province=RM",
            ["Via Dante 26, 00100 Roma, RM"],
        ),
        (
            "dcterms:isReferencedBy",
            "pico:anchor",
            "title=visualizza la scheda;\nURL=http://a.example/p;id=1?x=2&a\nb=3",
            ["http://a.example/p;id=1?x=2&ab=3"],
        ),
        ("dcterms:isPartOf", "Anchor", "URL=http://a.example/;title=Fondo", ["http://a.example/", "Fondo"]),
        (
            "dc:subject",
            "",
            "http://culturaitalia.it/pico/thesaurus/4.1#beni_archeologici",
            ["beni archeologici"],
        ),
        ("dc:title", ICCD + "SGT", "SGTI=Madonna;SGTT=Pala Baglioni;", ["Pala Baglioni"]),
        ("dc:title", ICCD + "SGTT", "Pala Baglioni", ["Pala Baglioni"]),
        ("dc:type", ICCD + "OGT", "OGTD=dipintoOGTV=frammento", ["dipinto, frammento"]),
        ("dc:type", "", "OGTD=DIPINTOOGTB=m", ["DIPINTO"]),
        ("pico:author", "oa:AUT", "AUTN=Reni Guido;AUTA=1575/ 1642;AUTS=bottega", ["Reni Guido (bottega)"]),
        ("dcterms:created", ICCD + "DT", "DTZ.DTZG=XVII;DTS.DTSI=1601;DTS.DTSF=1610;", ["1601-1610"]),
        ("dcterms:created", ICCD + "DT", "DTZ.DTZG=XVII;DTZ.DTZS=prima metà", ["sec. XVII, prima metà"]),
        ("dcterms:extent", ICCD + "MIS", "MISU=cm;MISA=8;MISL=5;", ["altezza 8 cm, larghezza 5 cm"]),
        ("dc:description", ICCD + "ISR", "ISRL=latino;ISRI=AVE", ["latino, AVE"]),
        ("dc:title", ICCD + "SGT", "SGTI=;", []),
        ("dcterms:audience", "", "scuole", []),
    ],
)
def test_structured_values_become_readable(property, scheme, text, readable):
    assert [text for _, text, _ in dumb_down([value(property, text, scheme=scheme)])] == readable


@given(
    st.dictionaries(st.sampled_from(["name", "value", "url", "postal-code"]), st.text("ab;=\\ ", min_size=1))
)
def test_dcsv_survives_writing_and_parsing(components):
    components = {label: text.strip() for label, text in components.items() if text.strip()}
    assert dcsv.parse(dcsv.write(components)) == components
