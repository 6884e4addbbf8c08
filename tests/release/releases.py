"""The releases that are pinned: one folder each, written by write_release.py."""

import json
import shutil
import tarfile
from pathlib import Path

HERE = Path(__file__).parent
RELEASES = sorted(file.parent for file in HERE.glob("*/surface.json"))


def surface_of(release):
    return json.loads((release / "surface.json").read_text(encoding="utf-8"))


def unpack(release, folder):
    """Puts the release's site in folder/site, and the files that commands read beside it."""
    shutil.copytree(release / "files", folder, dirs_exist_ok=True)
    with tarfile.open(release / "site.tar.xz") as archive:
        archive.extractall(folder, filter="data")
    return folder / "site"
