"""The types and the rights statements that Europeana accepts."""

import re

TYPES = ("TEXT", "IMAGE", "SOUND", "VIDEO", "3D")
_RIGHTS = re.compile(
    r"https?://(?:www\.)?(creativecommons\.org/(?:publicdomain/(?:zero|mark)/1\.0"
    r"|licenses/by(?:-sa|-nd|-nc|-nc-sa|-nc-nd|-nd-nc)?/(?:[1-4]\.0|2\.[15])(?:/(?:[a-z]{2}|igo|scotland))?)"
    r"|rightsstatements\.org/vocab/(?:InC|InC-EDU|InC-OW-EU|NoC-NC|NoC-OKLR|CNE)/1\.0)/?"
)


# The jurisdictions that Europeana's schema lists for each version of the licences. "" is the generic licence.
_PORTS = {
    "1.0": " fi il nl",
    "2.0": " at au be br ca cl de es fr hr it jp kr nl pl tw uk",
    "2.1": "au es jp",
    "2.5": " ar au bg br ca ch cn co dk es hr hu il in it mk mt mx my nl pe pl pt scotland se si tw za",
    "3.0": " at au br ch cl cn cr cz de ec ee eg es fr gr gt hk hr ie igo it lu nl no nz ph pl pr pt ro "
    "rs sg th tw ug us ve vn za",
    "4.0": "",
}
_LICENCE = re.compile(r"/licenses/[a-z-]+/(?P<version>[\d.]+)/(?P<port>[a-z]*)")


def is_listed_port(statement: str) -> bool:
    """False for a licence of a jurisdiction that Europeana does not list. `statement` is in its spelling."""
    licence = _LICENCE.search(statement)
    return not licence or licence["port"] in _PORTS[licence["version"]].split(" ")


def accepted_rights(address: str) -> str:
    """The statement as Europeana spells it, or "" if it is of no family that Europeana accepts."""
    found = _RIGHTS.fullmatch(address.strip())
    return f"http://{found[1]}/" if found else ""
