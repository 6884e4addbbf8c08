"""A site served in this process, a plain harvester, and the schemas."""

import threading
import time
from contextlib import contextmanager
from typing import NamedTuple

import requests
import uvicorn
from lxml import etree

from ordito.api.server.app import create_app
from ordito.api.server.connections import LimitedConnection
from ordito.api.web.context import Service
from ordito.base.clock import now
from ordito.store.settings.file import edit_settings
from tests.serving import free_port

OAI = "http://www.openarchives.org/OAI/2.0/"
DC, DCTERMS = "http://purl.org/dc/elements/1.1/", "http://purl.org/dc/terms/"
QDC = "http://worldcat.org/xmlschemas/qdc-1.0/"
XS = 'xmlns="http://www.w3.org/2001/XMLSchema"'


class Served:
    def __init__(self, url, app):
        self.url, self.app, self.session = url, app, requests.Session()
        # Called with each OAI-PMH response.
        self.check = lambda root: None

    def get(self, path, **options):
        return self.session.get(self.url + path, timeout=120, **options)

    def oai(self, verb, path="/oai", **arguments):
        arguments = {name.rstrip("_"): value for name, value in arguments.items()}
        response = self.get(path, params={"verb": verb, **arguments})
        assert response.status_code == 200, response.text
        root = etree.fromstring(response.content)
        self.check(root)
        return root

    def pages(self, prefix="oai_dc", verb="ListRecords", path="/oai", **arguments):
        page = self.oai(verb, path, metadataPrefix=prefix, **arguments)
        assert error(page) in (None, "noRecordsMatch")
        yield page
        while token := page.findtext(".//{*}resumptionToken"):
            page = self.oai(verb, path, resumptionToken=token)
            assert error(page) is None
            yield page

    def harvest(self, *given, **arguments):
        return [entry for page in self.pages(*given, **arguments) for entry in entries(page)]


class Entry(NamedTuple):
    identifier: str
    datestamp: str
    sets: list
    deleted: bool
    metadata: object

    def texts(self, name):
        return [found.text for found in self.metadata.iter("{*}" + name) if found.text]


def entries(page):
    for header in page.iter(f"{{{OAI}}}header"):
        metadata = header.getparent().find(f"{{{OAI}}}metadata")
        yield Entry(
            header.findtext("{*}identifier"),
            header.findtext("{*}datestamp"),
            [spec.text for spec in header.findall("{*}setSpec")],
            header.get("status") == "deleted",
            None if metadata is None else metadata[0],
        )


def error(page):
    found = page.find("{*}error")
    return None if found is None else found.get("code")


class Copy:
    """What an incremental harvester holds: titles by identifier. It asks from its last responseDate."""

    def __init__(self, prefix="oai_dc", **selection):
        self.prefix, self.selection, self.titles = prefix, selection, {}

    def update(self, served, after_first_page=lambda: None):
        seen = []
        for number, page in enumerate(served.pages(self.prefix, **self.selection)):
            for entry in entries(page):
                seen.append(entry)
                self.titles.pop(entry.identifier, None)
                if not entry.deleted:
                    self.titles[entry.identifier] = entry.texts("title")[0]
            if not number:
                since = page.findtext("{*}responseDate")
                after_first_page()
        self.selection["from"] = since
        return seen

    def held(self):
        return sorted(self.titles.values())


@contextmanager
def served(site, port=None, lifespan="off"):
    """Real HTTP, with no interpreter to start. Only `lifespan` starts the query workers."""
    port = port or free_port()
    app = create_app(Service(site))
    config = uvicorn.Config(app, port=port, http=LimitedConnection, lifespan=lifespan, log_level="critical")
    server = uvicorn.Server(config)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    while not server.started:
        assert thread.is_alive()
        time.sleep(0.01)
    client = Served(f"http://127.0.0.1:{port}", app)
    client.connections = server.server_state.connections
    try:
        yield client
    finally:
        client.session.close()
        server.should_exit = True
        thread.join(30)


def configure(folder, **tables):
    edit_settings(folder.settings_file, lambda document: document.update(tables))


def next_second():
    start = now()
    while now() == start:
        time.sleep(0.02)


class Schemas:
    """Simple and qualified DC declare one namespace differently, so there is a schema for each."""

    def __init__(self, folder):
        self._folder = folder
        common = {
            OAI: "OAI-PMH.xsd",
            OAI + "provenance": "provenance.xsd",
            OAI + "oai-identifier": "oai-identifier.xsd",
            OAI + "friends/": "friends.xsd",
        }
        simple = {**common, OAI + "oai_dc/": "oai_dc.xsd"}
        self._simple = self._schema(simple, "urn:none", "")
        self._qualified = self._schema(
            {**common, DCTERMS: "dcterms/dcterms.xsd"},
            QDC,
            '<element name="qualifieddc" type="dcterms:elementOrRefinementContainer"/>',
        )
        # The data has only OLAC's variant, so the guideline's schema is restated in the protocol's types.
        self.static = self._schema(
            simple,
            OAI + "static-repository",
            """<element name="Repository"><complexType><sequence>
            <element name="Identify" type="oai:IdentifyType"/>
            <element name="ListMetadataFormats" type="oai:ListMetadataFormatsType"/>
            <element name="ListRecords" maxOccurs="unbounded"><complexType><complexContent>
            <extension base="oai:ListRecordsType">
            <attribute name="metadataPrefix" use="required"/></extension>
            </complexContent></complexType></element></sequence></complexType></element>""",
        )

    def check(self, root):
        """Content for which there is no schema at hand is set aside first."""
        root = etree.fromstring(etree.tostring(root))
        for container in list(root.iter(f"{{{OAI}}}metadata", f"{{{OAI}}}description")):
            if etree.QName(container[0]).localname not in ("dc", "qualifieddc", "oai-identifier", "friends"):
                container.getparent().remove(container)
        qualified = root.find(f".//{{{QDC}}}qualifieddc") is not None
        (self._qualified if qualified else self._simple).assertValid(root)

    def _schema(self, imports, namespace, body):
        folder = self._folder

        class Local(etree.Resolver):
            def resolve(self, url, public_id, context):
                return (
                    self.resolve_filename(str(folder / "xml.xsd"), context)
                    if url.endswith("/xml.xsd")
                    else None
                )

        parser = etree.XMLParser(no_network=True)
        parser.resolvers.add(Local())
        lines = "".join(
            f'<import namespace="{name}" schemaLocation="{(folder / file).as_uri()}"/>'
            for name, file in imports.items()
        )
        head = f'{XS} xmlns:oai="{OAI}" xmlns:dcterms="{DCTERMS}" elementFormDefault="qualified"'
        return etree.XMLSchema(
            etree.fromstring(f'<schema {head} targetNamespace="{namespace}">{lines}{body}</schema>', parser)
        )
