"""Taking a record's own words out of what is said about it.

A message about a damaged record cannot tell which field it quotes, and so whether that field is withheld.
"""

import re

from ...base.text import name_key
from ...store.settings.withholding import Withholding

_PARSER_DETAIL = re.compile(r"(not well-formed XML) \((.*)\)", re.DOTALL)
# How libxml2's usual complaints start. They go on with names, which may be words of the text.
_PARSER_CAUSES = (
    "Opening and ending tag mismatch",
    "Specification mandates value for attribute",
    "Couldn't find end of Start Tag",
    "Premature end of data",
    "attributes construct error",
    "CData section not finished",
)
_STRAY_TEXT = re.compile(r", starting b?(?:'(?:[^'\\]|\\.)*'|\"(?:[^\"\\]|\\.)*\")")
# From the first quotation mark to the last, since the quoted text may have such marks of its own.
_QUOTATION = re.compile(r"""(?<!\w)["'“«].*["'”»]|<[^<>\s']+>|&[^\s;']+;""", re.DOTALL)
_ONE_QUOTATION = re.compile(r"""(?<!\w)(?:"([^"]*)"|'(.*?)'(?!\w)|“([^”]*)”)""")
_SHARED_NUMBERS = re.compile(r"(?<=inventory numbers): .*(?=\. Each row)", re.DOTALL)
# These quote only the names of columns and marks, or signs such as '&'.
_KINDS_WITHOUT_VALUES = ("unmapped", "unmatched-path", "private rows", "new columns", "repair")


class Discretion:
    """For one source. It is strict if the source has rules, or its provider marks anything as private."""

    def __init__(self, rules: Withholding, *, has_marks: bool = False) -> None:
        names = [*rules.fields, *rules.records, rules.embargo_field]
        self._rule_names = {name_key(name) for name in names if name}
        self.is_strict = has_marks or bool(self._rule_names or rules.embargo_until)

    def message(self, text: str, kind: str = "") -> str:
        # Text that could not be parsed may be under a mark that could not be read either.
        text = _PARSER_DETAIL.sub(_parser_cause, text)
        text = _STRAY_TEXT.sub("", text)
        if not self.is_strict or kind in _KINDS_WITHOUT_VALUES or self._quotes_only_rules(text):
            return text
        text = _SHARED_NUMBERS.sub("", text)
        return _QUOTATION.sub("[…]", text)

    def _quotes_only_rules(self, text: str) -> bool:
        """The operator must be told which rule is at fault."""
        quoted = {name_key("".join(groups)) for groups in _ONE_QUOTATION.findall(text)}
        return bool(quoted) and quoted <= self._rule_names


def _parser_cause(found: re.Match[str]) -> str:
    for cause in _PARSER_CAUSES:
        if found[2].startswith(cause):
            return f"{found[1]} ({cause})"
    return found[1]
