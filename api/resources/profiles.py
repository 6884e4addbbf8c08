"""Content Negotiation by Profile (W3C): a record in our own terms, as EDM, or as schema.org."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from starlette.requests import Request
from starlette.responses import Response

from ...exports.item import Item
from ...ontology.namespaces import EDM, ORDITO, SCHEMA
from ...ontology.syntaxes import HTML, JSON_LD, N_TRIPLES, RDF_FORMATS, RDF_XML, TURTLE, Format
from ..web.context import in_format, location
from ..web.errors import HttpError
from ..web.negotiation import negotiate, quality_of

_PROFILE_CLASS = "http://www.w3.org/ns/dx/prof/Profile"
_MOST_CHARACTERS = 4096
# A URI in angle brackets or a token, then its parameters.
_CHOICE = re.compile(r"(?:<([^<>]*)>|([^\s,;<>]+))([^,]*)")


class DataProfile(NamedTuple):
    token: str
    uri: str
    # The first is for clients with no preference.
    formats: tuple[Format, ...]


OWN_PROFILE = DataProfile("ordito", ORDITO.removesuffix("#"), (*RDF_FORMATS, HTML))
EDM_PROFILE = DataProfile("edm", EDM, (RDF_XML, TURTLE, JSON_LD, N_TRIPLES))
SCHEMA_PROFILE = DataProfile("schema", SCHEMA, (JSON_LD, TURTLE, RDF_XML, N_TRIPLES))
# The list of a record's other profiles.
LIST_PROFILE = DataProfile("alt", "http://www.w3.org/ns/dx/connegp/altr", RDF_FORMATS)
RECORD_PROFILES = (OWN_PROFILE, EDM_PROFILE, SCHEMA_PROFILE)


def profiles_of(item: Item) -> tuple[DataProfile, ...]:
    if item.edm.problems:
        return (OWN_PROFILE, SCHEMA_PROFILE)
    return RECORD_PROFILES


def asks_for_profile(request: Request) -> bool:
    query = request.scope["query_string"]
    return b"_profile" in query or b"_mediatype" in query or "accept-profile" in request.headers


def choose_profile(request: Request, offered: Sequence[DataProfile], fixed: Format | None) -> DataProfile:
    """The address counts before the header. What the record lacks gives the default, as W3C asks."""
    in_address = request.query_params.get("_profile", "")
    wanted = _known_profiles(in_address or ",".join(request.headers.getlist("accept-profile")))
    if in_address and not wanted:
        tokens = ", ".join(profile.token for profile in (*offered, LIST_PROFILE))
        raise HttpError(406, f"There is no such profile. Ask for one of: {tokens}.")
    for profile in wanted:
        if profile in (*offered, LIST_PROFILE) and fixed in (None, *profile.formats):
            return profile
    return OWN_PROFILE


def _known_profiles(text: str) -> list[DataProfile]:
    found = []
    for name in _preferences(text):
        for profile in (*RECORD_PROFILES, LIST_PROFILE):
            if name == profile.token or _plain(name) == _plain(profile.uri):
                found.append(profile)
    return found


def named_format(request: Request) -> Format | None:
    """The one that `_mediatype` asks for. In an address, the + of a media type often becomes a space."""
    names = request.query_params.get("_mediatype", "").replace(" ", "+")
    for name in _preferences(names):
        for format in OWN_PROFILE.formats:
            if name in format.media_types:
                return format
    if names:
        available = ", ".join(format.media_types[0] for format in OWN_PROFILE.formats)
        raise HttpError(406, f"_mediatype must be one of: {available}.")
    return None


def choose_format(request: Request, profile: DataProfile) -> Format:
    """A profile that was asked for counts for more than the format."""
    try:
        return negotiate(request, profile.formats)
    except HttpError:
        if profile is OWN_PROFILE:
            raise
        return profile.formats[0]


def in_profile(route: str, profile: DataProfile, format: Format | None) -> str:
    """The route of one representation. It names the profile, so that no header can change it."""
    return f"{in_format(route, format)}?_profile={profile.token}"


def add_profile_links(
    request: Request, response: Response, route: str, offered: Sequence[DataProfile], chosen: DataProfile
) -> None:
    # In one pass over the raw headers, since every record's response comes through here.
    fields = dict(response.raw_headers)
    links = ", ".join(_links(location(request, route), offered, chosen)).encode()
    if b"link" in fields:
        links = fields[b"link"] + b", " + links
    fields[b"link"] = links
    fields[b"vary"] += b", Accept-Profile"
    # The name in the first drafts, which some clients still read.
    fields[b"content-profile"] = f"<{chosen.uri}>".encode()
    response.raw_headers = list(fields.items())


def _links(address: str, offered: Sequence[DataProfile], chosen: DataProfile) -> Iterator[str]:
    """One format for each profile, since a proxy may allow only 4 KB for all the headers."""
    yield f'<{chosen.uri}>; rel="profile"'
    for profile in offered:
        format = profile.formats[0]
        about = f'type="{format.media_types[0]}"; formats="{profile.uri}"'
        if profile is OWN_PROFILE:
            yield f'<{address}>; rel="canonical"; {about}'
        else:
            yield f'<{in_profile(address, profile, format)}>; rel="alternate"; {about}'
        yield f'<{_PROFILE_CLASS}>; rel="type"; token="{profile.token}"; anchor="{profile.uri}"'


def _preferences(text: str) -> list[str]:
    """By quality, then in the client's order."""
    choices = _CHOICE.findall(text[:_MOST_CHARACTERS])
    rated = [(quality_of(parameters), uri or token) for uri, token, parameters in choices]
    rated.sort(key=lambda choice: -choice[0])
    return [name for quality, name in rated if quality > 0]


def _plain(uri: str) -> str:
    """People write these addresses with either scheme, and with or without their last character."""
    return uri.removeprefix("https://").removeprefix("http://").rstrip("/#")
