"""The documented nginx configuration, on a real nginx, with a path prefix."""

import re
import shutil

import pytest
import rdflib
import requests
from lxml import html

from ordito.ontology.keys import key_for
from tests.conftest import ROOT
from tests.serving import free_port, listening, serving
from tests.sites import SmallSite, record

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")


@pytest.mark.skipif(not NGINX, reason="nginx is not installed")
def test_a_site_under_a_path_prefix(tmp_path):
    port = free_port()
    site = SmallSite(tmp_path, f"http://127.0.0.1:{port}/data")
    site.harvest("a", [record("oai:a:1", ("dc:title", "Tempesta"), ("dc:creator", "Giorgione"))])
    documented = re.search(r"```nginx\n(.*?)```", (ROOT / "docs" / "operating.md").read_text("utf-8"), re.S)[
        1
    ]
    with serving(site.path) as upstream:
        temporary = "".join(
            f"{kind}_temp_path {tmp_path}; " for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        )
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; "
            f"events {{}} http {{ access_log off; {temporary}"
            f"server {{ listen 127.0.0.1:{port}; "
            f"{documented.replace('http://127.0.0.1:8000', upstream)} }} }}"
        )
        with listening([NGINX, "-e", "stderr", "-c", tmp_path / "nginx.conf"], port):
            thing = f"{site.base_url}/id/record/a/{key_for('oai:a:1')}"
            assert str(rdflib.Graph().parse(thing).value(rdflib.URIRef(thing), rdflib.DC.title)) == "Tempesta"
            assert f"<{site.base_url}/sparql>" in requests.get(site.base_url + "/sparql", timeout=30).text
            assert (
                f"{site.base_url}/oai<" in requests.get(site.base_url + "/oai?verb=Identify", timeout=30).text
            )
            for url in (
                thing,
                site.base_url,
                site.base_url + "/search?q=tempesta",
                site.base_url + "/sparql",
            ):
                page = requests.get(url, headers={"Accept": "text/html"}, timeout=30)
                links = {
                    link for _, _, link, _ in html.fromstring(page.content).iterlinks() if link[:1] == "/"
                }
                assert links
                assert [link for link in links if not link.startswith("/data")] == []
