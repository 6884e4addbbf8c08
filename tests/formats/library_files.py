"""Reading a file as a harvest does, and looking at a site's graph by the provider's identifiers."""

from collections import defaultdict

from ordito.ingest.readers import ReadOptions, read_path
from ordito.ontology.namespaces import compact
from ordito.store.settings.harvest import HarvestSettings
from tests.formats.samples import Read, write


def results_of(path):
    return read_path(path, path.name, ReadOptions(HarvestSettings(), path.parent / "scratch" / "files"))


def read_file(path):
    return Read(results_of(path))


def read_xml_text(folder, text, encoding="utf-8"):
    return read_file(write(folder / "records.xml", text, encoding))


def published(record):
    """What could be published with no mark released."""
    public = [value for value in record.values if value.property and not value.private]
    return {(compact(value.property), value.text) for value in public}


class Graph:
    def __init__(self, snapshot):
        self.nodes = defaultdict(lambda: defaultdict(set))
        for quad in snapshot.store:
            self.nodes[quad.subject.value][compact(quad.predicate.value)].add(quad.object.value)
        documents = [node for node in self.nodes.values() if "foaf:primaryTopic" in node]
        self.uris = {min(node["dcterms:identifier"]): min(node["foaf:primaryTopic"]) for node in documents}
        self.text = "\n".join(
            text for node in self.nodes.values() for texts in node.values() for text in texts
        )

    def record(self, identifier):
        return self.nodes[self.uris[identifier]]

    def records_of(self, source):
        return [self.nodes[uri] for uri in self.uris.values() if f"/record/{source}/" in uri]
