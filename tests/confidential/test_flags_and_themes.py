"""A flag that is no longer used stops no withdrawal, and a withheld subject gives no theme."""

import pytest

from ordito.sdk import pipeline
from tests.portal.visitor import Visitor
from tests.sites import SmallSite, page, record

SUBJECT = 'dc:subject xsi:type="pico:Thesaurus"', "http://culturaitalia.it/pico/thesaurus/4.1#musica"


def as_table(title, flag):
    return f"identifier,title,Riservato\n1,{title},{flag}\n2,Altro,\n"


def as_xml(title, flag):
    flags = [('riservato xmlns="urn:x"', flag)] if flag else []
    return page([record("1", ("dc:title", title), *flags), record("2", ("dc:title", "Altro"))])


@pytest.mark.parametrize(("suffix", "written"), [("csv", as_table), ("xml", as_xml)])
def test_one_source_clears_its_last_flag_while_another_flags_a_record(tmp_path, suffix, written):
    site = SmallSite(tmp_path)
    site.folder.set_source("a", location=f"a.{suffix}", withhold={"records": {"Riservato": "x"}})
    site.folder.set_source("b", location="b.csv", withhold={"records": {"Riservato": "x"}})

    def harvest(flag_of_a, flag_of_b):
        (site.path / f"a.{suffix}").write_text(written("Lettera", flag_of_a))
        (site.path / "b.csv").write_text(as_table("Intervista", flag_of_b))
        return pipeline.update_sources(site.folder, [], pipeline.Options()).publication

    harvest("x", "")
    assert "Intervista" in str(site.graph())
    assert "Lettera" not in str(site.graph())
    done = harvest("", "x")
    assert "Intervista" not in str(site.graph())
    # XML has no header, so a flag that no record has cannot be told from a misspelt one.
    assert list(done.held_back) == (["a"] if suffix == "xml" else [])
    assert ("Lettera" in str(site.graph())) == (suffix == "csv")


def test_a_withheld_subject_takes_its_theme_with_it(tmp_path):
    site = SmallSite(tmp_path)
    site.harvest("a", [record("canto", ("dc:title", "Canto"), SUBJECT)])
    listing = "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc"
    assert "canto" in Visitor(site.path).get(f"{listing}&set=theme:music").text
    site.folder.set_source("a", withhold={"fields": ["dc:subject"]})
    site.publish()
    visitor = Visitor(site.path)
    assert "canto" not in visitor.get(f"{listing}&set=theme:music").text
    assert "theme:" not in visitor.get(listing).text
