"""A well-behaved OAI-PMH provider on loopback, for any test.

with Provider(page_size=2) as provider:
    provider.put("oai:example:1", dc(title="Primavera"), sets=["paintings"])
    provider.put("oai:example:1", "<pico:record …/>", prefix="pico")
    provider.delete("oai:example:1")
    harvest(provider.url)
"""

import json
import threading
import time
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

OAI = "http://www.openarchives.org/OAI/2.0/"
NAMESPACES = {"oai_dc": OAI + "oai_dc/", "pico": "http://purl.org/pico/1.0/"}


def dc(**elements):
    """oai_dc metadata. Each argument is an element's text, or a list of them."""
    fields = "".join(
        f"<dc:{name}>{escape(text)}</dc:{name}>"
        for name, texts in elements.items()
        for text in ([texts] if isinstance(texts, str) else texts)
    )
    return f'<oai_dc:dc xmlns:oai_dc="{OAI}oai_dc/" xmlns:dc="http://purl.org/dc/elements/1.1/">{fields}</oai_dc:dc>'


@dataclass
class Item:
    identifier: str
    datestamp: str = ""
    sets: tuple = ()
    metadata: dict = field(default_factory=dict)
    deleted: bool = False

    def header(self):
        status = ' status="deleted"' if self.deleted else ""
        sets = "".join(f"<setSpec>{escape(name)}</setSpec>" for name in self.sets)
        identifier = f"<identifier>{escape(self.identifier)}</identifier>"
        return f"<header{status}>{identifier}<datestamp>{self.datestamp}</datestamp>{sets}</header>"

    def record(self, prefix):
        metadata = "" if self.deleted else f"<metadata>{self.metadata[prefix]}</metadata>"
        return f"<record>{self.header()}{metadata}</record>"


@dataclass
class Reply:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)


class Server:
    """Answers each GET with `respond(arguments, request)`: a Reply, or None to drop the connection."""

    path = "/oai"

    def __init__(self):
        self.requests = []
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._http.owner = self
        self.url = f"http://127.0.0.1:{self._http.server_port}{self.path}"

    def use_tls(self, context):
        self._http.socket = context.wrap_socket(self._http.socket, server_side=True)
        self.url = self.url.replace("http:", "https:")

    def __enter__(self):
        threading.Thread(target=self._http.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._http.shutdown()
        self._http.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        arguments = dict(parse_qsl(urlsplit(self.path).query, keep_blank_values=True))
        self.server.owner.requests.append(arguments)
        if (reply := self.server.owner.respond(arguments, self)) is None:
            return
        headers = {
            "Content-Type": "text/xml; charset=utf-8",
            "Content-Length": len(reply.body),
            **reply.headers,
        }
        try:
            self.send_response(reply.status)
            for name, value in headers.items():
                if value is not None:
                    self.send_header(name, str(value))
            self.end_headers()
            self.wfile.write(reply.body)
        except ConnectionError:
            pass

    do_POST = do_GET

    def log_message(self, *_):
        pass


def drip(request, pieces, pause=0.05):
    """Writes raw bytes, with a pause after each piece. False if the client hung up first."""
    try:
        for piece in pieces:
            request.wfile.write(piece)
            time.sleep(pause)
    except OSError:
        return False
    return True


SLOW_PARTS = ("status line", "headers", "body")


def send_slowly(request, body, part):
    """A good answer, one part of which takes four seconds and is never silent for long."""
    start = b"HTTP/1.0 200 OK"
    pieces = {
        "status line": [start, *[b"K"] * 80, b"\r\n\r\n" + body],
        "headers": [start + b"\r\n", *[b"X-Wait: 1\r\n"] * 80, b"\r\n" + body],
        "body": [start + b"\r\n\r\n" + body[:-80], *[bytes([byte]) for byte in body[-80:]]],
    }
    drip(request, pieces[part])


class Provider(Server):
    """Its clock is its own, and moves a second at each change and request. `requests` has their arguments."""

    def __init__(self, page_size=100, granularity="YYYY-MM-DDThh:mm:ssZ"):
        super().__init__()
        self.page_size, self.granularity = page_size, granularity
        self.clock = datetime(2020, 1, 1, tzinfo=UTC)
        self.items = {}
        self.formats = {"oai_dc": NAMESPACES["oai_dc"]}

    def tick(self):
        self.clock += timedelta(seconds=1)
        return self.clock.strftime("%Y-%m-%dT%H:%M:%SZ")

    def put(self, identifier, metadata, *, prefix="oai_dc", sets=()):
        """Adds or changes a record. `metadata` is the XML that goes inside <metadata>."""
        item = self.items.setdefault(identifier, Item(identifier))
        item.metadata[prefix] = metadata
        item.datestamp, item.sets, item.deleted = (
            self.tick()[: len(self.granularity)],
            tuple(sets) or item.sets,
            False,
        )
        self.formats.setdefault(prefix, NAMESPACES.get(prefix, f"http://example.org/{prefix}/"))

    def delete(self, identifier):
        """Leaves a tombstone. `del provider.items[identifier]` leaves none."""
        item = self.items[identifier]
        item.datestamp, item.deleted = self.tick()[: len(self.granularity)], True

    def respond(self, arguments, request):
        verb = arguments.get("verb")
        answers = {
            "Identify": self.identify,
            "ListMetadataFormats": self.list_formats,
            "ListSets": self.list_sets,
            "GetRecord": self.get_record,
            "ListRecords": self.list_items,
            "ListIdentifiers": self.list_items,
        }
        return self.envelope(answers[verb](arguments) if verb in answers else error("badVerb"))

    def envelope(self, content):
        start = f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{OAI}">'
        about = f"<responseDate>{self.tick()}</responseDate><request>{self.url}</request>"
        return Reply(f"{start}{about}{content}</OAI-PMH>".encode())

    def identify(self, arguments):
        return (
            f"<Identify><repositoryName>Test provider</repositoryName><baseURL>{self.url}</baseURL>"
            "<protocolVersion>2.0</protocolVersion><adminEmail>admin@example.org</adminEmail>"
            "<earliestDatestamp>2020-01-01</earliestDatestamp><deletedRecord>persistent</deletedRecord>"
            f"<granularity>{self.granularity}</granularity></Identify>"
        )

    def list_formats(self, arguments):
        formats = "".join(
            f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix><schema>{namespace}schema.xsd</schema>"
            f"<metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
            for prefix, namespace in self.formats.items()
        )
        return f"<ListMetadataFormats>{formats}</ListMetadataFormats>"

    def list_sets(self, arguments):
        names = sorted({escape(name) for item in self.items.values() for name in item.sets})
        sets = "".join(f"<set><setSpec>{name}</setSpec><setName>{name}</setName></set>" for name in names)
        return f"<ListSets>{sets}</ListSets>" if names else error("noSetHierarchy")

    def get_record(self, arguments):
        item, prefix = self.items.get(arguments.get("identifier")), arguments.get("metadataPrefix")
        if item is None:
            return error("idDoesNotExist")
        return (
            f"<GetRecord>{item.record(prefix)}</GetRecord>"
            if prefix in item.metadata
            else error("cannotDisseminateFormat")
        )

    def list_items(self, arguments):
        verb, query = arguments["verb"], {**arguments, "offset": 0}
        if "resumptionToken" in arguments:
            try:
                query = json.loads(arguments["resumptionToken"])
            except ValueError:
                return error("badResumptionToken")
        if query.get("metadataPrefix") not in self.formats:
            return error("cannotDisseminateFormat")
        if len(query.get("from", "")) > len(self.granularity):
            return error("badArgument")
        items = self.matching(query)
        if not items:
            return error("noRecordsMatch")
        end = query["offset"] + self.page_size
        page = self.page(items, query["offset"], verb)
        entries = "".join(
            i.record(query["metadataPrefix"]) if verb == "ListRecords" else i.header() for i in page
        )
        token = escape(json.dumps({**query, "offset": end})) if end < len(items) else ""
        if token or query["offset"]:
            entries += f'<resumptionToken completeListSize="{len(items)}">{token}</resumptionToken>'
        return f"<{verb}>{entries}</{verb}>"

    def page(self, items, offset, verb):
        return items[offset : offset + self.page_size]

    def matching(self, query):
        wanted = query.get("set")
        return [
            item
            for item in self.items.values()
            if query["metadataPrefix"] in item.metadata
            and item.datestamp >= query.get("from", "")
            and (not wanted or any(f"{name}:".startswith(f"{wanted}:") for name in item.sets))
        ]


def error(code):
    return f'<error code="{code}">The request cannot be met.</error>'
