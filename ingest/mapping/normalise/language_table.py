"""ISO 639-3 from pycountry, with the names that Babel has from the Unicode CLDR."""

import pickle
from functools import cache
from pathlib import Path
from typing import Any

import orjson

from ....base.text import fold_words
from .tables import derived_table, package_file

# Codes that ISO has withdrawn, and catalogues still hold.
_WITHDRAWN = {"iw": "heb", "ji": "yid", "mo": "ron", "mol": "ron", "scc": "srp", "scr": "hrv"}


@cache
def languages() -> dict[str, Any]:
    """`languages`: tag, English and Italian name by ISO 639-3 code; `codes` and `names` lead to that code."""
    return derived_table("languages", _inputs(), _build_languages)


@cache
def own_names() -> dict[str, str]:
    """The code for what a language calls itself. It is slower to build and seldom needed, so it is apart."""
    return derived_table("own-names", _inputs(), _build_own_names)


def _inputs() -> list[Path]:
    return [package_file("pycountry", "databases", "iso639-3.json"), package_file("babel", "global.dat")]


def _build_languages() -> dict[str, Any]:
    from babel import Locale

    english, italian = (dict(Locale(tag).languages) for tag in ("en", "it"))
    found, codes, names, iso_names = {}, dict(_WITHDRAWN), {}, {}
    for row in orjson.loads(_inputs()[0].read_bytes())["639-3"]:
        code = row["alpha_3"]
        if row["scope"] == "S":
            continue
        tag = row.get("alpha_2", code)
        found[code] = (tag, english.get(tag, row["name"]), italian.get(tag, ""))
        codes.update(dict.fromkeys((code, tag, row.get("bibliographic", code)), code))
        names.update({fold_words(given[tag]): code for given in (english, italian) if tag in given})
        # Among ISO's 7,000 other names are everyday words ("Even", "Male", "Como").
        if tag in english:
            for name in (row["name"], row.get("inverted_name", row["name"])):
                iso_names[fold_words(name)] = code
    return {"languages": found, "codes": codes, "names": {"greek modern": "ell"} | iso_names | names}


def _build_own_names() -> dict[str, str]:
    folder = package_file("babel", "global.dat").with_name("locale-data")
    names = {}
    for code, (tag, _, _) in languages()["languages"].items():
        # Not through Locale, which would keep hundreds of locales in memory for good.
        if (path := folder / f"{tag}.dat").is_file() and (
            name := pickle.loads(path.read_bytes()).get("languages", {}).get(tag)
        ):
            names[fold_words(name)] = code
    return {"latina": "lat", "latine": "lat", "castellano": "spa"} | names
