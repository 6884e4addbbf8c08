"""Every name that a release offered is still there. New names are welcome."""

import json
import shutil
import sys

import pytest

from tests.release import probes
from tests.release.releases import HERE
from tests.serving import ORDITO, ordito


def missing(released, present):
    return [name for name in released if name not in present]


def missing_by_owner(released, present):
    """For names that are listed under their command or class."""
    lost = missing(released, present)
    for owner, names in released.items():
        lost += [f"{owner}: {name}" for name in missing(names, present.get(owner, []))]
    return lost


def test_commands_and_flags(surface, tmp_path):
    present = probes.flags_by_command(ORDITO, tmp_path)
    assert missing_by_owner(surface["flags"], present) == []


def test_environment_variables(surface, tmp_path):
    assert missing(surface["variables"], probes.variables_obeyed(ORDITO, tmp_path)) == []


def test_keys_of_json_output(release, surface):
    present = probes.json_keys_by_line(ORDITO, surface["json"], release)
    assert missing_by_owner(surface["json"], present) == []


def test_settings(release, tmp_path):
    settings = (release / "files" / "every-setting.toml").read_text(encoding="utf-8")
    (tmp_path / "ordito.toml").write_text(settings, encoding="utf-8")
    ordito("status", site=tmp_path)

    # A lost setting shows above only while unknown keys are refused.
    (tmp_path / "ordito.toml").write_text(settings + "unheard_of = 1\n", encoding="utf-8")
    assert "unheard_of" in ordito("status", site=tmp_path, expect=1).stderr


def test_keys_of_a_mapping(release, tmp_path):
    mapping = (release / "files" / "every-mapping-key.toml").read_text(encoding="utf-8")
    file = tmp_path / "mapping.toml"
    file.write_text("unheard_of = 1\n" + mapping, encoding="utf-8")
    arguments = ["harvest", release / "files" / "table.csv", "--name", "tavola", "--mapping", file]
    # A lost key shows below only while unknown keys are refused.
    assert "unheard_of" in ordito(*arguments, site=tmp_path / "site", expect=1).stderr

    file.write_text(mapping, encoding="utf-8")
    ordito(*arguments, site=tmp_path / "site")


def test_routes(surface, untouched_url):
    present = {}
    for request in surface["routes"]:
        present[request] = probes.status_and_type(probes.ask(untouched_url, request))
    assert present == surface["routes"]


def test_names_of_example_queries(surface, tmp_path):
    examples = json.loads(ordito("query", "--list", "--json", site=tmp_path).stdout)
    assert missing(surface["examples"], [example["name"] for example in examples]) == []


@pytest.fixture(scope="module")
def sdk(release, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdk")
    shutil.copytree(release / "files", folder, dirs_exist_ok=True)
    return json.loads(probes.run([sys.executable, HERE / "sdk_probe.py"], "", folder).stdout)


def test_sdk_names(surface, sdk):
    assert missing(surface["sdk"]["names"], sdk["names"]) == []


def test_sdk_result_attributes(surface, sdk):
    assert missing_by_owner(surface["sdk"]["results"], sdk["results"]) == []


def test_sdk_arguments(surface, sdk):
    assert missing(surface["sdk"]["calls"], sdk["calls"]) == []
    for name, released in surface["sdk"]["calls"].items():
        present = sdk["calls"][name]
        positions = len(released["positional"])
        assert present["positional"][:positions] == released["positional"], name
        assert missing(released["named"], present["named"]) == [], name
        newly_required = missing(present["required"], released["required"])
        assert newly_required == [], name
