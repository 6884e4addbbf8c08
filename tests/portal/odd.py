"""A site of awkward records, under a path prefix, with its own look and images on another loopback port."""

from ordito.ontology.keys import key_for
from tests.sites import SmallSite, record

SHARP = "</script><img src=x onerror=\"alert(1)\"> & 'quoted' {{ 7*7 }}"
PARTS = 230
PICTURE = (
    b'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="1400">'
    b'<path d="M0 0h900v1400H0z" fill="teal"/></svg>'
)
TERMS = [("art", "arte", None), ("painting", "pittura", "art"), ("fresco", "affresco", "painting")]


def path(identifier, source="museo"):
    return f"/id/record/{source}/{key_for(identifier)}"


def page(identifier, source="museo"):
    return "/doc" + path(identifier, source)[3:]


def build(folder, base_url, images):
    site = SmallSite(folder, base_url)
    site.load("terms", TERMS)
    (site.path / "logo.svg").write_bytes(PICTURE)
    with site.folder.settings_file.open("a", encoding="utf-8") as settings:
        settings.write('name = "Museo <b>"\n[portal]\nlogo = "logo.svg"\ncolour = "#FC0"\nlanguage = "en"\n')
        settings.write(f'tiles = "{images}/tiles/{{z}}/{{x}}/{{y}}.png"\ntiles_credit = "Test tiles"\n')
    sharp = [
        (f"dc:{name}", SHARP) for name in ("title", "creator", "description", "subject", "coverage", "rights")
    ]
    fresco = ('dc:subject xml:lang="it"', "affresco")
    records = [
        record(
            "sharp", *sharp, ("dc:relation", "javascript:alert(1)"), ("pico:preview", "javascript:alert(1)")
        ),
        record(
            "formula",
            ("dc:title", "=1+1 {100%} \\x"),
            ("dc:creator", "Rossi, Ada"),
            ("dc:creator", "Bianchi and Sons"),
        ),
        record(
            "pictured",
            ("dc:title", "Veduta"),
            ("pico:preview", f"{images}/view.png"),
            ("dcterms:spatial", "Firenze"),
        ),
        record("lost", ("dc:title", "Veduta perduta"), ("pico:preview", f"{images}/lost.png")),
        record("untitled", ("dc:format", "12 cm"), ("dcterms:spatial", "Atlantide")),
        record(
            "long",
            ("dc:title", "Interminabile" * 40),
            ("dc:creator", "W" * 200),
            ("dc:description", "a \x85 " * 900),
        ),
        record("arabic", ('dc:title xml:lang="ar"', "مجموعة مؤلفات")),
        record("open", ("dc:title", "Dopo"), ("dc:date", "post 1750")),
        record("before", ("dc:title", "Prima"), ("dc:date", "ante 1500")),
        record(
            "paper",
            ("dc:title", "Saggio"),
            ("dc:type", "Text"),
            ("dc:creator", "Rossi, Ada"),
            ("dc:date", "1999"),
            ("dc:identifier", "doi:10.1234/abc"),
        ),
        record("oai:museo:fondo", ("dc:title", "Fondo")),
    ]
    parts = [
        record(
            f"part-{n}",
            ("dc:title", f"Scena {n}"),
            ("dcterms:isPartOf", "oai:museo:fondo"),
            ("dc:date", "1530"),
            fresco,
        )
        for n in range(PARTS)
    ]
    site.harvest(
        "museo",
        [*records, *parts, record("gone", ("dc:title", "Zibaldone"), ("dc:creator", "Zeno, Zita"), fresco)],
    )
    site.harvest("museo", [*records, *parts, record("gone")])
    return site
