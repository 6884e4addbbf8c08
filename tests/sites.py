"""Small sites made of records written in the test."""

from xml.sax.saxutils import escape

from tantivy import Query

from ordito.sdk import pipeline
from ordito.store.site import SiteFolder
from ordito.store.snapshot.current import Snapshots

NAMESPACES = (
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" '
    'xmlns:pico="http://purl.org/pico/1.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
)


def record(identifier, *fields):
    """Fields are (element, text). With none, the record is a tombstone."""
    header = f"<identifier>{escape(identifier)}</identifier><datestamp>2026-01-01</datestamp></header>"
    if not fields:
        return f'<record><header status="deleted">{header}</record>'
    body = "".join(f"<{tag}>{escape(text)}</{tag.split()[0]}>" for tag, text in fields)
    return f"<record><header>{header}<metadata><pico:record>{body}</pico:record></metadata></record>"


def page(records):
    return (
        f'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" {NAMESPACES}>'
        f"<ListRecords>{''.join(records)}</ListRecords></OAI-PMH>"
    )


def skos(concepts):
    """Concepts are (name, label, name of the parent or None)."""
    lines = ["@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <http://terms.example/> ."]
    for name, label, parent in concepts:
        broader = f"; skos:broader :{parent}" if parent else ""
        lines.append(f':{name} a skos:Concept ; skos:prefLabel "{label}"@it {broader} .')
    return "\n".join(lines)


class SmallSite:
    def __init__(self, folder, base_url="http://localhost:8000"):
        self.folder = SiteFolder(folder / "site")
        self.path = self.folder.path
        self.base_url = base_url
        pipeline.create_site(self.folder, base_url)

    def write(self, source, records):
        file = self.path / f"{source}.xml"
        file.write_text(page(records), encoding="utf-8")
        return file

    def harvest(self, source, records):
        file = self.write(source, records)
        return pipeline.add_source(self.folder, source, str(file), pipeline.Options(force=True)).publication

    def load(self, name, concepts):
        file = self.path / f"{name}.ttl"
        file.write_text(skos(concepts), encoding="utf-8")
        return pipeline.load_vocabulary(self.folder, name, [str(file)])[1]

    def publish(self, fresh=False):
        return pipeline.republish(self.folder, pipeline.Options(), fresh=fresh)

    def snapshot(self):
        return Snapshots(self.path).open()

    def graph(self, times=True):
        return graph(self.path, times)


def graph(site, times=True):
    snapshot = Snapshots(site).open()
    return {str(quad) for quad in snapshot.store if times or not quad.predicate.value.endswith("/modified")}


def indexed(site):
    """Every document of the search index, and how many of them each word and facet value finds."""
    snapshot = Snapshots(site).open()
    search = snapshot.search
    everything = Query.all_query()
    records = {
        search.at(address).path: search.at(address) for _, address in search.records.best(everything, 10**6)
    }
    assert len(records) == search.records.searcher.num_docs
    fields = ("title", "creator", "subject", "description", "linked", "broader", "who", "what", "provider")
    terms = {
        field: {
            term: found
            for term, found in search.records.searcher.terms_with_prefix(field, "", everything)
            if found
        }
        for field in fields
    }
    return records, terms
