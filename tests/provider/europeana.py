"""Europeana's mandatory rules, stated apart from the product's."""

import re

from lxml import etree
from pyoxigraph import RdfFormat, parse

from ordito.ontology.namespaces import DC, DCTERMS, EDM, ORE, RDF

NAMES = {"dc": DC, "dcterms": DCTERMS, "edm": EDM, "ore": ORE, "rdf": RDF}


def check_edm(root):
    """Gives the type, the rights and the provider."""

    def find(parent, path):
        return parent.xpath(path, namespaces=NAMES)

    assert list(parse(etree.tostring(root), RdfFormat.RDF_XML))
    (thing,), (aggregation,) = find(root, "edm:ProvidedCHO"), find(root, "ore:Aggregation")
    assert find(thing, "(dc:title | dc:description)[normalize-space()]")
    assert find(thing, "dc:subject | dc:type | dcterms:spatial | dcterms:temporal")
    (kind,) = find(thing, "edm:type/text()")
    assert kind in ("IMAGE", "SOUND", "VIDEO", "3D") or (kind == "TEXT" and find(thing, "dc:language/text()"))
    assert find(aggregation, "edm:aggregatedCHO/@rdf:resource") == find(thing, "@rdf:about")
    (_,), (provider,) = find(aggregation, "edm:dataProvider/text()"), find(aggregation, "edm:provider/text()")
    (rights,) = find(aggregation, "edm:rights/@rdf:resource")
    assert re.fullmatch(r"http://(creativecommons|rightsstatements)\.org/\S+/", rights)
    assert find(aggregation, "(edm:isShownAt | edm:isShownBy)/@rdf:resource[starts-with(., 'http')]")
    return kind, rights, provider
