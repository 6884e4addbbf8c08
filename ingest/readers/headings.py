"""Names and terms as MODS and EAD give them: their authority ids, their thesauri and their roles."""

import re
from collections.abc import Iterable

from ...ontology.authorities import authority_iri
from ...ontology.namespaces import DC, ORDITO
from ...ontology.record import Value
from .marc.crosswalk import THESAURI
from .marc.relators import ROLE_PROPERTIES

# Those of libraries, beyond the shared table: the start of their IRIs, and the form of their ids.
_LIBRARY_AUTHORITIES = {
    "lcsh": ("http://id.loc.gov/authorities/subjects/", r"sh\d+"),
    **dict.fromkeys(("naf", "lcnaf"), ("http://id.loc.gov/authorities/names/", r"n[a-z]?\d+")),
}
_SCHEMES = {"lcsh": "LCSH", "mesh": "MeSH", "lcc": "LCC", "ddc": "DDC", "udc": "UDC", "tgn": "TGN"}
_ROLE_PROPERTIES = ROLE_PROPERTIES | {
    "rps": ORDITO + "heldBy",
    "dpc": DC + "subject",
    "ctb": DC + "contributor",
}


def heading_iri(identifier: str, authority: str) -> str:
    """The id as a full IRI, or "" if it cannot be made one."""
    if identifier.startswith("(DE-588)"):
        return authority_iri(identifier.removeprefix("(DE-588)"), "gnd")
    start, form = _LIBRARY_AUTHORITIES.get(authority.lower(), ("", ""))
    compact = identifier.replace(" ", "")
    if start and re.fullmatch(form, compact):
        return start + compact
    return authority_iri(identifier, authority)


def scheme_of(authority: str) -> str:
    return THESAURI.get(authority.lower()) or _SCHEMES.get(authority.lower(), "")


def in_roles(name: Value, relators: Iterable[str]) -> list[Value]:
    """The name once for each role. It keeps its own property where the profile has none for the role."""
    roles = dict.fromkeys(filter(None, relators))
    found = [name._replace(property=_ROLE_PROPERTIES.get(role, name.property), role=role) for role in roles]
    return found or [name]
