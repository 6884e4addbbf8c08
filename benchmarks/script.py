"""The script that people write today, with Sickle, rdflib and Oxigraph. It neither links nor indexes.

python -m benchmarks.script CORPUS STORE
"""

import sys
from pathlib import Path
from urllib.parse import quote

from lxml import etree
from pyoxigraph import RdfFormat, Store
from rdflib import DC, Graph, Literal, URIRef
from sickle.models import Record
from sickle.response import XMLParser


def main(corpus: Path, folder: Path) -> None:
    folder.mkdir()
    triples = folder / "records.nt"
    with triples.open("wb") as output:
        for file in sorted(corpus.glob("*/*.xml")):
            graph = Graph()
            page = etree.XML(file.read_bytes(), parser=XMLParser)
            for record in map(Record, page.iterfind(".//{http://www.openarchives.org/OAI/2.0/}record")):
                subject = URIRef("http://localhost:8000/record/" + quote(record.header.identifier))
                for element, texts in record.metadata.items():
                    for text in filter(None, texts):
                        graph.add((subject, URIRef(str(DC) + element), Literal(text)))
            output.write(graph.serialize(format="nt", encoding="utf-8"))
    Store(folder / "store").bulk_load(path=triples, format=RdfFormat.N_TRIPLES)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
