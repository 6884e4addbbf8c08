"""What an OAI-PMH response or static repository says apart from its records."""

from dataclasses import dataclass, field

from lxml import etree


@dataclass(slots=True)
class Envelope:
    response_date: str = ""
    # OAI-PMH error codes, with the provider's words.
    errors: dict[str, str] = field(default_factory=dict)
    token: str = ""
    list_size: int = 0
    # There was a token or an error, but it could not be read.
    token_lost: bool = False
    # The answers to Identify and ListMetadataFormats.
    parts: dict[str, etree._Element] = field(default_factory=dict)
    # The answer to ListIdentifiers.
    identifiers: list[str] = field(default_factory=list)

    def add(self, kind: str, element: etree._Element) -> None:
        text = (element.text or "").strip()
        if kind == "responseDate":
            self.response_date = text
        elif kind == "error":
            self.errors[element.get("code", "error")[:60]] = " ".join(text.split())[:200]
        elif kind == "resumptionToken":
            size = element.get("completeListSize", "").strip()
            self.token = text
            self.list_size = int(size) if size.isdecimal() and len(size) < 15 else 0
        elif kind == "header":
            self.identifiers.append(element.findtext("{*}identifier", "").strip())
        elif kind in ("Identify", "ListMetadataFormats"):
            self.parts[kind] = element

    def formats(self) -> dict[str, str]:
        """The namespace of each metadataPrefix on offer."""
        offered = self.parts.get("ListMetadataFormats")
        if offered is None:
            return {}
        formats = {}
        for entry in offered.findall("{*}metadataFormat"):
            prefix = entry.findtext("{*}metadataPrefix", "").strip()
            formats[prefix] = entry.findtext("{*}metadataNamespace", "").strip()
        return formats

    def complaint(self) -> str:
        return "; ".join(f"{code} ({text})" if text else code for code, text in self.errors.items())
