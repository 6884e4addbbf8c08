"""What the report says of Europeana's tiers, of licences, and of what the readers did."""

import pytest

from ordito.sdk import Site
from tests.sites import SmallSite

TABLE = """id,title,creator,date,type,image,rights
101.0,Citt&agrave;,"Rossi, Carlo",1780,Image,https://museo.example/1.jpg,http://creativecommons.org/licenses/by/4.0/
2,Porto,"Rossi, Carlo",1781,Image,,http://creativecommons.org/licenses/by/3.0/ca/
"""


@pytest.fixture
def site(tmp_path):
    site = Site(SmallSite(tmp_path).path)
    (tmp_path / "opere.csv").write_text(TABLE, encoding="utf-8")
    site.harvest(tmp_path / "opere.csv", name="opere")
    return site


def test_the_report_has_tiers_licences_and_mended_text(site):
    report = site.report()
    found = report.sources["opere"]
    assert found.content_tiers == {"0": 1, "1": 0, "2": 0, "3": 0, "4": 1}
    (step,) = found.sections["content_tier"].items
    assert (step.field, step.example) == ("tier 0", "2")
    assert "full image" in step.value
    for page in (report.text, report.html):
        assert "Content: 1 in tier 0 (50%), 1 in tier 4 (50%)" in page
    assert any("by/3.0/ca" in item.value for item in found.sections["left_out_of_edm"].items)
    assert [(item.field, item.example) for item in found.sections["mended_text"].items] == [
        ("dc:title", "101")
    ]
    assert found.sections["unmapped"].count == 0


def test_the_source_s_language_raises_its_metadata_tier(site, tmp_path):
    (tmp_path / "opere.csv").write_text("id,title,description,creator\n2,Porto,Una veduta,Rossi\n")
    site.update(force=True)
    found = site.report().sources["opere"]
    assert found.metadata_tiers["0"] == 1
    assert "language" in found.sections["metadata_tier"].items[0].value
    with (site.path / "ordito.toml").open("a", encoding="utf-8") as settings:
        settings.write('language = "it"\n')
    assert site.report().sources["opere"].metadata_tiers["A"] == 1
