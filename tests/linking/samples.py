"""Small vocabularies. Ids from 500900000 and 300900000 up are invented, as are the namesakes' lives."""

from ordito.ontology.namespaces import AAT, ULAN

PREFIXES = f"""
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix gvp: <http://vocab.getty.edu/ontology#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix ulan: <{ULAN}> . @prefix aat: <{AAT}> .
"""

# Key to life and names, the preferred one first.
PEOPLE = {
    "cerquozzi": (1602, 1660, "Cerquozzi, Michelangelo"),
    "caravaggio": (1571, 1610, "Caravaggio, Michelangelo Merisi da", "Caravaggio", "Merisi, Michelangelo"),
    "titian": (1488, 1576, "Titian", "Vecellio, Tiziano"),
    "raphael": (1483, 1520, "Raphael", "Sanzio, Raffaello"),
    "turner": (1775, 1851, "Turner, Joseph Mallord William"),
    "gogh": (1853, 1890, "Gogh, Vincent van"),
    "durer": (1471, 1528, "Dürer, Albrecht"),
    "bruegel1": (1525, 1569, "Bruegel, Pieter, the elder"),
    "bruegel2": (1564, 1638, "Bruegel, Pieter, the younger"),
    "paolo": (1403, 1482, "Giovanni di Paolo"),
    "smith": (1752, 1812, "Smith, John"),
    "moore1": (1831, 1895, "Moore, Henry"),
    "moore2": (1898, 1986, "Moore, Henry"),
    "mobius": (None, None, "Mobius"),
    "twin1": (1898, 1972, "Binder, Joseph"),
    "twin2": (None, None, "Binder, Joseph"),
    "living": (1947, 2047, "Chaleff, Paul"),
    "markup": (1900, 1950, "=<b>Zanzibar</b>, Ugo"),
}
# Key to parent and labels, the preferred one of each language first.
THINGS = {
    "oil-paint": ("300264091", "oil paint (paint)@en", "colore a olio@it"),
    "oil": ("300264091", "oil (organic material)@en", "olio@it"),
    "canvas": ("300264091", "canvas (textile material)@en", "tela@it"),
    "bronze": ("300264091", "bronze (metal)@en", "bronzo@it"),
    "lake-pigment": ("300264091", "lake (pigment)@en"),
    "lake-colour": ("300264091", "lake (dye)@en"),
    "china": ("300264091", "china (porcelain)@en"),
    "bronzes": ("300179869", "bronzes (visual works)@en"),
    "polyptychs": ("300179869", "polyptychs@en", "polittici@it"),
    "frescoes": ("300179869", "frescoes (paintings)@en", "affreschi@it"),
    "ports": ("300264550", "ports@en", "porti@it"),
    "canes": ("300264092", "cane@en"),
    "drums1": ("300264092", "drums (membranophones)@en"),
    "drums2": ("300264092", "drums (containers)@en"),
    "gothic": ("300264086", "Gothic architecture@en"),
    "scans": ("300264090", "computerized axial tomography@en", "CAT@en"),
    "archaeology": ("300264090", "archaeology@en"),
    "poems": ("300026029", "poems@en"),
}
URI = {key: f"{ULAN}{500900000 + number}" for number, key in enumerate(PEOPLE)}
URI |= {key: f"{AAT}{300900000 + number}" for number, key in enumerate(THINGS)}
RETIRED, GUIDE_TERM, LCSH = (
    ULAN + "500999999",
    AAT + "300999999",
    "http://id.loc.gov/authorities/subjects/sh1",
)
THESAURUS = "http://vocabularies.unesco.org/thesaurus/"
PICO = "http://culturaitalia.it/pico/thesaurus/"


def _ulan():
    yield f"<{RETIRED}> a gvp:ObsoleteSubject ; dct:isReplacedBy <{URI['titian']}> ."
    for key, (born, died, preferred, *others) in PEOPLE.items():
        uri = URI[key]
        yield f'<{uri}> a skos:Concept, gvp:PersonConcept ; skos:prefLabel "{preferred}" .'
        yield from (f'<{uri}> skos:altLabel "{name}" .' for name in others)
        if born:
            yield f"<{uri}> foaf:focus <{uri}-agent> ."
            yield f'<{uri}-agent> gvp:biographyPreferred [ gvp:estStart "{born}" ; gvp:estEnd "{died}" ] .'


def _aat():
    yield f'<{GUIDE_TERM}> a gvp:GuideTerm ; skos:prefLabel "paintings by form"@en .'
    yield f"<{URI['frescoes']}> skos:exactMatch <{LCSH}> ."
    for key, (parent, *labels) in THINGS.items():
        yield f"<{URI[key]}> a skos:Concept ; skos:broader aat:{parent} ."
        languages = set()
        for text, lang in (label.split("@") for label in labels):
            yield f'<{URI[key]}> skos:{"altLabel" if lang in languages else "prefLabel"} "{text}"@{lang} .'
            languages.add(lang)


TURTLE = {
    "ulan": "\n".join(_ulan()),
    "aat": "\n".join(_aat()),
    "unesco": f"""
        <{THESAURUS}concept1> a skos:Concept ; skos:prefLabel "Archaeology"@en, "Archéologie"@fr .
        <{THESAURUS}concept2> a skos:Concept ; skos:prefLabel "Literature"@en ; skos:altLabel "Poems"@en .
        <{THESAURUS}concept3> a skos:Concept ; skos:prefLabel "Counselling"@en, "Orientation"@fr .""",
    "pico": f"""
        <{PICO}4.2#fotografie> a skos:Concept ; skos:prefLabel "Fotografie"@it .
        <{PICO}4.1#dépliants> a skos:Concept ; skos:prefLabel "Dépliants"@it .
        <{PICO}4.1#documentari> a skos:Concept ; skos:prefLabel "Documentari"@it .
        <{PICO}4.2#documentari> a skos:Concept ; skos:prefLabel "Documentari"@it .""",
    "local": """
        <http://terms.example/t1> a skos:Concept ; skos:prefLabel "Rosa"@it ; skos:notation "B.12" .
        <http://terms.example/t2> a skos:Concept ; skos:prefLabel "Accademia Carrara"@it .""",
}
# Notation to parent, and an Italian text written for these tests.
NOTATIONS = {
    "11H": ("", "santi"),
    "11H(...)": ("11H", "santi (con NOME)"),
    "11H(...)6": ("11H(...)", "santi (con NOME) - martirio"),
    "11H(...)68": ("11H(...)6", "santi (con NOME) - morte"),
    "11H(PETER)": ("11H(...)", "San Pietro apostolo; attributi: chiavi"),
    "11H(PETER MARTYR)": ("11H(...)", "San Pietro da Verona, martire; attributi: palma"),
    "11F41": ("", "Madonna in piedi"),
    "31A": ("", "figura umana"),
    "31A2": ("31A", "anatomia"),
    "31AA": ("31A", "figura umana - AA - femminile"),
    "23S14": ("", "Roma (un impero)"),
    "71X1(Ps. 68:1)": ("", "un salmo"),
    "73D24": ("", "Ultima Cena (in generale)"),
    "73D241": ("73D24", "Ultima Cena: annuncio del tradimento"),
    "73D3511": ("", "preparativi per la flagellazione di Cristo"),
}


def write(folder, name):
    """The file or folder to load."""
    if name != "iconclass":
        (folder / f"{name}.ttl").write_text(PREFIXES + TURTLE[name], encoding="utf-8")
        return folder / f"{name}.ttl"
    children = {n: "".join(f"C {c}\n" for c, (p, _) in NOTATIONS.items() if p == n) for n in NOTATIONS}
    files = {
        "notations.txt": "".join(f"N {n}\nK 11k\n{children[n]}$\n" for n in NOTATIONS),
        "keys.txt": "K 11k\nS 3\n; 31\n$\n",
        "txt_it_all.txt": "".join(f"{n}|{text}\n" for n, (_, text) in NOTATIONS.items()),
        "txt_it_keys.txt": "11k3|angeli\n11k31|angeli in volo\n",
    }
    (folder / name).mkdir()
    for file, text in files.items():
        (folder / name / file).write_text(text, encoding="utf-8")
    return folder / name
