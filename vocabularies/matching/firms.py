"""Tells a body from the people, and the other bodies, whose names it shares."""

import re

from .nameforms import Form
from .qualifiers import INSTITUTIONAL
from .words import wordset

_LEGAL_FORMS = wordset("co inc ltd llc corp plc gmbh ag kg spa srl sa nv bv ab oy as")
_OF_A_BODY = INSTITUTIONAL | _LEGAL_FORMS | wordset("bros son sons associates architects partners studios")
_UNITS = wordset("school department faculty division office library museum press")
_PARTNERS = re.compile(r"[&+]| (?:and|e|et|und|y) ")


def is_mistaken_for(text: str, form: Form, body: Form) -> bool:
    """Whether a name only looks like that of a body. `body` is the body's preferred name."""
    given, own = set(form.core), set(body.core)
    if len(form.core) == 1:
        # "Longman" is not Longman & Broderip, though "Microsoft" is Microsoft Corporation.
        return bool(own - given - _LEGAL_FORMS)
    if given < own and not _UNITS.isdisjoint(own - given):
        # A university is not one of its schools.
        return True
    if _PARTNERS.search(text) or not _OF_A_BODY.isdisjoint(given):
        return False
    # "Moore, Lloyd" is not Moore & Lloyd, nor "Gianni Versace" the house of Versace.
    is_inverted_name = text.count(",") == 1 and len(form.core) <= 3 and form.surname != body.surname
    return is_inverted_name or own < given
