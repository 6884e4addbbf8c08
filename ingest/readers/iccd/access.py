"""What a sheet lets the public see.

ICCD's schemas give each field a level: 1 is public, 2 is personal, 3 locates the thing exactly, and 0 is
never shown. A sheet's access profile, ADSP, is 1 (open), 2 (personal data or private property) or 3 (at
risk). Levels 2 and 3 are published only for public property with profile 1.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ....base.text import fold_words
from ....ontology.record import Value
from .fields import Scheda, plain_value

NO_PROFILE = "ADSP missing"
UNKNOWN_OWNER = "CDGG unknown"
_PRIVATE_PROPERTY = "CDGG not public"
_MOST_UNMAPPED = 200

# For the folded legal condition. "Detenzione" says who has the thing, and not whose it is.
_PUBLIC_BODY = (
    r"(?:dello |della |del |di )?(?:stato|statale|pubblica|demaniale|regione|regionale|provincia|provinciale"
    r"|comune|comunale|ente locale|ente pubblico(?: non)?(?: territoriale)?)"
)
_OWNED_BY_THE_PUBLIC = re.compile(f"proprieta {_PUBLIC_BODY}")
_HELD_BY_THE_PUBLIC = re.compile(f"detenzione {_PUBLIC_BODY}")
# Fields of level 1 that tell of neither places nor owners. No other unmapped field is quoted in the report.
_QUOTABLE = re.compile(
    r"CD/(?:LIR|ESC|ECP|EPR)|AD/ADS/ADS[PM]|DT/(?:DTM|DTM/DTMM|ADT)|CO/STC/STC[CS]|UB/UBO"
    r"|OG/(?:AMB|CTG|OGR|OGT/OGT[BSV]|QNT/QNT[NCOIS]|OGC/OGC[TN])|MT/(?:MTX|FIL|FRM|FVC/FVC[FPCUM])"
    r"|AU/(?:AUT/AUT[MHJP]|AUF/AUF[MH]|ATB/ATB[MR]|CMM/CMM[DF])|DA/(?:ISR/ISR[CLSTP]|STM/STM[CQUP])"
    r"|DO/(?:FTA/FTA[XPFD]|BIB/BIB[XADNIH])|CM/(?:CMP/CMPD|AGG/AGGD|RVM/RVMD)"
)
_MARKS = {
    "ICCD: owners": re.compile("TU/|UB/COL"),
    "ICCD: inventories and valuations": re.compile("UB/"),
    "ICCD: locations": re.compile("(?:LC|LA|CS|G[A-Z]|RE|RP)/"),
}
_OTHER_FIELDS = "ICCD: other fields"


class Barrier(NamedTuple):
    """What stands between some values and the public. Without a mark, nothing does."""

    mark: str = ""
    # Whether the operator, who may know what the sheet does not say, can release them.
    can_be_released: bool = False

    def guard(self, values: Iterable[Value]) -> Iterator[Value]:
        for value in values:
            if not self.mark or self.can_be_released:
                yield value._replace(private=self.mark)
            else:
                yield value._replace(property="", private=self.mark)


class Clearance(NamedTuple):
    # For the comune and what contains it, which have level 1.
    town: Barrier
    # For levels 2 and 3.
    details: Barrier


def clearance(sheet: Scheda) -> Clearance:
    conditions = [fold_words(text) for text in sheet.texts("TU/CDG/CDGG")]
    not_public = [text for text in conditions if not _OWNED_BY_THE_PUBLIC.fullmatch(text)]
    reasons = fold_words(" ".join(sheet.texts("AD/ADS/ADSM")))
    if "proprieta privata" in reasons or not all(map(_HELD_BY_THE_PUBLIC.fullmatch, not_public)):
        return Clearance(Barrier(_PRIVATE_PROPERTY), Barrier(_PRIVATE_PROPERTY))
    profile = access_profile(sheet)
    if not conditions and profile in ("", "1"):
        # Nothing hints at a private owner, and the town has level 1.
        return Clearance(Barrier(), Barrier(UNKNOWN_OWNER))
    if not_public or not conditions:
        return Clearance(Barrier(UNKNOWN_OWNER, can_be_released=True), Barrier(UNKNOWN_OWNER))
    return _clearance_of_public_property(profile)


def _clearance_of_public_property(profile: str) -> Clearance:
    if not profile:
        return Clearance(Barrier(), Barrier(NO_PROFILE, can_be_released=True))
    if profile == "1":
        return Clearance(Barrier(), Barrier())
    if profile in ("2", "3"):
        return Clearance(Barrier(), Barrier(f"ADSP={profile}"))
    return Clearance(Barrier("ADSP unreadable"), Barrier("ADSP unreadable"))


def access_profile(sheet: Scheda) -> str:
    """The strictest, if there are several. They stay among the unmapped, so that a rule can test them."""
    return max((field.text for field in sheet.all("AD/ADS/ADSP")), default="")


def unmapped_values(sheet: Scheda) -> Iterator[Value]:
    for path, text in islice(dict.fromkeys(sheet.unread()), _MOST_UNMAPPED):
        value = plain_value("", text, path.rpartition("/")[2])
        if not _QUOTABLE.fullmatch(path):
            mark = next((mark for mark, paths in _MARKS.items() if paths.match(path)), _OTHER_FIELDS)
            value = value._replace(private=mark)
        yield value
