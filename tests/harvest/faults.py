"""Twenty ways in which real OAI-PMH providers fail, on a list of six records in three pages."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from email.utils import formatdate

from .provider import Provider, Reply, dc, error

# Every title has an ampersand, which lenient parsers drop after a page's first fault.
TITLES = {f"oai:test:{number}": f"Arte & storia {number}" for number in range(1, 7)}
THIRD, FOURTH = "oai:test:3", "oai:test:4"
MAX_REQUESTS = 300


class Misbehaving(Provider):
    """`meddle(provider, page, reply)` gives what is sent in place of a good ListRecords reply."""

    def __init__(self, meddle=None, **options):
        super().__init__(page_size=2, **options)
        self.meddle = meddle
        self.tries = {}
        self.shuffled = ()
        for identifier, title in TITLES.items():
            self.put(identifier, dc(title=title))

    def respond(self, arguments, request):
        if len(self.requests) > MAX_REQUESTS:
            return Reply(b"Stopped", 410)
        reply = super().respond(arguments, request)
        if arguments.get("verb") != "ListRecords" or not self.meddle:
            return reply
        token = arguments.get("resumptionToken", "")
        page = json.loads(token)["offset"] // 2 + 1 if token.startswith("{") else 0 if token else 1
        self.tries[page] = self.tries.get(page, 0) + 1
        return self.meddle(self, page, reply)

    def page(self, items, offset, verb):
        return super().page(items, offset - (verb in self.shuffled and offset == 2), verb)


@dataclass(frozen=True)
class Fault:
    kind: int
    name: str
    meddle: Callable | None = None
    # Titles that differ from TITLES in what the provider means; None for a record that is gone.
    titles: dict = field(default_factory=dict)
    # The records that cannot be had, and words of the message that must say so.
    lacking: tuple = ()
    says: str = ""
    repairs: bool = False
    prepare: Callable = lambda provider: None
    # What happens at the provider before a second harvest, if there is one.
    then: Callable | None = None
    full: bool = False

    def provider(self):
        provider = Misbehaving(self.meddle)
        self.prepare(provider)
        return provider

    def truth(self):
        return {name: title for name, title in {**TITLES, **self.titles}.items() if title}


def edit(pattern, replacement):
    return lambda provider, page, reply: replace(reply, body=re.sub(pattern, replacement, reply.body))


def third_title(written):
    return edit(b"storia 3", lambda _: written)


def on_second_page(change, times=MAX_REQUESTS):
    return lambda provider, page, reply: (
        change(provider, reply) if page == 2 and provider.tries[2] <= times else reply
    )


def cut(provider, reply):
    return replace(reply, body=reply.body[: reply.body.index(b"storia 4")])


def broken_off(provider, reply):
    return replace(cut(provider, reply), headers={"Content-Length": len(reply.body)})


def web_page(provider, reply):
    return Reply(b"<html><body><h1>Down for maintenance</h1></body></html>")


def expired(provider, reply):
    return provider.envelope(error("badResumptionToken"))


def status(code, **headers):
    return lambda provider, reply: Reply(
        b"Busy", code, {name.replace("_", "-"): v for name, v in headers.items()}
    )


def same_page_for_ever(provider, page, reply):
    provider.first = getattr(provider, "first", reply)
    return provider.first


def empty_page(provider, token):
    return provider.envelope(f"<ListRecords><resumptionToken>{token}</resumptionToken></ListRecords>")


def empty_page_first(provider, reply):
    return empty_page(provider, provider.requests[-1]["resumptionToken"])


def endless_empty_pages(provider, page, reply):
    return reply if page == 1 else empty_page(provider, f"more-{len(provider.requests)}")


def awkward_tokens(provider, page, reply):
    """The token comes back only if it is encoded; the last one is blank."""
    body = reply.body.replace(b'{"', b'{"q": "a+b&amp;c=d%20", "').replace(b'"6"></', b'"6">\n </')
    sent = provider.requests[-1].get("resumptionToken")
    return expired(provider, reply) if sent and "a+b&c=d%20" not in sent else replace(reply, body=body)


def no_token(provider, reply):
    return replace(reply, body=re.sub(rb'"6">[^<]+<', b'"6"><', reply.body))


def shuffling(*verbs):
    return lambda provider: setattr(provider, "shuffled", verbs)


def days_only(provider):
    provider.granularity = "YYYY-MM-DD"
    for item in provider.items.values():
        item.datestamp = item.datestamp[:10]


def retitle(provider):
    provider.put(THIRD, dc(title="Nuovo"))


def nothing_new_is_422(provider, page, reply):
    return replace(reply, status=422) if b"noRecordsMatch" in reply.body else reply


_NOTICE = b"<br />\n<b>Notice</b>: Undefined index: set in <b>/var/www/oai.php</b> on line <b>12</b><br />\n"
_THIRD_METADATA = rb"<metadata>(?:(?!<metadata>).)*?storia 3.*?</metadata>"
_LATER = ("oai:test:5", "oai:test:6")
_REST = (THIRD, FOURTH, *_LATER)


def repaired(kind, name, written, meant):
    return Fault(kind, name, third_title(written), {THIRD: f"Arte & {meant}"}, repairs=True)


FAULTS = [
    repaired(1, "Characters that XML forbids", b"sto\x1aria\xef\xbf\xbe", "storia"),
    repaired(2, "An astral character as two surrogates", b"&#xD834;&#xDD1E;", "\U0001d11e"),
    repaired(3, "Bare ampersand, HTML entity", b"R&D&nbsp;citt&agrave;", "R&D\xa0città"),
    repaired(4, "Latin-1 bytes in UTF-8", b"citt\xe0 \xc3\xa8", "città è"),
    Fault(5, "PHP notices around the XML", edit(rb"(?s)^(.+)$", _NOTICE + rb"\1" + _NOTICE), repairs=True),
    Fault(
        6,
        "XML declaration in each record",
        edit(b"<metadata>", b'<metadata><?xml version="1.0"?>'),
        repairs=True,
    ),
    Fault(7, "Page cut short, once", on_second_page(cut, 1)),
    Fault(7, "Connection lost in a page, once", on_second_page(broken_off, 1)),
    Fault(7, "Page cut short, always", on_second_page(cut), lacking=(FOURTH, *_LATER), says="cut short"),
    Fault(8, "HTML with status 200, once", on_second_page(web_page, 1)),
    Fault(8, "HTML with status 200, always", on_second_page(web_page), lacking=_REST, says="a web page"),
    Fault(8, "Empty body, once", on_second_page(lambda *_: Reply(), 1)),
    Fault(9, "The same token for ever", same_page_for_ever, lacking=_REST, says="loop"),
    Fault(10, "Token expires, once", on_second_page(expired, 1)),
    Fault(10, "Token expires, always", on_second_page(expired), lacking=_REST, says="badResumptionToken"),
    Fault(11, "Empty pages that lead to records", on_second_page(empty_page_first, 3)),
    Fault(11, "Empty pages without end", endless_empty_pages, lacking=_REST, says="empty pages"),
    Fault(12, "Token with + & =, and a blank last one", awkward_tokens),
    Fault(13, "List ends early", on_second_page(no_token)),
    Fault(
        13,
        "List shorter than completeListSize",
        edit(b'Size="6"', b'Size="9"'),
        {f"oai:test:{number}": "Never sent" for number in (7, 8, 9)},
        lacking=("oai:test:7", "oai:test:8", "oai:test:9"),
        says="3 of the 9",
    ),
    Fault(14, "Unstable order", prepare=shuffling("ListRecords")),
    Fault(
        14,
        "Unstable order, in ListIdentifiers too",
        prepare=shuffling("ListRecords", "ListIdentifiers"),
        lacking=(FOURTH,),
        says="repeat some records and skip others",
    ),
    Fault(15, "503 with Retry-After in seconds", on_second_page(status(503, Retry_After=0), 4)),
    Fault(
        15,
        "429 with Retry-After as a date",
        on_second_page(status(429, Retry_After=formatdate(0, usegmt=True)), 4),
    ),
    Fault(16, "502 deep in the list, once", on_second_page(status(502), 1)),
    Fault(16, "Dropped connection, once", on_second_page(lambda *_: None, 1)),
    Fault(16, "500 deep in the list, always", on_second_page(status(500)), lacking=_REST, says="HTTP 500"),
    Fault(17, "Day granularity", titles={THIRD: "Nuovo"}, prepare=days_only, then=retitle),
    Fault(18, "Nothing new, with HTTP 422", nothing_new_is_422, then=lambda provider: None),
    Fault(19, "Record without metadata", edit(_THIRD_METADATA, b""), lacking=(THIRD,), says=THIRD),
    Fault(
        19, "Record with empty metadata", edit(_THIRD_METADATA, b"<metadata/>"), lacking=(THIRD,), says=THIRD
    ),
    Fault(
        20, "Deletion with a tombstone", titles={THIRD: None}, then=lambda provider: provider.delete(THIRD)
    ),
    Fault(
        20,
        "Deletion without one, full harvest",
        titles={THIRD: None},
        then=lambda provider: provider.items.pop(THIRD),
        full=True,
    ),
]


def harvest_with_ordito(fault, site, provider):
    site.source["location"] = provider.url
    harvest = site.harvest()
    if fault.then:
        fault.then(provider)
        harvest = site.harvest(full=fault.full)
    return harvest
