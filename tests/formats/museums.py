"""A site for the tests of LIDO and ICCD, and what it shows."""

import csv
from collections import defaultdict

from ordito.ingest.report import quality_report
from ordito.ontology.namespaces import compact
from ordito.sdk import pipeline
from tests.sites import SmallSite, indexed


def listed_counts(data, folder):
    """The number of records in each file under the folder, as the data's own list gives it."""
    with (data / "formats" / "SOURCES.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return {
        data / "formats" / row["file"]: int(row["records"])
        for row in rows
        if row["file"].startswith(folder + "/") and row["file"].endswith(".xml")
    }


class MuseumSite(SmallSite):
    def add(self, source, location):
        return pipeline.add_source(self.folder, source, str(location), pipeline.Options()).harvests[0]

    def add_text(self, source, text):
        file = self.path / f"{source}.xml"
        file.write_text(text, encoding="utf-8")
        return self.add(source, file)

    def release(self, source, *marks):
        self.folder.set_source(source, withhold={"release": list(marks)})
        self.publish()

    def things(self):
        """For each record, by the provider's identifier: the texts and IRIs under each property."""
        nodes = defaultdict(lambda: defaultdict(set))
        for quad in self.snapshot().store:
            nodes[quad.subject.value][compact(quad.predicate.value)].add(quad.object.value)
        things = {}
        for node in list(nodes.values()):
            for topic in node.get("foaf:primaryTopic", ()):
                (identifier,) = node["dcterms:identifier"]
                things[identifier] = thing = nodes[topic]
                for link in ("heldBy", "keptIn", "attributedTo", "associatedArtist"):
                    targets = [nodes[target] for target in thing["ordito:" + link]]
                    thing[link] = {name for target in targets for name in target["skos:prefLabel"]}
        return things

    def shown(self):
        """The graph, the search index and the report, each as one text in lower case."""
        report = quality_report(self.folder, top=0)
        return [text.lower() for text in ("\n".join(self.graph()), repr(indexed(self.path)), repr(report))]
