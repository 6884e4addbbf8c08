"""The catalogue records ("schede") of Italy's ICCD, versions 2 to 4, and their authority files."""

from collections.abc import Iterator

from lxml import etree

from ....ontology.record import Value
from ..reader import ElementContext, OaiFormat, Reader
from .access import unmapped_values
from .authority_files import AUTHORITY_FILES, authority_values
from .fields import Scheda
from .goods import goods_values

# SIGECweb's exports call every record "scheda". Elsewhere the element is named after the kind of sheet.
_SHEETS = """A AT BDI BDM BNB BNM BNP BNPE BNPL BNZ CA CNS D F FF MA MI NU OA OAC PG PST RA S SAS SCAN SI SM
    SMO TMA VeAC"""


def _read(element: etree._Element, context: ElementContext) -> Iterator[Value]:
    # ICCD's provider puts coordinates and images after the record. Inside, they are kept with its original.
    following = element.getnext()
    if following is not None and etree.QName(following).localname == "harvesting":
        element.append(following)
    sheet = Scheda(element)
    kind = sheet.first("CD/TSK").upper()
    if not kind:
        raise ValueError("it has no CD/TSK to say what kind of sheet it is. Ask the provider to add it")
    if kind in AUTHORITY_FILES:
        yield from dict.fromkeys(authority_values(sheet, kind))
    else:
        yield from dict.fromkeys(goods_values(sheet, kind))
    yield from unmapped_values(sheet)


READER = Reader(
    name="ICCD",
    elements=("scheda", *_SHEETS.split(), *AUTHORITY_FILES),
    marker=b"TSK",
    read_element=_read,
    oai_formats=(OaiFormat(88, prefix=r"(?:oai_)?iccd.*"),),
)
