"""Dublin Core in XML: simple, qualified, and the profiles PICO, OLAC and ESE.

It also takes any XML that no other reader claims, since an element of any name may hold Dublin Core.
So it has no `read_element`: `xml/records.py` falls back on `xml/values.py` for such a record,
and `xml/unknown.py` holds it back if it turns out not to be Dublin Core.
"""

from .file_start import FileStart
from .reader import OaiFormat, Reader


def _is_response_in_page(start: FileStart) -> bool:
    """Some servers write an HTML warning before their OAI-PMH response."""
    return start.is_html() and b"OAI-PMH xmlns" in start.text


READER = Reader(
    name="Dublin Core/PICO",
    endings=(".xml", ".rdf"),
    recognises=_is_response_in_page,
    may_read=FileStart.is_xml,
    elements=("dc", "qualifieddc", "olac"),
    oai_formats=(
        # Above EDM, which a provider that has both makes from its PICO, and only for some records.
        OaiFormat(85, r"(oai_)?pico", r"purl\.org/pico|culturaitalia\.it"),
        OaiFormat(55, r".*(qdc|dcq|dcterms|qualified).*", r"/qdc|purl\.org/dc/terms"),
        OaiFormat(50, r"olac", r"language-archives\.org/OLAC/[\d.]+/?$"),
        OaiFormat(40, r"(oai_)?ese", r"europeana\.eu/schemas/ese"),
        OaiFormat(20, prefix=r"oai_dc"),
        OaiFormat(10, namespace=r"/oai_dc/?$"),
    ),
)
