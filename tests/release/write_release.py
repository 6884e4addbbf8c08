"""Writes a release's folder: python -m tests.release.write_release PATH/TO/ordito NAME

Run it in a checkout of that release, on Linux. docs/releases.md says what the folder holds.
"""

import argparse
import json
import re
import shutil
import socket
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

from tests.release import probes
from tests.release.releases import HERE, unpack
from tests.serving import free_port, listening

INPUTS = HERE / "inputs"

# RocksDB writes the host's name in every table, under a checksum. So the command is given a neutral one.
AS_LOCALHOST = ["unshare", "--map-root-user", "--uts", "sh", "-c", 'hostname localhost && exec "$@"', "sh"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ordito", type=Path, help="the release's command, with its Python beside it")
    parser.add_argument("name", help="the new folder's name, such as the release's commit")
    arguments = parser.parse_args()
    ordito = arguments.ordito.absolute()
    target = HERE / arguments.name
    if target.exists():
        parser.error(f"{target} exists, and a release's folder is never written again")

    with tempfile.TemporaryDirectory() as temporary:
        scratch = Path(temporary)
        release = scratch / "release"
        shutil.copytree(INPUTS / "files", release / "files")
        write_site([*AS_LOCALHOST, ordito], release, scratch / "writing")
        write_surface(ordito, release, scratch / "probing")
        check_for_traces(release, [scratch, ordito.parent, HERE, Path.home()])
        shutil.copytree(release, target)
    print(f"Wrote {target}")


def write_site(command, release, folder):
    site = folder / "site"
    shutil.copytree(release / "files", folder)
    shutil.copytree(INPUTS / "site", site)
    probes.run(command, "vocab load mare mare.ttl", folder)
    probes.run(command, "harvest", folder)

    # The table's last record was published, and now vanishes.
    table = site / "sources" / "voci.csv"
    rows = table.read_bytes().splitlines(keepends=True)
    table.write_bytes(b"".join(rows[:-1]))
    probes.run(command, "harvest voci --full", folder)

    probes.run(command, "review --apply decisions.csv", folder)
    # A fresh snapshot has fewer files.
    probes.run(command, "rebuild", folder)
    probes.run(command, "backup backup.zip", folder)
    shutil.copy(folder / "backup.zip", release)
    with tarfile.open(release / "site.tar.xz", "w:xz") as archive:
        archive.add(site, "site", filter=anonymous)


def anonymous(member):
    # RocksDB's diary has absolute paths, and nothing reads it.
    if Path(member.name).name.startswith("LOG"):
        return None
    return member.replace(uid=0, gid=0, uname="", gname="", deep=False)


def write_surface(ordito, release, folder):
    command = [ordito]
    site = unpack(release, folder)

    port = free_port()
    url = f"http://127.0.0.1:{port}"
    with listening([ordito, "serve", "--site", site, "--port", port], port):
        quads = probes.published_quads(url)
        logo = re.search(r"/media/[\w.-]+", probes.ask(url, "GET /").text).group()
        routes = {}
        for request in [*listed("requests.txt"), f"GET {logo}"]:
            routes[request] = probes.status_and_type(probes.ask(url, request))

    examples = json.loads(probes.run(command, "query --list --json", folder).stdout)
    sdk = probes.run([ordito.with_name("python"), HERE / "sdk_probe.py"], "", folder)
    surface = {
        "flags": probes.flags_by_command(command, folder),
        "variables": probes.variables_obeyed(command, folder),
        "json": probes.json_keys_by_line(command, listed("commands.txt"), release),
        "examples": [example["name"] for example in examples],
        "routes": routes,
        "sdk": json.loads(sdk.stdout),
    }
    check_commands_are_listed(surface)
    check_settings_are_listed(release / "files" / "every-setting.toml")
    shutil.copy(release / "files" / "every-setting.toml", folder / "ordito.toml")
    probes.run(command, "status --site .", folder)

    (release / "surface.json").write_text(json.dumps(surface, indent=1) + "\n", encoding="utf-8")
    (release / "quads.nq").write_text("\n".join(sorted(quads)) + "\n", encoding="utf-8")


def listed(name):
    lines = (INPUTS / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def check_commands_are_listed(surface):
    for name, flags in surface["flags"].items():
        tried = any(f"ordito {line}".startswith(name + " ") for line in surface["json"])
        if "--json" in flags and not tried:
            raise SystemExit(f"Add `{name} --json` to inputs/commands.txt.")


def check_settings_are_listed(file):
    """docs/settings.md is generated from the code, so it has every key."""
    given = set()
    for key in probes.key_paths(tomllib.loads(file.read_text(encoding="utf-8"))):
        given.add(re.sub(r"^(sources|vocabularies)\.\w+", r"\1.NAME", key))
    table = ""
    for line in (HERE.parents[1] / "docs" / "settings.md").read_text(encoding="utf-8").splitlines():
        heading = re.match(r"## `\[(.+)\]`", line)
        if heading:
            table = heading[1] + "."
        row = re.match(r"\| `(\w+)` \|", line)
        if row and table + row[1] not in given:
            raise SystemExit(f"Add {table}{row[1]} to inputs/files/every-setting.toml.")


def check_for_traces(release, folders):
    """The folder is published with the code, so it must not tell where it was written."""
    traces = [re.escape(f"{folder}/") for folder in folders]
    host = socket.gethostname()
    # A shorter name would turn up by chance in compressed data.
    if len(host) > 4 and host != "localhost":
        traces.append(re.escape(host))
    for name, data in contents(release):
        found = re.search("|".join(traces).encode(), data)
        if found:
            raise SystemExit(f"{name} holds {found.group()!r}.")


def contents(release):
    for name in ("surface.json", "quads.nq"):
        yield name, (release / name).read_bytes()
    with tarfile.open(release / "site.tar.xz") as archive:
        for member in archive:
            if member.isfile():
                yield member.name, archive.extractfile(member).read()
    with zipfile.ZipFile(release / "backup.zip") as archive:
        for name in archive.namelist():
            yield name, archive.read(name)


if __name__ == "__main__":
    main()
