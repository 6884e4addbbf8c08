"""The types and the rights statements that Europeana accepts."""

import re

TYPES = ("TEXT", "IMAGE", "SOUND", "VIDEO", "3D")
_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:publicdomain/(?:zero|mark)/1\.0"
    r"|licenses/by(?:-sa|-nd|-nc|-nc-sa|-nc-nd|-nd-nc)?/(?:[1-4]\.0|2\.[15])(?:/(?:[a-z]{2}|igo|scotland))?)"
    r"|rightsstatements\.org/vocab/(?:InC|InC-EDU|InC-OW-EU|NoC-NC|NoC-OKLR|CNE)/1\.0)/?"
)


def accepted_rights(address: str) -> str:
    """The statement as Europeana spells it, or "" for one that it does not accept."""
    found = _RIGHTS.fullmatch(address.strip())
    return f"http://{found[1]}/" if found else ""
