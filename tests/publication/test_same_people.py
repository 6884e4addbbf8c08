"""Local agents that are one person are linked, for as long as both are published."""

import re

import pytest

from ordito.ingest.publication import same_people
from tests.sites import SmallSite, record

LINK = re.compile(
    r"<\S+/id/agent/(\w+)/\S+> <\S+#(exact|close)Match> <\S+/id/agent/(\w+)/\S+> <\S+/source/\1>"
)


def works(*names):
    return [record(name, ("dc:title", "Opera"), ("dc:creator", name)) for name in names]


def links(site):
    return sorted(found.groups() for found in map(LINK.fullmatch, site.graph()) if found)


@pytest.mark.parametrize(
    ("one", "other", "match"),
    [
        ("Neri, Anna (1700-1760)", "Anna NERI, 1700-1760", "close"),
        ("Nerì, Anna (1950-)", "Neri, Anna, b. 1950", "close"),
        ("Neri, A. https://viaf.org/viaf/12345/", "Anna Neri VIAF 12345", "exact"),
        ("Neri, A. https://www.wikidata.org/wiki/Q42", "Neri, Anna wikidata:Q42", "exact"),
        ("Neri, A. 0000-0002-1825-0097", "Neri, Anna http://orcid.org/0000-0002-1825-0097", "exact"),
        ("Neri, A. (DE-588)118540238", "Neri, Anna http://d-nb.info/gnd/118540238", "exact"),
        ("Neri, A. ISNI 0000 0001 2103 2683", "Neri, Anna https://isni.org/0000000121032683", "exact"),
        ("Neri, A. http://id.sbn.it/bid/CFIV000012", "Neri https://opac.sbn.it/nome/CFIV000012", "exact"),
        ("Neri, Anna (1700-1760) VIAF 12345", "Anna Neri (1700-1760) VIAF 12345", "exact"),
        ("Neri, Anna", "Neri, Anna", None),
        ("Neri, Anna (fl. 1740)", "Neri, Anna (fl. 1740)", None),
        ("Neri, A. (1950-)", "Neri, A. (1950-)", None),
        ("Neri, Anna (1700-1760)", "Neri, Anna (1700-1761)", None),
        ("Neri, Anna (1700-1760) VIAF 12345", "Neri, Anna (1700-1760) VIAF 54321", None),
        ("Neri, Anna https://museo.example/staff", "Neri, Carlo https://museo.example/staff", None),
    ],
)
def test_who_is_the_same(tmp_path, one, other, match):
    site = SmallSite(tmp_path)
    site.harvest("a", works(one))
    site.harvest("b", works(other))
    assert links(site) == ([("a", match, "b"), ("b", match, "a")] if match else [])


def test_a_withdrawal_takes_the_links_with_it(tmp_path):
    site = SmallSite(tmp_path)
    for source in "abc":
        site.harvest(source, works("Neri, Anna (1700-1760)"))
    assert len(links(site)) == 6
    stepwise = site.graph()
    site.publish(fresh=True)
    assert site.graph() == stepwise

    site.harvest("c", [record("Neri, Anna (1700-1760)", ("dc:title", "Opera"))])
    assert links(site) == [("a", "close", "b"), ("b", "close", "a")]
    site.folder.set_source("b", withhold={"fields": ["dc:creator"]})
    site.publish()
    assert "/id/agent/b/" not in "".join(site.graph())


def test_a_group_past_the_limit_has_no_links(tmp_path, monkeypatch):
    monkeypatch.setattr(same_people, "MOST_IN_A_GROUP", 2)
    site = SmallSite(tmp_path)
    site.harvest("a", works("Neri VIAF 12", "Rossi VIAF 12"))
    assert len(links(site)) == 2
    site.harvest("a", works("Neri VIAF 12", "Rossi VIAF 12", "Verdi VIAF 12"))
    assert links(site) == []
