import shutil
import subprocess
import sys
import zipfile

from tests.conftest import ROOT, SOURCE_FOLDERS


def test_the_wheel_holds_every_file_and_runs_outside_the_checkout(tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    for folder in SOURCE_FOLDERS:
        shutil.copytree(ROOT / folder, source / folder, ignore=shutil.ignore_patterns("__pycache__"))
    expected = {
        f"ordito/{file.relative_to(source).as_posix()}" for file in source.rglob("*") if file.is_file()
    }
    for file in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / file, source)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(source.glob("dist/*.whl"))) as wheel:
        assert {name for name in wheel.namelist() if name.startswith("ordito/")} == expected
        wheel.extractall(installed)
    script = "import ordito.cli.main as cli, ordito.ontology as o; print(o.__file__); cli.main()"
    done = subprocess.run(
        [sys.executable, "-c", script, "demo", "--no-serve"],
        cwd=installed,
        capture_output=True,
        text=True,
        check=False,
    )
    assert (done.returncode, done.stdout.startswith(str(installed))) == (0, True), done.stdout + done.stderr
    assert "is published" in done.stdout
