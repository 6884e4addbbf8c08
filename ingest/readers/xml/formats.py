"""Which of a provider's metadata formats says most."""

import re

# Richest first. Matched against "prefix namespace", as providers agree on neither.
_BY_RICHNESS = tuple(
    re.compile(pattern, re.IGNORECASE)
    for pattern in (
        r"^(oai_)?pico |purl\.org/pico|culturaitalia\.it",
        r"^\S*(qdc|dcq|dcterms|qualified)|/qdc|purl\.org/dc/terms",
        r"^olac |language-archives\.org/OLAC/[\d.]+/?$",
        r"^(oai_)?ese |europeana\.eu/schemas/ese",
        # oai_marc is an older format with other elements.
        r"^(?!oai_marc )(\S*marc(21|xml)?|\S*marcxchange) |MARC21/slim|marcxchange",
        r"^oai_dc ",
        r"/oai_dc/?$",
    )
)
UNKNOWN = len(_BY_RICHNESS)


def rank(prefix: str, namespace: str = "") -> int:
    """0 for the richest; UNKNOWN for a format whose elements Ordito keeps but does not understand."""
    described = f"{prefix} {namespace}"
    return next((place for place, pattern in enumerate(_BY_RICHNESS) if pattern.search(described)), UNKNOWN)


def by_richness(formats: dict[str, str]) -> list[str]:
    """The prefixes of the formats that Ordito understands."""
    ranks = {prefix: rank(prefix, namespace) for prefix, namespace in formats.items() if prefix}
    return sorted((prefix for prefix in ranks if ranks[prefix] < UNKNOWN), key=ranks.__getitem__)
